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

/** The part of a text that one of its runs stands for. The text starts with the first run. */
function textOfRun(text: string, runs: readonly ShapedRun[], index: number): string {
  if (runs.length === 1) return text;
  const start = runs[0].clusters[0];
  return text.slice(runs[index].clusters[0] - start, (runs.at(index + 1)?.clusters[0] ?? Infinity) - start);
}

/** Sets the glyphs out from left to right. `text` is what they stand for. */
export function placeGlyphs(runs: readonly ShapedRun[], rtl: boolean, text?: string): GlyphRun[] {
  let pen = 0;
  return (rtl ? runs.toReversed() : runs).map((run, index) => {
    const { font, glyphs, advances, offsetsX, offsetsY, isUpright, squeeze } = run;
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
      text: text && textOfRun(text, runs, rtl ? runs.length - 1 - index : index),
    };
  });
}
