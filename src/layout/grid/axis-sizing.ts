/** Sizes and aligns the tracks of one axis, with the items of subgrids among the grid's own (CSS Grid 2 §9 and §12). */
import { sizingOf } from '../replaced.ts';
import { alignTracks } from './align.ts';
import { baselineSide, sharedBaseline } from './baselines.ts';
import { GridContainer } from './container.ts';
import { ItemContribution } from './contribution.ts';
import type { GridItem } from './item.ts';
import { insetsOf } from './subgrid.ts';
import { isContentSized, type Track } from './track.ts';
import { sizeTracks } from './track-sizing.ts';
import { type Axis, COLUMNS, ROWS } from './tracks.ts';

/** Gives the tracks as sized, or none on a subgridded axis. `room` overrides an indefinite size. */
export function sizeAxis(grid: GridContainer, axis: Axis, room: number = Infinity): Track[] {
  if (grid.inherited(axis)) return [];
  const tracks = grid.createTracks(axis);
  const contributions = tracks.some(isContentSized) ? contributionsTo(grid, axis, true) : [];
  shareBaselines(grid, axis, contributions, true);
  for (const edge of contributions) if (!edge.item) holdEdge(tracks[edge.start], edge.minContent());
  const available = grid.available[axis];
  const { keyword } = grid.contentAlignment(axis);
  const stretches = keyword === 'normal' || keyword === 'stretch';
  const items = contributions.filter(({ item }) => item);
  sizeTracks(tracks, items, {
    available: available ?? room,
    stretchTo: stretches ? (available ?? grid.limits(axis).min) : 0,
    gap: grid.gap(axis),
  });
  grid.tracks[axis] = alignTracks(tracks, grid, axis);
  return tracks;
}

/** A subgrid's margin, border and padding need room even in a track where it has no item. */
function holdEdge(track: Track, size: number): void {
  if (track.min === 'fixed') return;
  track.base = Math.max(track.base, size);
  track.limit = Math.max(track.limit, size);
}

/** Finds the baselines that items share once their areas are settled. */
export function settleBaselines(grid: GridContainer, axis: Axis): void {
  const mayShare = (item: GridItem): boolean => item.isSubgridded[axis] || baselineSide(item, axis) !== undefined;
  if (grid.inherited(axis) || !grid.items.some(mayShare)) return;
  shareBaselines(grid, axis, contributionsTo(grid, axis, false), false);
}

function contributionsTo(grid: GridContainer, axis: Axis, isSizing: boolean): ItemContribution[] {
  const contributions: ItemContribution[] = [];
  for (const item of grid.items) {
    if (!item.isSubgridded[axis]) contributions.push(new ItemContribution(item, axis, item.area[axis]));
    else for (const inner of subgridContributions(item, axis, isSizing)) contributions.push(inner);
  }
  return contributions;
}

/** A subgrid's items and edges, carried into its parent's tracks. */
function subgridContributions(item: GridItem, axis: Axis, isSizing: boolean): ItemContribution[] {
  const own = item.ownAxis(axis);
  const sizing = sizingOf(item.box, item.constraints(isSizing ? axis : undefined), item.grid.sizing.context);
  const subgrid =
    own === COLUMNS && isSizing
      ? new GridContainer(sizing, undefined, sizing.extrinsicContentBlockSize)
      : new GridContainer(sizing, sizing.contentInlineSize, sizing.definiteContentBlockSize);
  const inherited = subgrid.inherited(own);
  if (!inherited) return [];
  if (own === ROWS) sizeAxis(subgrid, COLUMNS);

  const { trackCount, isReversed } = inherited;
  const area = item.area[axis];
  const edges = [0, trackCount - 1].map((start) => new ItemContribution(undefined, own, { start, end: start + 1 }));
  const contributions = [...contributionsTo(subgrid, own, isSizing), ...edges];
  for (const contribution of contributions) {
    const { start, end, extraMargins } = contribution;
    const insets = insetsOf(contribution.item ? inherited : { ...inherited, gutter: 0 }, contribution);
    const [before, after] = [extraMargins[0] + insets[0], extraMargins[1] + insets[1]];
    contribution.extraMargins = isReversed ? [after, before] : [before, after];
    contribution.start = isReversed ? area.end - end : area.start + start;
    contribution.end = isReversed ? area.end - start : area.start + end;
    contribution.isReversed = contribution.isReversed !== isReversed;
  }
  return contributions;
}

/** §12.5 step 1: notes each track's shared baselines, and shims the items to meet them. */
function shareBaselines(
  grid: GridContainer,
  axis: Axis,
  contributions: readonly ItemContribution[],
  isSizing: boolean,
): void {
  const members = [];
  for (const contribution of contributions) {
    const { item } = contribution;
    if (!item || baselineSide(item, contribution.axis) === undefined) continue;
    const measure = isSizing ? contribution.measure : undefined;
    const constraints = measure?.constraints ?? item.constraints();
    const result = measure?.layout() ?? grid.sizing.context.layout(item.box, constraints);
    const shared = sharedBaseline(item, contribution.axis, result, constraints.edgeBasis);
    if (!shared) continue;
    const side = contribution.isReversed ? 1 - shared.side : shared.side;
    const distance = shared.distance + contribution.extraMargins[side];
    const { baselines } = grid.tracks[axis][side === 0 ? contribution.start : contribution.end - 1];
    baselines[side] = Math.max(distance, baselines[side] ?? distance);
    members.push({ contribution, baselines, side, distance });
  }
  for (const { contribution, baselines, side, distance } of members)
    contribution.shim = (baselines[side] ?? 0) - distance;
}
