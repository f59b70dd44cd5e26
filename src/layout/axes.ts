/**
 * Logical axes. The inline axis is measured from the line-left edge, whatever the `direction`, so that floats and
 * bidi text share one coordinate system (CSS Writing Modes 4 §6.3).
 */
import type { Edges, Point, Size } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';

export type WritingMode = ComputedStyle['writingMode'];

export interface LogicalEdges<T = number> {
  readonly lineLeft: T;
  readonly lineRight: T;
  readonly blockStart: T;
  readonly blockEnd: T;
}

export const isHorizontal = (mode: WritingMode): boolean => mode === 'horizontal-tb';

export const isOrthogonal = (a: WritingMode, b: WritingMode): boolean => isHorizontal(a) !== isHorizontal(b);

export const inlineSizeOf = (size: Size, mode: WritingMode): number => (isHorizontal(mode) ? size.width : size.height);

export const blockSizeOf = (size: Size, mode: WritingMode): number => (isHorizontal(mode) ? size.height : size.width);

export const inlineSum = (edges: LogicalEdges): number => edges.lineLeft + edges.lineRight;

export const blockSum = (edges: LogicalEdges): number => edges.blockStart + edges.blockEnd;

export const physicalSize = (inline: number, block: number, mode: WritingMode): Size =>
  isHorizontal(mode) ? { width: inline, height: block } : { width: block, height: inline };

export function logicalEdges<T>({ top, right, bottom, left }: Edges<T>, mode: WritingMode): LogicalEdges<T> {
  switch (mode) {
    case 'horizontal-tb':
      return { lineLeft: left, lineRight: right, blockStart: top, blockEnd: bottom };
    case 'vertical-lr':
      return { lineLeft: top, lineRight: bottom, blockStart: left, blockEnd: right };
    case 'sideways-lr':
      return { lineLeft: bottom, lineRight: top, blockStart: left, blockEnd: right };
    default:
      return { lineLeft: top, lineRight: bottom, blockStart: right, blockEnd: left };
  }
}

export function physicalEdges<T>(edges: LogicalEdges<T>, mode: WritingMode): Edges<T> {
  const { lineLeft, lineRight, blockStart, blockEnd } = edges;
  switch (mode) {
    case 'horizontal-tb':
      return { top: blockStart, right: lineRight, bottom: blockEnd, left: lineLeft };
    case 'vertical-lr':
      return { top: lineLeft, right: blockEnd, bottom: lineRight, left: blockStart };
    case 'sideways-lr':
      return { top: lineRight, right: blockEnd, bottom: lineLeft, left: blockStart };
    default:
      return { top: lineLeft, right: blockStart, bottom: lineRight, left: blockEnd };
  }
}

/** The top left corner of `inner`, when its line-left and block-start edges lie at the given offsets in `outer`. */
export function physicalOffset(inline: number, block: number, inner: Size, outer: Size, mode: WritingMode): Point {
  switch (mode) {
    case 'horizontal-tb':
      return { x: inline, y: block };
    case 'vertical-lr':
      return { x: block, y: inline };
    case 'sideways-lr':
      return { x: block, y: outer.height - inline - inner.height };
    default:
      return { x: outer.width - block - inner.width, y: inline };
  }
}

/** Whether a box's start edge on a physical axis is the right or the bottom one. */
export function startsAtFarEdge({ writingMode, direction }: ComputedStyle, horizontalAxis: boolean): boolean {
  if (horizontalAxis !== isHorizontal(writingMode)) return writingMode.endsWith('-rl');
  return (direction === 'rtl') !== (writingMode === 'sideways-lr');
}
