/** Absolutely positioned boxes in a grid container (CSS Grid 2 §10). */
import type { Rect, Size } from '../../base/geometry.ts';
import type { Span } from '../../css/values/grid.ts';
import { flipped, selfAlignment } from '../alignment.ts';
import { startsAtFarEdge } from '../axes.ts';
import type { Box } from '../box.ts';
import type { LogicalStaticPosition } from '../builder.ts';
import { containingBlockOf } from '../containing-block.ts';
import { isFlipped } from './align.ts';
import type { GridContainer } from './container.ts';
import { endsOf, selfAlignmentOf } from './item.ts';
import { linesOf } from './lines.ts';
import { type Axis, COLUMNS, perAxis, ROWS } from './tracks.ts';

/** §10.1, from the start of the content box. `auto`, and a line that the grid lacks, mean the padding edge. */
function containingSpan(box: Box, grid: GridContainer, axis: Axis): Span {
  const tracks = grid.tracks[axis];
  const lines = linesOf(box.style, axis);
  const placement = grid.explicit[axis].resolve(lines);
  const offsetOf = (side: 'start' | 'end'): number | undefined => {
    if (typeof placement === 'number' || lines[side === 'start' ? 0 : 1] === 'auto') return undefined;
    const line = placement[side] + grid.leading[axis];
    if (line < 0 || line > tracks.length) return undefined;
    const [before, after] = [tracks[line - 1]?.end, tracks[line]?.start];
    return (side === 'start' ? (after ?? before) : (before ?? after)) ?? 0;
  };
  const padding = endsOf(grid.sizing.padding, grid, axis);
  const start = offsetOf('start') ?? -padding[0];
  return { start, end: Math.max(start, offsetOf('end') ?? (grid.available[axis] ?? 0) + padding[1]) };
}

/** The containing block that the grid gives a box, in the border box of the given size. */
export function containingArea(box: Box, grid: GridContainer, size: Size): Rect {
  const { border, padding } = grid.sizing;
  const along = (horizontal: boolean): readonly [number, number] => {
    const axis = grid.isHorizontal(COLUMNS) === horizontal ? COLUMNS : ROWS;
    const { start, end } = containingSpan(box, grid, axis);
    const inset = endsOf(border, grid, axis)[0] + endsOf(padding, grid, axis)[0];
    const extent = horizontal ? size.width : size.height;
    return [startsAtFarEdge(grid.style, horizontal) ? extent - inset - end : inset + start, end - start];
  };
  const [[x, width], [y, height]] = [along(true), along(false)];
  return { x, y, width, height };
}

/** §10.2: a child stands as the only item of its grid area, or of the content box if the grid does not contain it. */
export function staticPosition(box: Box, grid: GridContainer): LogicalStaticPosition {
  const isContained = containingBlockOf(box) === grid.sizing.box;
  const [inline, block] = perAxis((axis) => {
    const size = grid.available[axis] ?? 0;
    const { start, end } = isContained ? containingSpan(box, grid, axis) : { start: 0, end: size };
    const { keyword } = selfAlignmentOf(box.style, grid.style, axis);
    const anchor = selfAlignment(keyword, box.style, grid.style, grid.isHorizontal(axis));
    const offset = start + (end - start) * anchor;
    return { offset: isFlipped(grid, axis) ? size - offset : offset, anchor: flipped(anchor, isFlipped(grid, axis)) };
  });
  const { lineLeft, blockStart } = grid.sizing.inset;
  return {
    box,
    inline: lineLeft + inline.offset,
    block: blockStart + block.offset,
    inlineAnchor: inline.anchor,
    blockAnchor: block.anchor,
  };
}
