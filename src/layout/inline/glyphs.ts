/** Cutting and placing shaped runs. */
import { firstIndexWhere } from '../../base/search.ts';
import type { GlyphRun } from '../../fonts/font.ts';
import type { ShapedRun } from '../../text/shaper.ts';

/** The index of the first glyph whose cluster starts at `offset` or later. */
const glyphAt = ({ clusters }: ShapedRun, offset: number): number =>
  firstIndexWhere(clusters, (cluster) => cluster >= offset);

/** The glyphs whose clusters start in a range of the text. */
export function sliceRuns(runs: readonly ShapedRun[], start: number, end: number): ShapedRun[] {
  const slices: ShapedRun[] = [];
  const first = runs.length > 1 ? firstIndexWhere(runs, ({ clusters }) => clusters[clusters.length - 1] >= start) : 0;
  for (let i = first; i < runs.length && runs[i].clusters[0] < end; i++) {
    const run = runs[i];
    const from = glyphAt(run, start);
    const to = glyphAt(run, end);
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
