/** The backgrounds and borders of tables and their parts (CSS 2 §17.5.1 and §17.6). */
import { type Rect, translateRect } from '../base/geometry.ts';
import { usedColor } from '../css/values/types.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import type { BorderSegment } from '../layout/table/geometry.ts';
import { hasBackground, paintBackground, paintCanvasBackground } from './background.ts';
import { paintBorder } from './border.ts';
import { paintInsetShadows, paintOuterShadows } from './box-shadow.ts';
import { type PlacedBox, shapeOf } from './box-shape.ts';
import type { PaintContext } from './context.ts';
import { dashedSide } from './dashes.ts';
import type { DisplayItem } from './display-list.ts';
import { shade } from './shading.ts';
import { fill, rectShape, snapRect } from './shapes.ts';
import type { BoxNode } from './tree.ts';

const COLOR_KEYS = {
  top: 'borderTopColor',
  right: 'borderRightColor',
  bottom: 'borderBottomColor',
  left: 'borderLeftColor',
} as const;

/** What a table or a part of one draws in place of the usual shadows, background and border, if it does. */
export function paintTablePart(node: BoxNode, context: PaintContext): DisplayItem[] | undefined {
  const { table } = node.fragment;
  switch (table?.role) {
    case 'table': {
      const grid = { ...node, rect: translateRect(table.grid, node.rect.x, node.rect.y) };
      const border = table.borders ? [] : paintBorder(grid);
      return [...paintBorderless(grid, context), ...border, ...paintColumns(node, context)];
    }
    case 'section':
    case 'row': {
      const { style } = node.fragment.box;
      const background = hasBackground(style) ? paintBehindCells(node, cellsIn(node), context) : [];
      return [...paintOuterShadows(node, context), ...background, ...paintInsetShadows(node)];
    }
    case 'cell':
      if (isHidden(node.fragment)) return [];
      return table.hasOwnBorder ? undefined : paintBorderless(node, context);
    default:
      return [];
  }
}

const paintBorderless = (node: BoxNode, context: PaintContext): DisplayItem[] => [
  ...paintOuterShadows(node, context),
  ...paintBackground(node, context),
  ...paintInsetShadows(node),
];

/** CSS 2 §17.6.1.1 */
const isHidden = ({ box, table, children }: BoxFragment): boolean =>
  box.style.emptyCells === 'hide' && table?.role === 'cell' && table.hasOwnBorder && children.length === 0;

function partsOf({ fragment, rect, isInTransform = false }: PlacedBox): PlacedBox[] {
  return fragment.children.flatMap(({ x, y, fragment: child }) =>
    child.kind === 'box' && child.table && child.table.role !== 'table'
      ? {
          fragment: child,
          rect: { x: rect.x + x, y: rect.y + y, width: child.width, height: child.height },
          isInTransform,
        }
      : [],
  );
}

const cellsIn = (part: PlacedBox): PlacedBox[] =>
  part.fragment.table?.role === 'cell' ? [part] : partsOf(part).flatMap(cellsIn);

/** A column shows behind the cells that start in it. */
function paintColumns(table: PlacedBox, context: PaintContext): DisplayItem[] {
  let cells: PlacedBox[] | undefined;
  return partsOf(table).flatMap((column) => {
    const { table: span, box } = column.fragment;
    if (span?.role !== 'column' || !hasBackground(box.style)) return [];
    cells ??= cellsIn(table);
    const startsHere = ({ fragment: { table: cell } }: PlacedBox): boolean =>
      cell?.role === 'cell' && cell.column >= span.start && cell.column < span.end;
    return paintBehindCells(column, cells.filter(startsHere), context);
  });
}

/** The background of a row, a column or a group is placed on that part, and only shows in its cells. */
function paintBehindCells(part: PlacedBox, cells: readonly PlacedBox[], context: PaintContext): DisplayItem[] {
  const { style } = part.fragment.box;
  const isPlain = style.backgroundImage.every((image) => image === 'none');
  return cells.flatMap((cell): DisplayItem | [] => {
    if (cell.fragment.box.style.visibility !== 'visible' || isHidden(cell.fragment)) return [];
    const shape = shapeOf(cell, 'border-box');
    if (isPlain) return fill(shape, usedColor(style.backgroundColor, style));
    return { type: 'group', clip: shape, items: paintCanvasBackground(style, part, shape.rect, context) };
  });
}

/** A table's collapsed borders, which go over the backgrounds of all its parts. */
export function paintCollapsedBorders({ fragment: { table, box }, rect }: BoxNode): DisplayItem[] {
  if (table?.role !== 'table' || !table.borders || box.style.visibility !== 'visible') return [];
  return table.borders.flatMap((segment) =>
    paintSegment(segment, snapRect(translateRect(segment.rect, rect.x, rect.y))),
  );
}

function paintSegment({ border: { line, style, side }, isHorizontal }: BorderSegment, rect: Rect): DisplayItem[] {
  const color = usedColor(style[COLOR_KEYS[side]], style);
  if (color.a === 0 || rect.width <= 0 || rect.height <= 0) return [];
  const width = isHorizontal ? rect.height : rect.width;
  const stripe = (from: number, to: number): Rect =>
    isHorizontal ? { ...rect, y: rect.y + from, height: to - from } : { ...rect, x: rect.x + from, width: to - from };
  if (line === 'dashed' || line === 'dotted') {
    const { x, y, ...size } = stripe(width / 2, width / 2);
    return [dashedSide({ x, y }, { x: x + size.width, y: y + size.height }, line, width, color)];
  }
  if (line === 'double' && width >= 3) {
    const third = Math.round(width / 3);
    return [stripe(0, third), stripe(width - third, width)].map((each) => fill(rectShape(each), color));
  }
  if (line !== 'groove' && line !== 'ridge') return [fill(rectShape(rect), color)];
  const middle = Math.ceil(width / 2);
  return [
    fill(rectShape(stripe(0, middle)), shade(color, line === 'groove')),
    fill(rectShape(stripe(middle, width)), shade(color, line === 'ridge')),
  ];
}
