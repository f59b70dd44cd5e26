/** Colours (CSS Color 4 and 5). */
import { BLACK, type Color, TRANSPARENT, WHITE } from '../../base/color.ts';
import { clamp } from '../../base/geometry.ts';
import type { Token } from '../syntax/tokens.ts';
import { hexColor, namedColor, systemColor } from './color-keywords.ts';
import {
  type ColorSpace,
  type CssColor,
  colorRamp,
  componentsIn,
  exactOf,
  hueIndex,
  IN_OKLAB,
  type Interpolation,
  PREDEFINED_SPACES,
  type SpaceColor,
  toCssColor,
} from './color-spaces.ts';
import { anyOrder, functions, grammar, map } from './grammar.ts';
import { type Grammar, Input, type Parse, type Readable } from './input.ts';
import { bindKeywords } from './math.ts';
import { alphaValue, angle, number, numberOrPercentOf, percentage, scalar } from './numeric.ts';
import { type StyleColor, usedColor } from './types.ts';
import { PERCENT, serializeNumber } from './units.ts';

export { namedColor };

/** The hashless hex color quirk (Quirks Mode 3.1). */
function fromHashless(token: Token): Color | undefined {
  if (token.type === 'ident') return token.value.length % 3 === 0 ? hexColor(token.value) : undefined;
  const digits = token.type === 'number' ? `${token.number}${token.value}`.padStart(6, '0') : '';
  return digits.length === 6 ? hexColor(digits) : undefined;
}

/** A function of some colours, put off until its use if any of them depends on `currentcolor`. */
export function deriveColor(sources: readonly StyleColor[], derive: (...colors: CssColor[]) => CssColor): CssColor {
  const resolve = (color: CssColor): CssColor => derive(...sources.map((source) => usedColor(source, { color })));
  const isDeferred = sources.some((source) => source === 'currentcolor' || source.resolve);
  return isDeferred ? { ...resolve(BLACK), resolve } : resolve(BLACK);
}

interface Channel {
  /** Its keyword in a relative colour. */
  readonly name: string;
  readonly parse: Parse<number>;
  readonly min: number;
  readonly max: number;
}

const channel = (name: string, whole: number, min = -Infinity, max = Infinity): Channel => ({
  name,
  parse: numberOrPercentOf(whole),
  min,
  max,
});

const HUE: Channel = { ...channel('h', 1), parse: (input) => input.read(number) ?? input.read(angle) };

interface Notation {
  readonly space: ColorSpace;
  readonly channels: readonly Channel[];
  /** What a component of 1 is written as. */
  readonly scale?: number;
  /** For the legacy functions: the forms with commas, and the limit of a channel that is not relative. */
  readonly legacy?: { readonly forms: readonly (readonly Readable<number>[])[]; readonly max: number };
}

const percentByte = map(percentage, (value) => (value * 255) / 100);

const RGB: Notation = {
  space: 'srgb',
  channels: [...'rgb'].map((name) => channel(name, 255)),
  scale: 255,
  legacy: { forms: [Array(3).fill(number), Array(3).fill(percentByte)], max: 255 },
};
const HSL: Notation = {
  space: 'hsl',
  channels: [HUE, channel('s', 100, 0), channel('l', 100)],
  legacy: { forms: [[HUE.parse, percentage, percentage]], max: 100 },
};
const HWB: Notation = {
  space: 'hwb',
  channels: [HUE, channel('w', 100), channel('b', 100)],
  legacy: { forms: [], max: Infinity },
};

const rectangular = (space: ColorSpace, white: number, reach: number): Notation => ({
  space,
  channels: [channel('l', white, 0, white), channel('a', reach), channel('b', reach)],
});

const cylindrical = (space: ColorSpace, white: number, reach: number): Notation => ({
  space,
  channels: [channel('l', white, 0, white), channel('c', reach, 0), HUE],
});

const predefinedSpace: Parse<ColorSpace> = (input) =>
  input.keyword('xyz') ? 'xyz-d65' : input.keyword(...PREDEFINED_SPACES);

const predefined = map(
  predefinedSpace,
  (space): Notation => ({
    space,
    channels: [...(space.startsWith('xyz') ? 'xyz' : 'rgb')].map((name) => channel(name, 1)),
  }),
);

const orNone = (input: Input, parse: Readable<number>): number | undefined =>
  input.keyword('none') ? Number.NaN : input.read(parse);

/** Three channels and an alpha, as they are written. */
function readChannels(
  input: Input,
  parsers: readonly Readable<number>[],
  hasCommas: boolean,
  alpha = 1,
): number[] | undefined {
  const values: number[] = [];
  for (const parse of parsers) {
    if (hasCommas && values.length > 0 && !input.delim(',')) return undefined;
    const value = hasCommas ? input.read(parse) : orNone(input, parse);
    if (value === undefined) return undefined;
    values.push(value);
  }
  if (!input.delim(hasCommas ? ',' : '/')) return [...values, alpha];
  const given = hasCommas ? input.read(alphaValue) : orNone(input, alphaValue);
  return given === undefined ? undefined : [...values, given];
}

function toSpaceColor(
  { space, channels, scale = 1, legacy }: Notation,
  values: number[],
  isRelative: boolean,
): SpaceColor {
  const components = channels.map((each, i) => {
    if (each === HUE) return ((values[i] % 360) + 360) % 360;
    const [min, max] = legacy && !isRelative ? [0, legacy.max] : [each.min, each.max];
    return Math.min(Math.max(values[i], min), max) / scale;
  });
  return { space, components, alpha: values[3] };
}

function absoluteColor(input: Input, notation: Notation): CssColor | undefined {
  const { channels, legacy } = notation;
  let values: number[] | undefined;
  for (const form of legacy?.forms ?? []) values ??= input.readAll((each) => readChannels(each, form, true));
  values ??= readChannels(
    input,
    channels.map(({ parse }) => parse),
    false,
  );
  if (!values) return undefined;
  if (notation !== RGB || values.some(Number.isNaN)) return toCssColor(toSpaceColor(notation, values, false), !legacy);
  const [r, g, b] = values.map((value) => Math.round(clamp(value, 0, 255) + 1e-9));
  return { r, g, b, a: values[3] };
}

/** CSS Color 5 §4. */
function relativeColor(input: Input, origin: StyleColor, notation: Notation): CssColor | undefined {
  const { space, channels, scale = 1 } = notation;
  const tokens = input.rest();
  const parsers = channels.map(({ parse }) => parse);
  const read = (from: CssColor): number[] | undefined => {
    const components = componentsIn(space, exactOf(from));
    const keywords = new Map(channels.map(({ name }, i) => [name, components[i] * scale])).set('alpha', from.a);
    return new Input(bindKeywords(tokens, keywords), input.reading, false).readAll((each) =>
      readChannels(each, parsers, false, from.a),
    );
  };
  const stand = read(BLACK);
  return stand && deriveColor([origin], (from) => toCssColor(toSpaceColor(notation, read(from) ?? stand, true), true));
}

const colorFunction =
  (notationOf: Notation | Parse<Notation>): Parse<CssColor> =>
  (input) => {
    const origin = input.keyword('from') ? (input.read(color) ?? null) : undefined;
    const notation = typeof notationOf === 'function' ? notationOf(input) : notationOf;
    if (!notation || origin === null) return undefined;
    return origin ? relativeColor(input, origin, notation) : absoluteColor(input, notation);
  };

/** `alpha(from <color> / <alpha>)` */
function relativeAlpha(input: Input): CssColor | undefined {
  const origin = input.keyword('from') && input.read(color);
  const tokens = input.rest();
  const read = ({ a }: CssColor): number | undefined =>
    new Input(bindKeywords(tokens, new Map([['alpha', a]])), input.reading, false).readAll((each) =>
      readChannels(each, [], false, a),
    )?.[0];
  if (!origin || read(BLACK) === undefined) return undefined;
  return deriveColor([origin], (from) =>
    toCssColor({ ...exactOf(from), alpha: read(from) ?? 1 }, from.isModern ?? false),
  );
}

export const interpolationMethod: Parse<Interpolation> = (input) => {
  const space =
    input.keyword('in') && (input.keyword('hsl', 'hwb', 'lab', 'lch', 'oklab', 'oklch') ?? predefinedSpace(input));
  if (!space) return undefined;
  const hue = hueIndex(space) < 0 ? undefined : input.keyword('shorter', 'longer', 'increasing', 'decreasing');
  return hue && !input.keyword('hue') ? undefined : { space, hue: hue ?? 'shorter' };
};

/** CSS Color 5 §3. */
function colorMix(input: Input): CssColor | undefined {
  const method = input.read(interpolationMethod);
  if (method && !input.delim(',')) return undefined;
  const ingredient = anyOrder(color, scalar(PERCENT, 0, 100));
  const [first, firstShare] = input.read(ingredient) ?? [];
  const [second, secondShare] = (input.delim(',') && input.read(ingredient)) || [];
  if (!first || !second) return undefined;
  const share = secondShare ?? 100 - (firstShare ?? 50);
  const total = share + (firstShare ?? 100 - share);
  return deriveColor([first, second], (from, to) => {
    const mixed = colorRamp(from, to, method ?? IN_OKLAB)(total > 0 ? share / total : 0.5);
    return toCssColor({ ...mixed, alpha: mixed.alpha * Math.min(total / 100, 1) }, true);
  });
}

/** Black or white, whichever has the higher contrast ratio of WCAG 2. */
function contrastingColor(background: CssColor): Color {
  const luminance = componentsIn('xyz-d65', exactOf(background))[1];
  return (luminance + 0.05) ** 2 > 1.05 * 0.05 ? BLACK : WHITE;
}

export const lightDark =
  <T>(value: Parse<T>): Parse<T> =>
  (input) => {
    const light = input.read(value);
    const dark = input.delim(',') ? input.read(value) : undefined;
    return light && dark && (input.reading.context.isDark ? dark : light);
  };

const colorFunctions = functions<StyleColor>({
  rgb: colorFunction(RGB),
  rgba: colorFunction(RGB),
  hsl: colorFunction(HSL),
  hsla: colorFunction(HSL),
  hwb: colorFunction(HWB),
  lab: colorFunction(rectangular('lab', 100, 125)),
  lch: colorFunction(cylindrical('lch', 100, 150)),
  oklab: colorFunction(rectangular('oklab', 1, 0.4)),
  oklch: colorFunction(cylindrical('oklch', 1, 0.4)),
  color: colorFunction(predefined),
  alpha: relativeAlpha,
  'color-mix': colorMix,
  'contrast-color': map(parseColor, (background) => deriveColor([background], contrastingColor)),
  'light-dark': lightDark(parseColor),
});

function parseColor(input: Input): StyleColor | undefined {
  if (input.peek()?.type === 'function') return colorFunctions(input);
  const token = input.next();
  if (token?.type === 'hash') return hexColor(token.value);
  if (token?.type !== 'ident') return undefined;
  const { name } = token;
  if (name === 'currentcolor') return name;
  return name === 'transparent' ? TRANSPARENT : (namedColor(name) ?? systemColor(name, input.reading));
}

function serializeModern(exact: SpaceColor): string {
  const space = exact.space === 'hsl' || exact.space === 'hwb' ? 'srgb' : exact.space;
  const write = (value: number): string => (Number.isNaN(value) ? 'none' : serializeNumber(Number(value.toFixed(8))));
  const components = (space === exact.space ? exact.components : componentsIn(space, exact)).map(write).join(' ');
  const opening = /^(?:ok)?l/.test(space) ? `${space}(` : `color(${space} `;
  return `${opening}${components}${exact.alpha === 1 ? '' : ` / ${write(exact.alpha)}`})`;
}

function serializeColor(value: StyleColor): string {
  if (value === 'currentcolor') return value;
  const { r, g, b, a, exact, isModern } = value;
  if (exact && isModern) return serializeModern(exact);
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
