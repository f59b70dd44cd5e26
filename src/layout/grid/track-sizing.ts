/** The track sizing algorithm (CSS Grid 2 §12.3). */
import { toUnits } from '../units.ts';
import { resolveIntrinsicSizes } from './intrinsic-tracks.ts';
import { type Contributor, isFlexible, shareEqually, type Track } from './track.ts';

export interface TrackSpace {
  /** The content box's size. It is infinite where indefinite, and zero under a min-content constraint. */
  readonly available: number;
  /** What `auto` tracks stretch to fill. */
  readonly stretchTo: number;
  readonly gap: number;
}

const gapsOf = (tracks: readonly Track[], gap: number): number =>
  gap * Math.max(0, tracks.reduce((count, { isCollapsed }) => count + Number(!isCollapsed), 0) - 1);

export const totalSize = (tracks: readonly Track[], gap: number): number =>
  tracks.reduce((sum, { base }) => sum + base, gapsOf(tracks, gap));

/** Leaves each track's size as its base size. */
export function sizeTracks(tracks: readonly Track[], items: readonly Contributor[], space: TrackSpace): void {
  const { available, stretchTo, gap } = space;
  resolveIntrinsicSizes(tracks, items, gap);
  // §12.6: maximise tracks.
  if (available === Infinity) for (const track of tracks) track.base = track.limit;
  else grow(tracks, available - totalSize(tracks, gap), ({ base, limit }) => limit - base);
  // §12.7: expand flexible tracks.
  if (tracks.some(isFlexible) && available > totalSize(tracks, gap)) {
    expand(tracks, available === Infinity ? contentFrSize(tracks, items, gap) : findFrSize(tracks, available, gap));
  }
  // §12.8: stretch `auto` tracks.
  grow(tracks, stretchTo - totalSize(tracks, gap), ({ max }) => (max === 'auto' ? Infinity : 0));
}

function grow(tracks: readonly Track[], free: number, roomOf: (track: Track) => number): void {
  if (free <= 0) return;
  shareEqually(free, tracks, roomOf);
  for (const track of tracks) {
    track.base += track.incurred;
    track.incurred = 0;
  }
}

/** §12.7.1. Tracks whose base size exceeds their share drop out, the most demanding first. */
function findFrSize(tracks: readonly Track[], space: number, gap: number): number {
  const flexible = tracks.filter(({ flex }) => flex > 0).sort((a, b) => b.base / b.flex - a.base / a.flex);
  let leftover = flexible.reduce((sum, { base }) => sum + base, space - totalSize(tracks, gap));
  let factors = flexible.reduce((sum, { flex }) => sum + flex, 0);
  for (const { base, flex } of flexible) {
    const size = leftover / Math.max(1, factors);
    if (size * flex >= base) return size;
    leftover -= base;
    factors -= flex;
  }
  return 0;
}

/** The smallest `fr` at which every flexible track and every item in one has its max-content size. */
function contentFrSize(tracks: readonly Track[], items: readonly Contributor[], gap: number): number {
  let size = 0;
  for (const track of tracks) if (isFlexible(track)) size = Math.max(size, track.base / Math.max(1, track.flex));
  for (const item of items) {
    const spanned = tracks.slice(item.start, item.end);
    if (spanned.some(isFlexible)) size = Math.max(size, findFrSize(spanned, item.maxContent(), gap));
  }
  return size;
}

/** What one track loses to rounding goes to the next, so they fill the space as nearly as Chrome's single precision does. */
function expand(tracks: readonly Track[], frSize: number): void {
  const { fround } = Math;
  let carry = 0;
  for (const track of tracks) {
    const exact = fround(fround(fround(frSize) * fround(track.flex)) + carry);
    const size = toUnits(Math.floor(exact * 64) / 64);
    if (!isFlexible(track) || size < track.base) continue;
    track.base = size;
    carry = Math.max(0, exact - size);
  }
}
