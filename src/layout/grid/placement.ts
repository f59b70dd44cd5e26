/** The grid item placement algorithm (CSS Grid 2 §8.5), told for a flow along rows. A column flow swaps the axes. */

import { activeLimits, tick } from '../../base/budget.ts';
import { clamp } from '../../base/geometry.ts';
import { firstIndexWhere } from '../../base/search.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Span } from '../../css/values/grid.ts';
import type { Placement } from './lines.ts';
import { warnOfTracks } from './lines.ts';
import { type Axis, across, COLUMNS, type Pair, perAxis, ROWS } from './tracks.ts';

export interface PlacementAxis {
  readonly explicitCount: number;
  /** A subgridded axis has no implicit tracks. */
  readonly isSubgridded: boolean;
}

export interface PlacedItems {
  /** Counted from the start of the implicit grid. */
  readonly areas: readonly Pair<Span>[];
  /** The number of tracks before the explicit grid, and in all. */
  readonly leading: Pair<number>;
  readonly counts: Pair<number>;
}

interface Cell {
  readonly row: number;
  readonly column: number;
}

const ORIGIN: Cell = { row: 0, column: 0 };

const spanAt = (start: number, size: number): Span => ({ start, end: start + size });

const movedBy = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

const sizeOf = (placement: Placement): number =>
  typeof placement === 'number' ? placement : placement.end - placement.start;

const confined = ({ start, end }: Span, count: number): Span => ({
  start: clamp(start, 0, count - 1),
  end: clamp(end, 1, count),
});

/** The occupied cells, as each row's ordered runs of columns. */
class Occupancy {
  readonly #rows: Span[][] = [];

  occupy(rows: Span, columns: Span): void {
    while (this.#rows.length < rows.end) this.#rows.push([]);
    for (let row = rows.start; row < rows.end; row++) {
      const runs = this.#rows[row];
      const first = firstEndingAfter(runs, columns.start - 1);
      let { start, end } = columns;
      let next = first;
      for (; next < runs.length && runs[next].start <= end; next++) {
        start = Math.min(start, runs[next].start);
        end = Math.max(end, runs[next].end);
      }
      runs.splice(first, next - first, { start, end });
    }
  }

  /** The first column from `from` on at which an area fits. Any from `limit` on means that there is none. */
  firstFit(rows: Span, from: number, width: number, limit: number): number {
    const end = Math.min(rows.end, this.#rows.length);
    let column = from;
    for (let row = rows.start; row < end && column < limit; row++) {
      const runs = this.#rows[row];
      const run = runs[firstEndingAfter(runs, column)];
      if (!run || run.start >= column + width) continue;
      column = run.end;
      row = rows.start - 1;
    }
    return column;
  }
}

const firstEndingAfter = (runs: readonly Span[], column: number): number =>
  firstIndexWhere(runs, ({ end }) => end > column);

/** Gives each item's columns and rows. */
function autoPlace(
  items: readonly Pair<Placement>[],
  explicitColumns: number,
  isBounded: boolean,
  isDense: boolean,
): Pair<Span>[] {
  const occupancy = new Occupancy();
  const areas = new Array<Pair<Span>>(items.length);
  let columnCount = explicitColumns;
  // Auto-placement may make one more track for each item. Later items pile up in the last.
  const limit = activeLimits().gridTracks + items.length;
  const place = (i: number, wantedColumns: Span, wantedRows: Span): void => {
    tick();
    if (Math.max(wantedColumns.end, wantedRows.end) > limit) warnOfTracks();
    const columns = confined(wantedColumns, limit);
    const rows = confined(wantedRows, limit);
    areas[i] = [columns, rows];
    occupancy.occupy(rows, columns);
    if (!isBounded) columnCount = Math.max(columnCount, columns.end);
  };
  // Step 1: the items that are not auto-placed.
  items.forEach(([columns, rows], i) => {
    if (typeof columns !== 'number' && typeof rows !== 'number') place(i, columns, rows);
  });
  // Step 2: those locked to a row.
  const rowCursors = new Map<number, number>();
  items.forEach(([columns, rows], i) => {
    if (typeof columns !== 'number' || typeof rows === 'number') return;
    const start = occupancy.firstFit(rows, rowCursors.get(rows.start) ?? 0, columns, Infinity);
    if (!isDense) rowCursors.set(rows.start, start + columns);
    place(i, spanAt(start, columns), rows);
  });
  // Step 3: the columns of the implicit grid.
  for (const [columns] of items)
    columnCount = Math.max(columnCount, typeof columns === 'number' ? columns : columns.end);
  // Step 4: the rest. Holes only shrink, so a dense search resumes where the last one for the same shape ended.
  const cursors = new Map<string, Cell>();
  items.forEach(([columns, rows], i) => {
    if (typeof rows !== 'number') return;
    const size = sizeOf(columns);
    const range = typeof columns === 'number' ? spanAt(0, columnCount) : columns;
    const shape = isDense ? `${range.start} ${range.end} ${size} ${rows}` : '';
    const cell = findRoom(occupancy, cursors.get(shape) ?? ORIGIN, range, size, rows);
    cursors.set(shape, { row: Math.min(cell.row, limit), column: cell.column + size });
    place(i, spanAt(cell.column, size), spanAt(cell.row, rows));
  });
  return areas;
}

/** The first cell from the cursor on at which an area fits within a range of columns. */
function findRoom(occupancy: Occupancy, cursor: Cell, range: Span, width: number, height: number): Cell {
  const limit = range.end - width + 1;
  for (let row = cursor.row; ; row++) {
    const from = row === cursor.row ? Math.max(cursor.column, range.start) : range.start;
    const column = occupancy.firstFit(spanAt(row, height), from, width, limit);
    if (column < limit) return { row, column };
  }
}

export function placeItems(
  wanted: readonly Pair<Placement>[],
  axes: Pair<PlacementAxis>,
  flow: ComputedStyle['gridAutoFlow'],
): PlacedItems {
  const minor = flow.startsWith('column') ? ROWS : COLUMNS;
  const major = across(minor);
  const leading = perAxis((axis) =>
    axes[axis].isSubgridded
      ? 0
      : wanted.reduce((most, { [axis]: at }) => (typeof at === 'number' ? most : Math.max(most, -at.start)), 0),
  );
  // A subgrid grows along its flow like any grid, and its items are then brought back inside it (§9).
  const inGrid = (at: Placement, axis: Axis): Placement => {
    if (!axes[axis].isSubgridded) return typeof at === 'number' ? at : movedBy(at, leading[axis]);
    const limit = axis === minor ? axes[axis].explicitCount : Infinity;
    return typeof at === 'number' ? Math.min(at, limit) : confined(at, limit);
  };
  const areas = autoPlace(
    wanted.map((at) => [inGrid(at[minor], minor), inGrid(at[major], major)]),
    leading[minor] + axes[minor].explicitCount,
    axes[minor].isSubgridded,
    flow.endsWith('dense'),
  ).map((area) =>
    perAxis((axis) => {
      const span = area[axis === minor ? 0 : 1];
      return axes[axis].isSubgridded ? confined(span, axes[axis].explicitCount) : span;
    }),
  );
  // Chrome does not extend the grid to an explicit one that has no tracks.
  const counts = perAxis((axis) => {
    const { explicitCount } = axes[axis];
    return areas.reduce((most, area) => Math.max(most, area[axis].end), explicitCount && leading[axis] + explicitCount);
  });
  return { areas, leading, counts };
}
