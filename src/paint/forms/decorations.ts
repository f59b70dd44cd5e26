import type { PaintContext } from '../context.ts';
import type { DisplayItem } from '../display-list.ts';
import type { BoxNode } from '../tree.ts';

/** What a control or a fieldset draws in place of the usual background and border, if it does. */
export function paintControl(_node: BoxNode, _context: PaintContext): DisplayItem[] | undefined {
  return undefined;
}
