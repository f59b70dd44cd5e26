/** The collapsing border model: which border wins on each edge of the grid (CSS 2 §17.6.2). */
import { TRANSPARENT } from '../../base/color.ts';
import { UnsupportedError } from '../../base/errors.ts';
import type { Edges, Side } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { LineStyle } from '../../css/values/types.ts';
import { logicalEdges } from '../axes.ts';
import type { Box } from '../box.ts';
import { borderOf } from '../edges.ts';
import type { DraftBox } from '../tree/wrap.ts';
import type { Span, TableStructure } from './structure.ts';

/** Every slot takes memory and time, and a few cells with wide spans make very many. */
const MAX_SLOTS = 2 ** 24;

/** One side of one part's border. */
export interface CollapsedBorder {
  readonly width: number;
  readonly line: LineStyle;
  /** Where its colour comes from. */
  readonly style: ComputedStyle;
  readonly side: Side;
  /** Of two borders that are otherwise equal, the lower wins. */
  readonly order: number;
}

/** From the weakest to the strongest. */
const LINE_STYLES: readonly LineStyle[] = ['groove', 'ridge', 'dotted', 'dashed', 'solid', 'double'];

const KEYS = {
  top: ['borderTopWidth', 'borderTopStyle'],
  right: ['borderRightWidth', 'borderRightStyle'],
  bottom: ['borderBottomWidth', 'borderBottomStyle'],
  left: ['borderLeftWidth', 'borderLeftStyle'],
} as const;

/** Marks an edge inside a spanning cell. */
const CLOSED = 1;

const SIDES: Edges<Side> = { top: 'top', right: 'right', bottom: 'bottom', left: 'left' };

/** Positive if `a` is the more striking of two borders, negative if `b` is. */
export const compareBorders = (a: CollapsedBorder, b: CollapsedBorder): number =>
  a.width - b.width || LINE_STYLES.indexOf(a.line) - LINE_STYLES.indexOf(b.line) || b.order - a.order;

/** The borders on the edges of all slots, with columns counted in the table's direction. */
export class CollapsedBorders {
  /** The table's own border widths, before they collapse. */
  readonly specified: Edges;
  readonly #stride: number;
  /** By slot, the edge before its row and the edge before its column, as indices of `#borders`. */
  readonly #rowEdges: Int32Array;
  readonly #columnEdges: Int32Array;
  readonly #borders: (CollapsedBorder | undefined)[] = [undefined, undefined];
  readonly #sides: Readonly<Record<'before' | 'after' | 'start' | 'end', Side>>;
  #order = 0;

  constructor({ box: { style }, rows, columnCount }: TableStructure) {
    if (rows.length * columnCount > MAX_SLOTS)
      throw new UnsupportedError(
        `A table of ${rows.length} rows and ${columnCount} columns is too large for collapsed borders.`,
      );
    const { blockStart, blockEnd, lineLeft, lineRight } = logicalEdges(SIDES, style.writingMode);
    const [start, end] = style.direction === 'ltr' ? [lineLeft, lineRight] : [lineRight, lineLeft];
    this.#sides = { before: blockStart, after: blockEnd, start, end };
    this.specified = borderOf(style);
    this.#stride = columnCount + 1;
    this.#rowEdges = new Int32Array((rows.length + 1) * this.#stride);
    this.#columnEdges = new Int32Array((rows.length + 1) * this.#stride);
  }

  /** The border that shows between a slot and the one in the row before. */
  rowEdge(row: number, column: number): CollapsedBorder | undefined {
    return this.#visible(this.#rowEdges, row, column);
  }

  /** The border that shows between a slot and the one in the column before. */
  columnEdge(row: number, column: number): CollapsedBorder | undefined {
    return this.#visible(this.#columnEdges, row, column);
  }

  /** Lets a part's borders compete on the edges around its slots. Parts must come from the strongest to the weakest. */
  add({ style }: Box, rows: Span, columns: Span): void {
    const stride = this.#stride;
    const [height, width] = [rows.end - rows.start, columns.end - columns.start];
    if (height <= 0 || width <= 0) return;
    const corner = rows.start * stride + columns.start;
    const { before, after, start, end } = this.#sides;
    this.#order++;
    this.#compete(style, before, this.#rowEdges, corner, width, 1);
    this.#compete(style, after, this.#rowEdges, corner + height * stride, width, 1);
    this.#compete(style, start, this.#columnEdges, corner, height, stride);
    this.#compete(style, end, this.#columnEdges, corner + width, height, stride);
  }

  /** Keeps later borders from crossing a cell. */
  closeInside(rows: Span, columns: Span): void {
    for (let row = rows.start; row < rows.end; row++) {
      for (let column = columns.start; column < columns.end; column++) {
        if (row > rows.start) this.#rowEdges[row * this.#stride + column] ||= CLOSED;
        if (column > columns.start) this.#columnEdges[row * this.#stride + column] ||= CLOSED;
      }
    }
  }

  /** Half of the widest border on each side of some slots. */
  halvesAround(rows: Span, columns: Span): Edges {
    const halves = { top: 0, right: 0, bottom: 0, left: 0 };
    const widen = (side: Side, border: CollapsedBorder | undefined): void => {
      if (border) halves[side] = Math.max(halves[side], border.width / 2);
    };
    for (let column = columns.start; column < columns.end; column++) {
      widen(this.#sides.before, this.rowEdge(rows.start, column));
      widen(this.#sides.after, this.rowEdge(rows.end, column));
    }
    for (let row = rows.start; row < rows.end; row++) {
      widen(this.#sides.start, this.columnEdge(row, columns.start));
      widen(this.#sides.end, this.columnEdge(row, columns.end));
    }
    return halves;
  }

  #visible(edges: Int32Array, row: number, column: number): CollapsedBorder | undefined {
    const slot = row * this.#stride + column;
    if (row < 0 || column < 0 || slot >= edges.length) return undefined;
    const border = this.#borders[edges[slot]];
    return border && border.width > 0 ? border : undefined;
  }

  #compete(style: ComputedStyle, side: Side, edges: Int32Array, first: number, count: number, step: number): void {
    const given = style[KEYS[side][1]];
    if (given === 'none') return;
    const line = given === 'inset' ? 'ridge' : given === 'outset' ? 'groove' : given;
    const border = { width: style[KEYS[side][0]], line, style, side, order: this.#order };
    const index = this.#borders.push(border) - 1;
    for (let i = first; i < first + count * step; i += step) {
      const rival = this.#borders[edges[i]];
      if (edges[i] === CLOSED || rival?.line === 'hidden') continue;
      if (!rival || line === 'hidden' || compareBorders(border, rival) > 0) edges[i] = index;
    }
  }
}

/** Resolves a table's borders, and gives it and its cells the halves that they make room for. */
export function collapseBorders(table: TableStructure): void {
  const borders = resolveConflicts(table);
  table.borders = borders;
  const variants = new Map<ComputedStyle, Map<string, ComputedStyle>>();
  for (const { cells } of table.rows) {
    for (const { box, rows, columns } of cells) {
      const halves = borders.halvesAround(rows, columns);
      const key = `${halves.top} ${halves.right} ${halves.bottom} ${halves.left}`;
      const known = variants.get(box.style) ?? new Map<string, ComputedStyle>();
      const style = known.get(key) ?? withBorderWidths(box.style, halves);
      variants.set(box.style, known.set(key, style));
      (box as DraftBox).style = style;
    }
  }
  const halves = borders.halvesAround({ start: 0, end: table.rows.length }, { start: 0, end: table.columnCount });
  const style = withBorderWidths(table.box.style, halves);
  (table.box as DraftBox).style = { ...style, paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };
}

function resolveConflicts(table: TableStructure): CollapsedBorders {
  const borders = new CollapsedBorders(table);
  const allRows = { start: 0, end: table.rows.length };
  const allColumns = { start: 0, end: table.columnCount };
  for (const { cells } of table.rows) {
    for (const { box, rows, columns } of cells) {
      borders.closeInside(rows, columns);
      borders.add(box, rows, columns);
    }
  }
  for (const [start, { box }] of table.rows.entries()) borders.add(box, { start, end: start + 1 }, allColumns);
  for (const section of table.sections) borders.add(section.box, section, allColumns);
  for (const display of ['table-column', 'table-column-group']) {
    for (const { box, start, end } of table.columnBoxes) {
      if (box.style.display !== display) continue;
      // A column element with a span stands for as many columns, each with its own borders.
      const step = display === 'table-column' ? 1 : end - start;
      for (let i = start; i < end; i += step) {
        borders.add(box, allRows, { start: i, end: Math.min(i + step, allColumns.end) });
      }
    }
  }
  borders.add(table.box, allRows, allColumns);
  return borders;
}

/** What is left of a box's own border only makes room, and hides none of its background. */
const withBorderWidths = (style: ComputedStyle, { top, right, bottom, left }: Edges): ComputedStyle => ({
  ...style,
  borderTopWidth: top,
  borderRightWidth: right,
  borderBottomWidth: bottom,
  borderLeftWidth: left,
  borderTopColor: TRANSPARENT,
  borderRightColor: TRANSPARENT,
  borderBottomColor: TRANSPARENT,
  borderLeftColor: TRANSPARENT,
});
