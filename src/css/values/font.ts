/** The values that font properties and `@font-face` share (CSS Fonts 4). */
import { clamp } from '../../base/geometry.ts';
import { serializeString } from '../syntax/tokens.ts';
import {
  anyOrder,
  commaList,
  commaSeparated,
  customIdent,
  functions,
  grammar,
  isReservedName,
  map,
  named,
  orEmpty,
  repeat,
  string,
  withNamed,
} from './grammar.ts';
import type { Grammar, Parse } from './input.ts';
import {
  angle,
  fontRelativeLength,
  integerFrom,
  nonNegativeNumber,
  nonNegativePercentage,
  number,
  numberIn,
} from './numeric.ts';
import type { FontFamily, FontSetting, FontSizeKeyword, SpecifiedFontSize } from './types.ts';
import { serializeLength, serializeNumber } from './units.ts';

/** Chrome takes `ui-monospace`, `emoji` and the like for ordinary names. */
const GENERIC_FAMILIES = ['serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui', 'math'];

export const familyName: Parse<string> = (input) => {
  const quoted = input.read(string);
  if (quoted !== undefined) return quoted;
  const words = input.read(repeat((each) => each.take('ident')));
  if (!words || (words.length === 1 && isReservedName(words[0].name))) return undefined;
  return words.map(({ value }) => value).join(' ');
};

export const fontFamily: Grammar<FontFamily> = grammar<FontFamily>(
  (input) => {
    const generic = input.keyword(...GENERIC_FAMILIES);
    return generic
      ? { name: generic, generic: true }
      : input.read(map(familyName, (name) => ({ name, generic: false })));
  },
  ({ name, generic }) =>
    generic || (/^-?[a-z][\w-]*$/i.test(name) && !GENERIC_FAMILIES.includes(name)) ? name : serializeString(name),
);

export const absoluteWeight = withNamed(numberIn(1, 1000), { normal: 400, bold: 700 });

export const fontWeight: Grammar<number> = grammar((input) => {
  const step = input.keyword('bolder', 'lighter');
  if (!step) return absoluteWeight.parse(input);
  const weight = input.reading.context.parent.fontWeight;
  if (step === 'bolder') return weight < 350 ? 400 : weight < 550 ? 700 : Math.max(900, weight);
  return weight < 550 ? Math.min(100, weight) : weight < 750 ? 400 : 700;
}, serializeNumber);

export const ITALIC_SLANT = 14;
export const slant: Parse<number> = map(angle, (degrees) => (Math.abs(degrees) <= 90 ? degrees : undefined));

export const fontStyle: Grammar<number> = grammar(
  (input) => {
    const keyword = input.keyword('normal', 'italic', 'oblique');
    if (keyword === 'oblique') return input.read(slant) ?? ITALIC_SLANT;
    return keyword && (keyword === 'italic' ? ITALIC_SLANT : 0);
  },
  (degrees) => (degrees === 0 ? 'normal' : degrees === ITALIC_SLANT ? 'italic' : `oblique ${angle.serialize(degrees)}`),
);

export const STRETCH_KEYWORDS = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  'semi-condensed': 87.5,
  normal: 100,
  'semi-expanded': 112.5,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

export const fontStretch = withNamed(nonNegativePercentage, STRETCH_KEYWORDS);

function settings(value: Parse<number>): Grammar<readonly FontSetting[]> {
  const setting = grammar<FontSetting>(
    map(string, (tag, input) =>
      /^[ -~]{4}$/.test(tag) ? input.read(map(value, (amount) => ({ tag, value: amount }))) : undefined,
    ),
    (each) => `${serializeString(each.tag)} ${serializeNumber(each.value)}`,
  );
  return orEmpty(commaList(setting), 'normal');
}

const featureValue = withNamed(integerFrom(0), { on: 1, off: 0 });

export const featureSettings = settings((input) => input.read(featureValue) ?? 1);
export const variationSettings = settings(number.parse);

export interface Alternate {
  readonly type: string;
  /** Names from `@font-feature-values`. */
  readonly names: readonly string[];
}

const alternate = (type: string, longest = 1): Parse<Alternate> =>
  functions({
    [type]: map(commaSeparated(customIdent), (names) => (names.length <= longest ? { type, names } : undefined)),
  });

export const alternates = grammar<readonly Alternate[]>(
  map(
    anyOrder<Alternate[]>(
      named({ 'historical-forms': { type: 'historical-forms', names: [] } }),
      ...['stylistic', 'swash', 'ornaments', 'annotation'].map((type) => alternate(type)),
      ...['styleset', 'character-variant'].map((type) => alternate(type, Infinity)),
    ),
    (found) => found.filter((each) => each !== undefined),
  ),
  (all) => all.map(({ type, names }) => (names.length > 0 ? `${type}(${names.join(', ')})` : type)).join(' '),
);

export interface SizeAdjust {
  readonly metric: 'ex-height' | 'cap-height' | 'ch-width' | 'ic-width' | 'ic-height';
  readonly value: number | 'from-font';
}

export const sizeAdjust = grammar<SizeAdjust>(
  (input) => {
    const metric = input.keyword('ex-height', 'cap-height', 'ch-width', 'ic-width', 'ic-height') ?? 'ex-height';
    const value = input.keyword('from-font') ?? input.read(nonNegativeNumber);
    return value === undefined ? undefined : { metric, value };
  },
  ({ metric, value }) => (metric === 'ex-height' ? `${value}` : `${metric} ${value}`),
);

export const paletteName = grammar(
  (input) =>
    input.keyword('normal', 'light', 'dark') ??
    input.read(map(customIdent, (name) => (name.startsWith('--') ? name : undefined))),
  String,
);

/** Chrome's sizes in px: usually, for `monospace`, and for `monospace` in quirks mode. */
const KEYWORD_SIZES: Readonly<Record<FontSizeKeyword, readonly [number, number, number]>> = {
  'xx-small': [9, 9, 9],
  'x-small': [10, 10, 9],
  small: [13, 12, 10],
  medium: [16, 13, 13],
  large: [18, 16, 16],
  'x-large': [24, 20, 20],
  'xx-large': [32, 26, 26],
  'xxx-large': [48, 39, 40],
};

export const FONT_SIZE_KEYWORDS = Object.keys(KEYWORD_SIZES) as FontSizeKeyword[];
const UNITS_OF_PARENT_FONT = new Set(['%', 'em', 'ex', 'ch', 'ic', 'cap', 'lh']);
const MAX_FONT_SIZE = 10_000;
const MIN_RELATIVE_FONT_SIZE = 6;

const sizeStep = named({ larger: 1.2, smaller: 1 / 1.2 });
const sizeLength = fontRelativeLength(0);

export const fontSize: Grammar<SpecifiedFontSize> = grammar<SpecifiedFontSize>(
  (input) => {
    const keyword = input.keyword('-webkit-xxx-large') ? 'xxx-large' : input.keyword(...FONT_SIZE_KEYWORDS);
    if (keyword) return { px: KEYWORD_SIZES[keyword][0], origin: keyword };
    const unit = input.peek()?.name ?? '';
    const step = input.keyword('math') ? 1 : sizeStep(input);
    const px = step ? step * input.reading.context.parent.specifiedFontSize.px : input.read(sizeLength);
    if (px === undefined) return undefined;
    const followsParent = step !== undefined || UNITS_OF_PARENT_FONT.has(unit);
    const isRelative = followsParent && input.reading.context.parent.specifiedFontSize.origin !== 'absolute';
    return { px: Math.min(px, MAX_FONT_SIZE), origin: isRelative ? 'relative' : 'absolute' };
  },
  (size) => serializeLength(usedFontSize(size)),
);

const isMonospace = (families: readonly FontFamily[]): boolean =>
  families.length === 1 && families[0].generic && families[0].name === 'monospace';

/** A lone `monospace` has a default size of 13px, which carries over to all sizes that stem from the default. */
export function sizeForFamily(
  size: SpecifiedFontSize,
  families: readonly FontFamily[],
  parentFamilies: readonly FontFamily[],
  quirks: boolean,
): SpecifiedFontSize {
  const { origin } = size;
  if (origin === 'absolute') return size;
  const monospace = isMonospace(families);
  if (origin !== 'relative') return { px: KEYWORD_SIZES[origin][monospace ? (quirks ? 2 : 1) : 0], origin };
  return monospace === isMonospace(parentFamilies) ? size : { px: size.px * (monospace ? 13 / 16 : 16 / 13), origin };
}

/** Chrome keeps text legible where its author could not know how small it would come out. */
export const usedFontSize = ({ px, origin }: SpecifiedFontSize): number =>
  origin === 'absolute' || px === 0 ? px : clamp(px, MIN_RELATIVE_FONT_SIZE, MAX_FONT_SIZE);
