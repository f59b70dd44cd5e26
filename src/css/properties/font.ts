/** Fonts and line height. */
import {
  alternates,
  featureSettings,
  fontFamily,
  fontSize,
  fontStretch,
  fontStyle,
  fontWeight,
  paletteName,
  STRETCH_KEYWORDS,
  sizeAdjust,
  variationSettings,
} from '../values/font.ts';
import {
  anyOrder,
  commaList,
  grammar,
  keywordSet,
  keywords,
  map,
  named,
  or,
  orEmpty,
  repeat,
  string,
  withNamed,
} from '../values/grammar.ts';
import type { Input, Parse } from '../values/input.ts';
import { fontRelativeLength, nonNegativeNumber } from '../values/numeric.ts';
import type { LineHeight } from '../values/types.ts';
import { serializeLength, serializeNumber } from '../values/units.ts';
import { inherited, type Shorthands, shorthand } from './define.ts';

const families = commaList(fontFamily);
const lineLength = fontRelativeLength(0);

const lineHeight = grammar<LineHeight>(
  (input) =>
    input.keyword('normal') ?? input.read(map(nonNegativeNumber, (factor) => ({ factor }))) ?? input.read(lineLength),
  (value) =>
    typeof value === 'object' ? serializeNumber(value.factor) : value === 'normal' ? value : serializeLength(value),
);

const caps = keywords('small-caps', 'all-small-caps', 'petite-caps', 'all-petite-caps', 'unicase', 'titling-caps');

const LIGATURES = ['common-ligatures', 'discretionary-ligatures', 'historical-ligatures', 'contextual'];
const ligatures = keywordSet<string>(...LIGATURES.map((name) => [name, `no-${name}`]));

const numerals = keywordSet<string>(
  ['lining-nums', 'oldstyle-nums'],
  ['proportional-nums', 'tabular-nums'],
  ['diagonal-fractions', 'stacked-fractions'],
  ['ordinal'],
  ['slashed-zero'],
);

const eastAsian = keywordSet<string>(
  ['jis78', 'jis83', 'jis90', 'jis04', 'simplified', 'traditional'],
  ['full-width', 'proportional-width'],
  ['ruby'],
);
const position = keywords('sub', 'super');
const emoji = keywords('text', 'emoji', 'unicode');

const language = grammar(
  (input) => (input.keyword('auto') ? '' : input.read(string)),
  (tag) => (tag ? string.serialize(tag) : 'auto'),
);

const phase = 'font';

export const font = {
  fontFamily: inherited(families, 'serif', { phase }),
  /** Text is set at `fontSize`, which derives from this. */
  specifiedFontSize: inherited(fontSize, 'medium', { name: 'font-size', phase, quirky: true }),
  fontWeight: inherited(fontWeight, 'normal', { phase }),
  /** The slant: 0 for normal, 14 for italic and plain oblique. */
  fontStyle: inherited(fontStyle, 'normal', { phase }),
  /** A percentage, 100 for normal. */
  fontStretch: inherited(fontStretch, 'normal', { phase }),
  fontKerning: inherited(keywords('auto', 'normal', 'none'), 'auto', { phase }),
  fontOpticalSizing: inherited(keywords('auto', 'none'), 'auto', { phase }),
  fontSynthesisWeight: inherited(keywords('auto', 'none'), 'auto', { phase }),
  fontSynthesisStyle: inherited(keywords('auto', 'none'), 'auto', { phase }),
  fontSynthesisSmallCaps: inherited(keywords('auto', 'none'), 'auto', { phase }),
  fontSizeAdjust: inherited(or(sizeAdjust, 'none'), 'none', { phase }),
  fontPalette: inherited(paletteName, 'normal', { phase }),
  fontVariantCaps: inherited(or(caps, 'normal'), 'normal', { phase }),
  /** The keywords given; empty for `normal`. */
  fontVariantLigatures: inherited(orEmpty(withNamed(ligatures, { none: ['none'] }), 'normal'), 'normal', { phase }),
  fontVariantNumeric: inherited(orEmpty(numerals, 'normal'), 'normal', { phase }),
  fontVariantEastAsian: inherited(orEmpty(eastAsian, 'normal'), 'normal', { phase }),
  fontVariantAlternates: inherited(orEmpty(alternates, 'normal'), 'normal', { phase }),
  fontVariantPosition: inherited(or(position, 'normal'), 'normal', { phase }),
  fontVariantEmoji: inherited(or(emoji, 'normal'), 'normal', { phase }),
  fontFeatureSettings: inherited(featureSettings, 'normal', { phase, webkit: true }),
  fontVariationSettings: inherited(variationSettings, 'normal', { phase }),
  textRendering: inherited(keywords('auto', 'optimizespeed', 'optimizelegibility', 'geometricprecision'), 'auto', {
    phase,
  }),
  /** The content language, or ''. As in Chrome, the `lang` attribute sets it as a presentational hint. */
  lang: inherited(language, 'auto', { name: '-webkit-locale', phase }),
  lineHeight: inherited(lineHeight, 'normal', { phase: 'line-height' }),
};

const SYSTEM_FONTS = ['caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar'];
const CONTROL_FONTS = ['-webkit-control', '-webkit-small-control', '-webkit-mini-control'];

/** `normal` may stand for any of the parts before the size. */
const afterNormals =
  <T>(parse: Parse<T>): Parse<T> =>
  (input) => {
    input.read(repeat(keywords('normal'), 0, 3));
    return parse(input);
  };

const fontPrefix = anyOrder(
  afterNormals(fontStyle.parse),
  afterNormals(keywords('small-caps').parse),
  afterNormals(fontWeight.parse),
  afterNormals(named(STRETCH_KEYWORDS)),
);

function parseFont(input: Input): unknown[] | undefined {
  const system = input.keyword(...SYSTEM_FONTS, ...CONTROL_FONTS);
  if (system)
    return [
      [{ name: 'Arial', generic: false }],
      { px: CONTROL_FONTS.includes(system) ? 40 / 3 : 16, origin: 'absolute' },
    ];
  const prefix = input.read(fontPrefix) ?? [];
  input.read(repeat(keywords('normal'), 0, 4));
  const size = input.read(fontSize);
  const height = input.delim('/') ? input.read(lineHeight) : 'normal';
  const list = input.read(families);
  return size && list && height !== undefined ? [list, size, height, ...prefix] : undefined;
}

const VARIANTS = [
  font.fontVariantLigatures,
  font.fontVariantNumeric,
  font.fontVariantEastAsian,
  font.fontVariantAlternates,
  font.fontVariantPosition,
  font.fontVariantEmoji,
];

function parseVariant(input: Input): unknown[] | undefined {
  const keyword = input.keyword('normal', 'none');
  if (keyword) return ['normal', keyword === 'none' ? ['none'] : []];
  return input.read(anyOrder(caps, ligatures, numerals, eastAsian, alternates, position, emoji));
}

export const fontShorthands: Shorthands = {
  font: {
    longhands: [
      font.fontFamily,
      font.specifiedFontSize,
      font.lineHeight,
      font.fontStyle,
      font.fontVariantCaps,
      font.fontWeight,
      font.fontStretch,
      font.fontKerning,
      font.fontOpticalSizing,
      font.fontSizeAdjust,
      ...VARIANTS,
      font.fontFeatureSettings,
      font.fontVariationSettings,
    ],
    parse: parseFont,
  },
  'font-variant': {
    longhands: [font.fontVariantCaps, ...VARIANTS],
    parse: parseVariant,
  },
  'font-synthesis': shorthand(
    [font.fontSynthesisWeight, font.fontSynthesisStyle, font.fontSynthesisSmallCaps],
    map(orEmpty(keywordSet(['weight'], ['style'], ['small-caps'])), (kinds) => [
      kinds.includes('weight') ? 'auto' : 'none',
      kinds.includes('style') ? 'auto' : 'none',
      kinds.includes('small-caps') ? 'auto' : 'none',
    ]),
  ),
};
