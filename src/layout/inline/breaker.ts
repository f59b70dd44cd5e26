/** Finds where each line ends (CSS Text 3 §5): at the last opportunity that fits. */

import type { ComputedStyle } from '../../css/style.ts';
import type { Shaper } from '../../text/shaper.ts';
import { ceilUnits, EPSILON } from '../units.ts';
import { hyphenOf, softHyphenBefore, tabAdvance } from './advances.ts';
import { clonedEdges } from './cloned-edges.ts';
import { endSaving, startSpacing } from './line-edges.ts';
import type { Paragraph, Segment } from './paragraph.ts';
import { columnOf } from './ruby-columns.ts';

/** What the line breaker needs to know of the line that it fills. */
export interface LineRoom {
  /** May shrink while the line is filled, as floats are placed. */
  readonly width: number;
  readonly indent: number;
  /** The room that an atomic inline, a ruby annotation or an inline box's edge takes. */
  advanceOf(segment: Segment): number;
  /** Tells of a float, and how much of the line is taken before it. */
  meetFloat(segment: Segment, position: number): void;
}

export interface LineBreak {
  /** The index of the next line's first piece. */
  readonly end: number;
  /** With the indent, and without the spaces that hang. */
  readonly width: number;
  readonly isForced: boolean;
  /** What was cut off a closing bracket to make it fit. */
  readonly trimmed?: number;
}

export class LineBreaker {
  readonly #paragraph: Paragraph;
  readonly #style: ComputedStyle;
  readonly #shaper: Shaper;
  readonly #isMeasuring: boolean;

  constructor(paragraph: Paragraph, style: ComputedStyle, shaper: Shaper, isMeasuring: boolean) {
    this.#paragraph = paragraph;
    this.#style = style;
    this.#shaper = shaper;
    this.#isMeasuring = isMeasuring;
  }

  /** The line ends before the piece `stop` at the latest. */
  next(start: number, room: LineRoom, stop?: number): LineBreak {
    const { pieces, positions, hasClonedEdges } = this.#paragraph;
    let best: LineBreak | undefined;
    let emergency: LineBreak | undefined;
    // Chrome rounds each segment's width up, so `base` and `from` mark where the current segment began.
    let position = room.indent + startSpacing(this.#paragraph, start);
    if (hasClonedEdges) position += clonedEdges(this.#paragraph, start, 'open', room.advanceOf);
    let base = position;
    let from = 0;
    let hanging = 0;
    let hasContent = false;
    const fits = (width: number): boolean => width <= room.width + EPSILON;

    for (let i = start; i < pieces.length; i++) {
      const piece = pieces[i];
      const { segment, breakBefore } = piece;
      if (hasContent && breakBefore !== 'none' && !(breakBefore === 'break-word' && this.#isMeasuring)) {
        const edges = hasClonedEdges ? clonedEdges(this.#paragraph, i, 'close', room.advanceOf) : 0;
        const here = { end: i, width: position - hanging + this.hyphenAdvance(i) + edges, isForced: false };
        // Chrome lets a cloned end edge overflow.
        if (!fits(here.width - edges)) return this.orEarlier(here, fits, best ?? emergency);
        if (i === stop) return here;
        if (breakBefore === 'normal') best = here;
        else emergency = here;
      }
      if (i === start || segment !== pieces[i - 1].segment) {
        base = position;
        from = piece.start;
      }

      if (segment.type === 'br') {
        const line = this.forcedBreak(i, position, hanging, room);
        const chosen = this.orEarlier(line, fits, best ?? emergency);
        if (!hasClonedEdges || !chosen.isForced) return chosen;
        return { ...chosen, width: chosen.width + clonedEdges(this.#paragraph, chosen.end, 'close', room.advanceOf) };
      }
      if (segment.type === 'text') {
        const inked = base + ceilUnits(positions[piece.hangStart] - positions[from]);
        const before = position;
        position = base + ceilUnits(positions[piece.end] - positions[from]);
        hanging = piece.hangStart === piece.start ? hanging + position - before : position - inked;
        hasContent = true;
      } else if (segment.type === 'tab') {
        const advance = tabAdvance(segment.style, this.#style, position, this.#shaper);
        position += advance;
        hanging = piece.hangStart === piece.start ? hanging + advance : 0;
        hasContent = true;
      } else if (segment.type === 'annotation') {
        const column = columnOf(this.#paragraph, segment, room.advanceOf);
        const startsLine = column.start <= pieces[start].start;
        position += column.excess - (startsLine ? 0 : column.startOverhang) - column.endOverhang;
        // There is nothing to overhang if the line ends here.
        [hanging, hasContent] = [-column.endOverhang, true];
      } else if (segment.type === 'float') {
        if (!fits(position - hanging) && (best ?? emergency)) break;
        room.meetFloat(segment, position - hanging);
      } else {
        position += room.advanceOf(segment);
        if (segment.type === 'atomic') [hanging, hasContent] = [0, true];
      }
    }
    const width = position - this.hangingAtForcedBreak(pieces.length, position, hanging, room);
    return this.orEarlier({ end: pieces.length, width, isForced: true }, fits, best ?? emergency);
  }

  private orEarlier(last: LineBreak, fits: (width: number) => boolean, earlier: LineBreak | undefined): LineBreak {
    if (fits(last.width)) return last;
    const trimmed = endSaving(this.#paragraph, this.#paragraph.pieces[last.end - 1]);
    return trimmed > 0 && fits(last.width - trimmed)
      ? { ...last, width: last.width - trimmed, trimmed }
      : (earlier ?? last);
  }

  /** The inline boxes that end right after a forced break end on its line. */
  private forcedBreak(at: number, position: number, hanging: number, room: LineRoom): LineBreak {
    const { pieces } = this.#paragraph;
    let width = position - this.hangingAtForcedBreak(at, position, hanging, room);
    let end = at + 1;
    for (; pieces[end]?.segment.type === 'close'; end++) width += room.advanceOf(pieces[end].segment);
    return { end, width, isForced: true };
  }

  /** §4.1.2: before a forced break, preserved spaces hang only as far as they overflow. */
  private hangingAtForcedBreak(end: number, position: number, hanging: number, room: LineRoom): number {
    if (hanging <= 0) return hanging;
    const { pieces } = this.#paragraph;
    let last = end - 1;
    while (pieces[last].start === pieces[last].hangStart && pieces[last].start === pieces[last].end) last--;
    const isPreserved = pieces[last].segment.style.whiteSpaceCollapse === 'preserve';
    return isPreserved ? Math.max(0, Math.min(hanging, position - room.width)) : hanging;
  }

  /** The room for the hyphen of a line that ends before the piece `end`. */
  hyphenAdvance(end: number): number {
    const segment = softHyphenBefore(this.#paragraph, end);
    return segment ? hyphenOf(segment.style, this.#shaper).width : 0;
  }
}
