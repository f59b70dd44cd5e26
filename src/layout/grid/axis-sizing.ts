/** Sizes and aligns the tracks of one axis, with the items of subgrids among the grid's own (CSS Grid 2 §9 and §12). */
import type { Alignment } from '../../css/values/types.ts';
import type { Box } from '../box.ts';
import { sizingOf } from '../replaced.ts';
import { alignTracks } from './align.ts';
import { baselineSide, sharedBaseline } from './baselines.ts';
import { GridContainer } from './container.ts';
import { ItemContribution, SubgridEdge } from './contribution.ts';
import type { GridItem } from './item.ts';
import { templateOf } from './lines.ts';
import { isSubgrid } from './subgrid.ts';
import { isContentSized, type Track } from './track.ts';
import { sizeTracks } from './track-sizing.ts';
import { type Axis, COLUMNS, ROWS, type UsedTrack } from './tracks.ts';

type Occupant = ItemContribution | SubgridEdge;

const isItem = (occupant: Occupant): occupant is ItemContribution => occupant instanceof ItemContribution;

/** Gives the tracks as sized, or none on a subgridded axis. `room` overrides an indefinite size. */
export function sizeAxis(grid: GridContainer, axis: Axis, room: number = Infinity): Track[] {
  if (grid.inherited(axis)) return [];
  const tracks = grid.createTracks(axis);
  const occupants = tracks.some(isContentSized) ? occupantsOf(grid, axis, true) : [];
  const items = occupants.filter(isItem);
  shareBaselines(grid, axis, items, true);
  for (const occupant of occupants) if (!isItem(occupant)) raiseBaseSize(tracks[occupant.start], occupant.size);
  const available = grid.available[axis];
  const { keyword } = grid.contentAlignment(axis);
  const stretches = keyword === 'normal' || keyword === 'stretch';
  sizeTracks(tracks, items, {
    // Chrome gives content-sized tracks only their minimum where `subgrid` finds no grid to join.
    available: templateOf(grid.style, axis).isSubgrid ? 0 : (available ?? room),
    stretchTo: stretches ? (available ?? grid.limits(axis).min) : 0,
    gap: grid.gap(axis),
  });
  grid.tracks[axis] = alignTracks(tracks, grid, axis);
  return tracks;
}

function raiseBaseSize(track: Track, size: number): void {
  if (track.min === 'fixed') return;
  track.base = Math.max(track.base, size);
  track.limit = Math.max(track.limit, size);
}

/** Finds the baselines that items share once their areas are settled. */
export function settleBaselines(grid: GridContainer, axis: Axis): void {
  if (grid.inherited(axis) || !asksForBaselines(grid.sizing.box)) return;
  shareBaselines(grid, axis, occupantsOf(grid, axis, false).filter(isItem), false);
}

const isBaseline = ({ keyword }: Alignment): boolean => keyword === 'baseline' || keyword === 'last baseline';

function asksForBaselines({ style, children }: Box): boolean {
  const asks = (child: Box): boolean =>
    isBaseline(child.style.alignSelf) ||
    isBaseline(child.style.justifySelf) ||
    (isSubgrid(child) && asksForBaselines(child));
  return isBaseline(style.alignItems) || isBaseline(style.justifyItems) || children.some(asks);
}

function occupantsOf(grid: GridContainer, axis: Axis, isSizing: boolean): Occupant[] {
  const occupants: Occupant[] = [];
  for (const item of grid.items) {
    if (!item.isSubgridded[axis]) occupants.push(new ItemContribution(item, axis));
    else for (const inner of subgridOccupants(item, axis, isSizing)) occupants.push(inner);
  }
  return occupants;
}

/** A subgrid's items and edges, carried into its parent's tracks. */
function subgridOccupants(item: GridItem, axis: Axis, isSizing: boolean): Occupant[] {
  const own = item.ownAxis(axis);
  const sizing = sizingOf(item.box, item.constraints(isSizing ? axis : undefined), item.grid.sizing.context);
  const subgrid =
    own === COLUMNS && isSizing
      ? new GridContainer(sizing, undefined, sizing.extrinsicContentBlockSize)
      : new GridContainer(sizing, sizing.contentInlineSize, sizing.definiteContentBlockSize);
  const inherited = subgrid.inherited(own);
  if (!inherited) return [];
  if (own === ROWS) sizeAxis(subgrid, COLUMNS);

  const { trackCount } = inherited;
  const edges = [new SubgridEdge(0, trackCount), new SubgridEdge(trackCount - 1, trackCount)];
  const occupants = [...occupantsOf(subgrid, own, isSizing), ...edges];
  for (const occupant of occupants) occupant.hoist(inherited, item.area[axis]);
  return occupants;
}

/** §12.5 step 1: notes each track's shared baselines, and shims the items to meet them. */
function shareBaselines(
  grid: GridContainer,
  axis: Axis,
  contributions: readonly ItemContribution[],
  isSizing: boolean,
): void {
  const members: { contribution: ItemContribution; track: UsedTrack; side: number; distance: number }[] = [];
  for (const contribution of contributions) {
    const { item } = contribution;
    if (baselineSide(item, contribution.axis) === undefined) continue;
    const constraints = isSizing ? contribution.constraints : item.constraints();
    const result = isSizing ? contribution.layout() : grid.sizing.context.layout(item.box, constraints);
    const shared = sharedBaseline(item, contribution.axis, result, constraints.edgeBasis);
    if (!shared) continue;
    const side = contribution.isReversed ? 1 - shared.side : shared.side;
    const distance = shared.distance + contribution.extraMargins[side];
    const track = grid.tracks[axis][side === 0 ? contribution.start : contribution.end - 1];
    track.baselines[side] = Math.max(distance, track.baselines[side] ?? distance);
    members.push({ contribution, track, side, distance });
  }
  for (const { contribution, track, side, distance } of members) {
    contribution.shim = (track.baselines[side] ?? 0) - distance;
  }
}
