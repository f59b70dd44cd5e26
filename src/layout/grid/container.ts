/** A grid container with its items placed, and its tracks as far as they are sized. */
import type { ComputedStyle } from '../../css/style.ts';
import { isAutoRepeat, type TrackSize } from '../../css/values/grid.ts';
import type { Alignment } from '../../css/values/types.ts';
import { blockSum, inlineSum, isHorizontal } from '../axes.ts';
import { type Box, isOutOfFlow } from '../box.ts';
import { usedLength } from '../edges.ts';
import { type BoxSizing, isContentKeyword, type SizeRange } from '../sizing.ts';
import { GridItem } from './item.ts';
import { autoRepetitions, ExplicitGrid, linesOf, nameRepetitions, templateOf } from './lines.ts';
import { placeItems } from './placement.ts';
import type { InheritedAxis } from './subgrid.ts';
import { createTrack, isContentSized, type Track } from './track.ts';
import { type Axis, COLUMNS, type Pair, perAxis, type UsedTrack } from './tracks.ts';

export const gapValueOf = (style: ComputedStyle, axis: Axis): ComputedStyle['rowGap'] =>
  axis === COLUMNS ? style.columnGap : style.rowGap;

export class GridContainer {
  readonly sizing: BoxSizing;
  readonly style: ComputedStyle;
  /** The content box's sizes, where definite. */
  readonly available: [number | undefined, number | undefined];
  readonly explicit: Pair<ExplicitGrid>;
  /** The number of implicit tracks before the explicit grid. */
  readonly leading: Pair<number>;
  readonly items: readonly GridItem[];
  /** Each track's sizing functions, or nothing for a collapsed one. Empty on a subgridded axis. */
  readonly sizes: Pair<readonly (TrackSize | undefined)[]>;
  readonly tracks: [readonly UsedTrack[], readonly UsedTrack[]];

  constructor(
    sizing: BoxSizing,
    inlineSize: number | undefined,
    blockSize: number | undefined,
    children: readonly Box[] = sizing.box.children,
  ) {
    const { style } = sizing.box;
    this.sizing = sizing;
    this.style = style;
    this.available = [inlineSize, blockSize];
    const explicit = perAxis((axis) => new ExplicitGrid(style, axis, this.repetitions(axis), this.inherited(axis)));
    const boxes = children.filter((child) => !isOutOfFlow(child));
    const { areas, leading, counts } = placeItems(
      boxes.map((box) => perAxis((axis) => explicit[axis].resolve(linesOf(box.style, axis)))),
      perAxis((axis) => ({ explicitCount: explicit[axis].trackCount, isSubgridded: !!this.inherited(axis) })),
      style.gridAutoFlow,
    );
    this.explicit = explicit;
    this.leading = leading;
    this.items = boxes.map((box, i) => new GridItem(box, areas[i], this));
    this.sizes = perAxis((axis) => (this.inherited(axis) ? [] : this.trackSizes(axis, counts[axis])));
    this.tracks = perAxis((axis) => this.inherited(axis)?.tracks ?? this.estimateTracks(axis));
  }

  inherited(axis: Axis): InheritedAxis | undefined {
    return this.sizing.constraints.subgrid?.axes[axis];
  }

  isHorizontal(axis: Axis): boolean {
    return (axis === COLUMNS) === isHorizontal(this.sizing.mode);
  }

  gap(axis: Axis, basis: number | undefined = this.available[axis]): number {
    const gap = gapValueOf(this.style, axis);
    return this.inherited(axis)?.gap ?? (gap === 'normal' ? 0 : Math.max(0, usedLength(gap, basis ?? 0)));
  }

  contentAlignment(axis: Axis): Alignment {
    return axis === COLUMNS ? this.style.justifyContent : this.style.alignContent;
  }

  createTracks(axis: Axis): Track[] {
    return this.sizes[axis].map((size) => createTrack(size, this.available[axis]));
  }

  /** The content box's limits, as far as they do not depend on the contents. */
  limits(axis: Axis): SizeRange {
    const { sizing } = this;
    const inset = axis === COLUMNS ? inlineSum(sizing.inset) : blockSum(sizing.inset);
    const resolve = (limit: 'min' | 'max'): number | undefined => {
      if (axis !== COLUMNS) return sizing.resolveBlock(sizing.block[limit], undefined);
      return isContentKeyword(sizing.inline[limit]) ? undefined : sizing.resolveInline(sizing.inline[limit]);
    };
    const transferred = axis === COLUMNS ? sizing.transferredInlineRange() : undefined;
    const min = resolve('min') ?? Math.max(inset, transferred?.min ?? 0);
    return { min: min - inset, max: Math.max(min, resolve('max') ?? transferred?.max ?? Infinity) - inset };
  }

  /** §12.1: until an axis is sized, a track with a fixed maximum has that size, and the others are infinite. */
  estimateTracks(axis: Axis): UsedTrack[] {
    const gap = this.gap(axis);
    let next = 0;
    return this.createTracks(axis).map((track) => {
      const isDefinite = track.max === 'fixed';
      const start = next;
      const end = start + (isDefinite ? track.limit : 0);
      if (!track.isCollapsed) next = end + gap;
      return { start, end, isDefinite, isContentSized: isContentSized(track), baselines: [undefined, undefined] };
    });
  }

  private repetitions(axis: Axis): number {
    const template = templateOf(this.style, axis);
    if (!template.entries.some(isAutoRepeat)) return 0;
    if (template.isSubgrid) return nameRepetitions(template, this.inherited(axis)?.trackCount ?? 0);
    const { min, max } = this.limits(axis);
    const most = this.available[axis] ?? max;
    const room = most === Infinity ? min : most;
    return autoRepetitions(template, room, this.gap(axis), most === Infinity);
  }

  /** §7.6: the implicit sizes repeat forwards after the template's tracks, and backwards before them. */
  private trackSizes(axis: Axis, count: number): (TrackSize | undefined)[] {
    const { sizes, autoFit } = this.explicit[axis];
    const implicit = axis === COLUMNS ? this.style.gridAutoColumns : this.style.gridAutoRows;
    const leading = this.leading[axis];
    const all: (TrackSize | undefined)[] = [];
    for (let i = -leading; i < count - leading; i++) {
      all.push(i >= 0 && i < sizes.length ? sizes[i] : implicit.at((i < 0 ? i : i - sizes.length) % implicit.length));
    }
    if (!autoFit) return all;
    const isUsed = new Uint8Array(count).fill(1).fill(0, leading + autoFit.start, leading + autoFit.end);
    for (const { area } of this.items) isUsed.fill(1, area[axis].start, area[axis].end);
    return all.map((size, i) => (isUsed[i] ? size : undefined));
  }
}
