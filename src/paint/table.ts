import type { PaintContext } from './context.ts';
import type { DisplayItem } from './display-list.ts';
import type { BoxNode } from './tree.ts';

/** What a table or a part of one draws in place of the usual shadows, background and border, if it does. */
export function paintTablePart(_node: BoxNode, _context: PaintContext): DisplayItem[] | undefined {
  return undefined;
}

/** A table's collapsed borders, which go over the backgrounds of all its parts. */
export function paintCollapsedBorders(_node: BoxNode): DisplayItem[] {
  return [];
}
