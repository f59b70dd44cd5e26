/** An inline formatting context (CSS 2 §9.4.2): fills a block container with line boxes, beside its floats. */

import { tick } from '../../base/budget.ts';
import { logicalEdges } from '../axes.ts';
import type { BlockContainer, SizedBox } from '../block/container.ts';
import type { Band } from '../block/exclusions.ts';
import { NO_MARGIN } from '../block/margin-strut.ts';
import type { FlowContents } from '../block/stack.ts';
import { type Box, isAnonymous } from '../box.ts';
import { NO_SHIFT } from '../builder.ts';
import { EPSILON } from '../units.ts';
import { edgeAdvance } from './advances.ts';
import { alignmentOffset, indentOf, lineAlignment } from './align.ts';
import { type LineBreak, LineBreaker, type LineRoom } from './breaker.ts';
import { ellipsize } from './ellipsis.ts';
import { firstLineOf } from './first-line.ts';
import { initialLetterOf, placeInitialLetter, raiseOf } from './initial-letter.ts';
import { justify } from './justify.ts';
import { type Extent, inBlockOrder } from './line-axes.ts';
import { buildLineFragment } from './line-fragment.ts';
import { collectLine, type LineItems, type LineSource } from './line-items.ts';
import { type LineNode, nestLeaves, setOut } from './line-tree.ts';
import { matchingPiece, type Paragraph, paragraphOf, type Segment } from './paragraph.ts';
import { annotationOverflow, roomBeforeBlock, spreadBases } from './ruby.ts';
import { isTrimmed, textBoxEdges } from './text-box.ts';
import { alignVertically, lineHeightOf } from './vertical-align.ts';
import { planBreaks } from './wrap-style.ts';

/** A line whose contents and place are settled. */
interface FittedLine {
  readonly lineBreak: LineBreak;
  readonly items: LineItems;
  /** Absent for a phantom line, which counts as not being there. */
  readonly extent: Extent | undefined;
  readonly top: number;
  readonly band: Band;
  readonly indent: number;
}

export function layoutLines(container: BlockContainer, linesLeft: number | undefined): FlowContents {
  return new LineStack(container, linesLeft).layOut();
}

class LineStack implements LineSource {
  readonly container: BlockContainer;
  root: Box;
  paragraph: Paragraph;
  #breaker: LineBreaker;
  readonly #linesLeft: number | undefined;
  readonly #metFloats = new Set<Box>();
  /** Floats that did not fit beside the current line, and go below it. */
  #waitingFloats: { readonly float: SizedBox; readonly segment: Segment }[] = [];
  #open: readonly Box[] = [];
  #lineCount = 0;
  #followsForcedBreak = false;
  /** The room that the last line leaves for the next one's annotations; negative if its own overflow. */
  #annotationRoom: number | undefined;
  /** How far a raised initial letter pushes the first line down. */
  #raise = 0;
  /** Where `text-wrap-style` wants the next lines to end. */
  #plannedEnds: number[] | undefined;

  constructor(container: BlockContainer, linesLeft: number | undefined) {
    const { box, context } = container.sizing;
    this.container = container;
    const firstLine = firstLineOf(box);
    this.root = firstLine?.root ?? box;
    this.paragraph = paragraphOf(this.root, context.shaper);
    this.#breaker = new LineBreaker(this.paragraph, this.root.style, context.shaper, false);
    if (firstLine) this.#open = [firstLine.wrapper];
    this.#linesLeft = linesLeft;
  }

  atomic(box: Box): SizedBox {
    return this.container.shrinkToFit(box);
  }

  readonly advanceOf = (segment: Segment): number =>
    (segment.type === 'atomic' || segment.type === 'annotation') && segment.box
      ? this.atomic(segment.box).inlineSize
      : edgeAdvance(segment, this.container.width, this.container.sizing.mode);

  layOut(): FlowContents {
    const { inset, constraints, mode, box } = this.container.sizing;
    let end = inset.blockStart;
    let [first, last, clampedAt]: (number | undefined)[] = [];
    for (let start = 0; start < this.paragraph.pieces.length; ) {
      const line = this.adjust(this.fitLine(start, end + this.lastOverflow()));
      const { extent, top, lineBreak, items } = line;
      if (extent) this.#lineCount++;
      const isClampLine = extent !== undefined && this.#lineCount === this.#linesLeft;
      this.addLine(line, isClampLine);
      if (extent) {
        const baseline = top + inBlockOrder(extent, mode).ascent;
        end = top + extent.ascent + extent.descent;
        if ((isClampLine || lineBreak.end === this.paragraph.pieces.length) && isTrimmed(box, 'trim-end'))
          end = baseline + textBoxEdges(this.root, this.container).descent;
        first ??= baseline;
        if (clampedAt === undefined) last = baseline;
        if (isClampLine) clampedAt = end;
      }
      if (this.#waitingFloats.length > 0) this.placeWaitingFloats(lineBreak.end, end);
      end = Math.max(end, this.clearanceOf(items));
      start = lineBreak.end;
      this.#open = items.stillOpen;
      this.#followsForcedBreak = lineBreak.isForced;
      if (this.root !== this.container.sizing.box) start = this.leaveFirstLine(start);
    }
    if (this.#annotationRoom)
      end += Math.max(0, this.lastOverflow() - logicalEdges(this.container.sizing.padding, mode).blockEnd);
    return {
      end,
      startStrut: NO_MARGIN,
      endStrut: NO_MARGIN,
      isEmpty: this.#lineCount === 0 && constraints.flow !== undefined && inset.blockStart === 0,
      endsInClearance: false,
      baselines: { first, last, inlineBlock: last },
      lineCount: this.#lineCount,
      clampedAt,
    };
  }

  /** How far the last line's annotations reach past its end. */
  private lastOverflow(): number {
    return Math.max(0, -(this.#annotationRoom ?? 0));
  }

  /** A float that has moved on to the next line with the text around it is met again there. */
  private placeWaitingFloats(lineEnd: number, top: number): void {
    const next = this.paragraph.pieces.at(lineEnd)?.segment.index ?? Infinity;
    for (const { float, segment } of this.#waitingFloats.splice(0)) {
      if (segment.box && segment.index >= next) this.#metFloats.delete(segment.box);
      else this.container.placeFloat(float, top);
    }
  }

  /** Moves a line for its annotations, a raised initial letter and `text-box-trim`. */
  private adjust(line: FittedLine): FittedLine {
    const { extent, items } = line;
    if (!extent) return line;
    const { box, mode } = this.container.sizing;
    const isFirst = this.#lineCount === 0;
    let shift = 0;
    if (this.paragraph.isAnnotated) {
      const overflow = inBlockOrder(annotationOverflow(items, extent, this.container), mode);
      const room = this.#annotationRoom ?? roomBeforeBlock(this.container);
      shift = Math.max(0, overflow.ascent - room) - this.lastOverflow();
      this.#annotationRoom = -overflow.descent;
    }
    if (isFirst) shift = Math.max(shift, this.#raise);
    if (isFirst && isTrimmed(box, 'trim-start'))
      shift = textBoxEdges(this.root, this.container).ascent - inBlockOrder(extent, mode).ascent;
    return shift === 0 ? line : { ...line, top: line.top + shift };
  }

  /** Changes from the styles of `::first-line` to the ordinary ones, and returns the piece to go on with. */
  private leaveFirstLine(next: number): number {
    const { box, context } = this.container.sizing;
    const first = this.paragraph;
    this.root = box;
    this.paragraph = paragraphOf(box, context.shaper);
    this.#breaker = new LineBreaker(this.paragraph, box.style, context.shaper, false);
    this.#open = this.#open.flatMap((open) => firstLineOf(box)?.originals.get(open) ?? []);
    this.#plannedEnds = undefined;
    return matchingPiece(first, next, this.paragraph);
  }

  /** CSS 2 §9.5: a line that is too short for its contents moves down until it fits or the floats end. */
  private fitLine(start: number, minTop: number): FittedLine {
    const { exclusions, sizing, width } = this.container;
    let indent = indentOf(sizing.box, width, this.#lineCount === 0, this.#followsForcedBreak);
    // An initial letter takes the indent itself.
    if (indent !== 0 && start === 0 && this.paragraph.segments.some(({ box }) => initialLetterOf(box))) indent = 0;
    let [top, height] = [minTop, 0];
    for (;;) {
      tick();
      const lineBreak = this.breakLine(start, top, height, indent);
      const band = exclusions.bandAt(top, height);
      const items = collectLine(this, start, lineBreak, this.#open, indent);
      const extent = this.isPhantom(start, lineBreak.end) ? undefined : alignVertically(items, this.container);
      const line = { lineBreak, items, extent, top, band, indent };
      if (!extent || exclusions.isEmpty) return line;

      const whole = exclusions.bandAt(top, extent.ascent + extent.descent);
      const overflows = lineBreak.width > band.right - band.left + EPSILON && sizing.box.style.textWrapMode === 'wrap';
      const next = overflows && exclusions.isNarrowed(band) ? exclusions.nextEdge(top) : undefined;
      if (next !== undefined) [top, height] = [next, 0];
      else if (whole.left > band.left || whole.right < band.right) height = extent.ascent + extent.descent;
      else return line;
    }
  }

  private breakLine(start: number, top: number, height: number, indent: number): LineBreak {
    const { container } = this;
    const widthNow = (): number => {
      const { left, right } = container.exclusions.bandAt(top, height);
      return right - left;
    };
    const room = {
      width: widthNow(),
      indent,
      advanceOf: this.advanceOf,
      meetFloat: (segment: Segment, position: number): void => {
        if (!segment.box || this.#metFloats.has(segment.box)) return;
        this.#metFloats.add(segment.box);
        this.meetFloat(segment, segment.box, top, position <= indent ? -Infinity : position, room.width);
        room.width = widthNow();
      },
    };
    const greedy = this.#breaker.next(start, room);
    const { textWrapStyle } = this.root.style;
    if (greedy.isForced || (textWrapStyle !== 'balance' && textWrapStyle !== 'pretty')) return greedy;
    return this.#breaker.next(start, room, this.plannedEnd(start, top, room));
  }

  /** `position` is how much of the line's `width` is taken before the float. */
  private meetFloat(segment: Segment, box: Box, top: number, position: number, width: number): void {
    const { container } = this;
    const letter = initialLetterOf(box);
    if (letter) {
      this.#raise = raiseOf(letter, container);
      placeInitialLetter(box, letter, container, top);
      return;
    }
    const float = container.shrinkToFit(box);
    const isCleared = container.exclusions.clearance(box.style.clear, container.sizing.box.style) > top;
    const fits = position === -Infinity || (!isCleared && position + float.inlineSize <= width + EPSILON);
    if (fits && this.#waitingFloats.length === 0) container.placeFloat(float, top);
    else this.#waitingFloats.push({ float, segment });
  }

  private plannedEnd(start: number, top: number, room: LineRoom): number | undefined {
    const isAhead = (end: number): boolean => end > start;
    if (!this.#plannedEnds?.some(isAhead)) {
      const { exclusions, sizing, width } = this.container;
      const { style } = this.root;
      const height = lineHeightOf(style, sizing.context.shaper);
      const roomAt = (line: number): LineRoom => {
        const { left, right } = exclusions.bandAt(top + line * height, height);
        const indent = line === 0 ? room.indent : indentOf(sizing.box, width, false, false);
        return { width: right - left, indent, advanceOf: room.advanceOf, meetFloat: () => {} };
      };
      const { paragraph } = this;
      this.#plannedEnds = planBreaks(
        { paragraph, breaker: this.#breaker, style, roomAt, linesLeft: this.#linesLeft },
        start,
      );
    }
    return this.#plannedEnds.find(isAhead);
  }

  private isPhantom(start: number, end: number): boolean {
    const { width, sizing } = this.container;
    for (let i = start; i < end; i++) {
      const { segment } = this.paragraph.pieces[i];
      const { type } = segment;
      if (type === 'text' || type === 'tab' || type === 'atomic' || type === 'br' || type === 'wbr') return false;
      if (type === 'annotation' || (type === 'float' && initialLetterOf(segment.box))) return false;
      // A percentage counts even where it comes to nothing.
      if (edgeAdvance(segment, width || 100, sizing.mode) !== 0) return false;
    }
    return true;
  }

  private addLine(line: FittedLine, isClampLine: boolean): void {
    const { container } = this;
    const { items, band, top, extent = { ascent: 0, descent: 0 } } = line;
    const nodes = nestLeaves(items, container);
    if (this.paragraph.isAnnotated) spreadBases(nodes, items);
    const width = Math.max(0, band.right - band.left);
    const { free, offset } = this.align(nodes, line, width);
    const isCut = isClampLine || (free < -EPSILON && this.wantsEllipsis());
    if (isCut) {
      // Chrome cuts the line before it aligns it, so the end edge moves with the text.
      const limit = items.rtl ? offset - free : width + offset;
      nodes.push(ellipsize(items, limit, container.sizing.context.shaper));
    }
    const built = buildLineFragment(nodes, width, extent, container, isCut ? Math.max(0, -free) : 0);
    container.builder.add(built, band.left, top, NO_SHIFT);
    this.addOutOfFlow(line, top + extent.ascent + extent.descent);
  }

  /** Sets the nodes out by `text-align`, and gives the free space and how far that moved them. */
  private align(
    nodes: readonly LineNode[],
    { items, lineBreak, indent }: FittedLine,
    width: number,
  ): { free: number; offset: number } {
    const { rtl, hanging } = items;
    const alignment = lineAlignment(this.container.sizing.box.style, lineBreak.isForced, rtl);
    const withSpaces = width - indent - setOut(nodes, 0);
    // Before a forced break, spaces hang only as far as they overflow.
    const hangs = lineBreak.isForced ? Math.max(0, Math.min(hanging, -withSpaces)) : hanging;
    const free = withSpaces + hangs;
    const isJustified = alignment === 'justify' && free > 0 && justify(items, free);
    const offset = isJustified ? 0 : alignmentOffset(alignment, free, rtl);
    const start = offset + (rtl ? -hangs : indent);
    if (start !== 0 || alignment === 'justify') setOut(nodes, start);
    return { free: isJustified ? 0 : free, offset };
  }

  private wantsEllipsis(): boolean {
    const { box } = this.container.sizing;
    const { style, clipsX } = isAnonymous(box) && box.parent?.type === 'flow' ? box.parent : box;
    return clipsX && style.overflowX !== 'visible' && style.textOverflow === 'ellipsis';
  }

  /** A box that was inline stands where it is in the line. One that was a block goes below any content before it. */
  private addOutOfFlow({ items, band, top }: FittedLine, bottom: number): void {
    const { builder, content } = this.container;
    let followsContent = false;
    for (const leaf of items.rtl ? items.leaves.toReversed() : items.leaves) {
      followsContent ||= leaf.type === 'text' || leaf.type === 'atomic';
      if (leaf.type !== 'out-of-flow' || !leaf.box) continue;
      const { box } = leaf;
      const { wasInlineLevel } = box.style;
      const inline = wasInlineLevel ? band.left + leaf.x : items.rtl ? content.right : content.left;
      const block = followsContent && !wasInlineLevel ? bottom : top;
      builder.addOutOfFlow({
        box,
        inline,
        block,
        inlineAnchor: items.rtl ? 1 : 0,
        blockAnchor: 0,
        lineHeight: bottom - top,
      });
    }
  }

  /** Where the floats end that the line's `<br>` clears. */
  private clearanceOf({ leaves }: LineItems): number {
    const { exclusions, sizing } = this.container;
    const br = exclusions.isEmpty ? undefined : leaves.find(({ type }) => type === 'br');
    return br?.type === 'br' && br.box ? exclusions.clearance(br.box.style.clear, sizing.box.style) : -Infinity;
  }
}
