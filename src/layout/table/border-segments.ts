/** Where collapsed borders are drawn. At each crossing, the strongest of the borders that meet there runs through. */
import type { Rect } from '../../base/geometry.ts';
import { type CollapsedBorder, type CollapsedBorders, compareBorders } from './collapsed-borders.ts';
import type { BorderSegment, CollapsedGeometry } from './geometry.ts';
import type { TableStructure } from './structure.ts';
import type { Extent, Tracks } from './tracks.ts';

type Edge = CollapsedBorder | undefined;

interface Crossing {
  readonly winner: Edge;
  /** Half its size along each axis. */
  readonly inline: number;
  readonly block: number;
}

const stronger = (a: Edge, b: Edge): Edge => (a && b ? (compareBorders(a, b) >= 0 ? a : b) : (a ?? b));

function crossingAt(borders: CollapsedBorders, row: number, column: number): Crossing {
  const alongRow = stronger(borders.rowEdge(row, column - 1), borders.rowEdge(row, column));
  const alongColumn = stronger(borders.columnEdge(row - 1, column), borders.columnEdge(row, column));
  return {
    winner: stronger(alongRow, alongColumn),
    inline: (alongColumn?.width ?? 0) / 2,
    block: (alongRow?.width ?? 0) / 2,
  };
}

export function collapsedGeometry(
  { borders, rows: { length: rowCount }, columnCount, box }: TableStructure,
  rows: Tracks,
  columns: Tracks,
  toRect: (inline: Extent, block: Extent) => Rect,
): CollapsedGeometry | undefined {
  if (!borders) return undefined;
  const rowsAreHorizontal = box.style.writingMode === 'horizontal-tb';
  const segments: BorderSegment[] = [];

  const across = (line: number, { width }: CollapsedBorder): Extent => ({ offset: line - width / 2, size: width });

  for (let row = 0; row <= rowCount; row++) {
    for (let column = 0; column <= columnCount; column++) {
      const side = borders.columnEdge(row, column);
      const top = borders.rowEdge(row, column);
      if (!side && !top) continue;
      const corner = crossingAt(borders, row, column);
      if (side && rows.isShown(row)) {
        const block = between(side, rows, row, corner, crossingAt(borders, row + 1, column), 'block');
        const rect = toRect(across(columns.line(column), side), block);
        segments.push({ rect, isHorizontal: !rowsAreHorizontal, border: side });
      }

      if (top && columns.isShown(column)) {
        const inline = between(top, columns, column, corner, crossingAt(borders, row, column + 1), 'inline');
        segments.push({
          rect: toRect(inline, across(rows.line(row), top)),
          isHorizontal: rowsAreHorizontal,
          border: top,
        });
      }
    }
  }
  return { segments, specified: borders.specified };
}

function between(
  border: CollapsedBorder,
  tracks: Tracks,
  index: number,
  from: Crossing,
  to: Crossing,
  axis: 'inline' | 'block',
): Extent {
  const reach = (crossing: Crossing): number =>
    crossing.winner && compareBorders(border, crossing.winner) < 0 ? -crossing[axis] : crossing[axis];
  const offset = tracks.line(index) - reach(from);
  return { offset, size: tracks.line(index + 1) + reach(to) - offset };
}
