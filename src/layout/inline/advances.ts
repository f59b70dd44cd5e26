/** The room that tabs, hyphens and the edges of inline boxes take on a line. */
import type { ComputedStyle } from '../../css/style.ts';
import type { ShapedRun, Shaper } from '../../text/shaper.ts';
import { type LogicalEdges, logicalEdges, type WritingMode } from '../axes.ts';
import { borderOf, marginsOf, paddingOf } from '../edges.ts';
import { ceilUnits } from '../units.ts';
import type { Paragraph, Segment } from './paragraph.ts';

/** Text that layout adds. */
export interface GeneratedText {
  readonly text: string;
  readonly runs: readonly ShapedRun[];
  readonly width: number;
}

export function advanceOfRuns(runs: readonly ShapedRun[]): number {
  let total = 0;
  for (const { advances } of runs) for (let i = 0; i < advances.length; i++) total += advances[i];
  return total;
}

/** The preferred character if the primary font has it, and else its plain stand-in. */
function generate(preferred: string, plain: string, style: ComputedStyle, shaper: Shaper): GeneratedText {
  let text = preferred;
  let runs = shaper.shape(text, 0, text.length, style, false);
  if (runs[0]?.font.typeface !== shaper.primaryFont(style).typeface) {
    text = plain;
    runs = shaper.shape(text, 0, text.length, style, false);
  }
  return { text, runs, width: ceilUnits(advanceOfRuns(runs)) };
}

export const hyphenOf = (style: ComputedStyle, shaper: Shaper): GeneratedText =>
  style.hyphenateCharacter === 'auto'
    ? generate('\u2010', '-', style, shaper)
    : generate(style.hyphenateCharacter, style.hyphenateCharacter, style, shaper);

export const ellipsisOf = (style: ComputedStyle, shaper: Shaper): GeneratedText =>
  generate('\u2026', '...', style, shaper);

/** The text that ends in a soft hyphen before the piece `end`, if any does. */
export function softHyphenBefore({ text, pieces }: Paragraph, end: number): Segment | undefined {
  if (text.charCodeAt(pieces[end - 1].end - 1) !== 0xad) return undefined;
  let last = end - 1;
  while (pieces[last].end === pieces[last].start) last--;
  const { segment } = pieces[last];
  return segment.type === 'text' && segment.style.hyphens !== 'none' ? segment : undefined;
}

/** CSS Text 3 §4.2: to the next tab stop that is at least half a space away. */
export function tabAdvance(
  { tabSize }: ComputedStyle,
  container: ComputedStyle,
  position: number,
  shaper: Shaper,
): number {
  const { spaceAdvance } = shaper.primaryFont(container).metrics;
  const space = spaceAdvance + container.letterSpacing + container.wordSpacing;
  const interval = typeof tabSize === 'number' ? tabSize : tabSize.spaces * space;
  if (interval <= 0) return 0;
  const distance = interval - (((position % interval) + interval) % interval);
  return ceilUnits(distance < spaceAdvance / 2 ? distance + interval : distance);
}

export interface InlineEdges {
  readonly margin: LogicalEdges;
  readonly border: LogicalEdges;
  readonly padding: LogicalEdges;
}

export const inlineEdgesOf = (style: ComputedStyle, basis: number, mode: WritingMode): InlineEdges => ({
  margin: marginsOf(style, basis, mode),
  border: logicalEdges(borderOf(style), mode),
  padding: logicalEdges(paddingOf(style, basis), mode),
});

/** The margin, border and padding at an inline box's start or end; 0 for any other segment. */
export function edgeAdvance({ type, style, split }: Segment, basis: number, mode: WritingMode): number {
  if ((type !== 'open' && type !== 'close') || split) return 0;
  const { margin, border, padding } = inlineEdgesOf(style, basis, mode);
  const side = (type === 'open') === (style.direction === 'ltr') ? 'lineLeft' : 'lineRight';
  return margin[side] + border[side] + padding[side];
}
