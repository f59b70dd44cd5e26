/** The intrinsic inline sizes of lines: with a break at every opportunity, and at none. */

import type { AxisConstraint, IntrinsicSizes } from '../contract.ts';
import { contribution } from '../contribution.ts';
import type { BoxSizing } from '../sizing.ts';
import { breaksAtImage, hasStickyImages } from '../table/sticky-images.ts';
import { edgeAdvance } from './advances.ts';
import { indentOf } from './align.ts';
import { type LineBreak, LineBreaker } from './breaker.ts';
import { firstLineOf } from './first-line.ts';
import { initialLetterOf, layOutInitialLetter } from './initial-letter.ts';
import { matchingPiece, paragraphOf, type Segment } from './paragraph.ts';

export function measureLines(sizing: BoxSizing, block: AxisConstraint): IntrinsicSizes {
  const { box, context, mode } = sizing;
  const paragraph = paragraphOf(box, context.shaper);
  const breaker = new LineBreaker(paragraph, box.style, context.shaper, true);

  const firstRoot = firstLineOf(box)?.root;
  const first = firstRoot ? paragraphOf(firstRoot, context.shaper) : paragraph;
  const firstBreaker = firstRoot ? new LineBreaker(first, firstRoot.style, context.shaper, true) : breaker;

  const longestLine = (size: 'min' | 'max'): number => {
    const advanceOf = (segment: Segment): number => {
      const { type, box: own } = segment;
      if (!own || (type !== 'atomic' && type !== 'float' && type !== 'annotation'))
        return edgeAdvance(segment, 0, mode);
      const letter = initialLetterOf(own);
      return letter
        ? layOutInitialLetter(own, letter, { sizing, width: 0 }).inlineSize
        : contribution(own, sizing, block)[size];
    };
    const joinsImages = size === 'min' && hasStickyImages(sizing);
    let [longest, floats, joined] = [0, 0, 0];
    const meetFloat = (segment: Segment): void => {
      if (size === 'min' || segment.style.clear !== 'none') floats = 0;
      floats += Math.max(0, advanceOf(segment));
      longest = Math.max(longest, floats);
    };
    const width = size === 'min' ? -Infinity : Infinity;
    for (let start = 0, isForced = false; start < paragraph.pieces.length; floats = 0) {
      const indent = indentOf(box, 0, start === 0, isForced);
      const line: LineBreak = (start === 0 ? firstBreaker : breaker).next(start, {
        width,
        indent,
        advanceOf,
        meetFloat,
      });
      longest = Math.max(longest, joined + line.width + (size === 'max' ? floats : 0));
      joined = joinsImages && !line.isForced && breaksAtImage(paragraph.pieces, line.end) ? joined + line.width : 0;
      start = start === 0 ? Math.max(1, matchingPiece(first, line.end, paragraph)) : line.end;
      isForced = line.isForced;
    }
    return longest;
  };
  const min = longestLine('min');
  return { min, max: Math.max(min, longestLine('max')) };
}
