import { tick } from '../base/budget.ts';
import type { Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import type { AtRule } from '../css/at-rules.ts';
import type { FontFaceRule } from '../css/font-face.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { FontFamily } from '../css/values/types.ts';
import type { Font, GlyphRun } from '../fonts/font.ts';
import { startHarfBuzz } from '../fonts/harfbuzz.ts';
import type { FontInstance } from '../fonts/instance.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { DEFAULT_FAMILY } from '../fonts/local.ts';
import { type FontList, FontSelector } from '../fonts/selector.ts';
import { ClusterMatcher } from './fallback.ts';
import { capsFeatures, featuresOf } from './features.ts';
import { type Glyphs, type ShapingOptions, shapeGlyphs } from './glyphs.ts';
import { type Item, itemize, itemsWithin, type Range, withVariantEmoji } from './itemize.ts';
import { trimPunctuation } from './punctuation-trim.ts';
import { sharedFontsOf } from './shared-fonts.ts';
import { synthesizeCaps } from './small-caps.ts';
import { withAutospace, withSpacing } from './spacing.ts';
import { inLineAxes } from './upright.ts';

/** Glyphs of one font, in logical order also when right-to-left: reversing the arrays gives their order on screen. */
export interface ShapedRun extends Pick<GlyphRun, 'isUpright' | 'squeeze'> {
  readonly font: Font;
  readonly glyphs: readonly number[];
  /** For each glyph, the index in the whole text at which its cluster starts. Never decreases. */
  readonly clusters: readonly number[];
  /** In px, with letter and word spacing. */
  readonly advances: readonly number[];
  /** From the pen's position, with y downwards. */
  readonly offsetsX: readonly number[];
  readonly offsetsY: readonly number[];
  /** For each glyph, whether cutting the text before its cluster changes the shaping, so that both sides need it anew. */
  readonly unsafeToBreak: readonly boolean[];
}

/** Turns styled text into glyphs, with one document's fonts. */
export interface Shaper {
  readonly fonts: FontSelector;
  /** The first available font (CSS Fonts 4 §5.2), which gives the style's metrics. */
  primaryFont(style: ComputedStyle): Font;
  /**
   * Shapes `text` from `start` to `end`, a range of one bidi level, with the text around it as context.
   * The runs are in logical order. Tabs, line ends and default-ignorable characters take no room and draw nothing.
   */
  shape(
    text: string,
    start: number,
    end: number,
    style: ComputedStyle,
    rtl: boolean,
    upright?: boolean,
  ): readonly ShapedRun[];
  /** In place of Chrome's rules: 1 at each index of the text before which a line may break. */
  breakOpportunities?(text: string): Uint8Array;
  /** Present where layouts may be kept for other documents. */
  readonly sharing?: FontSharing;
}

export interface FontSharing {
  /** The same for shapers that share their fonts. */
  readonly id: number;
  /** Whether a style gets the shared fonts, as it does unless the document has rules for its own. */
  covers(style: ComputedStyle): boolean;
  /** Whether any text so far lacked a glyph or met a broken font. */
  hasWarned(): boolean;
}

/** For one pass of style and layout: a font that was pending when first asked for stays so. */
export function createShaper(
  fontFaces: readonly FontFaceRule[],
  library: FontLibrary,
  resources: Resources,
  warn: Warn,
  deviceScaleFactor = 1,
  atRules: readonly AtRule[] = [],
): Shaper {
  startHarfBuzz(library.harfbuzzWasm);
  const selector = new FontSelector(fontFaces, library, resources, warn, deviceScaleFactor, atRules);
  const shared = sharedFontsOf(library, deviceScaleFactor);
  const webFamilies = new Set(fontFaces.map(({ family }) => family.toLowerCase()));
  const lists = new Map<ComputedStyle, FontList>();
  const itemized = new Map<string, Item[]>();
  let lacksGlyphs = false;

  const isWebFamily = ({ name }: FontFamily): boolean => webFamilies.has(name.toLowerCase());

  /** Palettes and alternates are named by the document's at-rules. */
  const sharesFonts = (style: ComputedStyle): boolean =>
    style.fontPalette === 'normal' &&
    style.fontVariantAlternates.length === 0 &&
    (webFamilies.size === 0 || !(style.fontFamily.some(isWebFamily) || isWebFamily(DEFAULT_FAMILY)));

  function fontsOf(style: ComputedStyle): FontList {
    if (sharesFonts(style)) return shared.listFor(style, warn);
    const list = lists.get(style) ?? selector.listFor(style);
    lists.set(style, list);
    return list;
  }

  function itemsOf(text: string): Item[] {
    const items = itemized.get(text) ?? itemize(text);
    itemized.set(text, items);
    return items;
  }

  function warnOfMissing(cluster: string): void {
    lacksGlyphs = true;
    const codes = Array.from(cluster, (character) => character.codePointAt(0)?.toString(16).toUpperCase());
    warn({
      code: 'missing-glyph',
      what: `${cluster} (${codes.map((code) => `U+${code?.padStart(4, '0')}`).join(' ')})`,
      where: {},
      why: "No font has this character, so the font's missing glyph is drawn. Add one with @font-face or launch({ fonts }).",
    });
  }

  return {
    fonts: selector,
    sharing: { id: shared.id, covers: sharesFonts, hasWarned: () => lacksGlyphs || shared.isSpent },
    primaryFont: (style) => fontsOf(style).primary,
    shape(text, start, end, style, rtl, upright = false) {
      if (start >= end) return [];
      const features = featuresOf(style);
      const { fontVariantEmoji } = style;
      const fonts = fontsOf(style);
      let items = itemsWithin(itemsOf(text), start, end);
      if (fontVariantEmoji !== 'normal')
        items = items.flatMap((item) => withVariantEmoji(text, item, fontVariantEmoji));
      const shapeItem = (item: Item): ShapedRun[] => {
        const options = { script: item.script, lang: style.lang, rtl, upright, features };
        const matcher = new ClusterMatcher(text, item, fonts, (range, font) =>
          shapeInFont(text, range, font, style, options).filter(hasGlyphs),
        );
        let runs = matcher.match(warnOfMissing);
        if (upright) runs = runs.map(inLineAxes);
        else if (style.textAutospace === 'normal' && !rtl) runs = runs.map((run) => withAutospace(run, text, style));
        if (style.letterSpacing === 0 && style.wordSpacing === 0) return runs;
        return runs.map((run) => withSpacing(run, text, style, item.script, rtl));
      };
      return items.length === 1 ? shapeItem(items[0]) : items.flatMap(shapeItem);
    },
  };
}

const hasGlyphs = ({ glyphs }: Glyphs): boolean => glyphs.length > 0;

function shapeInFont(
  text: string,
  range: Range,
  font: FontInstance,
  { fontVariantCaps, fontSynthesisSmallCaps, textSpacingTrim }: ComputedStyle,
  options: ShapingOptions,
): Glyphs[] {
  tick();
  const caps = capsFeatures(fontVariantCaps, (tag) => font.typeface.face.hasFeature('GSUB', tag));
  if (!caps && fontSynthesisSmallCaps === 'auto') return synthesizeCaps(text, range, font, fontVariantCaps, options);
  const trims = textSpacingTrim === 'space-all' ? [] : trimPunctuation(text, range, font.typeface, options.upright);
  if (!caps?.length && trims.length === 0) return [shapeGlyphs(text, range, font, options)];
  return [shapeGlyphs(text, range, font, { ...options, features: [...(caps ?? []), ...trims, ...options.features] })];
}
