/** `text-wrap-style` (CSS Text 4 §5.4): chooses a paragraph's breaks together, within the limits that Chrome sets. */
import type { ComputedStyle } from '../../css/style.ts';
import { EPSILON, roundUnits, toUnits } from '../units.ts';
import type { LineBreak, LineBreaker, LineRoom } from './breaker.ts';
import type { Paragraph } from './paragraph.ts';

const MAX_BALANCED_LINES = 6;
/** `pretty` only touches a paragraph's last lines. */
const PRETTY_LINES = 4;
/** For a last line of one word. */
const ORPHAN_PENALTY = 10_000;

export interface Wrapping {
  readonly paragraph: Paragraph;
  readonly breaker: LineBreaker;
  readonly style: ComputedStyle;
  /** The room of a line, by the number of lines before it. It places no floats. */
  roomAt(line: number): LineRoom;
  readonly linesLeft: number | undefined;
}

/** The pieces at which the lines from `start` on should end, or none to fill each line in turn. */
export function planBreaks(wrapping: Wrapping, start: number): number[] {
  const { style, linesLeft } = wrapping;
  if (style.textWrapStyle === 'pretty') {
    const lines = fillLines(wrapping, start, PRETTY_LINES);
    return endsBadly(wrapping, lines) && canScore(wrapping, start, lines) ? cheapestBreaks(wrapping, start, lines) : [];
  }
  if (start > 0) return [];
  const lines = fillLines(wrapping, start, MAX_BALANCED_LINES);
  const isClamped = linesLeft !== undefined && linesLeft > 0 && linesLeft < lines.length;
  const scored = !isClamped && canScore(wrapping, start, lines) ? cheapestBreaks(wrapping, start, lines) : [];
  return scored.length > 0
    ? scored
    : narrowestBreaks(wrapping, isClamped ? lines.slice(0, linesLeft) : lines, isClamped);
}

/** Greedy lines, up to a forced break. */
function fillLines({ breaker, roomAt }: Wrapping, start: number, limit: number, width?: number): LineBreak[] {
  const lines: LineBreak[] = [];
  while (lines.length < limit && !lines.at(-1)?.isForced) {
    const room = roomAt(lines.length);
    lines.push(breaker.next(lines.at(-1)?.end ?? start, width === undefined ? room : { ...room, width }));
  }
  return lines;
}

/** Whether the last line is one short word, or follows two hyphens. */
function endsBadly({ paragraph: { pieces }, breaker, roomAt }: Wrapping, lines: readonly LineBreak[]): boolean {
  if (lines.length < 2) return false;
  const [before, last] = lines.slice(-2);
  const isOneWord = pieces.slice(before.end + 1, last.end).every(({ breakBefore }) => breakBefore !== 'normal');
  if (isOneWord && last.width < roomAt(lines.length - 1).width / 3) return true;
  return lines.length > 2 && lines.slice(-3, -1).every(({ end }) => breaker.hyphenAdvance(end) > 0);
}

const isFloatAfterContent = ({ pieces }: Paragraph): boolean =>
  pieces.some(({ segment, start }) => segment.type === 'float' && start > 0);

function canScore({ paragraph, roomAt }: Wrapping, start: number, lines: readonly LineBreak[]): boolean {
  const { pieces } = paragraph;
  const last = lines[lines.length - 1];
  const isPlain = ({ end, width, isForced }: LineBreak, i: number): boolean =>
    width <= roomAt(i).width + EPSILON && (isForced || pieces[end].breakBefore === 'normal');
  return (
    lines.length > 1 &&
    last.isForced &&
    lines.every(isPlain) &&
    !isFloatAfterContent(paragraph) &&
    !paragraph.hasClonedEdges &&
    pieces.slice(start, last.end).every(({ segment: { type } }) => type !== 'tab' && type !== 'annotation')
  );
}

interface Candidate {
  readonly piece: number;
  /** Along the unbroken paragraph: where a line that ends here ends, and where the next one starts. */
  readonly lineEnd: number;
  readonly lineStart: number;
  penalty: number;
}

function candidatesOf(
  { paragraph, breaker, roomAt }: Wrapping,
  start: number,
  end: number,
  hyphen: number,
): Candidate[] {
  const { pieces, positions } = paragraph;
  const { advanceOf } = roomAt(0);
  const candidates: Candidate[] = [{ piece: start, lineEnd: 0, lineStart: 0, penalty: 0 }];
  let [position, hanging] = [0, 0];
  for (let i = start; i < end; i++) {
    const piece = pieces[i];
    const { type } = piece.segment;
    if (type === 'text') {
      position += positions[piece.end] - positions[piece.start];
      hanging = (piece.hangStart === piece.start ? hanging : 0) + positions[piece.end] - positions[piece.hangStart];
    } else if (type !== 'float') position += advanceOf(piece.segment);
    if (type === 'atomic') hanging = 0;
    if (i + 1 < end && pieces[i + 1].breakBefore !== 'normal') continue;
    const dash = i + 1 < end ? breaker.hyphenAdvance(i + 1) : 0;
    candidates.push({ piece: i + 1, lineEnd: position - hanging + dash, lineStart: position, penalty: dash && hyphen });
  }
  return candidates;
}

/** Knuth and Plass's method: the least sum of each line's squared free space and each break's penalty. */
function cheapestBreaks(wrapping: Wrapping, start: number, lines: readonly LineBreak[]): number[] {
  const { style, roomAt } = wrapping;
  const rooms = Array.from({ length: lines.length + 1 }, (_, line) => roomAt(line));
  const unit = rooms[lines.length].width * style.fontSize;
  const [hyphenPenalty, linePenalty] = style.textAlign === 'justify' ? [unit / 2, 0] : [2 * unit, 4 * unit];
  const candidates = candidatesOf(wrapping, start, lines[lines.length - 1].end, hyphenPenalty);
  const last = candidates.length - 1;
  if (last < 4) return [];
  for (let i = last - 1, isInLastWord = true; i > 0 && isInLastWord; i--) {
    isInLastWord = candidates[i].penalty > 0;
    candidates[i].penalty += ORPHAN_PENALTY;
  }

  const best = [{ cost: 0, ends: [] as number[] }];
  for (let to = 1; to <= last; to++) {
    let [least, previous] = [Infinity, to - 1];
    for (let from = 0; from < to; from++) {
      const { width, indent } = rooms[Math.min(best[from].ends.length, lines.length)];
      const free = width + EPSILON - indent - (candidates[to].lineEnd - candidates[from].lineStart);
      const mayBeShort = to === last && style.textWrapStyle === 'pretty';
      const cost = best[from].cost + (mayBeShort ? 4 * candidates[from].penalty : free * free);
      if (free >= 0 && cost <= least) [least, previous] = [cost, from];
    }
    const { penalty, piece } = candidates[to];
    best.push({ cost: least + penalty + linePenalty, ends: [...best[previous].ends, piece] });
  }
  return best[last].ends;
}

/** Halves its way to the least width, to a pixel, at which the same text takes no more lines. */
function narrowestBreaks(wrapping: Wrapping, lines: readonly LineBreak[], isClamped: boolean): number[] {
  const { paragraph, roomAt } = wrapping;
  const { end } = lines[lines.length - 1];
  let upper = roomAt(0).width;
  const hasBreaks = paragraph.segments.some(({ type }) => type === 'br' || type === 'float');
  if (lines.length < 2 || hasBreaks || upper !== roomAt(lines.length).width) return [];
  if (!isClamped && end < paragraph.pieces.length) return [];
  let lower = roundUnits((0.8 * lines.reduce((sum, { width }) => sum + width, 0)) / lines.length);
  let narrowest = lines;
  while (lower + 1 < upper) {
    const middle = toUnits((lower + upper) / 2);
    const attempt = fillLines(wrapping, 0, lines.length, middle);
    const keepsWords = attempt.every((line) => line.isForced || paragraph.pieces[line.end].breakBefore === 'normal');
    if (keepsWords && attempt[attempt.length - 1].end >= end) [upper, narrowest] = [middle, attempt];
    else lower = middle;
  }
  return narrowest.map((line) => line.end);
}
