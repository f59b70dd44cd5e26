/** `text-box-trim` (CSS Inline 3 §6): how much to cut off before a block's first line and after its last. */
import { isTypographicallyVertical } from '../../text/upright.ts';
import type { BlockContainer } from '../block/container.ts';
import { type Box, isFloating, isOutOfFlow } from '../box.ts';
import { roundUnits } from '../units.ts';
import { contentExtent, type Extent, inBlockOrder } from './line-axes.ts';

const isInFlow = (box: Box): boolean => !isOutOfFlow(box) && !isFloating(box);

/** Whether the box, or a block that has the same first or last line, asks for it. */
export function isTrimmed(box: Box, side: 'trim-start' | 'trim-end'): boolean {
  const { parent, style } = box;
  if (style.textBoxTrim === side || style.textBoxTrim === 'trim-both') return true;
  if (parent?.type !== 'flow' || !isTrimmed(parent, side)) return false;
  const neighbour = side === 'trim-start' ? parent.children.find(isInFlow) : parent.children.findLast(isInFlow);
  const { paddingTop, paddingBottom, borderTopWidth, borderBottomWidth } = style;
  const edge = side === 'trim-start' ? [paddingTop, borderTopWidth] : [paddingBottom, borderBottomWidth];
  return neighbour === box && edge.every((length) => length === 0);
}

/** From the baseline to the edges that `text-box-edge` names, towards the block start and the block end. */
export function textBoxEdges({ style }: Box, { sizing }: BlockContainer): Extent {
  const { metrics } = sizing.context.shaper.primaryFont(style);
  const area = contentExtent(metrics, isTypographicallyVertical(style));
  const { over, under } = style.textBoxEdge === 'auto' ? { over: 'text', under: 'text' } : style.textBoxEdge;
  const alphabetic = metrics.ascent - area.ascent;
  const ascent =
    over === 'text' ? area.ascent : roundUnits(over === 'cap' ? metrics.capHeight : metrics.xHeight) - alphabetic;
  return inBlockOrder({ ascent, descent: under === 'text' ? area.descent : alphabetic }, sizing.mode);
}
