/** A table's parts, and the slots that its cells take (CSS Tables 3 §3.3, HTML §4.9.12). */
import type { ComputedStyle } from '../../css/style.ts';
import { isHtml } from '../../dom/node.ts';
import { isHorizontal, type WritingMode } from '../axes.ts';
import type { Box } from '../box.ts';
import type { SizeProperties } from '../box-model.ts';
import type { CollapsedBorders } from './collapsed-borders.ts';

export type Role = 'table' | 'caption' | 'section' | 'row' | 'cell' | 'column-group' | 'column';

const ROLES: Partial<Record<ComputedStyle['display'], Role>> = {
  table: 'table',
  'inline-table': 'table',
  'table-caption': 'caption',
  'table-header-group': 'section',
  'table-row-group': 'section',
  'table-footer-group': 'section',
  'table-row': 'row',
  'table-cell': 'cell',
  'table-column-group': 'column-group',
  'table-column': 'column',
};

/** Replaced elements and controls are no table parts, whatever their `display`. A broken image can only hold flow. */
export function roleOf({ type, style }: Box): Role | undefined {
  const role = ROLES[style.display];
  return type === (role === 'cell' || role === 'caption' ? 'flow' : 'table') ? role : undefined;
}

/** The tracks from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Cell {
  readonly box: Box;
  readonly rows: Span;
  /** Cut off at the last column. */
  readonly columns: Span;
  readonly columnSpan: number;
}

export interface Row {
  readonly box: Box;
  /** Those that start in it. */
  readonly cells: readonly Cell[];
}

/** A row group, a column group or a column. */
export interface TrackGroup extends Span {
  readonly box: Box;
}

export interface TableStructure {
  readonly box: Box;
  readonly isFixed: boolean;
  readonly captions: readonly Box[];
  /** From the header to the footer. */
  readonly sections: readonly TrackGroup[];
  readonly rows: readonly Row[];
  /** Each group comes before its columns. They may lie beyond the last column of the grid. */
  readonly columnBoxes: readonly TrackGroup[];
  readonly columnCount: number;
  /** Along the table's own axes. */
  readonly spacing: { readonly inline: number; readonly block: number };
  borders: CollapsedBorders | undefined;
}

const MAX_COLUMN_SPAN = 1000;

const structures = new WeakMap<Box, TableStructure>();

export function structureOf(table: Box): TableStructure {
  let structure = structures.get(table);
  if (!structure) {
    structure = buildStructure(table);
    structures.set(table, structure);
  }
  return structure;
}

/** A part's sizing properties along the inline axis of its table. */
export const widthsOf = (style: ComputedStyle, mode: WritingMode): SizeProperties =>
  isHorizontal(mode)
    ? { size: style.width, min: style.minWidth, max: style.maxWidth }
    : { size: style.height, min: style.minHeight, max: style.maxHeight };

export const heightOf = (style: ComputedStyle, mode: WritingMode): SizeProperties['size'] =>
  isHorizontal(mode) ? style.height : style.width;

/** Chrome takes a `calc()` that mixes a length with a percentage for `auto` on the parts of a table. */
export const percentageOf = (value: SizeProperties['size' | 'max']): number | undefined =>
  typeof value === 'object' && 'percent' in value && value.px === 0 ? value.percent : undefined;

/** Whether `visibility` takes a row or a column away (CSS 2 §17.5.5). */
export const isCollapsed = ({ style, parent }: Box): boolean =>
  style.visibility === 'collapse' || (parent?.style.visibility === 'collapse' && roleOf(parent) === 'section');

function buildStructure(box: Box): TableStructure {
  const { style } = box;
  const { size } = widthsOf(style, style.writingMode);
  const isFixed = style.tableLayout === 'fixed' && size !== 'auto' && size !== 'max-content';
  const rows: Row[] = [];
  const sections = orderedSections(box).map((section) => {
    const start = rows.length;
    addRows(section, rows);
    return { box: section, start, end: rows.length };
  });
  const columnBoxes = columnBoxesOf(box);

  // In automatic layout, the last columns only count if a cell starts in them or they have a width.
  let columnCount = 0;
  for (const { cells } of rows) {
    const last = cells.at(-1)?.columns;
    if (last) columnCount = Math.max(columnCount, isFixed ? last.end : last.start + 1);
  }
  for (const column of columnBoxes) {
    const width = widthsOf(column.box.style, style.writingMode).size;
    if (isFixed || (typeof width === 'number' ? width : column.box.children.length === 0 && percentageOf(width))) {
      columnCount = Math.max(columnCount, column.end);
    }
  }
  for (const { cells } of rows) {
    const last: { end: number } | undefined = cells.at(-1)?.columns;
    if (last) last.end = Math.min(last.end, columnCount);
  }

  const isSeparate = style.borderCollapse === 'separate';
  return {
    box,
    isFixed,
    captions: box.children.filter((child) => roleOf(child) === 'caption'),
    sections,
    rows,
    columnBoxes,
    columnCount,
    spacing: {
      inline: isSeparate ? style.borderHorizontalSpacing : 0,
      block: isSeparate && columnCount > 0 ? style.borderVerticalSpacing : 0,
    },
    borders: undefined,
  };
}

/** Only the first header and the first footer move. */
function orderedSections(table: Box): Box[] {
  const sections = table.children.filter((child) => roleOf(child) === 'section');
  const header = sections.find(({ style }) => style.display === 'table-header-group');
  const footer = sections.find(({ style }) => style.display === 'table-footer-group');
  const rank = (section: Box): number => (section === header ? -1 : section === footer ? 1 : 0);
  return sections.sort((a, b) => rank(a) - rank(b));
}

function addRows(section: Box, rows: Row[]): void {
  const sectionEnd = rows.length + section.children.length;
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  for (const row of section.children) {
    const start = rows.length;
    let column = 0;
    const cells = row.children.map((box): Cell => {
      while (freeFrom[column] > start) column++;
      const columns = { start: column, end: column + columnSpanOf(box, 'colspan', 'td', 'th') };
      const end = Math.min(sectionEnd, start + (spanAttribute(box, 'rowspan', 'td', 'th') || Infinity));
      if (end > start + 1) for (let i = column; i < columns.end; i++) freeFrom[i] = Math.max(freeFrom[i] ?? 0, end);
      column = columns.end;
      return { box, rows: { start, end }, columns, columnSpan: columns.end - columns.start };
    });
    rows.push({ box: row, cells });
  }
}

function columnBoxesOf(table: Box): TrackGroup[] {
  const groups: TrackGroup[] = [];
  let next = 0;
  const add = (box: Box): void => {
    const group = { box, start: next, end: next };
    groups.push(group);
    if (box.children.length > 0) box.children.forEach(add);
    else next += columnSpanOf(box, 'span', 'col', 'colgroup');
    group.end = next;
  };
  for (const child of table.children) if (roleOf(child)?.startsWith('column')) add(child);
  return groups;
}

const columnSpanOf = (box: Box, name: string, ...tags: string[]): number =>
  Math.min(MAX_COLUMN_SPAN, spanAttribute(box, name, ...tags) || 1);

function spanAttribute({ element, pseudo }: Box, name: string, ...tags: string[]): number {
  const value = pseudo ? undefined : element?.getAttribute(name);
  if (!element || !value || !tags.some((tag) => isHtml(element, tag))) return 1;
  const span = Number.parseInt(value, 10);
  return span >= 0 ? span : 1;
}
