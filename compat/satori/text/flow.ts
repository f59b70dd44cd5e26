/** Breaks a text into lines with the engine's breaker, and sizes them as Satori does. */
import { tabAdvance } from '../../../src/layout/inline/advances.ts';
import { LineBreaker } from '../../../src/layout/inline/breaker.ts';
import type { Paragraph } from '../../../src/layout/inline/paragraph.ts';
import type { Piece } from '../../../src/layout/inline/pieces.ts';
import { collapsesSpaces } from '../../../src/layout/inline/text-content.ts';
import { ceilUnits, EPSILON } from '../../../src/layout/units.ts';
import type { LineMetrics } from './metrics.ts';
import type { Words } from './words.ts';

export interface Line {
  readonly pieces: readonly Piece[];
  /** Where each piece starts, and then where the last one ends. */
  readonly offsets: readonly number[];
  /** Without the white space at its end. */
  readonly inkWidth: number;
  readonly top: number;
  /** Its tallest word's. */
  readonly metrics: LineMetrics;
}

export interface Flow {
  readonly paragraph: Paragraph;
  /** Those that are shown, and the next if there is one. */
  readonly lines: readonly Line[];
  /** With the white space at the ends of lines. */
  readonly width: number;
  /** Of as many lines as are shown. */
  readonly height: number;
}

function lineOf(paragraph: Paragraph, pieces: readonly Piece[], words: Words, top: number): Line {
  const { text, positions } = paragraph;
  const offsets = [0];
  let [x, inkWidth] = [0, 0];
  let metrics = words.metricsAt(text, pieces[0].start);
  const meetWord = (start: number): void => {
    const own = words.metricsAt(text, start);
    if (Math.round(own.height) > Math.round(metrics.height)) metrics = own;
  };
  for (const { segment, start, end, breakBefore } of pieces) {
    let inkEnd = end;
    while (inkEnd > start && ' \t\n'.includes(text[inkEnd - 1])) inkEnd--;
    if (inkEnd > start) inkWidth = x + positions[inkEnd] - positions[start];
    if (segment.type === 'br') x += words.newlineWidth + (x > 0 ? words.style.letterSpacing : 0);
    else if (segment.type === 'tab') x += tabAdvance(words.style, words.style, x, words.shaper);
    else x += positions[end] - positions[start];
    offsets.push(x);
    if (breakBefore !== 'none') meetWord(start);
    // Text that may not wrap is one piece.
    if (words.style.textWrapMode === 'nowrap')
      for (const cluster of segment.runs.at(0)?.clusters ?? []) if (text[cluster] !== ' ') meetWord(cluster);
  }
  return { pieces, offsets, inkWidth, top, metrics };
}

export function flowText(paragraph: Paragraph, words: Words, width: number, maxLines: number): Flow {
  const { pieces } = paragraph;
  const breaker = new LineBreaker(paragraph, words.style, words.shaper, false);
  const lines: Line[] = [];
  let [widest, height] = [0, 0];
  for (let start = 0; start < pieces.length; ) {
    // The breaker rounds widths up to its unit, and allows a line one unit more than its room.
    const room = { width: ceilUnits(width) - EPSILON, indent: 0, advanceOf: () => 0, meetFloat: () => {} };
    const { end } = breaker.next(start, room);
    const line = lineOf(paragraph, pieces.slice(start, end), words, height);
    if (lines.push(line) > maxLines) break;
    const isTrimmed = end === pieces.length && collapsesSpaces(words.style) && paragraph.text.endsWith(' ');
    widest = Math.max(widest, isTrimmed ? line.inkWidth : line.offsets[end - start]);
    // Text that had to be wrapped takes all the room.
    if (end < pieces.length && pieces[end - 1].segment.type !== 'br') widest = Math.max(widest, width);
    height += Math.round(line.metrics.height);
    start = end;
  }
  return { paragraph, lines, width: widest, height };
}
