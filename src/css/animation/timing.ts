/** Where an animation stands in a still picture (Web Animations 1 §4). */
import type { ComputedStyle } from '../style.ts';

export interface Moment {
  /** From 0 to 1 along the keyframes. */
  readonly progress: number;
  /** Whether it has yet to reach that progress, going along the keyframes. */
  readonly isBefore: boolean;
  readonly hasEnded: boolean;
}

/** A list that is shorter than the names' repeats. */
export const entryOf = <T>(list: readonly T[], index: number): T => list[index % list.length];

/**
 * An animation that ends has ended, and one that is endless or paused is at the moment when the page appears. Gives
 * `undefined` where it has no effect then.
 */
export function momentOf(style: ComputedStyle, index: number): Moment | undefined {
  const duration = entryOf(style.animationDuration, index);
  const count = entryOf(style.animationIterationCount, index);
  const direction = entryOf(style.animationDirection, index);
  const fill = entryOf(style.animationFillMode, index);
  const standsStill = count === Infinity || entryOf(style.animationPlayState, index) === 'paused';
  const elapsed = standsStill ? -entryOf(style.animationDelay, index) : Infinity;
  const phase = elapsed < 0 ? 'before' : elapsed >= (duration && duration * count) ? 'after' : 'active';
  if (entryOf(style.animationTimeline, index) === 'none') return undefined;
  if (phase !== 'active' && fill !== 'both' && fill !== (phase === 'before' ? 'backwards' : 'forwards'))
    return undefined;

  const total =
    phase === 'before'
      ? 0
      : phase === 'active'
        ? Number((elapsed / duration).toFixed(9))
        : count === Infinity
          ? 1
          : count;
  const iteration = phase === 'after' ? Math.max(0, Math.ceil(total) - 1) : Math.floor(total);
  const isReversed = direction.endsWith('reverse') !== (direction.startsWith('alternate') && iteration % 2 === 1);
  return {
    progress: isReversed ? 1 - (total - iteration) : total - iteration,
    hasEnded: phase === 'after',
    isBefore: phase === (isReversed ? 'after' : 'before'),
  };
}
