/** Resolves intrinsic track sizes (CSS Grid 2 §12.5). Like Chrome, it treats a span of one as any other. */
import { toUnits } from '../units.ts';
import { type Contributor, isContentSized, isFlexible, shareEqually, type Track } from './track.ts';

interface SpanningItem {
  readonly item: Contributor;
  readonly tracks: readonly Track[];
  readonly gaps: number;
}

/** One round of growing base sizes or growth limits to hold one kind of contribution. */
interface Round {
  readonly grows: 'base' | 'limit';
  affects(track: Track): boolean;
  /** Whether a track is among the first to grow beyond its limit. */
  overflows(track: Track): boolean;
  contribution(item: SpanningItem): number;
}

const hasIntrinsicMax = ({ max }: Track): boolean => max !== 'fixed' && max !== 'flex';
const hasMaxContentMax = ({ max }: Track): boolean => max === 'max-content' || max === 'auto';
const minContent = ({ item }: SpanningItem): number => item.minContent();
const maxContent = ({ item }: SpanningItem): number => item.maxContent();

/** §6.6: the tracks decide whether an item has an automatic minimum, and fixed ones cap it. */
function minimum({ item, tracks, gaps }: SpanningItem): number {
  const isAutomatic = tracks.some(({ min }) => min === 'auto') && (tracks.length === 1 || !tracks.some(isFlexible));
  const cap = tracks.reduce((sum, { max, limit }) => sum + (max === 'fixed' ? limit : Infinity), gaps);
  return item.minimum(isAutomatic ? cap : undefined);
}

const BASE_ROUNDS: readonly Round[] = [
  { grows: 'base', affects: ({ min }) => min !== 'fixed', overflows: hasIntrinsicMax, contribution: minimum },
  {
    grows: 'base',
    affects: ({ min }) => min === 'min-content' || min === 'max-content',
    overflows: hasIntrinsicMax,
    contribution: minContent,
  },
  { grows: 'base', affects: ({ min }) => min === 'max-content', overflows: hasMaxContentMax, contribution: maxContent },
];

const ALL_ROUNDS: readonly Round[] = [
  ...BASE_ROUNDS,
  { grows: 'limit', affects: hasIntrinsicMax, overflows: hasIntrinsicMax, contribution: minContent },
  { grows: 'limit', affects: hasMaxContentMax, overflows: hasMaxContentMax, contribution: maxContent },
];

export function resolveIntrinsicSizes(tracks: readonly Track[], items: readonly Contributor[], gap: number): void {
  const bySpan = new Map<number, SpanningItem[]>();
  const flexible: SpanningItem[] = [];
  for (const item of items) {
    const spanned = tracks.slice(item.start, item.end);
    if (!spanned.some(isContentSized)) continue;
    const group = spanned.some(isFlexible) ? flexible : (bySpan.get(spanned.length) ?? []);
    group.push({ item, tracks: spanned, gaps: gap * (spanned.length - 1) });
    if (group !== flexible) bySpan.set(spanned.length, group);
  }
  for (const [, group] of [...bySpan].sort(([a], [b]) => a - b)) {
    for (const round of ALL_ROUNDS) accommodate(group, round, tracks, false);
    for (const track of tracks) track.isInfinitelyGrowable = false;
  }
  if (flexible.length > 0) for (const round of BASE_ROUNDS) accommodate(flexible, round, tracks, true);
  for (const track of tracks) if (track.limit === Infinity) track.limit = track.base;
}

const affectedSize = (track: Track, { grows }: Round): number =>
  grows === 'base' || track.limit === Infinity ? track.base : track.limit;

/** §12.5.1: each track grows by the most that any one item needs of it. */
function accommodate(group: readonly SpanningItem[], round: Round, tracks: readonly Track[], flexOnly: boolean): void {
  const affects = flexOnly ? (track: Track): boolean => isFlexible(track) && round.affects(track) : round.affects;
  if (!tracks.some(affects)) return;
  for (const item of group) {
    const affected = item.tracks.filter(affects);
    if (affected.length === 0) continue;
    let space = round.contribution(item) - item.gaps;
    for (const track of item.tracks) space -= affectedSize(track, round);
    if (space > 0) distribute(space, affected, round);
    for (const track of affected) {
      track.planned = Math.max(track.planned, track.incurred);
      track.incurred = 0;
    }
  }
  for (const track of tracks) {
    if (track.planned < 0) continue;
    if (round.grows === 'limit') track.isInfinitelyGrowable = track.limit === Infinity;
    track[round.grows] = affectedSize(track, round) + track.planned;
    track.limit = Math.max(track.limit, track.base);
    track.planned = -1;
  }
}

function distribute(space: number, tracks: readonly Track[], round: Round): void {
  let flexLeft = tracks.reduce((sum, { flex }) => sum + flex, 0);
  let left = space;
  if (flexLeft > 0) {
    for (const track of tracks) {
      if (track.flex === 0) continue;
      track.incurred = toUnits(left * Math.min(1, track.flex / Math.max(flexLeft, track.flex)));
      left -= track.incurred;
      flexLeft -= track.flex;
    }
    return;
  }
  const growsBase = round.grows === 'base';
  const roomBeyondLimit = (track: Track): number =>
    growsBase ? Infinity : track.fitLimit - affectedSize(track, round) - track.incurred;
  left = shareEqually(space, tracks, (track) => {
    if (growsBase) return track.limit - track.base;
    return track.limit === Infinity || track.isInfinitelyGrowable ? roomBeyondLimit(track) : 0;
  });
  if (left > 0)
    shareEqually(left, tracks.some(round.overflows) ? tracks.filter(round.overflows) : tracks, roomBeyondLimit);
}
