/** SVG has no perspective, so a plane is cut into triangles, each drawn with the affine transform that fits its corners. */
import {
  clamp,
  enclosingRect,
  inflateRect,
  invert,
  isEmptyRect,
  type Matrix,
  multiply,
  type Point,
  type Rect,
} from '../base/geometry.ts';
import { boundsOfPoints, evaluate, type Projection, partInView, projectPoint } from '../base/projection.ts';
import { type Context, transformed, warnOfApproximation } from './context.ts';
import { element, group, type Markup, numbers, transformOf } from './markup.ts';
import { defineTile, withinTile } from './patterns.ts';

type WritePlane = (plane: Context) => Markup;

/** How far a point may lie from its true place, in px, unless that takes more cells a side than are allowed. */
const TOLERANCE = 0.5;
const MAX_CELLS = 10;

/** The affine transform that agrees with a projection at and around a point. */
function tangentAt(projection: Projection, point: Point): Matrix {
  const { x, y, w } = projection;
  const seen = projectPoint(projection, point);
  const depth = evaluate(w, point);
  const [a, c] = [0, 1].map((i) => (x[i] - seen.x * w[i]) / depth);
  const [b, d] = [0, 1].map((i) => (y[i] - seen.y * w[i]) / depth);
  return [a, b, c, d, seen.x - a * point.x - c * point.y, seen.y - b * point.x - d * point.y];
}

const centroidOf = (points: readonly Point[]): Point => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
});

function errorOf(projection: Projection, [a, b, c, d, e, f]: Matrix, points: readonly Point[]): number {
  const errors = points.map((point) => {
    const { x, y } = projectPoint(projection, point);
    return Math.hypot(a * point.x + c * point.y + e - x, b * point.x + d * point.y + f - y);
  });
  return Math.max(...errors);
}

export function writeProjected(projection: Projection, bounds: Rect, writePlane: WritePlane, context: Context): Markup {
  const outline = partInView(projection, inflateRect(bounds, 1), context.visible);
  const seen = boundsOfPoints(outline);
  if (isEmptyRect(seen)) return '';
  const middle = centroidOf(outline);
  const nearest = tangentAt(projection, middle);
  const count = clamp(Math.ceil(Math.sqrt(errorOf(projection, nearest, outline) / TOLERANCE)), 1, MAX_CELLS);
  if (count === 1) {
    const plane = transformed(context, nearest);
    return plane ? group({ transform: transformOf(nearest) }, writePlane(plane)) : '';
  }
  warnOfApproximation(context, 'perspective', 'SVG has none, so the box is drawn as a mosaic of flat pieces.');
  const least = Math.min(...outline.map((point) => evaluate(projection.w, point)));
  const depth = (x: number, y: number): number => Math.max(least, evaluate(projection.w, { x, y }));
  const columns = divide(seen.x, seen.width, count, (x) => depth(x, middle.y));
  const rows = divide(seen.y, seen.height, count, (y) => depth(middle.x, y));
  let cells = '';
  for (const [y, height] of rows)
    for (const [x, width] of columns) cells += writeCell(projection, { x, y, width, height }, writePlane, context);
  return cells;
}

/** Cuts a length into parts that err alike, which takes shorter ones where the plane is nearer. */
function divide(start: number, length: number, count: number, depthAt: (at: number) => number): [number, number][] {
  const ratio = depthAt(start + length) / depthAt(start);
  const cut = (share: number): number =>
    start + length * (Math.abs(ratio - 1) < 1e-3 ? share : ((1 + share * (ratio ** -0.5 - 1)) ** -2 - 1) / (ratio - 1));
  return Array.from({ length: count }, (_, i) => [cut(i / count), cut((i + 1) / count) - cut(i / count)]);
}

/** The content is a pattern because a fill, unlike a clip, can have crisp edges, which leave no seams. */
function writeCell(projection: Projection, cell: Rect, writePlane: WritePlane, context: Context): Markup {
  const outline = partInView(projection, cell, context.visible);
  if (outline.length < 3) return '';
  const tangent = tangentAt(projection, centroidOf(outline));
  const margin = (x: number, y: number, side: number): number => Math.min(3 / Math.hypot(x, y), side);
  const visible = enclosingRect(
    inflateRect(
      boundsOfPoints(outline),
      margin(tangent[0], tangent[1], cell.width),
      margin(tangent[2], tangent[3], cell.height),
    ),
  );
  const options = { ...context.options, snapsText: false };
  const content = writePlane({ ...withinTile(visible, multiply(context.matrix, tangent), context), options });
  if (!content) return '';
  let triangles = '';
  for (let i = 2; i < outline.length; i++) {
    const corners = [outline[0], outline[i - 1], outline[i]];
    const toUnit = invert(spanOf(corners));
    if (!toUnit) continue;
    const matrix = multiply(spanOf(corners.map((corner) => projectPoint(projection, corner))), toUnit);
    triangles += element('path', {
      d: `M${numbers(corners.flatMap(({ x, y }) => [x, y]))}`,
      transform: transformOf(matrix),
    });
  }
  return group({ fill: defineTile(visible, content, context), 'shape-rendering': 'crispEdges' }, triangles);
}

/** From the unit triangle to this one. */
const spanOf = ([a, b, c]: readonly Point[]): Matrix => [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y, a.x, a.y];
