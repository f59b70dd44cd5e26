/** Hexadecimal, named and system colours. */
import NAMED_COLORS from 'color-name';
import type { Color } from '../../base/color.ts';
import type { Reading } from './input.ts';

/** Headless Chrome's values: for the light scheme, and for the dark one where that differs. */
const SYSTEM_COLORS: Readonly<Record<string, string>> = {
  '000 fff':
    'activeborder buttonborder buttontext canvastext captiontext fieldtext inactiveborder infotext menutext threeddarkshadow threedhighlight threedlightshadow threedshadow windowframe windowtext',
  'fff 121212': 'activecaption appworkspace background canvas inactivecaption infobackground menu scrollbar window',
  'fff 3b3b3b': 'field selecteditemtext',
  'efefef 6b6b6b': 'buttonface buttonhighlight buttonshadow threedface',
  '00e 9e9eff': 'linktext -webkit-link',
  'f00 ff9e9e': '-webkit-activelink',
  '1967d2 99c8ff': 'selecteditem',
  '551a8b d0adf0': 'visitedtext',
  '000': 'marktext',
  fff: 'accentcolortext highlighttext',
  '808080': 'graytext inactivecaptiontext',
  '0075ff': 'accentcolor',
  f00: 'activetext',
  '0041c6cc': 'highlight',
  ff0: 'mark',
};

const SYSTEM_HEX = new Map(
  Object.entries(SYSTEM_COLORS).flatMap(([hex, names]) => names.split(' ').map((name) => [name, hex])),
);

export function hexColor(digits: string): Color | undefined {
  if (!/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(digits)) return undefined;
  const full = digits.length > 4 ? digits : digits.replace(/./g, '$&$&');
  const byte = (index: number): number => Number.parseInt(full.slice(2 * index, 2 * index + 2), 16);
  return { r: byte(0), g: byte(1), b: byte(2), a: full.length === 8 ? byte(3) / 255 : 1 };
}

export function namedColor(name: string): Color | undefined {
  if (!Object.hasOwn(NAMED_COLORS, name)) return undefined;
  const [r, g, b] = NAMED_COLORS[name as keyof typeof NAMED_COLORS];
  return { r, g, b, a: 1 };
}

export function systemColor(name: string, reading: Reading): Color | undefined {
  const [light, dark] = SYSTEM_HEX.get(name)?.split(' ') ?? [''];
  return hexColor(dark && reading.context.isDark ? dark : light);
}
