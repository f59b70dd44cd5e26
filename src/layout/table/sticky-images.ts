/** Quirks Mode §3.8: a cell without a width is measured as if its lines could not break beside an image. */
import { isHtml } from '../../dom/node.ts';
import type { Piece } from '../inline/pieces.ts';
import type { BoxSizing } from '../sizing.ts';

export const hasStickyImages = ({ box, context, inline }: BoxSizing): boolean =>
  context.mode === 'quirks' && box.style.display === 'table-cell' && inline.size === 'auto';

const isEdge = ({ segment }: Piece): boolean => segment.type === 'open' || segment.type === 'close';

const isImage = (piece: Piece | undefined): boolean => {
  const element = piece?.segment.type === 'atomic' ? piece.segment.box?.element : undefined;
  return element !== undefined && isHtml(element, 'img');
};

/** Whether the break before the piece at `index` is one that only an image gives. */
export function breaksAtImage(pieces: readonly Piece[], index: number): boolean {
  let [before, after] = [index - 1, index];
  while (before > 0 && isEdge(pieces[before])) before--;
  while (after < pieces.length && isEdge(pieces[after])) after++;
  return pieces[before].hangStart === pieces[before].end && (isImage(pieces[before]) || isImage(pieces[after]));
}
