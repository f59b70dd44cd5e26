/** Main-axis and cross-axis alignment (CSS Flexbox 1 §8). Offsets count from the line-left or block-start side. */
import type { Alignment } from '../../css/values/types.ts';
import { distribute, flipped, selfAlignment } from '../alignment.ts';
import { isHorizontal } from '../axes.ts';
import type { Box } from '../box.ts';
import type { Anchor } from '../contract.ts';
import { roundUnits, toUnits } from '../units.ts';
import type { FlexContainer } from './container.ts';

/** One of the container's two axes. */
export interface FlexAxis {
  readonly isInline: boolean;
  /** Whether `flex-start`, and whether `start`, is at the far end. */
  readonly flexFlipped: boolean;
  readonly startFlipped: boolean;
  readonly gap: number;
}

export function mainAxisOf({ isRow, mainIsFlipped, isReversed, mainGap }: FlexContainer): FlexAxis {
  return { isInline: isRow, flexFlipped: mainIsFlipped, startFlipped: mainIsFlipped !== isReversed, gap: mainGap };
}

export function crossAxisOf({ isRow, crossIsFlipped, wrapsReversed, crossGap }: FlexContainer): FlexAxis {
  return {
    isInline: !isRow,
    flexFlipped: crossIsFlipped,
    startFlipped: crossIsFlipped !== wrapsReversed,
    gap: crossGap,
  };
}

/** Where `justify-content` or `align-content` packs things, when it does not distribute them. */
export function contentAnchor({ keyword }: Alignment, axis: FlexAxis, container: FlexContainer): Anchor {
  switch (keyword) {
    case 'center':
    case 'space-around':
    case 'space-evenly':
      return 0.5;
    case 'start':
    case 'end':
      return flipped(keyword === 'end' ? 1 : 0, axis.startFlipped);
    case 'left':
    case 'right': {
      const { mode } = container.sizing;
      if (!axis.isInline && isHorizontal(mode)) return 0;
      return flipped(keyword === 'right' ? 1 : 0, !axis.isInline && mode.endsWith('-rl'));
    }
    default:
      return flipped(keyword === 'flex-end' ? 1 : 0, axis.flexFlipped);
  }
}

/** The offsets of items along a line, or of lines across the container. */
export function arrange(
  sizes: readonly number[],
  room: number,
  alignment: Alignment,
  axis: FlexAxis,
  container: FlexContainer,
): number[] {
  const free = sizes.reduce((left, size) => left - size, room - axis.gap * (sizes.length - 1));
  const isSafe =
    alignment.overflow === 'safe' || alignment.keyword === 'space-around' || alignment.keyword === 'space-evenly';
  const anchor = free < 0 && isSafe ? flipped(0, axis.startFlipped) : contentAnchor(alignment, axis, container);
  const { offset, between } = distribute(alignment.keyword, free, sizes.length) ?? {
    offset: toUnits(free * flipped(anchor, axis.flexFlipped)),
    between: 0,
  };
  let at = offset;
  return sizes.map((size, i) => {
    const start = at + roundUnits(between * i);
    at += size + axis.gap;
    return axis.flexFlipped ? room - start - size : start;
  });
}

/** Where `align-self` puts a box in its line. Baseline alignment falls back to this. */
export function crossAnchor(box: Box, { keyword }: Alignment, container: FlexContainer): Anchor {
  const { flexFlipped, startFlipped } = crossAxisOf(container);
  switch (keyword) {
    case 'start':
    case 'end':
    case 'self-start':
    case 'self-end':
    case 'center':
      return flipped(selfAlignment(keyword, box.style, container.style, !container.mainIsHorizontal), startFlipped);
    default:
      return flipped(keyword === 'flex-end' || keyword === 'last baseline' ? 1 : 0, flexFlipped);
  }
}
