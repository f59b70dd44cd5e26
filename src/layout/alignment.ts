/** What the formatting contexts share of CSS Box Alignment 3. */
import type { ComputedStyle } from '../css/style.ts';
import type { AlignmentKeyword } from '../css/values/types.ts';
import { isHorizontal, startsAtFarEdge } from './axes.ts';
import type { Anchor } from './contract.ts';
import { toUnits } from './units.ts';

export const flipped = (anchor: Anchor, flip: boolean): Anchor => (flip ? ((1 - anchor) as Anchor) : anchor);

/** Where a self-alignment keyword puts a box, counted from its container's start edge on a physical axis. */
export function selfAlignment(
  keyword: AlignmentKeyword,
  style: ComputedStyle,
  container: ComputedStyle,
  horizontal: boolean,
): Anchor {
  switch (keyword) {
    case 'center':
      return 0.5;
    case 'end':
    case 'flex-end':
    case 'last baseline':
      return 1;
    case 'self-start':
    case 'self-end': {
      const opposed = startsAtFarEdge(style, horizontal) !== startsAtFarEdge(container, horizontal);
      return flipped(keyword === 'self-end' ? 1 : 0, opposed);
    }
    case 'left':
    case 'right':
      if (horizontal !== isHorizontal(container.writingMode)) return 0;
      return flipped(keyword === 'right' ? 1 : 0, container.direction === 'rtl');
    default:
      return 0;
  }
}

/** The same, counted from the left or top edge. */
export const selfAlignmentAnchor = (
  keyword: AlignmentKeyword,
  style: ComputedStyle,
  container: ComputedStyle,
  horizontal: boolean,
): Anchor => flipped(selfAlignment(keyword, style, container, horizontal), startsAtFarEdge(container, horizontal));

/** Free space, shared out before and between a container's lines, tracks or items. */
export interface Distribution {
  readonly offset: number;
  readonly between: number;
}

/** Absent if the keyword is no `<content-distribution>`, or falls back to a position (§4.3). */
export function distribute(keyword: AlignmentKeyword, free: number, count: number): Distribution | undefined {
  if (free <= 0 || count === 0) return undefined;
  if (keyword === 'space-between') return count > 1 ? { offset: 0, between: free / (count - 1) } : undefined;
  if (keyword === 'space-around') return { offset: toUnits(free / (2 * count)), between: free / count };
  if (keyword === 'space-evenly') return { offset: toUnits(free / (count + 1)), between: free / (count + 1) };
  return undefined;
}
