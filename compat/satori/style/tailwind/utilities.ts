/** The utilities that take a value, by the start of their names. */
import { type Draft, FILTERS } from './draft.ts';
import { KEYWORDS } from './keywords.ts';
import { isScale, type Theme } from './theme.ts';
import {
  arbitrary,
  color,
  isNumber,
  length,
  named,
  negate,
  numeric,
  opacity,
  splitModifier,
  toPixels,
  type Value,
} from './values.ts';

type Utility = (name: string, theme: Theme, isNegative: boolean) => Draft | undefined;

/** Where several share a prefix, the first that can read the value wins. */
const UTILITIES = new Map<string, Utility[]>();

function add(prefix: string, utility: Utility): void {
  UTILITIES.set(prefix, [...(UTILITIES.get(prefix) ?? []), utility]);
}

/** A utility that gives each of some properties the one value. */
function define(prefix: string, properties: string, read: Value, write = (value: string): string => value): void {
  const names = properties.split(' ');
  add(prefix, (name, theme, isNegative) => {
    const value = read(name, theme);
    if (value === undefined) return undefined;
    return Object.fromEntries(names.map((property) => [property, write(isNegative ? negate(value) : value)]));
  });
}

const pixels = (count: number): string => `${count}px`;
const degrees = (count: number): string => `${count}deg`;
const percent = (count: number): string => `${count}%`;

const SIDES = { t: 'Top', r: 'Right', b: 'Bottom', l: 'Left', s: 'Left', e: 'Right', x: 'Left Right', y: 'Top Bottom' };
const onSides = (sides: string, pattern: string): string => sides.replace(/\w+/g, pattern);

// Boxes
for (const [letter, sides] of Object.entries({ ...SIDES, '': 'Top Right Bottom Left' })) {
  define(`m${letter}`, onSides(sides, 'margin$&'), length('margin'));
  define(`p${letter}`, onSides(sides, 'padding$&'), length('padding'));
}
for (const side of ['top', 'right', 'bottom', 'left']) define(side, side, length('inset'));
define('inset', 'top right bottom left', length('inset'));
define('inset-x', 'left right', length('inset'));
define('inset-y', 'top bottom', length('inset'));
define('size', 'width height', length('size'));
define('w', 'width', length('width'));
define('h', 'height', length('height'));
define('min-w', 'minWidth', length('minWidth'));
define('min-h', 'minHeight', length('minHeight'));
define('max-w', 'maxWidth', length('maxWidth'));
define('max-h', 'maxHeight', length('maxHeight'));
define('aspect', 'aspectRatio', named('aspectRatio'));
define('z', 'zIndex', numeric('zIndex'));

// Flex and grid
define('flex', 'flex', numeric('flex'));
for (const prefix of ['grow', 'flex-grow']) define(prefix, 'flexGrow', numeric('flexGrow'));
for (const prefix of ['shrink', 'flex-shrink']) define(prefix, 'flexShrink', numeric('flexShrink'));
define('basis', 'flexBasis', length('flexBasis'));
define('order', 'order', numeric('order'));
define('gap', 'rowGap columnGap', length('gap'));
define('gap-x', 'columnGap', length('gap'));
define('gap-y', 'rowGap', length('gap'));
define('space-x', 'columnGap', length('space'));
define('space-y', 'rowGap', length('space'));
for (const [short, axis] of Object.entries({ col: 'Column', row: 'Row' })) {
  const tracks = numeric(`gridTemplate${axis}s`, (count) => `repeat(${count}, minmax(0, 1fr))`);
  define(`grid-${short}s`, `gridTemplate${axis}s`, tracks);
  define(`${short}-span`, `grid${axis}`, numeric(`grid${axis}`), (count) => `span ${count} / span ${count}`);
  define(`${short}-start`, `grid${axis}Start`, numeric(`grid${axis}Start`));
  define(`${short}-end`, `grid${axis}End`, numeric(`grid${axis}End`));
}

// Borders
const borderWidth = numeric('borderWidth', pixels);
for (const [suffix, sides] of [['', ''], ...Object.entries(SIDES).map(([letter, sides]) => [`-${letter}`, sides])]) {
  const properties = (part: string): string => onSides(sides, `border$&${part}`) || `border${part}`;
  define(`border${suffix}`, properties('Color'), color('borderColor'));
  define(`border${suffix}`, properties('Width'), borderWidth);
}
define('border-opacity', '$borderColorAlpha', opacity);
for (const [suffix, corners] of Object.entries({
  '': 'TopLeft TopRight BottomRight BottomLeft',
  '-t': 'TopLeft TopRight',
  '-r': 'TopRight BottomRight',
  '-b': 'BottomLeft BottomRight',
  '-l': 'TopLeft BottomLeft',
  '-tl': 'TopLeft',
  '-tr': 'TopRight',
  '-br': 'BottomRight',
  '-bl': 'BottomLeft',
}))
  define(`rounded${suffix}`, onSides(corners, 'border$&Radius'), length('borderRadius'));

// Text
const leading = numeric('lineHeight');
const plainFontSize = length('fontSize');

/** A size of the theme may bring a line height, a letter spacing and a weight. */
function fontSize(fullName: string, theme: Theme): Draft | undefined {
  const [name, modifier] = splitModifier(fullName);
  const entry = theme.get('fontSize', name);
  const [size, extra] = Array.isArray(entry) ? entry : [plainFontSize(name, theme)];
  if (size === undefined) return undefined;
  const draft: Draft = { fontSize: String(size) };
  const brought = { ...(isScale(extra) ? extra : { lineHeight: extra }) };
  if (modifier !== undefined) brought.lineHeight = leading(modifier, theme);
  for (const [property, value] of Object.entries(brought)) if (value !== undefined) draft[property] = String(value);
  const sizeInPixels = toPixels(draft.fontSize);
  if (sizeInPixels && isNumber(draft.lineHeight ?? ''))
    draft.lineHeight = pixels(sizeInPixels * Number(draft.lineHeight));
  return draft;
}

/** Satori uses only the first family of a list. */
function fontFamily(name: string, theme: Theme): string | undefined {
  const entry = theme.get('fontFamily', name);
  if (entry !== undefined) return String([entry].flat(2)[0]);
  const written = arbitrary(name);
  return written && !isNumber(written) ? written : undefined;
}

define('text', 'color', color('textColor'));
add('text', fontSize);
define('text-opacity', '$colorAlpha', opacity);
define('font', 'fontFamily', fontFamily);
define('font', 'fontWeight', numeric('fontWeight'));
add('leading', (name, theme) => {
  const value = leading(name, theme);
  if (value === undefined) return undefined;
  // A multiple outlasts the line height of a later font size, and a length does not.
  return { [isNumber(value) ? '$leading' : 'lineHeight']: value };
});
const tracking = length('letterSpacing');
add('tracking', (name, theme, isNegative) => {
  const value = tracking(name, theme);
  if (value === undefined) return undefined;
  // Satori does not negate a spacing in em.
  return { letterSpacing: isNegative && !/\dem$/.test(value) ? negate(value) : value };
});
define('indent', 'textIndent', length('textIndent'));
define('decoration', 'textDecorationColor', color('textDecorationColor'));
define('decoration', 'textDecorationThickness', numeric('textDecorationThickness', pixels));
define('underline-offset', 'textUnderlineOffset', numeric('textUnderlineOffset', pixels));
add('line-clamp', (name) => {
  const lineClamp = arbitrary(name) ?? name;
  return isNumber(lineClamp) ? { display: 'block', overflow: 'hidden', lineClamp } : undefined;
});

// Backgrounds and effects
define('bg', 'backgroundColor', color('backgroundColor'));
define('bg', 'backgroundImage', named('backgroundImage'));
define('bg-opacity', '$backgroundColorAlpha', opacity);
for (const stop of ['from', 'via', 'to']) {
  define(stop, `$${stop}`, color('gradientColorStops'));
  define(stop, `$${stop}At`, length('gradientColorStopPositions'));
}
define('fill', 'fill', color('fillColor'));
define('stroke', 'stroke', color('strokeColor'));
define('opacity', 'opacity', opacity);
define('shadow', '$shadowColor', color('boxShadowColor'));
define('shadow', 'boxShadow', named('boxShadow'));

function dropShadow(name: string, theme: Theme): string | undefined {
  const shadows = theme.get('dropShadow', name) ?? arbitrary(name);
  return shadows === undefined ? undefined : [shadows].flat().join(') drop-shadow(');
}

const FILTER_VALUES: Readonly<Record<string, Value>> = {
  blur: numeric('blur', pixels),
  'hue-rotate': numeric('hueRotate', degrees),
  'drop-shadow': dropShadow,
};
for (const name of FILTERS) {
  const read = FILTER_VALUES[name] ?? numeric(name, percent);
  define(name, `$filter-${name}`, read, (value) => `${name}(${value})`);
  define(`backdrop-${name}`, `$backdropFilter-${name}`, read, (value) => `${name}(${value})`);
}

function defineTransform(prefix: string, name: string, read: Value): void {
  define(prefix, `$transform-${name}`, read, (value) => `${name}(${value})`);
}
const scale = numeric('scale', percent);
defineTransform('rotate', 'rotate', numeric('rotate', degrees));
define('scale', '$transform-scaleX', scale, (value) => `scale(${value})`);
for (const axis of ['X', 'Y']) {
  const letter = axis.toLowerCase();
  defineTransform(`translate-${letter}`, `translate${axis}`, length('translate'));
  defineTransform(`skew-${letter}`, `skew${axis}`, numeric('skew', degrees));
  defineTransform(`scale-${letter}`, `scale${axis}`, scale);
}

/** What a class without variants sets, if it is known. */
export function draftOf(className: string, theme: Theme): Draft | undefined {
  const keyword = KEYWORDS.get(className);
  if (keyword) return keyword;
  const [, property, value] = /^\[([\w-]+):(.+)\]$/.exec(className) ?? [];
  if (property) return { [property]: arbitrary(`[${value}]`) ?? value };

  const isNegative = className.startsWith('-');
  const text = isNegative ? className.slice(1) : className;
  // The longest prefix goes first: `border-t-2` is no width called `t-2`.
  for (let end = text.length; end > 0; end = text.lastIndexOf('-', end - 1)) {
    for (const utility of UTILITIES.get(text.slice(0, end)) ?? []) {
      const draft = utility(text.slice(end + 1) || 'DEFAULT', theme, isNegative);
      if (draft) return draft;
    }
  }
  return undefined;
}
