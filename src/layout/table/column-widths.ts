/** Shares a width out among columns (CSS Tables 3 §3.9.3). */
import { toUnits } from '../units.ts';
import type { ColumnMeasure } from './column-measures.ts';
import { share, sumOf } from './distribute.ts';

interface Track {
  readonly column: ColumnMeasure;
  size: number;
}

const percentWidth = ({ min, percent, percentInset }: ColumnMeasure, total: number): number =>
  Math.max(min, toUnits(((percent ?? 0) * total) / 100) + percentInset);

const isPercent = ({ column }: Track): boolean => column.percent !== undefined;
const isConstrained = (track: Track): boolean => !isPercent(track) && track.column.isConstrained;
const isAuto = (track: Track): boolean => !isPercent(track) && !track.column.isConstrained && !track.column.isMerged;
const maxOf = ({ column }: Track): number => column.max;
const sizeOf = ({ size }: Track): number => size;

/**
 * Percentage columns, then those with a width, then the rest grow from their minimum to the size that they prefer, until
 * `width` is spent. Columns with a width only grow beyond it if `width` is binding.
 */
export function autoWidths(columns: readonly ColumnMeasure[], width: number, isBinding: boolean): number[] {
  const tracks = columns.map((column) => ({ column, size: column.min }));
  const [percents, constrained, autos] = [isPercent, isConstrained, isAuto].map((kind) => tracks.filter(kind));
  let free = width - sumOf(tracks, sizeOf);
  const growth = (track: Track): number =>
    (isPercent(track) ? percentWidth(track.column, width) : track.column.max) - track.column.min;
  for (const group of [percents, constrained, autos]) {
    if (free <= 0) break;
    const wanted = sumOf(group, growth);
    if (wanted > free) share(free, group, growth);
    else for (const track of group) track.size += growth(track);
    free -= wanted;
  }
  if (free > 0) {
    if (autos.length > 0) share(free, autos, maxOf);
    else if (constrained.length > 0 && isBinding) share(free, constrained, maxOf);
    else share(free, percents, ({ column }) => column.percent ?? 0);
  }
  return tracks.map(sizeOf);
}

/** Columns with a width get it, percentages make do with the rest, and the other columns share what is left evenly. */
export function fixedWidths(columns: readonly ColumnMeasure[], width: number): number[] {
  const tracks = columns.map((column) => ({ column, size: 0 }));
  const percents = tracks.filter(isPercent);
  const sized = tracks.filter((track) => isConstrained(track) && track.column.max > 0);
  const autos = tracks.filter(isAuto);
  const percentOf = ({ column }: Track): number => percentWidth(column, width);
  const [percentSum, sizedSum] = [sumOf(percents, percentOf), sumOf(sized, maxOf)];

  const forSized = autos.length === 0 && sized.length > 0 ? Math.max(sizedSum, width - percentSum) : sizedSum;
  const rest = Math.max(0, width - forSized);
  const forPercents = autos.length === 0 ? rest : Math.min(rest, percentSum);
  share(forSized, sized, maxOf);
  share(forPercents, percents, percentOf);
  share(rest - (percents.length > 0 ? forPercents : 0), autos.length > 0 ? autos : tracks, () => 1);
  return tracks.map(sizeOf);
}
