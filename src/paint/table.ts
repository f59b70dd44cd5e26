/** The backgrounds and borders of tables and their parts (CSS 2 §17.5.1 and §17.6). */
import { type Edges, type Rect, translateRect } from '../base/geometry.ts';
import { usedColor } from '../css/values/types.ts';

import { borderOf } from '../layout/edges.ts';
import type { BorderSegment } from '../layout/table/geometry.ts';
import { hasBackground, paintBackground, paintCanvasBackground } from './background.ts';
import { paintBorder } from './border.ts';
import { paintInsetShadows, paintOuterShadows } from './box-shadow.ts';
import { type PlacedBox, shapeOf } from './box-shape.ts';
import type { PaintContext } from './context.ts';
import { dashedSide } from './dashes.ts';
import type { DisplayItem, RectShape } from './display-list.ts';
import { hasLayer } from './layers.ts';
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
      const padded = table.collapsed ? withBorder(grid, table.collapsed.specified) : grid;
      return [
        ...paintOuterShadows(grid, context),
        ...paintBackground(grid, context),
        ...paintInsetShadows(padded),
        ...(table.collapsed ? [] : paintBorder(grid)),
        ...paintColumns(node, context),
      ];
    }
    case 'section':
    case 'row': {
      const background = hasBackground(node.fragment.box.style)
        ? paintBehindCells(node, cellsIn(node), isAboveBorders(node), context)
        : [];
      return [...paintOuterShadows(node, context), ...background, ...paintInsetShadows(node)];
    }
    case 'cell': {
      if (table.isHidden) return [];
      if (table.hasOwnBorder) return undefined;
      const background = paintBackground(node, context);
      return [
        ...paintOuterShadows(node, context),
        ...(isAboveBorders(node) ? insideBorders(node, background) : background),
        ...paintInsetShadows(node),
      ];
    }
    default:
      return [];
  }
}

const withBorder = (placed: PlacedBox, border: Edges): PlacedBox => ({
  ...placed,
  fragment: { ...placed.fragment, border },
});

/** A part in a layer of its own is painted after its table's collapsed borders, and keeps its background off them. */
function isAboveBorders(part: BoxNode): boolean {
  let isLifted = false;
  let node: BoxNode | undefined = part;
  for (; node && node.fragment.table?.role !== 'table'; node = node.parent) isLifted ||= hasLayer(node.fragment.box);
  return isLifted && node?.fragment.box.style.borderCollapse === 'collapse';
}

const insideBorders = (cell: PlacedBox, items: DisplayItem[]): DisplayItem[] =>
  items.length === 0 ? items : [{ type: 'group', clip: rectShape(shapeOf(cell, 'padding-box').rect), items }];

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
    return paintBehindCells(column, cells.filter(startsHere), false, context);
  });
}

/** The background of a row, a column or a group is placed on that part, and only shows in its cells. */
function paintBehindCells(
  part: PlacedBox,
  cells: readonly PlacedBox[],
  avoidsBorders: boolean,
  context: PaintContext,
): DisplayItem[] {
  const { style } = part.fragment.box;
  // Like the canvas's background, it reaches beyond the part into cells that span further.
  const unbounded = { ...context, canvasBox: part.fragment.box };
  // Chrome places images inside the part's border, though that takes no room.
  const origin = withBorder(part, borderOf(style));
  const isPlain = style.backgroundImage.every((image) => image === 'none');
  return cells.flatMap((cell) => {
    if (cell.fragment.box.style.visibility !== 'visible') return [];
    const shape = shapeOf(cell, 'border-box');
    const item: DisplayItem = isPlain
      ? fill(shape, usedColor(style.backgroundColor, style))
      : { type: 'group', clip: shape, items: paintCanvasBackground(style, origin, shape.rect, unbounded) };
    return avoidsBorders ? insideBorders(cell, [item]) : item;
  });
}

/** Where `overflow` cuts the contents of a table with collapsed borders, which are among those contents. */
export function collapsedClipEdge(placed: PlacedBox): RectShape | undefined {
  const { table } = placed.fragment;
  if (table?.role !== 'table' || !table.collapsed) return undefined;
  const outer = shapeOf(placed, 'border-box');
  return outer.radii ? shapeOf(withBorder(placed, table.collapsed.specified), 'padding-box') : outer;
}

/** A table's collapsed borders, which go over the backgrounds of all its parts. */
export function paintCollapsedBorders(node: BoxNode): DisplayItem[] {
  const { table, box } = node.fragment;
  if (table?.role !== 'table' || !table.collapsed || box.style.visibility !== 'visible') return [];
  const { x, y } = node.rect;
  const items = table.collapsed.segments.flatMap((segment) =>
    paintSegment(segment, snapRect(translateRect(segment.rect, x, y))),
  );
  const clip = box.clipsX && box.clipsY ? collapsedClipEdge(node) : undefined;
  return clip?.radii ? [{ type: 'group', clip, items }] : items;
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
  if (width === 1 || (line !== 'groove' && line !== 'ridge')) return [fill(rectShape(rect), color)];
  const middle = Math.ceil(width / 2);
  return [
    fill(rectShape(stripe(0, middle)), shade(color, line === 'groove')),
    fill(rectShape(stripe(middle, width)), shade(color, line === 'ridge')),
  ];
}
