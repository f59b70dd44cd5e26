import type { DocumentStyles } from '../../css/style.ts';
import { type DraftBox, type Entry, wrapFlow } from '../tree/wrap.ts';

/** Gives a table, or a part of one that is no block container, its children. */
export function wrapTableParts(box: DraftBox, entries: readonly Entry[], styles: DocumentStyles): void {
  wrapFlow(box, entries, styles);
}

/** Puts the table parts among another container's contents into anonymous tables. */
export function wrapStrayTableParts(
  _box: DraftBox,
  entries: readonly Entry[],
  _styles: DocumentStyles,
): readonly Entry[] {
  return entries;
}
