/** Aligns the grid in its container, and items in their areas (CSS Grid 2 §11). Offsets count from the start side. */
import { distribute, selfAlignment } from '../alignment.ts';
import type { Anchor, LayoutResult } from '../contract.ts';
import { half, toUnits } from '../units.ts';
import { baselineSide, sharedBaseline } from './baselines.ts';
import type { GridContainer } from './container.ts';
import type { GridItem } from './item.ts';
import { isContentSized, type Track } from './track.ts';
import { totalSize } from './track-sizing.ts';
import { type Axis, COLUMNS, type UsedTrack } from './tracks.ts';

/** Where `justify-content` or `align-content` packs the tracks, when it does not distribute them. */
function contentAnchor(grid: GridContainer, axis: Axis, free: number): Anchor {
  const { keyword, overflow } = grid.contentAlignment(axis);
  if (keyword === 'space-around' || keyword === 'space-evenly') return free < 0 ? 0 : 0.5;
  return free < 0 && overflow === 'safe' ? 0 : selfAlignment(keyword, grid.style, grid.style, grid.isHorizontal(axis));
}

/** §11.5. The gutters around collapsed tracks merge. */
export function alignTracks(tracks: readonly Track[], grid: GridContainer, axis: Axis): UsedTrack[] {
  const gap = grid.gap(axis);
  const total = totalSize(tracks, gap);
  const free = (grid.available[axis] ?? total) - total;
  let left = tracks.reduce((count, { isCollapsed }) => count + Number(!isCollapsed), 0);
  const spread = distribute(grid.contentAlignment(axis).keyword, free, left);
  const gutter = gap + toUnits(spread?.between ?? 0);
  let next = spread?.offset ?? toUnits(free * contentAnchor(grid, axis, free));
  let end = next;
  return tracks.map((track) => {
    const start = next;
    if (!track.isCollapsed) {
      end = start + track.base;
      next = --left > 0 ? end + gutter : end;
    }
    return { start, end, isDefinite: true, isContentSized: isContentSized(track), baselines: [undefined, undefined] };
  });
}

/** §11.2 to §11.4: the offset of an item's border box from the start of the grid's content box. */
export function alignItem(item: GridItem, axis: Axis, result: LayoutResult): number {
  const { grid, box } = item;
  const horizontal = grid.isHorizontal(axis);
  const edgeBasis = item.areaSize(COLUMNS) ?? 0;
  const [before, after] = item.margins(axis, edgeBasis);
  const size = horizontal ? result.fragment.width : result.fragment.height;
  const free = (item.areaSize(axis) ?? 0) - size - before - after;
  const first = grid.tracks[axis][item.area[axis].start];
  const start = first.start + before;

  const [autoBefore, autoAfter] = item.autoMargins[axis];
  if (autoBefore && free > 0) return start + (autoAfter ? half(free) : free);
  const { keyword, overflow } = item.alignment[axis];
  if (autoBefore || autoAfter || (free < 0 && overflow === 'safe')) return start;

  const side = baselineSide(item, axis);
  if (side === undefined) return start + toUnits(free * selfAlignment(keyword, box.style, grid.style, horizontal));
  const shared = sharedBaseline(item, axis, result, edgeBasis);
  const { baselines } = side === 0 ? first : grid.tracks[axis][item.area[axis].end - 1];
  const shim = shared ? (baselines[side] ?? shared.distance) - shared.distance : 0;
  return start + (side === 0 ? shim : free - shim);
}

/** Whether an axis starts at its line-right side. */
export const isFlipped = (grid: GridContainer, axis: Axis): boolean =>
  axis === COLUMNS && grid.style.direction === 'rtl';
