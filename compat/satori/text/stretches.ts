/** Where a line's text is drawn. Satori shapes it anew from space to space, and starts each stretch at its word's place. */
import { usedLength } from '../../../src/layout/edges.ts';
import { lineAlignment } from '../../../src/layout/inline/align.ts';
import { visualOrder } from '../../../src/text/bidi.ts';
import type { Flow, Line } from './flow.ts';
import type { Words } from './words.ts';

export interface Stretch {
  text: string;
  x: number;
  /** As measured for the line. */
  width: number;
  readonly level: number;
}

export const isRtl = (level: number): boolean => level % 2 === 1;

/** A single line is never aligned, unless it runs from right to left: flex layout places its box. */
function alignmentOf({ lines }: Flow, line: Line, words: Words, width: number): { offset: number; gap: number } {
  const rtl = words.style.direction === 'rtl';
  if (lines.length === 1 && !rtl) return { offset: 0, gap: 0 };
  const alignment = lineAlignment(words.style, line === lines.at(-1), rtl);
  const free = width - line.inkWidth;
  if (alignment !== 'justify') return { offset: free * alignment, gap: 0 };
  const gaps = line.pieces.filter(({ breakBefore }, index) => index > 0 && breakBefore !== 'none').length;
  return { offset: 0, gap: gaps > 0 ? free / gaps : 0 };
}

/** In logical order, as if all ran from left to right. */
export function stretchesOf(flow: Flow, line: Line, words: Words, width: number): Stretch[] {
  const alignment = alignmentOf(flow, line, words, width);
  const stretches: Stretch[] = [];
  // The indent moves the first line, and takes no part in breaking it.
  let offset = alignment.offset + (line === flow.lines[0] ? usedLength(words.style.textIndent.length, width) : 0);
  let open: Stretch | undefined;
  line.pieces.forEach(({ segment, start, end, breakBefore }, index) => {
    if (index > 0 && breakBefore !== 'none') offset += alignment.gap;
    if (segment.type !== 'text') {
      open = undefined;
      return;
    }
    const { level } = segment;
    let x = offset + line.offsets[index];
    const pieceEnd = offset + line.offsets[index + 1];
    // Text that may not wrap is one piece.
    for (const { index: at, 0: text } of flow.paragraph.text.slice(start, end).matchAll(/[^ ]+ *| +/g)) {
      const { positions } = flow.paragraph;
      const right = pieceEnd - positions[end] + positions[start + at + text.length];
      if (open?.level !== level) {
        open = { text: '', x, width: 0, level };
        stretches.push(open);
      }
      open.text += text;
      open.width = right - open.x;
      if (text.endsWith(' ') && !text.endsWith('  ')) open = undefined;
      x = right;
    }
  });
  return stretches;
}

/** Puts bidirectional text in its order on screen, within the room that it took. */
export function reorder(stretches: readonly Stretch[], words: Words): Stretch[] {
  const last = stretches.at(-1);
  if (!last) return [];
  const advances = stretches.map(({ x, width }, index) => (stretches.at(index + 1)?.x ?? x + width) - x);
  if (last.text.endsWith(' ')) {
    last.text = last.text.trimEnd();
    last.width = advances[advances.length - 1] = words.shape(last.text, isRtl(last.level)).width;
  }
  let { x } = stretches[0];
  return visualOrder(stretches.map(({ level }) => level)).map((index) => {
    const stretch = stretches[index];
    const gapBefore = isRtl(stretch.level) ? advances[index] - stretch.width : 0;
    const placed = { ...stretch, x: x + gapBefore };
    x += advances[index];
    return placed;
  });
}
