/** `box-decoration-break: clone` (CSS Fragmentation 3 §5.4): the edges that inline boxes repeat where a line breaks. */
import type { Paragraph, Segment } from './paragraph.ts';

/** The room that they take after (`open`) or before (`close`) a break in front of the piece `index`. */
export function clonedEdges(
  { pieces }: Paragraph,
  index: number,
  type: 'open' | 'close',
  advanceOf: (segment: Segment) => number,
): number {
  const open: Segment[] = [];
  for (let i = 0; i < index; i++) {
    const { segment } = pieces[i];
    if (segment.type === 'open') open.push(segment);
    else if (segment.type === 'close') open.pop();
  }
  return open
    .filter(({ style }) => style.boxDecorationBreak === 'clone')
    .reduce((sum, segment) => sum + advanceOf({ ...segment, type, split: false }), 0);
}
