import { toUnits } from '../units.ts';

export const sumOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** Adds `amount` to the tracks' sizes by weight, or evenly if they have none. The last takes what rounding leaves. */
export function share<T extends { size: number }>(
  amount: number,
  tracks: readonly T[],
  weightOf: (track: T) => number,
): void {
  const total = sumOf(tracks, weightOf);
  let left = amount;
  for (const track of tracks) {
    const part = toUnits(total > 0 ? (amount * weightOf(track)) / total : amount / tracks.length);
    track.size += track === tracks.at(-1) ? left : part;
    left -= part;
  }
}
