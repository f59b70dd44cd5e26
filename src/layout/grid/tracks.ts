/** The two axes of a grid, and where their tracks lie. */
import type { Span } from '../../css/values/grid.ts';

/** An index into a `Pair`. */
export type Axis = 0 | 1;
export const COLUMNS = 0;
export const ROWS = 1;

export type Pair<T> = readonly [T, T];

export const across = (axis: Axis): Axis => (axis === COLUMNS ? ROWS : COLUMNS);

export const perAxis = <T>(make: (axis: Axis) => T): [T, T] => [make(COLUMNS), make(ROWS)];

/** A track's edges, from the start of the grid's content box. */
export interface UsedTrack extends Span {
  /** False until the axis is sized, unless the track has a fixed maximum to stand in for its size. */
  readonly isDefinite: boolean;
  readonly isContentSized: boolean;
  /** How far the shared baselines lie from its start and from its end. */
  readonly baselines: [number | undefined, number | undefined];
}

/** The size of the grid area that covers some tracks, if it is known. */
export function areaSize(tracks: readonly UsedTrack[], { start, end }: Span): number | undefined {
  for (let i = start; i < end; i++) if (!tracks[i].isDefinite) return undefined;
  return Math.max(0, tracks[end - 1].end - tracks[start].start);
}

export const extentOf = (tracks: readonly UsedTrack[]): number =>
  tracks.length === 0 ? 0 : tracks[tracks.length - 1].end - tracks[0].start;
