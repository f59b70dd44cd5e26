/** The heights of rows and row groups (CSS Tables 3 §3.10). The spec leaves much of this open, and Chrome decides. */
import type { WritingMode } from '../axes.ts';
import type { Box } from '../box.ts';
import { toUnits } from '../units.ts';
import type { MeasuredCell } from './cells.ts';
import { share, sumOf } from './distribute.ts';
import { heightOf, percentageOf, type TrackGroup } from './structure.ts';

interface Track {
  readonly box: Box;
  size: number;
  percent: number | undefined;
  /** Whether it has a height in px or a percentage. */
  readonly isConstrained: boolean;
}

export interface RowTrack extends Track {
  readonly cells: readonly MeasuredCell[];
  readonly baseline: number;
}

export interface SectionTrack extends Track {
  readonly rows: readonly RowTrack[];
}

const sizeOf = ({ size }: Track): number => size;
const evenly = (): number => 1;
const rowSpanOf = ({ cell: { rows } }: MeasuredCell): number => rows.end - rows.start;
const extentOf = (tracks: readonly Track[], spacing: number): number =>
  sumOf(tracks, sizeOf) + Math.max(0, tracks.length - 1) * spacing;

/** A row as tall as the cells that lie in it alone. */
export function measureRow(box: Box, cells: readonly MeasuredCell[], mode: WritingMode): RowTrack {
  const height = heightOf(box.style, mode);
  let size = typeof height === 'number' ? toUnits(height) : 0;
  let percent = percentageOf(height);
  let isConstrained = typeof height === 'number';
  let [ascent, descent, endInset] = [-Infinity, 0, Infinity];
  for (const each of cells) {
    endInset = Math.min(endInset, each.endInset);
    ascent = Math.max(ascent, each.baseline ?? -Infinity);
    if (rowSpanOf(each) > 1) continue;
    if (each.baseline !== undefined) descent = Math.max(descent, each.contentHeight - each.baseline);
    size = Math.max(size, each.contentHeight, each.specifiedHeight ?? 0);
    isConstrained ||= each.specifiedHeight !== undefined;
    const own = percentageOf(heightOf(each.cell.box.style, mode));
    if (own !== undefined) percent = Math.max(percent ?? 0, own);
  }
  return {
    box,
    cells,
    size: Math.max(size, ascent + descent),
    percent,
    isConstrained: isConstrained || percent !== undefined,
    get baseline(): number {
      // Without a cell that is aligned by its baseline, the row's is the lowest content edge.
      if (ascent > -Infinity) return ascent;
      return cells.length > 0 ? Math.max(0, this.size - endInset) : 0;
    },
  };
}

/** Grows a group's rows to hold the cells that span them, and to the group's own height. */
export function measureSection(
  { box, start, end }: TrackGroup,
  allRows: readonly RowTrack[],
  spacing: number,
  mode: WritingMode,
): SectionTrack {
  const rows = allRows.slice(start, end);
  let percentLeft = 100;
  for (const row of rows) {
    if (row.percent === undefined) continue;
    row.percent = Math.min(row.percent, percentLeft);
    percentLeft -= row.percent;
  }
  const spanning = rows.flatMap((row) => row.cells.filter((cell) => rowSpanOf(cell) > 1));
  for (const cell of spanning.sort(bySpanningOrder)) {
    const spanned = allRows.slice(cell.cell.rows.start, cell.cell.rows.end);
    const lowered = cell.baseline === undefined ? 0 : spanned[0].baseline - cell.baseline;
    const excess = Math.max(cell.contentHeight + lowered, cell.specifiedHeight ?? 0) - extentOf(spanned, spacing);
    if (excess > 0) growSpannedRows(spanned, excess);
  }
  const height = heightOf(box.style, mode);
  if (typeof height === 'number') growRows(rows, toUnits(height), spacing);
  const percent = percentageOf(height);
  const size = Math.max(extentOf(rows, spacing), typeof height === 'number' ? toUnits(height) : 0);
  return { box, rows, size, percent, isConstrained: typeof height === 'number' || percent !== undefined };
}

/** A cell comes before those that enclose it, and otherwise from the top down. */
function bySpanningOrder(a: MeasuredCell, b: MeasuredCell): number {
  const [first, second] = [a.cell.rows, b.cell.rows];
  return first.end - second.end || second.start - first.start || b.contentHeight - a.contentHeight;
}

function growSpannedRows(rows: readonly RowTrack[], excess: number): void {
  const starting = rows.slice(1).filter((row) => row.cells.some((cell) => rowSpanOf(cell) > 1));
  const filled = rows.filter((row) => row.size > 0);
  const free = filled.filter((row) => !row.isConstrained || row.percent !== undefined);
  if (starting.length > 0) share(excess, starting, evenly);
  else share(excess, firstFilled(free, filled, rows.slice(-1)), sizeOf);
}

const firstFilled = <T>(...groups: (readonly T[])[]): readonly T[] => groups.find((group) => group.length > 0) ?? [];

/** Lets percentage tracks reach their share of `basis`, as far as `excess` goes, and returns what is left of it. */
function growPercentages(tracks: readonly Track[], basis: number, excess: number): number {
  const deficitOf = ({ percent, size }: Track): number => Math.max(0, toUnits(((percent ?? 0) * basis) / 100) - size);
  const short = tracks.filter((track) => deficitOf(track) > 0);
  const amount = Math.min(excess, sumOf(short, deficitOf));
  share(amount, short, deficitOf);
  return excess - amount;
}

function growRows(rows: readonly RowTrack[], height: number, spacing: number): void {
  const excess = height - extentOf(rows, spacing);
  if (excess <= 0) return;
  const left = growPercentages(rows, height, excess);
  const free = rows.filter((row) => !row.isConstrained);
  const isFilled = (row: RowTrack): boolean => row.size > 0;
  const empty = rows.filter((row) => !isFilled(row));
  share(left, firstFilled(free.filter(isFilled), free, empty, rows), sizeOf);
}

/** Grows the groups, the bodies before all others, until they are `height` tall without the spacing between them. */
export function growSections(sections: readonly SectionTrack[], height: number, spacing: number): void {
  const excess = height - sumOf(sections, sizeOf);
  if (excess <= 0) return;
  const left = growPercentages(sections, height, excess);
  const bodies = sections.filter(({ box }) => box.style.display === 'table-row-group');
  const candidates = firstFilled(bodies, sections);
  const free = candidates.filter((section) => !section.isConstrained);
  const sized = candidates.filter((section) => section.percent === undefined);
  share(left, firstFilled(free, sized, candidates), sizeOf);
  for (const { rows, size } of sections) growRows(rows, size, spacing);
}
