/** A track while it is sized, and how space is shared among such tracks (CSS Grid 2 §12.4). */
import type { Breadth, Span, TrackSize } from '../../css/values/grid.ts';
import { definiteLength } from '../edges.ts';
import { toUnits } from '../units.ts';

type SizingFunction = 'fixed' | 'auto' | 'min-content' | 'max-content';

export interface Track {
  readonly min: SizingFunction;
  readonly max: SizingFunction | 'flex';
  readonly flex: number;
  /** The argument of `fit-content()`, or else infinite. */
  readonly fitLimit: number;
  readonly isCollapsed: boolean;
  base: number;
  limit: number;
  isInfinitelyGrowable: boolean;
  /** The planned increase, which is negative while no item affects the track, and the item-incurred one. */
  planned: number;
  incurred: number;
}

/** What an item asks of the tracks that it spans. Sizes include its margins. */
export interface Contributor extends Span {
  minContent(): number;
  maxContent(): number;
  /** `automaticLimit` caps the automatic minimum size (§6.6), and is absent where that size is zero. */
  minimum(automaticLimit: number | undefined): number;
}

function lengthOf(breadth: Breadth | 'flex' | undefined, basis: number | undefined): number | undefined {
  const length = breadth === undefined || typeof breadth === 'string' ? undefined : definiteLength(breadth, basis);
  return length === undefined ? undefined : Math.max(0, length);
}

/** A percentage of an indefinite size counts as `auto`. Without a size, the track is collapsed. */
export function createTrack(size: TrackSize | undefined, basis: number | undefined): Track {
  const min = size ? lengthOf(size.min, basis) : 0;
  const max = size ? lengthOf(size.max, basis) : 0;
  return {
    min: min !== undefined ? 'fixed' : typeof size?.min === 'string' ? size.min : 'auto',
    max: max !== undefined ? 'fixed' : typeof size?.max === 'string' ? size.max : 'auto',
    flex: size?.flex ?? 0,
    fitLimit: lengthOf(size?.limit, basis) ?? Infinity,
    isCollapsed: !size,
    base: min ?? 0,
    limit: Math.max(min ?? 0, max ?? Infinity),
    isInfinitelyGrowable: false,
    planned: -1,
    incurred: 0,
  };
}

export const isFlexible = ({ max }: Track): boolean => max === 'flex';

export const isContentSized = ({ min, max }: Track): boolean => min !== 'fixed' || max !== 'fixed';

/** Adds equal shares of `space` to the tracks' incurred increases, each up to its room, and gives what is left. */
export function shareEqually(space: number, tracks: readonly Track[], roomOf: (track: Track) => number): number {
  const open = tracks.filter((track) => roomOf(track) > 0);
  if (open.length > 1) open.sort((a, b) => roomOf(a) - roomOf(b) || 0);
  let left = space;
  for (let i = 0; i < open.length; i++) {
    const share = Math.min(toUnits(left / (open.length - i)), roomOf(open[i]));
    open[i].incurred += share;
    left -= share;
  }
  return left;
}
