/**
 * Layout recurses through many calls for each box, and must stay within the stack. That bears as many plain boxes as
 * the parser nests, and 200 of any kind. Counting, unlike catching an overflow, gives the same picture every time.
 */
import { type Box, isFloating, isOutOfFlow } from '../box.ts';

const PLAIN = 200;
export const COSTLY = 513;
export const STACK_ROOM = PLAIN * COSTLY;

const PLAIN_DISPLAYS: ReadonlySet<string> = new Set(['block', 'flow-root', 'list-item', 'flex']);

export function stackCostOf(box: Box): number {
  const { display, columnCount, columnWidth } = box.style;
  const isInFlow = !isFloating(box) && !isOutOfFlow(box);
  const hasColumns = columnCount !== 'auto' || columnWidth !== 'auto';
  return PLAIN_DISPLAYS.has(display) && box.type !== 'control' && isInFlow && !hasColumns ? PLAIN : COSTLY;
}
