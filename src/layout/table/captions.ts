/** Captions lie outside a table's border, and are as wide as it is (CSS 2 §17.4). */
import { blockSizeOf, blockSum, inlineSizeOf } from '../axes.ts';
import { inlineOffsetIn } from '../block/inline-offset.ts';
import type { Box } from '../box.ts';
import type { FragmentBuilder } from '../builder.ts';
import { constraintsFor, INDEFINITE, type LayoutResult, offer } from '../contract.ts';
import { contribution } from '../contribution.ts';
import { marginsOf } from '../edges.ts';
import type { BoxSizing } from '../sizing.ts';
import { sumOf } from './distribute.ts';
import { structureOf } from './structure.ts';

interface Caption {
  readonly result: LayoutResult;
  readonly inline: number;
  readonly marginStart: number;
  readonly outerSize: number;
}

const captionsOf = (table: BoxSizing): Caption[] =>
  structureOf(table.box).captions.map((box) => layOutCaption(box, table));

export const captionsMinimumOf = (table: BoxSizing): number =>
  structureOf(table.box).captions.reduce((min, box) => Math.max(min, contribution(box, table, INDEFINITE).min), 0);

export const captionsSizeOf = (table: BoxSizing): number => sumOf(captionsOf(table), (caption) => caption.outerSize);

function layOutCaption(box: Box, { context, mode, inlineSize, box: table }: BoxSizing): Caption {
  const result = context.layout(box, constraintsFor(box, mode, offer(inlineSize, 'fill'), INDEFINITE));
  const margins = marginsOf(box.style, inlineSize, mode);
  const band = { left: 0, right: inlineSize };
  return {
    result,
    inline: inlineOffsetIn(band, box, inlineSizeOf(result.fragment, mode), margins, table.style),
    marginStart: margins.blockStart,
    outerSize: blockSizeOf(result.fragment, mode) + blockSum(margins),
  };
}

/** Returns the offset after them. */
export function addCaptions(builder: FragmentBuilder, table: BoxSizing, side: 'top' | 'bottom', from: number): number {
  let offset = from;
  for (const { result, inline, marginStart, outerSize } of captionsOf(table)) {
    if (result.fragment.box.style.captionSide !== side) continue;
    builder.add(result, inline, offset + marginStart);
    offset += outerSize;
  }
  return offset;
}
