/** From a matched face and a style to a font: its size, its axes and what has to be synthesised. */

import { clamp } from '../base/geometry.ts';
import type { AtRule } from '../css/at-rules.ts';
import type { FontFaceRule, NumberRange } from '../css/font-face.ts';
import { alternateFeatures, paletteOf } from '../css/font-face-values.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { SizeAdjust } from '../css/values/font.ts';
import type { FontSetting } from '../css/values/types.ts';
import { type OpenFace, openFace } from './face.ts';
import type { Font, FontMetrics } from './font.ts';
import type { FontData } from './library.ts';
import { type FontRequest, ITALIC_SLANT } from './matching.ts';
import { glyphSizeOf, metricsOf } from './metrics.ts';
import { OpenTypeface } from './typeface.ts';
import { verticalMetricsOf } from './vertical-metrics.ts';

/** The properties that decide which fonts a text gets. */
export type FontStyle = FontRequest &
  Pick<
    ComputedStyle,
    | 'fontFamily'
    | 'fontSize'
    | 'fontOpticalSizing'
    | 'fontSynthesisWeight'
    | 'fontSynthesisStyle'
    | 'fontVariationSettings'
    | 'fontVariantAlternates'
    | 'fontSizeAdjust'
    | 'fontPalette'
    | 'textRendering'
    | 'lang'
  >;

/** How a face was found: through a rule, by its family's name, by a character, or by the library's choice. */
export type FaceOrigin = FontFaceRule | 'family' | 'fallback' | 'choice';

/** What a document's fonts share. */
export interface FontEnvironment {
  /** Whether the device scale is above 1. */
  readonly highDensity: boolean;
  readonly atRules: readonly AtRule[];
}

const BOLD_THRESHOLD = 600;
const MAX_FONT_SIZE = 10_000;

export class FontInstance implements Font {
  readonly typeface: OpenTypeface;
  readonly family: string;
  readonly weight: number;
  readonly isItalic: boolean;
  readonly size: number;
  /** The size that advances are scaled by. */
  readonly glyphSize: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly metrics: FontMetrics;
  /** From the `@font-face` rule, and the alternates that are named for the family. */
  readonly features: readonly FontSetting[];
  /** The same face at a fraction of the size, rounded to whole px. */
  readonly resized: (factor: number) => FontInstance;

  /** Throws if the data is no usable font. */
  constructor(data: FontData, style: FontStyle, family: string, origin: FaceOrigin, environment: FontEnvironment) {
    const { highDensity, atRules } = environment;
    const { fontSizeAdjust: adjust, fontVariantAlternates: alternates } = style;
    const rule = typeof origin === 'string' ? undefined : origin;
    const face = openFace(data);
    const factor =
      adjust === 'none' || adjust.value === 'from-font'
        ? (rule?.sizeAdjust ?? 1)
        : adjust.value /
          aspectOf(new OpenTypeface(data, variationsOf(face, style, style.fontSize, rule)), adjust.metric);
    this.family = family;
    this.weight = style.fontWeight;
    this.isItalic = style.fontStyle !== 0;
    const asIs = origin === 'choice';
    this.size = asIs ? Math.min(style.fontSize * factor, MAX_FONT_SIZE) : usedSize(style.fontSize * factor);
    this.glyphSize = asIs ? this.size : glyphSizeOf(this.size, face.unitsPerEm);
    this.syntheticBold = !asIs && style.fontSynthesisWeight === 'auto' && lacksBold(face, style, origin);
    this.syntheticItalic = !asIs && style.fontSynthesisStyle === 'auto' && lacksItalic(face, style, rule);
    this.typeface = new OpenTypeface(
      data,
      variationsOf(face, style, this.size, rule),
      paletteOf(atRules, family, style.fontPalette),
    );
    const favorsDescent = (highDensity && origin === 'family') || style.textRendering === 'geometricprecision';
    this.metrics = metricsOf(this.typeface, this.size, favorsDescent, rule);
    this.features = rule?.featureSettings ?? [];
    if (alternates.length > 0) this.features = [...this.features, ...alternateFeatures(atRules, family, alternates)];
    this.resized = (scale) =>
      new FontInstance(data, { ...style, fontSize: Math.round(style.fontSize * scale) }, family, origin, environment);
  }
}

/** CSS Fonts 5 §2.6: a metric as a fraction of the em. */
export function aspectOf(typeface: OpenTypeface, metric: SizeAdjust['metric']): number {
  const em = typeface.unitsPerEm;
  const { xHeight, capHeight, zeroAdvance, ideographAdvance } = metricsOf(typeface, em, false);
  const length = {
    'ex-height': xHeight,
    'cap-height': capHeight,
    'ch-width': zeroAdvance,
    'ic-width': ideographAdvance,
    'ic-height': verticalMetricsOf(typeface, typeface.glyphFor(0x6c34))?.advance,
  }[metric];
  return (length || em) / em;
}

/** Chrome keeps two decimals of a font's size, cut off in single precision. */
const usedSize = (size: number): number =>
  Math.fround(Math.floor(Math.fround(Math.fround(Math.min(size, MAX_FONT_SIZE)) * 100)) / 100);

function lacksBold(face: OpenFace, { fontWeight }: FontStyle, origin: FaceOrigin): boolean {
  if (face.isColor) return false;
  const heaviest = face.axes.get('wght')?.max ?? face.weight;
  if (origin === 'family') return fontWeight > heaviest + 200;
  if (fontWeight < BOLD_THRESHOLD || face.weight >= BOLD_THRESHOLD) return false;
  if (typeof origin !== 'string' && origin.weight) return origin.weight[1] < BOLD_THRESHOLD;
  return !face.axes.has('wght') || heaviest <= 400;
}

function lacksItalic(face: OpenFace, { fontStyle }: FontStyle, rule: FontFaceRule | undefined): boolean {
  // Chrome slants a local face for `italic` alone, and a web font for steeper angles too.
  if (face.isItalic || (rule ? fontStyle < ITALIC_SLANT : fontStyle !== ITALIC_SLANT)) return false;
  if (rule?.style) return rule.style[1] < ITALIC_SLANT;
  return (face.axes.get('slnt')?.min ?? 0) >= 0 && !face.axes.has('ital');
}

/** CSS Fonts 4 §7.2: later settings win. */
function variationsOf(face: OpenFace, style: FontStyle, size: number, rule: FontFaceRule | undefined): FontSetting[] {
  if (face.axes.size === 0) return [];
  const within = (value: number, range: NumberRange | undefined): number => (range ? clamp(value, ...range) : value);
  const slant = within(style.fontStyle, rule?.style);
  const values = new Map([
    ['wght', within(style.fontWeight, rule?.weight)],
    ['wdth', within(style.fontStretch, rule?.stretch)],
    ['slnt', -slant],
  ]);
  if (slant >= ITALIC_SLANT && !face.axes.has('slnt')) values.set('ital', 1);
  if (style.fontOpticalSizing === 'auto') values.set('opsz', size);
  for (const { tag, value } of [...(rule?.variationSettings ?? []), ...style.fontVariationSettings]) {
    values.set(tag, value);
  }
  return [...face.axes].flatMap(([tag, { min, initial, max }]) => {
    const value = clamp(values.get(tag) ?? initial, min, max);
    return value === initial ? [] : [{ tag, value }];
  });
}
