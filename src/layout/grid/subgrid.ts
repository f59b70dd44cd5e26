/** Subgrids (CSS Grid 2 §9): what they take from their parent grid. */
import type { Span } from '../../css/values/grid.ts';
import { startsAtFarEdge } from '../axes.ts';
import type { Box } from '../box.ts';
import { containsItsLayout } from '../containment.ts';
import { addEdges, borderOf, paddingOf, physicalMarginsOf, usedLength } from '../edges.ts';
import { half } from '../units.ts';
import { gapValueOf } from './container.ts';
import { endsOf, type GridItem } from './item.ts';
import type { NamedLines } from './lines.ts';
import { type Axis, COLUMNS, type Pair, perAxis, type UsedTrack } from './tracks.ts';

/** The parent's tracks and lines that a subgrid spans, in the subgrid's own direction. */
export interface InheritedAxis extends NamedLines {
  readonly tracks: readonly UsedTrack[];
  readonly gap: number;
  readonly isReversed: boolean;
  /** The subgrid's margin, border and padding at each end. */
  readonly edges: Pair<number>;
  /** What each side of an inner line gives up, because the subgrid's gap is not its parent's. */
  readonly gutter: number;
}

export interface Subgrid {
  /** By the subgrid's own axes. */
  readonly axes: Pair<InheritedAxis | undefined>;
  /** Equal for subgrids that lay out alike. */
  readonly key: string;
}

/** Whether a grid item takes tracks from its parent. Containment keeps a grid's tracks its own. */
export function isSubgrid(box: Box): boolean {
  const { gridTemplateColumns: columns, gridTemplateRows: rows, containerType } = box.style;
  return (
    box.type === 'grid' &&
    (columns.isSubgrid || rows.isSubgrid) &&
    containerType === 'normal' &&
    !containsItsLayout(box)
  );
}

/** By the axes of its parent. */
export function subgriddedAxes({ style }: Box, isOrthogonal: boolean): Pair<boolean> {
  const [columns, rows] = [style.gridTemplateColumns.isSubgrid, style.gridTemplateRows.isSubgrid];
  return isOrthogonal ? [rows, columns] : [columns, rows];
}

/** How much smaller an area of a subgrid is at each end than the same tracks of its parent. */
export const insetsOf = (
  { edges, gutter, trackCount }: Pick<InheritedAxis, 'edges' | 'gutter' | 'trackCount'>,
  { start, end }: Span,
): Pair<number> => [start === 0 ? edges[0] : gutter, end === trackCount ? edges[1] : gutter];

export function inherit(item: GridItem, areaSizes: Pair<number | undefined>): Subgrid {
  const axes = perAxis((own) => {
    const axis = item.ownAxis(own);
    return item.isSubgridded[axis] ? inheritAxis(item, axis, areaSizes) : undefined;
  });
  return { axes, key: `${keyOf(axes[0])}/${keyOf(axes[1])}` };
}

function keyOf(axis: InheritedAxis | undefined): string {
  if (!axis) return '';
  const tracks = axis.tracks.map(
    ({ start, end, isDefinite, baselines }) => `${start} ${end} ${isDefinite} ${baselines}`,
  );
  return `${tracks};${axis.names};${axis.areas.map(([name, { start, end }]) => [name, start, end])}`;
}

function inheritAxis(item: GridItem, axis: Axis, areaSizes: Pair<number | undefined>): InheritedAxis {
  const { grid } = item;
  const { style } = item.box;
  const horizontal = grid.isHorizontal(axis);
  const isReversed = startsAtFarEdge(style, horizontal) !== startsAtFarEdge(grid.style, horizontal);
  const basis = areaSizes[COLUMNS] ?? 0;
  const ends = endsOf(
    addEdges(physicalMarginsOf(style, basis), addEdges(borderOf(style), paddingOf(style, basis))),
    grid,
    axis,
  );
  const edges: Pair<number> = isReversed ? [ends[1], ends[0]] : ends;
  const ownGap = gapValueOf(style, item.ownAxis(axis));
  const contentSize = Math.max(0, (areaSizes[axis] ?? 0) - ends[0] - ends[1]);
  const gap = ownGap === 'normal' ? grid.gap(axis) : Math.max(0, usedLength(ownGap, contentSize));
  const gutter = half(gap - grid.gap(axis));

  const lines = inheritLines(item, axis, isReversed);
  const spanned = grid.tracks[axis].slice(item.area[axis].start, item.area[axis].end);
  const turned = isReversed ? spanned.reverse().map(mirrored) : spanned;
  const origin = turned[0].start + edges[0];
  const tracks = turned.map((track, i): UsedTrack => {
    const [before, after] = insetsOf({ edges, gutter, trackCount: turned.length }, { start: i, end: i + 1 });
    const [first, last] = track.baselines;
    return {
      ...track,
      start: track.start + before - origin,
      end: track.end - after - origin,
      baselines: [first === undefined ? first : first - before, last === undefined ? last : last - after],
    };
  });
  return { ...lines, tracks, gap, isReversed, edges, gutter };
}

const mirrored = (track: UsedTrack): UsedTrack => ({
  ...track,
  start: -track.end,
  end: -track.start,
  baselines: [track.baselines[1], track.baselines[0]],
});

/** An area that only overlaps the subgrid still names its nearest line. */
function inheritLines({ grid, area }: GridItem, axis: Axis, isReversed: boolean): NamedLines {
  const { names, areas } = grid.explicit[axis];
  const first = area[axis].start - grid.leading[axis];
  const last = area[axis].end - grid.leading[axis];
  const own = (line: number): number => (isReversed ? last - line : line - first);
  return {
    trackCount: last - first,
    names: names.filter(([, line]) => line >= first && line <= last).map(([name, line]) => [name, own(line)]),
    areas: areas
      .filter(([, { start, end }]) => start <= last && end >= first)
      .map(([name, { start, end }]) => {
        const [from, to] = [own(Math.max(start, first)), own(Math.min(end, last))];
        return [name, { start: Math.min(from, to), end: Math.max(from, to) }];
      }),
  };
}
