/** The contents of one line, as leaves that each know the inline box they are in. */

import { firstIndexWhere } from '../../base/search.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { visualOrder } from '../../text/bidi.ts';
import type { ShapedRun } from '../../text/shaper.ts';
import type { BlockContainer, SizedBox } from '../block/container.ts';
import type { Box } from '../box.ts';
import { ceilUnits } from '../units.ts';
import { advanceOfRuns, type GeneratedText, hyphenOf, softHyphenBefore, tabAdvance } from './advances.ts';
import type { LineBreak } from './breaker.ts';
import { sliceRuns } from './glyphs.ts';
import type { Extent } from './line-axes.ts';
import { startSpacing, withEdgeSpacing } from './line-edges.ts';
import { type Paragraph, type Segment, shapeRange, UNSAFE_CUT } from './paragraph.ts';
import { annotationPart, columnOf, RUBY_COLUMN, type RubyColumn } from './ruby-columns.ts';
import { collapsesSpaces } from './text-content.ts';

/** An inline box's part in one line. The root inline box has no `parent`. */
export interface InlineScope {
  readonly box: Box;
  readonly parent: InlineScope | undefined;
  /** Whether the box starts, and whether it ends, on this line. */
  readonly opens: boolean;
  closes: boolean;
  /** The offset of its baseline from the root's, towards the line's bottom. */
  baseline: number;
  /** Stays true on a line that has no height. */
  isPhantom: boolean;
}

interface LeafBase {
  readonly scope: InlineScope;
  readonly level: number;
  width: number;
  /** From the left end of the line's contents. */
  x: number;
}

export interface TextLeaf extends LeafBase {
  readonly type: 'text';
  readonly style: ComputedStyle;
  readonly text: string;
  /** Where `text` starts, in the terms of the runs' clusters. */
  readonly start: number;
  runs: readonly ShapedRun[];
  readonly isEllipsis?: boolean;
  /** What an ellipsis has left of `text`. */
  shownText?: string;
  /** A ruby base that has been spread already, and takes no part in justifying the line. */
  isRigid?: boolean;
}

export interface AtomicLeaf extends LeafBase {
  readonly type: 'atomic';
  readonly sized: SizedBox;
  /** The offset of its margin box's top from the root's baseline. */
  top: number;
  isHidden: boolean;
}

/** Something without a size, which still has a place. */
export interface MarkerLeaf extends LeafBase {
  readonly type: 'edge' | 'br' | 'out-of-flow';
  readonly box: Box | undefined;
}

/** It has no width of its own, and spans the ruby column that is its scope. */
export interface AnnotationLeaf extends LeafBase {
  readonly type: 'annotation';
  readonly sized: SizedBox;
  readonly column: RubyColumn;
  /** Once it is placed: its top, and its text's extent, from the root's baseline. */
  top: number;
  extent?: Extent;
}

export type Leaf = TextLeaf | AtomicLeaf | AnnotationLeaf | MarkerLeaf;

export const isWithin = (inner: InlineScope | undefined, outer: InlineScope): boolean =>
  inner !== undefined && (inner === outer || isWithin(inner.parent, outer));

export interface LineItems {
  /** The root inline box, then the others in tree order. */
  readonly scopes: readonly InlineScope[];
  /** From left to right. */
  readonly leaves: Leaf[];
  /** The inline boxes that go on in the next line. */
  readonly stillOpen: readonly Box[];
  readonly rtl: boolean;
  /** The width of the preserved spaces that hang past the line's end. */
  readonly hanging: number;
}

export interface LineSource {
  readonly container: BlockContainer;
  /** The container's box, or its stand-in on a styled first line. */
  readonly root: Box;
  readonly paragraph: Paragraph;
  atomic(box: Box): SizedBox;
  readonly advanceOf: (segment: Segment) => number;
}

export function generatedLeaf(
  { text, runs, width }: GeneratedText,
  style: ComputedStyle,
  scope: InlineScope,
): TextLeaf {
  return { type: 'text', scope, level: 0, width, x: 0, style, text, start: 0, runs };
}

export function collectLine(
  source: LineSource,
  start: number,
  line: LineBreak,
  open: readonly Box[],
  indent: number,
): LineItems {
  return new LineCollector(source, start, line, indent).collect(open);
}

class LineCollector {
  readonly #source: LineSource;
  readonly #start: number;
  readonly #line: LineBreak;
  readonly #baseLevel: number;
  readonly #scopes: InlineScope[] = [];
  readonly #leaves: Leaf[] = [];
  #scope: InlineScope;
  #position: number;
  #hanging = 0;

  constructor(source: LineSource, start: number, line: LineBreak, indent: number) {
    const { bidi, pieces } = source.paragraph;
    const box = source.root;
    this.#source = source;
    this.#start = start;
    this.#line = line;
    const paragraph = bidi?.[firstIndexWhere(bidi, (each) => each.start > pieces[start].start) - 1];
    this.#baseLevel = paragraph?.level ?? Number(bidi !== undefined && box.style.direction === 'rtl');
    this.#scope = { box, parent: undefined, opens: false, closes: false, baseline: 0, isPhantom: true };
    this.#scopes.push(this.#scope);
    this.#position = indent;
  }

  collect(open: readonly Box[]): LineItems {
    const { pieces, segments, bidi } = this.#source.paragraph;
    for (const box of open) this.enter(box, false);
    const inkEnd = this.inkEnd();
    for (let i = this.#start; i < this.#line.end; ) {
      const { segment, start } = pieces[i];
      do i++;
      while (i < this.#line.end && pieces[i].segment === segment);
      this.add(segment, start, pieces[i - 1].end, inkEnd);
    }
    this.addHyphen();

    const stillOpen: Box[] = [];
    for (let scope = this.#scope; scope.parent; scope = scope.parent) {
      stillOpen.unshift(scope.box);
      if (scope.box.pseudo !== RUBY_COLUMN) continue;
      let columnEnd = pieces[this.#line.end - 1].segment.index + 1;
      while (columnEnd < segments.length && segments[columnEnd].box !== scope.box) columnEnd++;
      if (columnEnd < segments.length)
        this.addAnnotation(segments[columnEnd - 1], scope, pieces[this.#line.end - 1].end);
    }
    const logical = this.#leaves;
    const leaves = bidi ? visualOrder(logical.map((leaf) => leaf.level)).map((i) => logical[i]) : logical;
    return { scopes: this.#scopes, leaves, stillOpen, rtl: this.#baseLevel % 2 === 1, hanging: this.#hanging };
  }

  /** Where the white space at the end of the line starts. */
  private inkEnd(): number {
    const { pieces } = this.#source.paragraph;
    for (let i = this.#line.end - 1; i >= this.#start; i--) {
      const { segment, start, hangStart } = pieces[i];
      const isContent = segment.type === 'text' || segment.type === 'tab' || segment.type === 'atomic';
      if (isContent && hangStart > start) return hangStart;
    }
    return pieces[this.#start].start;
  }

  private add(segment: Segment, start: number, end: number, inkEnd: number): void {
    const { type, box, level } = segment;
    if (type === 'text' || type === 'tab') {
      this.addText(segment, start, end, inkEnd);
    } else if (type === 'br' || type === 'out-of-flow') {
      this.addMarker(type, box, type === 'br' ? this.#baseLevel : level);
    } else if (type === 'bidi-control') {
      // An isolate's controls keep it apart from its neighbours when the line is reordered.
      this.addMarker('edge', undefined, start >= inkEnd ? this.#baseLevel : level);
    } else if (type === 'atomic' && box) {
      const sized = this.#source.atomic(box);
      this.push({ type, scope: this.#scope, level, width: sized.inlineSize, x: 0, sized, top: 0, isHidden: false });
    } else if (type === 'annotation') {
      this.addAnnotation(segment, this.#scope, start);
    } else if (type === 'open' && box) {
      this.enter(box, !segment.split);
      this.addMarker('edge', box, level);
    } else if (type === 'close') {
      this.addMarker('edge', box, start > inkEnd ? (this.#leaves.at(-1)?.level ?? level) : level);
      this.#scope.closes = !segment.split;
      this.#scope = this.#scope.parent ?? this.#scope;
    }
  }

  /** Adds as much of an annotation as goes with its base's part on this line, which ends at `end`. */
  private addAnnotation(segment: Segment, scope: InlineScope, end: number): void {
    if (!segment.box) return;
    const { paragraph, advanceOf } = this.#source;
    const whole = columnOf(paragraph, segment, advanceOf);
    const base = { start: whole.start, end: segment.start };
    const sized = this.#source.atomic(annotationPart(segment.box, base, paragraph.pieces[this.#start].start, end));
    const column = end < base.end ? { ...whole, excess: 0 } : whole;
    const level = this.#leaves.at(-1)?.level ?? segment.level;
    this.push({ type: 'annotation', scope, level, width: 0, x: 0, sized, column, top: 0 });
  }

  private enter(box: Box, opens: boolean): void {
    this.#scope = { box, parent: this.#scope, opens, closes: false, baseline: 0, isPhantom: true };
    this.#scopes.push(this.#scope);
  }

  private push(leaf: Leaf): void {
    this.#leaves.push(leaf);
    this.#position += leaf.width;
  }

  private addMarker(type: MarkerLeaf['type'], box: Box | undefined, level: number): void {
    this.push({ type, scope: this.#scope, level, width: 0, x: 0, box });
  }

  /** CSS Text 3 §4.1.2: spaces at the end of the line vanish if collapsible, and else hang. */
  private addText(segment: Segment, start: number, end: number, inkEnd: number): void {
    const split = Math.max(start, Math.min(end, inkEnd));
    if (split > start) this.push(this.textLeaf(segment, start, split, segment.level));
    const isCollapsible = collapsesSpaces(segment.style) && this.#source.paragraph.text[end - 1] === ' ';
    const kept = isCollapsible ? end - 1 : end;
    if (kept <= split) return;
    const spaces = this.textLeaf(segment, split, kept, this.#baseLevel);
    this.push(spaces);
    this.#hanging += spaces.width;
  }

  private textLeaf(segment: Segment, start: number, end: number, level: number): TextLeaf {
    const { box, context } = this.#source.container.sizing;
    const { style } = segment;
    const isTab = segment.type === 'tab';
    const runs = isTab ? [] : this.spaceEdges(this.runsOf(segment, start, end), start, end);
    const width = isTab ? tabAdvance(style, box.style, this.#position, context.shaper) : ceilUnits(advanceOfRuns(runs));
    const text = this.#source.paragraph.text.slice(start, end);
    return { type: 'text', scope: this.#scope, level, width, x: 0, style, text, start, runs };
  }

  private spaceEdges(runs: readonly ShapedRun[], start: number, end: number): readonly ShapedRun[] {
    const { paragraph } = this.#source;
    const { trimmed = 0, end: next } = this.#line;
    const before = start === paragraph.pieces[this.#start].start ? startSpacing(paragraph, this.#start) : 0;
    const after = end === paragraph.pieces[next - 1].end ? trimmed : 0;
    return before === 0 && after === 0 ? runs : withEdgeSpacing(runs, before, -after);
  }

  /** Text is shaped anew where the line's end cuts through kerning or a ligature. */
  private runsOf(segment: Segment, start: number, end: number): readonly ShapedRun[] {
    const { text, cuts, pieces } = this.#source.paragraph;
    const isCut = (at: number): boolean => cuts[at] === UNSAFE_CUT || cuts[at] === 0;
    const lineEnd = pieces[this.#line.end - 1].end;
    const cutAtStart = start === pieces[this.#start].start && isCut(start);
    const cutAtEnd =
      isCut(end) && (end === lineEnd || (end === lineEnd - 1 && text[end] === ' ' && this.showsExactEnd(segment)));
    if (!cutAtStart && !cutAtEnd) return sliceRuns(segment.runs, start, end);
    return shapeRange(text, start, end, segment.style, segment.level, this.#source.container.sizing.context.shaper);
  }

  /** Chrome leaves the kerning against a removed space in place, unless it would show. */
  private showsExactEnd({ style }: Segment): boolean {
    const { textAlign } = this.#source.container.sizing.box.style;
    return (
      this.#line.isForced || (textAlign !== 'start' && textAlign !== 'left') || style.textDecorationLine.length > 0
    );
  }

  private addHyphen(): void {
    const segment = this.#line.isForced ? undefined : softHyphenBefore(this.#source.paragraph, this.#line.end);
    if (!segment) return;
    const { style, level } = segment;
    this.push({
      ...generatedLeaf(hyphenOf(style, this.#source.container.sizing.context.shaper), style, this.#scope),
      level,
    });
  }
}
