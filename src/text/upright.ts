/** Glyphs that stand upright in vertical text (CSS Writing Modes 4 §5.1). */

import type { ComputedStyle } from '../css/style.ts';
import type { Font } from '../fonts/font.ts';
import { verticalMetricsOf } from '../fonts/vertical-metrics.ts';
import type { Glyphs } from './glyphs.ts';
import type { Range } from './itemize.ts';
import type { ShapedRun, Shaper } from './shaper.ts';

/** The characters whose Vertical_Orientation (UAX #50) is not R. */
const UPRIGHT =
  '§©®±¼-¾×÷\u02ea\u02eb\u1100-\u11ff\u1401-\u167f\u18b0-\u18ff‖†‡‰‱※‼⁂⁇-⁉⁑℀℁℃-℉ℏℓ℔№℗℞-℣℥℧℩℮ℵ-ℿⅅ-⅊⅌⅍⅏-↉∞∴∵' +
  '⌀-⌇⌌-⌟⌤-\u232b⍽-⎚⎾-⏍⏏⏑-⏛⏢-␢␤-⓿■-☙☠-❧❶-➓⬒-⬯⭐-⭙⮸-⯿\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff\ue000-\ufaff' +
  '\ufe10-\ufe1f\ufe30-\ufe48\ufe50-\ufe57\ufe59-\ufe62\ufe67-\ufe6f\uff01-\uff0c\uff0e-\uff1b\uff1f-\uff60\uffe0-\uffe7' +
  '\ufffc\ufffd\u{13000}-\u{1345f}\u{16fe0}-\u{18d7f}\u{1aff0}-\u{1b2ff}\u{1d000}-\u{1d1ff}\u{1d300}-\u{1d37f}' +
  '\u{1f000}-\u{1f7ff}\u{1f900}-\u{1faff}\u{20000}-\u{3fffd}\u{f0000}-\u{10fffd}';

let orientationRun: RegExp | undefined;

/** Whether lines are vertical and centred on the central baseline, as opposed to horizontal or merely turned. */
export const isTypographicallyVertical = ({ writingMode, textOrientation }: ComputedStyle): boolean =>
  (writingMode === 'vertical-rl' || writingMode === 'vertical-lr') && textOrientation !== 'sideways';

export function shapeVertically(
  text: string,
  { start, end }: Range,
  style: ComputedStyle,
  rtl: boolean,
  shaper: Shaper,
): readonly ShapedRun[] {
  if (style.textOrientation === 'upright') return shaper.shape(text, start, end, style, false, true);
  orientationRun ??= new RegExp(`((?:[${UPRIGHT}][\\p{Grapheme_Extend}\u200d]*)+)|[^${UPRIGHT}]+`, 'gu');
  return [...text.slice(start, end).matchAll(orientationRun)].flatMap(({ index, 0: run, 1: upright }) =>
    shaper.shape(text, start + index, start + index + run.length, style, rtl && !upright, upright !== undefined),
  );
}

/** How far the em box reaches above the alphabetic baseline. In vertical text it is centred on the content area. */
export const emAscentOf = ({ metrics, size }: Font, style: ComputedStyle): number =>
  isTypographicallyVertical(style) ? (metrics.ascent - metrics.descent + size) / 2 : metrics.emAscent;

/** How far the central baseline lies above the alphabetic one. */
const centralHeight = ({ font: { metrics } }: ShapedRun): number => (metrics.ascent - metrics.descent) / 2;

/** Turns what HarfBuzz set from top to bottom into the line's axes. Without vertical metrics, a glyph takes the font's height. */
export function inLineAxes(run: Glyphs): Glyphs {
  const { typeface, glyphSize, metrics } = run.font;
  const scale = glyphSize / typeface.unitsPerEm;
  const [advances, offsetsX] = [[...run.advances], [...run.offsetsY]];
  run.glyphs.forEach((glyph, i) => {
    // Only what the font's features changed is kept of HarfBuzz's positions.
    const guess = typeface.guessedVerticalMetrics(glyph);
    const own = verticalMetricsOf(typeface, glyph, scale);
    if (advances[i] !== 0)
      advances[i] += (own ? own.advance * scale : metrics.ascent + metrics.descent) - guess.advance * scale;
    offsetsX[i] += (own ? own.origin * scale : metrics.ascent) - guess.origin * scale;
  });
  // HarfBuzz's rounding must not make a whole line of ideographs a fraction longer.
  const rounded = advances.map((advance) => Math.round(advance * 32) / 32);
  return {
    ...run,
    isUpright: true,
    advances: rounded,
    offsetsX,
    offsetsY: run.offsetsX.map((x) => -x - centralHeight(run)),
  };
}

const NARROW_FORMS = ['hwid', 'twid', 'qwid'];
/** How much wider than an em combined text may be. */
const COMBINED_SLACK = 1.1;

/** `text-combine-upright` (§9.1): horizontal text in the room of one upright character, the cluster at `at`. */
export function shapeCombined(text: string, at: number, style: ComputedStyle, shaper: Shaper): ShapedRun[] {
  const { fontSize, fontFeatureSettings } = style;
  const room = style.textDecorationLine.length > 0 ? fontSize : fontSize * COMBINED_SLACK;
  const attempts = [[], ...NARROW_FORMS.map((tag) => [{ tag, value: 1 }])].map((features) => {
    const plain = { ...style, letterSpacing: 0, fontFeatureSettings: [...fontFeatureSettings, ...features] };
    const runs = shaper.shape(text, 0, text.length, plain, false);
    return { runs, width: runs.flatMap(({ advances }) => advances).reduce((sum, advance) => sum + advance, 0) };
  });
  const { runs, width } = attempts.find((attempt) => attempt.width <= room) ?? attempts[0];
  const squeeze = Math.min(1, room / width);
  const { ascent, descent } = shaper.primaryFont(style).metrics;
  const baseline = (fontSize + ascent - descent) / 2;
  let pen = -width / 2;
  return runs.map((run, index) => ({
    ...run,
    isUpright: true,
    squeeze,
    clusters: run.clusters.map(() => at),
    advances: run.advances.map((_, i) => (index === runs.length - 1 && i === run.glyphs.length - 1 ? fontSize : 0)),
    offsetsX: run.offsetsY.map((y) => baseline + y),
    offsetsY: run.offsetsX.map((x, i) => {
      pen += run.advances[i];
      return (descent - ascent) / 2 - (pen - run.advances[i] + x) * squeeze;
    }),
    unsafeToBreak: run.unsafeToBreak.map(() => false),
  }));
}
