/** SVG has no perspective, so a plane is cut into cells, and each is drawn with the affine transform nearest to it. */
import { clamp, inflateRect, isEmptyRect, type Matrix, multiply, type Point, type Rect } from '../base/geometry.ts';
import { boundsOfPoints, cornersOf, evaluate, type Projection, partInView, projectPoint } from '../base/projection.ts';
import { rectShape } from '../paint/shapes.ts';
import { type Context, transformed, warnOfApproximation } from './context.ts';
import { element, group, type Markup, transformOf } from './markup.ts';
import { clipPathOf } from './shapes.ts';

/** How far a point may lie from its true place, in px, unless that takes more cells a side than are allowed. */
const TOLERANCE = 0.5;
const MAX_CELLS = 12;
/** Cells overlap by this many px, which closes the seams between them. */
const OVERLAP = 0.6;

/** The affine transform that agrees with a projection at and around a point. */
function tangentAt(projection: Projection, point: Point): Matrix {
  const { x, y, w } = projection;
  const seen = projectPoint(projection, point);
  const depth = evaluate(w, point);
  const [a, c] = [0, 1].map((i) => (x[i] - seen.x * w[i]) / depth);
  const [b, d] = [0, 1].map((i) => (y[i] - seen.y * w[i]) / depth);
  return [a, b, c, d, seen.x - a * point.x - c * point.y, seen.y - b * point.x - d * point.y];
}

const centerOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

function errorOf(projection: Projection, [a, b, c, d, e, f]: Matrix, points: readonly Point[]): number {
  const errors = points.map((point) => {
    const { x, y } = projectPoint(projection, point);
    return Math.hypot(a * point.x + c * point.y + e - x, b * point.x + d * point.y + f - y);
  });
  return Math.max(...errors);
}

export function writeProjected(
  projection: Projection,
  bounds: Rect,
  writePlane: (plane: Context) => Markup,
  context: Context,
): Markup {
  const outline = partInView(projection, bounds, context.visible);
  const seen = boundsOfPoints(outline);
  if (isEmptyRect(seen)) return '';
  const middle = outline.reduce((sum, { x, y }) => ({ x: sum.x + x / outline.length, y: sum.y + y / outline.length }), {
    x: 0,
    y: 0,
  });
  const nearest = tangentAt(projection, middle);
  const count = clamp(Math.ceil(Math.sqrt(errorOf(projection, nearest, outline) / TOLERANCE)), 1, MAX_CELLS);
  if (count === 1) {
    const plane = transformed(context, nearest);
    return plane ? group({ transform: transformOf(nearest) }, writePlane(plane)) : '';
  }
  warnOfApproximation(context, 'perspective', 'SVG has none, so the box is drawn as a mosaic of flat pieces.');
  const options = { ...context.options, snapsText: false };
  const content = writePlane({ ...context, options, matrix: multiply(context.matrix, nearest), visible: seen });
  if (!content) return '';
  const href = context.definitions.define('g', {}, content);
  const [width, height] = [seen.width / count, seen.height / count];
  let cells = '';
  for (let i = 0; i < count * count; i++) {
    const cell = { x: seen.x + (i % count) * width, y: seen.y + Math.floor(i / count) * height, width, height };
    const isInFront = cornersOf(cell).every((corner) => evaluate(projection.w, corner) > 0);
    if (!isInFront || partInView(projection, cell, context.visible).length === 0) continue;
    const matrix = tangentAt(projection, centerOf(cell));
    const margin = OVERLAP + Math.min(errorOf(projection, matrix, cornersOf(cell)), 8);
    const grown = inflateRect(
      cell,
      margin / Math.hypot(matrix[0], matrix[1]),
      margin / Math.hypot(matrix[2], matrix[3]),
    );
    cells += element('use', {
      href,
      transform: transformOf(matrix),
      'clip-path': clipPathOf(rectShape(grown), context),
    });
  }
  return cells;
}
