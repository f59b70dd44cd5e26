/** Pairs ruby bases with their annotations, and finds the room that each pair takes along a line (CSS Ruby 1 §2, §5). */

import { dropUnstyledBorders } from '../../css/adjust.ts';
import { type ComputedStyle, createStyle, type MutableStyle } from '../../css/style.ts';
import type { Range } from '../../text/itemize.ts';
import type { Box } from '../box.ts';
import { createBox } from '../tree/wrap.ts';
import { ceilUnits, half, toUnits } from '../units.ts';
import type { InlineItem } from './items.ts';
import { countOpportunities } from './justify.ts';
import type { Paragraph, Segment } from './paragraph.ts';

/** The pseudo-element name of the anonymous inline box around a base and its annotation. */
export const RUBY_COLUMN = 'ruby-column';

export const opensAnnotation = (item: InlineItem): boolean =>
  item.type === 'open' && item.box.style.display === 'ruby-text';

function anonymousBox(parent: Box, type: 'inline' | 'flow', pseudo: string, own: Partial<MutableStyle>): Box {
  const style = Object.assign(createStyle(parent.style), own);
  dropUnstyledBorders(style);
  return createBox(type, style, undefined, pseudo, parent);
}

/** A block of one line, which is justified to whatever width it is given. */
function annotationBox(annotation: Box, ruby: Box, items: readonly InlineItem[]): Box {
  const own = {
    display: 'block',
    textWrapMode: 'nowrap',
    textAlignLast: 'justify',
    textIndent: createStyle().textIndent,
  } as const;
  const block = anonymousBox(annotation, 'flow', 'ruby-annotation', own);
  const inlineItems = items.map((item) =>
    item.type === 'br' ? { type: 'text' as const, text: ' ', style: item.box.style } : item,
  );
  return { ...block, parent: ruby, inlineItems };
}

function indexOfClose(items: readonly InlineItem[], from: number, box: Box): number {
  const closes = (item: InlineItem): boolean => item.type === 'close' && item.box === box;
  let at = from;
  while (at < items.length - 1 && !closes(items[at])) at++;
  return at;
}

/** Takes each annotation's items out of the line, and wraps the base before it in a column. */
export function withRubyColumns(items: readonly InlineItem[], container: Box): InlineItem[] {
  const result: InlineItem[] = [];
  /** For each open inline box, where in the result its next base starts. */
  const baseStarts = [0];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item.type !== 'open' || !opensAnnotation(item) || (i === 0 && container.pseudo === 'ruby-annotation')) {
      result.push(item);
      if (item.type === 'open') baseStarts.push(result.length);
      else if (item.type === 'close') baseStarts.pop();
      continue;
    }
    const end = indexOfClose(items, i, item.box);
    const ruby = item.box.parent ?? container;
    const column = anonymousBox(ruby, 'inline', RUBY_COLUMN, {});
    // A `<ruby>` that floats or is a flex item has lost its `display`, but still pairs its contents.
    const isRuby = ruby.style.display === 'ruby' || (ruby.element?.localName === 'ruby' && ruby.style.wasInlineLevel);
    const base = result.splice(isRuby ? baseStarts[baseStarts.length - 1] : result.length);
    result.push(
      { type: 'open', box: column, split: false },
      ...base,
      { type: 'annotation', box: annotationBox(item.box, ruby, items.slice(i, end + 1)) },
      { type: 'close', box: column, split: false },
    );
    baseStarts[baseStarts.length - 1] = result.length;
    i = end;
  }
  return result;
}

/** A shorter base stays on one line in Chrome. */
const MIN_BROKEN_BASE = 5;
const BREAKS_BEFORE = /(?<= )|(?=[\u3041-\u9fff\uac00-\ud7a3])/g;

/** An annotation's text, if that is all it holds. */
function plainTextOf({ inlineItems = [] }: Box): string {
  return inlineItems.length === 3 && inlineItems[1].type === 'text' ? inlineItems[1].text : '';
}

export const mayBreakBase = (length: number, annotation: Box | undefined): boolean =>
  length >= MIN_BROKEN_BASE && annotation !== undefined && plainTextOf(annotation).slice(1).search(BREAKS_BEFORE) >= 0;

/** The part of an annotation that goes with the part of its base between two offsets (§3.4). */
export function annotationPart(box: Box, base: Range, from: number, to: number): Box {
  if (from <= base.start && to >= base.end) return box;
  const text = plainTextOf(box);
  if (!text) return to >= base.end ? box : { ...box, inlineItems: [] };
  const cutAt = (offset: number): number => {
    if (offset <= base.start) return 0;
    BREAKS_BEFORE.lastIndex = Math.ceil((text.length * (offset - base.start)) / (base.end - base.start));
    return BREAKS_BEFORE.exec(text)?.index ?? text.length;
  };
  const part = text.slice(cutAt(from), cutAt(to));
  return {
    ...box,
    inlineItems: box.inlineItems?.map((item) => (item.type === 'text' ? { ...item, text: part } : item)),
  };
}

export interface RubyColumn {
  /** Where the base's text starts. */
  readonly start: number;
  /** How much wider than its base the annotation is. */
  readonly excess: number;
  /** How far the annotation may reach over the text before and after the column. */
  readonly startOverhang: number;
  readonly endOverhang: number;
}

/** `ruby-align`: how much of some free space goes before the text and after it. The rest justifies the text. */
export function rubyInsets(
  { rubyAlign, direction }: ComputedStyle,
  free: number,
  opportunities: number,
  limit = Infinity,
): [left: number, right: number] {
  if (rubyAlign === 'start') return direction === 'ltr' ? [0, free] : [free, 0];
  const isCentred = rubyAlign === 'center' || opportunities === 0;
  const total = isCentred
    ? free
    : rubyAlign === 'space-between'
      ? 0
      : Math.min(limit, toUnits(free / (opportunities + 1)));
  return [half(total), total - half(total)];
}

/** `advanceOf` gives an annotation's own width. */
export function columnOf(
  paragraph: Paragraph,
  annotation: Segment,
  advanceOf: (segment: Segment) => number,
): RubyColumn {
  const { segments, positions, text } = paragraph;
  const widthOf = ({ start, end }: Segment): number => ceilUnits(positions[end] - positions[start]);
  const last = annotation.index;
  const { box, style } = segments[last + 1];
  let [first, base] = [last - 1, 0];
  for (; segments[first].box !== box; first--) {
    const segment = segments[first];
    if (segment.type === 'annotation') base += columnOf(paragraph, segment, advanceOf).excess;
    else if (segment.type !== 'float') base += segment.type === 'text' ? widthOf(segment) : advanceOf(segment);
  }
  const { start } = segments[first];
  const excess = Math.max(0, advanceOf(annotation) - base);
  const insets = rubyInsets(style, excess, countOpportunities(text.slice(start, annotation.start)));
  const overhang = (from: number, step: number, inset: number): number => {
    let at = from;
    while (
      (segments[at]?.type === 'open' || segments[at]?.type === 'close') &&
      segments[at].box?.pseudo !== RUBY_COLUMN
    )
      at += step;
    const beside = segments[at];
    if (beside?.type !== 'text' || beside.style.fontSize > style.fontSize || style.rubyOverhang === 'none') return 0;
    return Math.min(inset, Math.round(annotation.style.fontSize) >> 1, half(widthOf(beside)));
  };
  if (style.direction === 'rtl') insets.reverse();
  return {
    start,
    excess,
    startOverhang: overhang(first - 1, -1, insets[0]),
    endOverhang: overhang(last + 2, 1, insets[1]),
  };
}
