/** Cuts inline content at its soft wrap opportunities (CSS Text 3 §5). */

import type { ComputedStyle } from '../../css/style.ts';
import { breakOpportunities } from '../../text/line-break.ts';
import type { Segment, ShapedText } from './paragraph.ts';
import { mayBreakBase } from './ruby-columns.ts';
import { collapsesSpaces } from './text-content.ts';

/** `anywhere` and `break-word` are for words that fit on no line; only the first shrinks the min-content size. */
export type BreakKind = 'none' | 'normal' | 'anywhere' | 'break-word';

/** What no line break can part. */
export interface Piece {
  readonly segment: Segment;
  readonly start: number;
  readonly end: number;
  /** Where the spaces start that hang or vanish if the line ends after them. */
  readonly hangStart: number;
  readonly breakBefore: BreakKind;
}

const wraps = (style: ComputedStyle): boolean => style.textWrapMode === 'wrap';

const hangsSpaces = (style: ComputedStyle): boolean =>
  collapsesSpaces(style) || (style.whiteSpaceCollapse === 'preserve' && wraps(style));

/** Spaces that a line may end after: the ASCII one, and the fixed-width ones that do not forbid a break. */
function isHangingSpace(code: number): boolean {
  if (code < 0x1680) return code === 0x20 || code === 0x09;
  return code === 0x3000 || code === 0x1680 || code === 0x205f || (code >= 0x2000 && code <= 0x200a && code !== 0x2007);
}

function emergencyBreak(style: ComputedStyle): BreakKind {
  if (!wraps(style)) return 'none';
  if (style.wordBreak === 'break-word') return 'anywhere';
  return style.overflowWrap === 'normal' ? 'none' : style.overflowWrap;
}

export function cutIntoPieces(shaped: ShapedText, container: ComputedStyle, breaks?: Uint8Array): Piece[] {
  const { text, segments } = shaped;
  const opportunities =
    breaks ??
    breakOpportunities(
      text,
      segments.filter(({ start, end }) => end > start),
    );
  const pieces: Piece[] = [];
  const ancestors = [container];
  let previous: Segment | undefined;
  let decidedAt = 0;

  /** A break between segments comes after the boxes that end there, and before those that start there. */
  const breakBefore = ({ type, start, end, style }: Segment): BreakKind => {
    const isOpaque = start === end && type !== 'open';
    if (isOpaque || type === 'br' || start <= decidedAt || !previous) return 'none';
    decidedAt = start;
    const parent = ancestors[ancestors.length - 1];
    const afterSpace = isHangingSpace(text.charCodeAt(start - 1));
    const mayWrap = previous.type === 'wbr' || wraps(afterSpace ? previous.style : parent);
    if (opportunities[start] && mayWrap) return 'normal';
    return isHangingSpace(text.charCodeAt(start)) && hangsSpaces(style) ? 'none' : emergencyBreak(parent);
  };

  for (const [i, segment] of segments.entries()) {
    const kind = opensEmptyBox(segments, i) ? 'none' : breakBefore(segment);
    if (segment.type === 'text' || segment.type === 'tab') cutText(shaped, segment, kind, opportunities, pieces);
    else pieces.push({ segment, start: segment.start, end: segment.end, hangStart: segment.end, breakBefore: kind });
    if (segment.type === 'open') ancestors.push(segment.style);
    else if (segment.type === 'close') ancestors.pop();
    if (segment.end > segment.start) previous = segment;
    if (segment.type === 'annotation') keepBaseTogether(pieces, segment, segments[i + 1]);
  }
  return pieces;
}

/** A short ruby base only breaks if it fits on no line. */
function keepBaseTogether(pieces: Piece[], annotation: Segment, columnEnd: Segment): void {
  const first = pieces.findLastIndex(({ segment }) => segment.box === columnEnd.box);
  if (mayBreakBase(annotation.start - pieces[first].start, annotation.box)) return;
  for (let i = first + 1; i < pieces.length; i++)
    if (pieces[i].breakBefore === 'normal') pieces[i] = { ...pieces[i], breakBefore: 'break-word' };
}

/** An inline box with nothing in it, or that starts with an out-of-flow box, stays on the line before. */
function opensEmptyBox(segments: readonly Segment[], index: number): boolean {
  let next = index;
  while (segments[next].type === 'open') next++;
  return next > index && (segments[next].type === 'close' || segments[next].type === 'out-of-flow');
}

function cutText(
  { text, cuts }: ShapedText,
  segment: Segment,
  first: BreakKind,
  opportunities: Uint8Array,
  pieces: Piece[],
): void {
  const { style } = segment;
  const hangs = hangsSpaces(style);
  const emergency = emergencyBreak(style);
  let [start, breakBefore] = [segment.start, first];
  for (let end = wraps(style) ? start + 1 : segment.end; end <= segment.end; end++) {
    const isCut =
      end === segment.end ||
      opportunities[end] === 1 ||
      (emergency !== 'none' && cuts[end] !== 0 && !(hangs && isHangingSpace(text.charCodeAt(end))));
    if (!isCut) continue;
    let hangStart = end;
    while (hangs && hangStart > start && isHangingSpace(text.charCodeAt(hangStart - 1))) hangStart--;
    pieces.push({ segment, start, end, hangStart, breakBefore });
    start = end;
    breakBefore = opportunities[end] ? 'normal' : emergency;
  }
}
