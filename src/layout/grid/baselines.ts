/** Baseline alignment of grid items, and the container's own baselines (CSS Grid 2 §11.3 and §11.6). */
import { clamp } from '../../base/geometry.ts';
import { isHorizontal, isOrthogonal, startsAtFarEdge, type WritingMode } from '../axes.ts';
import { isScrollContainer } from '../box.ts';
import { type Baselines, type LayoutResult, NO_BASELINES } from '../contract.ts';
import { half } from '../units.ts';
import type { GridContainer } from './container.ts';
import type { GridItem } from './item.ts';
import { type Axis, COLUMNS, ROWS } from './tracks.ts';

/** An item's part in a baseline-sharing group. */
export interface SharedBaseline {
  /** The group gathers at the start (0) or the end (1) of its track. */
  readonly side: 0 | 1;
  /** From the item's margin edge on that side. */
  readonly distance: number;
}

export interface PlacedItem {
  readonly item: GridItem;
  readonly result: LayoutResult;
  /** From the container's block-start border edge. */
  readonly block: number;
}

/** A baseline, from the block-start edge in `mode`. A box that has none in that mode gets one from its border box. */
function baselineOf(
  { fragment, baselines }: LayoutResult,
  which: 'first' | 'last',
  mode: WritingMode,
  grid: GridContainer,
): number {
  const size = isHorizontal(mode) ? fragment.height : fragment.width;
  const own = fragment.box.style.writingMode === mode ? baselines[which] : undefined;
  if (own !== undefined) return isScrollContainer(fragment.box) ? clamp(own, 0, size) : own;
  if (grid.sizing.mode.startsWith('vertical')) return half(size);
  return mode === 'vertical-lr' ? 0 : size;
}

/** CSS Box Alignment 3 §9.1: the writing mode whose block axis lies along the grid's axis. */
function baselineMode(item: GridItem, axis: Axis): WritingMode {
  const { style } = item.grid;
  if (item.ownAxis(axis) === ROWS) return item.box.style.writingMode;
  if (axis === ROWS) return style.writingMode;
  if (!isHorizontal(style.writingMode)) return 'horizontal-tb';
  return style.direction === 'ltr' ? 'vertical-lr' : 'vertical-rl';
}

/** The side of its area at which an item that asks for baseline alignment gathers. */
export function baselineSide(item: GridItem, axis: Axis): 0 | 1 | undefined {
  const { keyword } = item.alignment[axis];
  if ((keyword !== 'baseline' && keyword !== 'last baseline') || item.autoMargins[axis].includes(true))
    return undefined;
  const { grid } = item;
  const isOpposed = baselineMode(item, axis).endsWith('-rl') !== startsAtFarEdge(grid.style, grid.isHorizontal(axis));
  return isOpposed === (keyword === 'baseline') ? 1 : 0;
}

/** A made-up baseline is of no use where the item's size and its tracks' depend on each other. */
function isCyclic({ box, grid, area }: GridItem, axis: Axis): boolean {
  const { style } = box;
  const sizes = grid.isHorizontal(axis)
    ? [style.width, style.minWidth, style.maxWidth]
    : [style.height, style.minHeight, style.maxHeight];
  return (
    sizes.some((size) => typeof size === 'object' || size === 'stretch') &&
    grid.tracks[axis].slice(area[axis].start, area[axis].end).some((track) => track.isContentSized)
  );
}

export function sharedBaseline(
  item: GridItem,
  axis: Axis,
  result: LayoutResult,
  edgeBasis: number,
): SharedBaseline | undefined {
  const side = baselineSide(item, axis);
  if (side === undefined) return undefined;
  const mode = baselineMode(item, axis);
  const which = item.alignment[axis].keyword === 'baseline' ? 'first' : 'last';
  const isSynthesized = isOrthogonal(mode, item.box.style.writingMode) || result.baselines[which] === undefined;
  if (isSynthesized && isCyclic(item, axis)) return undefined;
  const baseline = baselineOf(result, which, mode, item.grid);
  const size = isHorizontal(mode) ? result.fragment.height : result.fragment.width;
  return { side, distance: item.margins(axis, edgeBasis)[side] + (which === 'first' ? baseline : size - baseline) };
}

/** A baseline shared in the first or last occupied row, or else that of the first or last item in grid order. */
export function containerBaselines(grid: GridContainer, placed: readonly PlacedItem[]): Baselines {
  if (placed.length === 0) return NO_BASELINES;
  const order = ({ item: a }: PlacedItem, { item: b }: PlacedItem, line: 'start' | 'end'): number =>
    a.area[ROWS][line] - b.area[ROWS][line] || a.area[COLUMNS][line] - b.area[COLUMNS][line];
  const baseline = ({ item, result, block }: PlacedItem, which: 'first' | 'last'): number => {
    const rows = item.area[ROWS];
    const { start, end, baselines } = grid.tracks[ROWS][which === 'first' ? rows.start : rows.end - 1];
    const major = baselines[0] === undefined ? undefined : start + baselines[0];
    const minor = baselines[1] === undefined ? undefined : end - baselines[1];
    const shared = which === 'first' ? (major ?? minor) : (minor ?? major);
    if (shared !== undefined) return grid.sizing.inset.blockStart + shared;
    return block + baselineOf(result, which, grid.sizing.mode, grid);
  };
  const firstItem = placed.reduce((best, next) => (order(next, best, 'start') < 0 ? next : best));
  const lastItem = placed.reduce((best, next) => (order(next, best, 'end') >= 0 ? next : best));
  const first = baseline(firstItem, 'first');
  return { first, last: baseline(lastItem, 'last'), inlineBlock: first };
}
