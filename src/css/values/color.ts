/** Colours (CSS Color 4). */
import NAMED_COLORS from 'color-name';
import { type Color, TRANSPARENT } from '../../base/color.ts';
import { clamp } from '../../base/geometry.ts';
import { isDelim, isKeyword, type Token } from '../syntax/tokens.ts';
import { functions, grammar, unsupported } from './grammar.ts';
import type { Grammar, Input, Parse } from './input.ts';
import { alphaValue, angle, number, numberOrPercentOf, percentage } from './numeric.ts';
import type { StyleColor } from './types.ts';

/** Headless Chrome's light theme. */
const SYSTEM_COLORS: Readonly<Record<string, string>> = {
  '000000':
    'activeborder buttonborder buttontext canvastext captiontext fieldtext inactiveborder infotext marktext menutext threeddarkshadow threedhighlight threedlightshadow threedshadow windowframe windowtext',
  ffffff:
    'accentcolortext activecaption appworkspace background canvas field highlighttext inactivecaption infobackground menu scrollbar selecteditemtext window',
  efefef: 'buttonface buttonhighlight buttonshadow threedface',
  '808080': 'graytext inactivecaptiontext',
  '0075ff': 'accentcolor',
  ff0000: 'activetext -webkit-activelink',
  '0041c6cc': 'highlight',
  '0000ee': 'linktext -webkit-link',
  ffff00: 'mark',
  '1967d2': 'selecteditem',
  '551a8b': 'visitedtext',
};

const SYSTEM_HEX = new Map(
  Object.entries(SYSTEM_COLORS).flatMap(([hex, names]) => names.split(' ').map((name) => [name, hex])),
);

function fromHex(digits: string): Color | undefined {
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

function fromKeyword(name: string): StyleColor | undefined {
  if (name === 'currentcolor') return 'currentcolor';
  if (name === 'transparent') return TRANSPARENT;
  return namedColor(name) ?? fromHex(SYSTEM_HEX.get(name) ?? '');
}

/** The hashless hex color quirk (Quirks Mode 3.1). */
function fromHashless(token: Token): Color | undefined {
  if (token.type === 'ident') return token.value.length % 3 === 0 ? fromHex(token.value) : undefined;
  const digits = token.type === 'number' ? `${token.number}${token.value}`.padStart(6, '0') : '';
  return digits.length === 6 ? fromHex(digits) : undefined;
}

type Triple = [number, number, number];

function hslToRgb([hue, saturation, lightness]: Triple): Triple {
  const light = clamp(lightness / 100, 0, 1);
  const reach = clamp(saturation / 100, 0, 1) * Math.min(light, 1 - light);
  // A channel is at its top within 60 degrees of its own hue, and at its bottom beyond 120.
  const channel = (ownHue: number): number => {
    const distance = Math.abs(((((hue - ownHue) % 360) + 540) % 360) - 180);
    return 255 * (light + reach * clamp((90 - distance) / 30, -1, 1));
  };
  return [channel(0), channel(120), channel(240)];
}

function hwbToRgb([hue, whiteness, blackness]: Triple): Triple {
  const total = Math.max(100, Math.max(0, whiteness) + Math.max(0, blackness));
  const white = Math.max(0, whiteness) / total;
  const black = Math.max(0, blackness) / total;
  return hslToRgb([hue, 100, 50]).map((pure) => pure * (1 - white - black) + 255 * white) as Triple;
}

const hue: Parse<number> = (input) => input.read(number) ?? input.read(angle);
const byte = numberOrPercentOf(255);
const outOf100 = numberOrPercentOf(100);
const percentByte: Parse<number> = (input) => (input.read(number) === undefined ? byte(input) : undefined);

type Channels = readonly [Parse<number>, Parse<number>, Parse<number>];

/** Three channels and an alpha, in the modern syntax or in one of the given forms with commas. */
function colorFunction(
  toRgb: (channels: Triple) => Triple,
  modern: Channels,
  ...legacyForms: Channels[]
): Parse<Color> {
  const form =
    (channels: Channels, hasCommas: boolean): Parse<Color> =>
    (input) => {
      const component = (parse: Parse<number>): number | undefined =>
        !hasCommas && input.keyword('none') ? 0 : input.read(parse);
      const values: number[] = [];
      for (const channel of channels) {
        if (hasCommas && values.length > 0 && !input.delim(',')) return undefined;
        const value = component(channel);
        if (value === undefined) return undefined;
        values.push(value);
      }
      const a = input.delim(hasCommas ? ',' : '/') ? component(alphaValue.parse) : 1;
      const [r, g, b] = toRgb(values as Triple).map((value) => Math.round(clamp(value, 0, 255) + 1e-9));
      return a === undefined ? undefined : { r, g, b, a };
    };
  const forms = [...legacyForms.map((channels) => form(channels, true)), form(modern, false)];
  return (input) => {
    if (isKeyword(input.peek(), 'from')) return input.unsupported();
    return forms.reduce<Color | undefined>((found, each) => found ?? input.readAll(each), undefined);
  };
}

const rgb = colorFunction(
  (channels) => channels,
  [byte, byte, byte],
  [number.parse, number.parse, number.parse],
  [percentByte, percentByte, percentByte],
);
const hsl = colorFunction(hslToRgb, [hue, outOf100, outOf100], [hue, percentage, percentage]);

/** The colour scheme is always light. */
function lightDark(input: Input): StyleColor | undefined {
  const light = input.read(color);
  return isDelim(input.next(), ',') && input.read(color) ? light : undefined;
}

const colorFunctions = functions<StyleColor>({
  rgb,
  rgba: rgb,
  hsl,
  hsla: hsl,
  hwb: colorFunction(hwbToRgb, [hue, outOf100, outOf100]),
  'light-dark': lightDark,
  lab: unsupported,
  lch: unsupported,
  oklab: unsupported,
  oklch: unsupported,
  color: unsupported,
  'color-mix': unsupported,
  'contrast-color': unsupported,
});

function parseColor(input: Input): StyleColor | undefined {
  if (input.peek()?.type === 'function') return colorFunctions(input);
  const token = input.next();
  if (token?.type === 'hash') return fromHex(token.value);
  return token?.type === 'ident' ? fromKeyword(token.name) : undefined;
}

function serializeColor(value: StyleColor): string {
  if (value === 'currentcolor') return value;
  const { r, g, b, a } = value;
  if (a === 1) return `rgb(${r}, ${g}, ${b})`;
  // The shortest form that gives the same byte (CSS Color 15.1).
  const short = Number(a.toFixed(2));
  return `rgba(${r}, ${g}, ${b}, ${Math.round(short * 255) === Math.round(a * 255) ? short : Number(a.toFixed(3))})`;
}

export const color: Grammar<StyleColor> = grammar(parseColor, serializeColor);

/** For the few properties whose colours may lack their hash in quirks mode. */
export const quirkyColor: Grammar<StyleColor> = grammar((input) => {
  const value = input.read(color);
  const token = value === undefined && input.quirks ? input.next() : undefined;
  return token ? fromHashless(token) : value;
}, serializeColor);
