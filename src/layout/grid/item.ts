/** A grid item: how it is sized in its grid area (CSS Grid 2 §6.2). */
import type { Edges } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Span } from '../../css/values/grid.ts';
import type { Alignment } from '../../css/values/types.ts';
import { isOrthogonal, startsAtFarEdge } from '../axes.ts';
import type { Box } from '../box.ts';
import { type AxisConstraint, type Constraints, constraintsFor, offer, withFixed } from '../contract.ts';
import { physicalMarginsOf } from '../edges.ts';
import { BoxSizing, isContentKeyword, within } from '../sizing.ts';
import type { GridContainer } from './container.ts';
import { inherit, isSubgrid, subgriddedAxes } from './subgrid.ts';
import { type Axis, across, areaSize, COLUMNS, type Pair, ROWS } from './tracks.ts';

/** The edges at the start and the end of one of a grid's axes. */
export function endsOf<T>({ top, right, bottom, left }: Edges<T>, grid: GridContainer, axis: Axis): Pair<T> {
  const horizontal = grid.isHorizontal(axis);
  if (startsAtFarEdge(grid.style, horizontal)) return horizontal ? [right, left] : [bottom, top];
  return horizontal ? [left, right] : [top, bottom];
}

export function selfAlignmentOf(style: ComputedStyle, container: ComputedStyle, axis: Axis): Alignment {
  const own = axis === COLUMNS ? style.justifySelf : style.alignSelf;
  if (own.keyword !== 'auto') return own;
  return axis === COLUMNS ? container.justifyItems : container.alignItems;
}

const NEITHER: Pair<boolean> = [false, false];
const STRETCH: Alignment = { keyword: 'stretch', overflow: 'default' };

export class GridItem {
  readonly box: Box;
  readonly area: Pair<Span>;
  readonly grid: GridContainer;
  readonly isOrthogonal: boolean;
  /** By the axes of the grid that it is in, as everything here is. */
  readonly isSubgridded: Pair<boolean>;
  readonly alignment: Pair<Alignment>;
  readonly autoMargins: Pair<Pair<boolean>>;

  constructor(box: Box, area: Pair<Span>, grid: GridContainer) {
    const { style } = box;
    this.box = box;
    this.area = area;
    this.grid = grid;
    this.isOrthogonal = isOrthogonal(grid.sizing.mode, style.writingMode);
    this.isSubgridded = isSubgrid(box) ? subgriddedAxes(box, this.isOrthogonal) : NEITHER;
    this.alignment = [this.alignmentOn(COLUMNS), this.alignmentOn(ROWS)];
    this.autoMargins = [this.autoMarginsOn(COLUMNS), this.autoMarginsOn(ROWS)];
  }

  /** The item's own axis that lies along one of the grid's. */
  ownAxis(axis: Axis): Axis {
    return this.isOrthogonal ? across(axis) : axis;
  }

  areaSize(axis: Axis): number | undefined {
    return areaSize(this.grid.tracks[axis], this.area[axis]);
  }

  margins(axis: Axis, basis: number): Pair<number> {
    return endsOf(physicalMarginsOf(this.box.style, basis), this.grid, axis);
  }

  /** For its grid area, which is indefinite on an axis that is being sized. */
  constraints(sizedAxis?: Axis): Constraints {
    const width = sizedAxis === COLUMNS ? undefined : this.areaSize(COLUMNS);
    const height = sizedAxis === ROWS ? undefined : this.areaSize(ROWS);
    const inline = this.offer(COLUMNS, width, width);
    const constraints = constraintsFor(this.box, this.grid.sizing.mode, inline, this.offer(ROWS, height, width));
    if (this.isSubgridded !== NEITHER) return { ...constraints, subgrid: inherit(this, [width, height]) };
    const followsArea = constraints.block.auto === 'fill' && this.box.type !== 'replaced';
    return followsArea ? this.withTransferredSize(constraints) : constraints;
  }

  /**
   * An item with an aspect ratio stretches on its block axis only to find an inline size that depends on its
   * contents. Its block size then comes back through the ratio, and may grow to hold them.
   */
  private withTransferredSize(constraints: Constraints): Constraints {
    const { inline, block } = constraints;
    const stretched = { ...constraints, block: offer(block.available, 'stretch') };
    if (inline.available === undefined) return stretched;
    const sizing = new BoxSizing(this.box, stretched, this.grid.sizing.context);
    const { size } = sizing.inline;
    const fitsContent = size === 'auto' ? inline.auto === 'fit-content' : isContentKeyword(size);
    if (!fitsContent || sizing.block.size !== 'auto') return constraints;
    const fixed = within(sizing.intrinsicInlineSizes().max, sizing.inlineRange());
    return { ...constraints, inline: withFixed(inline, fixed), block: offer(block.available) };
  }

  private offer(axis: Axis, size: number | undefined, edgeBasis: number | undefined): AxisConstraint {
    if (size === undefined) return offer(size);
    if (this.isSubgridded[axis]) {
      const [before, after] = this.margins(axis, edgeBasis ?? 0);
      return withFixed(offer(size), Math.max(0, size - before - after));
    }
    const { keyword } = this.alignment[axis];
    if (this.autoMargins[axis] !== NEITHER || (keyword !== 'normal' && keyword !== 'stretch')) return offer(size);
    const { type, style } = this.box;
    const keepsShape =
      (type === 'replaced' || style.aspectRatio.ratio !== undefined) && !this.isSubgridded[across(axis)];
    return offer(size, keyword === 'normal' && keepsShape ? 'fill' : 'stretch');
  }

  private alignmentOn(axis: Axis): Alignment {
    return this.isSubgridded[axis] ? STRETCH : selfAlignmentOf(this.box.style, this.grid.style, axis);
  }

  private autoMarginsOn(axis: Axis): Pair<boolean> {
    const { marginTop: top, marginRight: right, marginBottom: bottom, marginLeft: left } = this.box.style;
    const [before, after] = endsOf({ top, right, bottom, left }, this.grid, axis);
    return this.isSubgridded[axis] || (before !== 'auto' && after !== 'auto')
      ? NEITHER
      : [before === 'auto', after === 'auto'];
  }
}
