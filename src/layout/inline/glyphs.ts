/** Cutting and placing shaped runs. */
import type { GlyphRun } from '../../fonts/font.ts';
import type { ShapedRun } from '../../text/shaper.ts';

/** The index of the first glyph whose cluster starts at `offset` or later. */
function glyphAt({ clusters }: ShapedRun, offset: number): number {
  let [low, high] = [0, clusters.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (clusters[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The glyphs whose clusters start in a range of the text. */
export function sliceRuns(runs: readonly ShapedRun[], start: number, end: number): ShapedRun[] {
  const slices: ShapedRun[] = [];
  for (const run of runs) {
    const [from, to] = [glyphAt(run, start), glyphAt(run, end)];
    if (from === to) continue;
    slices.push(
      to - from === run.glyphs.length
        ? run
        : {
            ...run,
            glyphs: run.glyphs.slice(from, to),
            clusters: run.clusters.slice(from, to),
            advances: run.advances.slice(from, to),
            offsetsX: run.offsetsX.slice(from, to),
            offsetsY: run.offsetsY.slice(from, to),
            unsafeToBreak: run.unsafeToBreak.slice(from, to),
          },
    );
  }
  return slices;
}

/** Sets the glyphs out from left to right. */
export function placeGlyphs(runs: readonly ShapedRun[], rtl: boolean): GlyphRun[] {
  let pen = 0;
  return (rtl ? runs.toReversed() : runs).map(({ font, glyphs, advances, offsetsX, offsetsY, isUpright, squeeze }) => {
    const x: number[] = [];
    for (let n = 0; n < glyphs.length; n++) {
      const i = rtl ? glyphs.length - 1 - n : n;
      x.push(pen + offsetsX[i]);
      pen += advances[i];
    }
    return {
      font,
      glyphs: rtl ? glyphs.toReversed() : glyphs,
      x,
      y: rtl ? offsetsY.toReversed() : offsetsY,
      isUpright,
      squeeze,
    };
  });
}
