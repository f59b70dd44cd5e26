/** The grid layout algorithm (CSS Grid 2 §12.1). */
import type { TrackSize } from '../../css/values/grid.ts';
import { blockSum, inlineSizeOf, physicalSize } from '../axes.ts';
import { isOutOfFlow } from '../box.ts';
import { FragmentBuilder, NO_SHIFT } from '../builder.ts';
import { hasContainment } from '../containment.ts';
import type { FormattingContext, IntrinsicSizes, LayoutResult } from '../contract.ts';
import { relativeOffset } from '../edges.ts';
import type { BoxSizing } from '../sizing.ts';
import { alignItem, alignTracks, isFlipped } from './align.ts';
import { settleBaselines, sizeAxis } from './axis-sizing.ts';
import { containerBaselines, type PlacedItem } from './baselines.ts';
import { GridContainer } from './container.ts';
import { dependsOnBlockSize } from './contribution.ts';
import type { GridItem } from './item.ts';
import { containingArea, staticPosition } from './positioned.ts';
import { totalSize } from './track-sizing.ts';
import { COLUMNS, extentOf, ROWS } from './tracks.ts';

export const gridLayout: FormattingContext = { layout: layoutGrid, measure: measureGrid };

function layoutGrid(sizing: BoxSizing): LayoutResult {
  const inset = blockSum(sizing.inset);
  // Step 1: place the items.
  const grid = new GridContainer(sizing, sizing.contentInlineSize, sizing.definiteContentBlockSize);
  // Step 2: find the container's size, for which the columns and then the rows are sized.
  const isContained = hasContainment(sizing.box, 'block-size');
  const measured = isContained ? new GridContainer(sizing, ...grid.available, []) : grid;
  sizeAxis(grid, COLUMNS);
  const rows = sizeAxis(measured, ROWS);
  const intrinsic = inset + (grid.inherited(ROWS) ? extentOf(grid.tracks[ROWS]) : totalSize(rows, grid.gap(ROWS)));
  const blockSize = sizing.blockSize(intrinsic);
  // Step 3: size the grid in that container, as far as anything has changed.
  const wasIndefinite = grid.available[ROWS] === undefined;
  grid.available[ROWS] = Math.max(0, blockSize - inset);
  const columnsChange = columnsDependOnRows(grid) && resizeColumns(grid);
  if (columnsChange || isContained || (wasIndefinite && rowsDependOnContainer(grid))) sizeAxis(grid, ROWS);
  else if (wasIndefinite && rows.length > 0) grid.tracks[ROWS] = alignTracks(rows, grid, ROWS);
  // Step 4: lay out the items in their areas.
  settleBaselines(grid, COLUMNS);
  settleBaselines(grid, ROWS);
  const size = physicalSize(sizing.inlineSize, blockSize, sizing.mode);
  const builder = new FragmentBuilder(sizing, (box) => containingArea(box, grid, size));
  const placed = grid.items.map((item) => layOutItem(item, builder));
  for (const box of sizing.box.children) if (isOutOfFlow(box)) builder.addOutOfFlow(staticPosition(box, grid));
  return builder.finish(blockSize, intrinsic, containerBaselines(grid, placed));
}

/** §5.2: the sum of the columns, under a min-content and under a max-content constraint. */
function measureGrid(sizing: BoxSizing): IntrinsicSizes {
  const children = hasContainment(sizing.box, 'inline-size') ? [] : sizing.box.children;
  const grid = new GridContainer(sizing, undefined, sizing.extrinsicContentBlockSize, children);
  const widthIn = (room: number): number => {
    sizeAxis(grid, COLUMNS, room);
    if (columnsDependOnRows(grid)) {
      sizeAxis(grid, ROWS);
      sizeAxis(grid, COLUMNS, room);
      grid.tracks[ROWS] = grid.inherited(ROWS)?.tracks ?? grid.estimateTracks(ROWS);
    }
    return Math.max(0, extentOf(grid.tracks[COLUMNS]));
  };
  const [min, max] = [widthIn(0), widthIn(Infinity)];
  return { min, max: Math.max(min, max) };
}

const isRelative = (size: TrackSize | undefined): boolean =>
  size !== undefined &&
  (size.max === 'flex' ||
    typeof size.min === 'object' ||
    typeof size.max === 'object' ||
    typeof size.limit === 'object');

const rowsDependOnContainer = ({ style, sizes }: GridContainer): boolean =>
  typeof style.rowGap === 'object' || sizes[ROWS].some(isRelative);

/** Whether an item's min-content contribution may change once the rows are sized. */
const columnsDependOnRows = ({ tracks, items }: GridContainer): boolean =>
  tracks[COLUMNS].some(({ isContentSized }) => isContentSized) &&
  items.some((item) => item.isOrthogonal || dependsOnBlockSize(item.box));

/** Tells whether they have changed. */
function resizeColumns(grid: GridContainer): boolean {
  const before = grid.tracks[COLUMNS];
  sizeAxis(grid, COLUMNS);
  return grid.tracks[COLUMNS].some(({ start, end }, i) => start !== before[i].start || end !== before[i].end);
}

function layOutItem(item: GridItem, builder: FragmentBuilder): PlacedItem {
  const { grid, box } = item;
  const { context, inset, mode, contentInlineSize } = grid.sizing;
  const result = context.layout(box, item.constraints());
  const offset = alignItem(item, COLUMNS, result);
  const inline = isFlipped(grid, COLUMNS) ? contentInlineSize - offset - inlineSizeOf(result.fragment, mode) : offset;
  const block = inset.blockStart + alignItem(item, ROWS, result);
  const { width, height } = physicalSize(item.areaSize(COLUMNS) ?? 0, item.areaSize(ROWS) ?? 0, mode);
  const shift = box.style.position === 'relative' ? relativeOffset(box.style, grid.style, width, height) : NO_SHIFT;
  builder.add(result, inset.lineLeft + inline, block, shift);
  return { item, result, block };
}
