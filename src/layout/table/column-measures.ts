/** What cells and columns ask for along the inline axis (CSS Tables 3 §3.8). */
import { ScratchMap } from '../../base/scratch-map.ts';
import { inlineSum, isOrthogonal, logicalEdges } from '../axes.ts';
import type { Box } from '../box.ts';
import { constraintsFor, INDEFINITE, type IntrinsicSizes, type LayoutContext } from '../contract.ts';
import { addEdges } from '../edges.ts';
import { BoxSizing } from '../sizing.ts';
import { toUnits } from '../units.ts';
import { autoWidths } from './column-widths.ts';
import { sumOf } from './distribute.ts';
import { type Cell, percentageOf, type TableStructure, widthsOf } from './structure.ts';

interface Measure {
  min: number;
  max: number;
  percent: number | undefined;
  /** The border and padding that come on top of the percentage, in fixed layout. */
  percentInset: number;
  /** Whether it has a width in px. */
  isConstrained: boolean;
}

export interface ColumnMeasure extends Measure {
  /** A column without a width in which no cell starts takes neither room nor spacing. */
  isMerged: boolean;
  isCollapsed: boolean;
}

/** Where percentages ask for an infinite width, Chrome stops here. */
export const MAX_TABLE_WIDTH = 1_000_000;

const measures = new ScratchMap<TableStructure, readonly ColumnMeasure[]>();

export function columnMeasuresOf(table: TableStructure, context: LayoutContext): readonly ColumnMeasure[] {
  let columns = measures.get(table);
  if (!columns) {
    columns = measureColumns(table, context);
    measures.set(table, columns);
  }
  return columns;
}

/** The widths of all columns together. With `honoursPercentages`, the maximum lets each have its share uncramped. */
export function gridWidths(
  columns: readonly ColumnMeasure[],
  isFixed: boolean,
  honoursPercentages: boolean,
): IntrinsicSizes {
  const min = sumOf(columns, (each) => (!isFixed || each.percent ? each.min : each.isConstrained ? each.max : 0));
  let max = sumOf(columns, (column) => column.max);
  const percentSum = sumOf(columns, (column) => column.percent ?? 0);
  if (honoursPercentages && percentSum > 0) {
    const others = sumOf(columns, (column) => (column.percent ? 0 : column.max));
    if (others > 0) max = Math.max(max, percentSum >= 100 ? MAX_TABLE_WIDTH : (others * 100) / (100 - percentSum));
    for (const { percent, max: own, percentInset } of columns) {
      if (percent) max = Math.max(max, ((own - percentInset) * 100) / percent);
    }
  }
  return { min, max: Math.max(min, toUnits(max)) };
}

function measureColumns(table: TableStructure, context: LayoutContext): ColumnMeasure[] {
  const { isFixed } = table;
  const columns = specifiedColumns(table);
  const singles: (Measure | undefined)[] = [];
  const spanning: { cell: Cell; measure: Measure }[] = [];
  for (const { cells } of isFixed ? table.rows.slice(0, 1) : table.rows) {
    for (const cell of cells) {
      const measure = measureCell(cell.box, table, context);
      const known = singles[cell.columns.start];
      columns[cell.columns.start].isMerged = false;
      if (cell.columnSpan > 1) spanning.push({ cell, measure });
      else if (known) absorb(known, measure);
      else singles[cell.columns.start] = measure;
    }
  }
  singles.forEach((cells, i) => {
    if (cells && !(isFixed && columns[i].isConstrained)) absorbInColumn(columns[i], cells);
  });

  spanning.sort(({ cell: a }, { cell: b }) => a.columnSpan - b.columnSpan || a.columns.start - b.columns.start);
  for (const {
    cell: { columns: span },
    measure,
  } of spanning) {
    const spanned = columns.slice(span.start, span.end).filter((column) => !column.isMerged);
    const gaps = (spanned.length - 1) * table.spacing.inline;
    const inner = { ...measure, min: Math.max(0, measure.min - gaps), max: Math.max(0, measure.max - gaps) };
    if (isFixed) spreadEvenly(inner, spanned);
    else spread(inner, spanned);
  }

  let percentLeft = isFixed ? Infinity : 100;
  for (const column of columns) {
    if (column.percent === undefined) continue;
    column.percent = Math.min(column.percent, percentLeft);
    percentLeft -= column.percent;
  }
  return columns;
}

/** The columns as `<col>` and `<colgroup>` describe them. */
function specifiedColumns({ box: table, columnBoxes, columnCount, isFixed }: TableStructure): ColumnMeasure[] {
  const mode = table.style.writingMode;
  const columnOf = (box: Box | undefined): ColumnMeasure => {
    const own = box && widthsOf(box.style, mode);
    const group = box?.parent && box.parent !== table ? box.parent : undefined;
    const inherited = group && !isFixed ? widthsOf(group.style, mode).size : undefined;
    const width = [own?.size, inherited].find((size) => typeof size === 'number');
    const min = typeof own?.min === 'number' ? toUnits(own.min) : 0;
    const percent = (own && percentageOf(own.size)) || undefined;
    return {
      min,
      max: Math.max(min, toUnits(width ?? 0)),
      percent,
      percentInset: 0,
      isConstrained: width !== undefined,
      isMerged: !isFixed && !width && !percent,
      isCollapsed: box?.style.visibility === 'collapse',
    };
  };
  const boxes = new Array<Box | undefined>(columnCount).fill(undefined);
  for (const { box, start, end } of columnBoxes) boxes.fill(box, start, end);
  return boxes.map(columnOf);
}

function measureCell(box: Box, { box: table, isFixed }: TableStructure, context: LayoutContext): Measure {
  const mode = table.style.writingMode;
  const sizing = new BoxSizing(box, constraintsFor(box, mode, INDEFINITE, INDEFINITE, true), context);
  const inset = inlineSum(logicalEdges(addEdges(sizing.border, sizing.padding), mode));
  const isContentBox = box.style.boxSizing === 'content-box';
  const outer = (value: unknown): number | undefined => {
    if (typeof value !== 'number') return undefined;
    return isContentBox ? toUnits(value) + inset : Math.max(toUnits(value), inset);
  };
  const widths = widthsOf(box.style, mode);
  const width = outer(widths.size);
  const limited = (size: number): number =>
    Math.max(outer(widths.min) ?? 0, Math.min(size, outer(widths.max) ?? Infinity));

  const content = isOrthogonal(mode, sizing.mode) ? orthogonalSizes(sizing) : sizing.contentInlineSizes();
  // Quirks Mode §3.9: the `nowrap` attribute makes the width a minimum.
  const keepsWidth = context.mode === 'quirks' && box.element?.hasAttribute('nowrap');
  const min = limited(isFixed ? 0 : Math.max(content.min, keepsWidth ? (width ?? 0) : 0));
  const percent = percentageOf(widths.size);
  return {
    min,
    max: Math.max(min, limited(width ?? content.max)),
    percent: percent === undefined ? undefined : Math.min(percent, percentageOf(widths.max) ?? Infinity),
    percentInset: isFixed && percent !== undefined && isContentBox ? inset : 0,
    isConstrained: width !== undefined,
  };
}

function orthogonalSizes({ box, constraints, context }: BoxSizing): IntrinsicSizes {
  const size = context.layout(box, constraints).intrinsicBlockSize;
  return { min: size, max: size };
}

/** Among the cells of a column, those with a width overrule the others' maximum. */
function absorb(cells: Measure, cell: Measure): void {
  if (cell.isConstrained && !cells.isConstrained) cells.max = cells.min;
  absorbInColumn(cells, cell);
}

function absorbInColumn(column: Measure, cell: Measure): void {
  column.min = Math.max(column.min, cell.min);
  column.max = Math.max(column.max, column.min, column.isConstrained && !cell.isConstrained ? 0 : cell.max);
  column.isConstrained ||= cell.isConstrained;
  if (cell.percent !== undefined && cell.percent > (column.percent ?? -1)) {
    column.percent = cell.percent;
    column.percentInset = cell.percentInset;
  }
}

/** Widens the columns under a spanning cell until it fits. */
function spread(cell: Measure, columns: readonly ColumnMeasure[]): void {
  const surplus = (cell.percent ?? 0) - sumOf(columns, (column) => column.percent ?? 0);
  if (surplus > 0) {
    const open = columns.filter((column) => column.percent === undefined);
    const total = sumOf(open, (column) => column.max);
    for (const column of open) column.percent = surplus * (total > 0 ? column.max / total : 1 / open.length);
  }
  const mins = autoWidths(columns, cell.min, true);
  for (const [i, column] of columns.entries()) column.min = Math.max(column.min, mins[i]);
  const maxes = autoWidths(columns, cell.max, cell.isConstrained);
  for (const [i, column] of columns.entries()) column.max = Math.max(column.min, column.max, maxes[i]);
}

function spreadEvenly(cell: Measure, columns: readonly ColumnMeasure[]): void {
  for (const column of columns) {
    column.min = Math.max(column.min, toUnits(cell.min / columns.length));
    if (column.isConstrained || column.percent !== undefined) continue;
    column.max = Math.max(column.min, toUnits(cell.max / columns.length));
    column.isConstrained = cell.isConstrained;
    if (cell.percent !== undefined) column.percent = cell.percent / columns.length;
  }
}
