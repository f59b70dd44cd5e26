/** `text-spacing-trim` at the ends of a line (CSS Text 4 §8.5): whether a full-width bracket keeps its blank half. */
import { firstIndexWhere } from '../../base/search.ts';
import type { ShapedRun } from '../../text/shaper.ts';
import { sliceRuns } from './glyphs.ts';
import type { Paragraph } from './paragraph.ts';
import type { Piece } from './pieces.ts';

const OPENING = '〈《「『【〔〖〘〚〝（［｛｟';
const CLOSING = '〉》」』】〕〗〙〛〞〟）］｝｠';

/** The size of a bracket's blank half, and whether shaping has trimmed it. Absent if its font cannot trim. */
function blankOf(
  { positions }: Paragraph,
  { segment }: Piece,
  at: number,
): { size: number; isTrimmed: boolean } | undefined {
  const { style, runs } = segment;
  const [run] = sliceRuns(runs, at, at + 1);
  if (!run || style.textSpacingTrim === 'space-all' || style.fontFeatureSettings.length > 0) return undefined;
  if (!run.font.typeface.hasPositioning(run.isUpright ? 'vhal' : 'halt')) return undefined;
  const size = run.font.size / 2;
  return { size, isTrimmed: positions[at + 1] - positions[at] - style.letterSpacing < 1.5 * size };
}

/** What to add before the bracket that starts a line at the piece `index`. */
export function startSpacing(paragraph: Paragraph, index: number): number {
  const { text, pieces } = paragraph;
  const { start } = pieces[index];
  if (!(text.charCodeAt(start) >= 0x3008 && OPENING.includes(text[start]))) return 0;
  const piece = pieces.at(firstIndexWhere(pieces, (each) => each.end > start)) ?? pieces[index];
  const blank = blankOf(paragraph, piece, start);
  if (!blank) return 0;
  const { textSpacingTrim } = piece.segment.style;
  const isWrapped = start > 0 && text[start - 1] !== '\n';
  const trims = textSpacingTrim === 'trim-start' || (textSpacingTrim === 'space-first' && isWrapped);
  return (Number(blank.isTrimmed) - Number(trims)) * blank.size;
}

/** What a line can save on the bracket that ends a piece. */
export function endSaving(paragraph: Paragraph, piece: Piece): number {
  const blank = CLOSING.includes(paragraph.text[piece.end - 1]) ? blankOf(paragraph, piece, piece.end - 1) : undefined;
  return blank && !blank.isTrimmed ? blank.size : 0;
}

/** Adds room before the first glyph and after the last. */
export function withEdgeSpacing(runs: readonly ShapedRun[], before: number, after: number): ShapedRun[] {
  return runs.map((run, i) => {
    const [advances, offsetsX] = [[...run.advances], [...run.offsetsX]];
    if (i === 0) [advances[0], offsetsX[0]] = [advances[0] + before, offsetsX[0] + before];
    if (i === runs.length - 1) advances[advances.length - 1] += after;
    return { ...run, advances, offsetsX };
  });
}
