/** Inside a line, "top" is its over side, which in `vertical-lr` is the block end (CSS Writing Modes 4 §6.3). */
import type { ComputedStyle } from '../../css/style.ts';
import type { FontMetrics } from '../../fonts/font.ts';
import type { ShapedRun } from '../../text/shaper.ts';
import { isTypographicallyVertical } from '../../text/upright.ts';
import type { WritingMode } from '../axes.ts';
import type { BlockContainer } from '../block/container.ts';
import { half, roundUnits } from '../units.ts';

/** Room above and below a baseline. */
export interface Extent {
  ascent: number;
  descent: number;
}

/** The writing mode whose block start is the line's over side. */
export const lineModeOf = (mode: WritingMode): WritingMode => (mode === 'vertical-lr' ? 'vertical-rl' : mode);

/** From over and under to block start and block end, or back. */
export const inBlockOrder = (extent: Extent, mode: WritingMode): Extent =>
  mode === 'vertical-lr' ? { ascent: extent.descent, descent: extent.ascent } : extent;

/** A font's content area around the alphabetic or the central baseline. */
export function contentExtent(metrics: FontMetrics, isCentral: boolean): Readonly<Extent> {
  if (!isCentral) return metrics;
  const height = metrics.ascent + metrics.descent;
  return { ascent: height - (height >> 1), descent: height >> 1 };
}

export function include(outer: Extent, { ascent, descent }: Extent, shift = 0): void {
  outer.ascent = Math.max(outer.ascent, ascent - shift);
  outer.descent = Math.max(outer.descent, descent + shift);
}

/** The em boxes of a text's fonts, in whole pixels and within its content area. */
export function emExtent(style: ComputedStyle, runs: readonly ShapedRun[], { sizing }: BlockContainer): Extent {
  const isCentral = isTypographicallyVertical(sizing.box.style);
  const primary = sizing.context.shaper.primaryFont(style);
  const em = { ascent: 0, descent: 0 };
  for (const { size, metrics } of runs.length > 0 ? runs.map(({ font }) => font) : [primary]) {
    const ascent = isCentral ? half(size) : metrics.emAscent;
    include(em, { ascent: Math.ceil(ascent), descent: Math.ceil(roundUnits(size) - ascent) });
  }
  const area = contentExtent(primary.metrics, isCentral);
  return { ascent: Math.min(em.ascent, area.ascent), descent: Math.min(em.descent, area.descent) };
}
