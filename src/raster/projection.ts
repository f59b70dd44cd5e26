/** Planes seen in perspective. As in Chrome, each is drawn flat at a whole scale, and those pixels are then projected. */
import {
  clamp,
  enclosingRect,
  IDENTITY,
  inflateRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import {
  boundsOfPoints,
  invertProjection,
  type Projection,
  partInView,
  projectPoint,
  projectRect,
  thenAffine,
} from '../base/projection.ts';
import type { Drawing } from './filters.ts';
import { Polygon } from './polygon.ts';
import { allocateMask, beginLayer, fillWithShader, type Surface, scaleOf, visibleArea } from './surface.ts';

/** Chrome does not enlarge a plane beyond five tiles a side. */
const MAX_ENLARGED_SIDE = 5 * 254;
/** A plane that would take more pixels than this for each that it covers is drawn smaller. */
const MAX_OVERSAMPLING = 64;
const MAX_SIDE = 2 ** 15;

/** From a plane's space to the pixels that it is drawn on. `matrix` is the one outside the projection. */
export function planeMatrix(projection: Projection, bounds: Rect, matrix: Matrix): Matrix {
  const outer = scaleOf(matrix);
  const unit = projectRect(thenAffine(projection, matrix), { x: 0, y: 0, width: 1, height: 1 });
  const hasPerspective = projection.w[0] !== 0 || projection.w[1] !== 0;
  const wanted = Math.min(Math.max(unit.width, unit.height), MAX_ENLARGED_SIDE / Math.max(bounds.width, bounds.height));
  const { x, y, w } = projection;
  // A plane that is turned away is foreshortened on the page, but not on its own pixels.
  const isTurned =
    Math.abs(Math.hypot(x[0], y[0]) - Math.hypot(x[1], y[1])) > 1e-6 || Math.abs(x[0] * x[1] + y[0] * y[1]) > 1e-6;
  const stretch = Math.max(Math.hypot(x[0], y[0]), Math.hypot(x[1], y[1]), isTurned ? w[2] : 0) / w[2];
  const least = Math.max(outer.x, outer.y);
  const scale = hasPerspective ? Math.max(Math.round(wanted), least) : least * stretch;
  return [scale, 0, 0, scale, 0, 0];
}

export function drawProjected(surface: Surface, source: Drawing, projection: Projection): void {
  const { heap } = surface;
  const toDevice = thenAffine(projection, surface.matrix);
  const bounds = enclosingRect(source.bounds);
  const outline = partInView(toDevice, bounds, inflateRect(surface.clip.area, 1));
  const seen = boundsOfPoints(outline);
  const corners = outline.map((point) => projectPoint(toDevice, point));
  const covered = visibleArea({ ...surface, matrix: IDENTITY }, boundsOfPoints(corners));
  const pixels = clamp(MAX_OVERSAMPLING * covered.width * covered.height, 2 ** 18, 2 ** 24);
  const affordable = Math.min(
    Math.sqrt(pixels / (seen.width * seen.height)),
    MAX_SIDE / Math.max(seen.width, seen.height),
  );
  const scale = Math.min(planeMatrix(projection, bounds, surface.matrix)[0], affordable);
  const matrix: Matrix = [scale, 0, 0, scale, -bounds.x * scale, -bounds.y * scale];
  const area = enclosingRect(intersectRect(inflateRect(mapRect(matrix, seen), 1), mapRect(matrix, bounds)));
  if (isEmptyRect(area) || isEmptyRect(covered)) return;

  const flat = beginLayer({ ...surface, matrix }, area);
  source.draw(flat);
  const polygon = new Polygon(heap, IDENTITY, allocateMask(heap, covered));
  polygon.addConvex(corners);
  const { x, y, w } = thenAffine(invertProjection(toDevice), multiply([1, 0, 0, 1, -area.x, -area.y], matrix));
  heap.kernels.useImage(flat.layer.address, flat.layer.stride, area.width, area.height, false, true);
  heap.kernels.usePerspective(...w);
  fillWithShader(surface, polygon.toMask(), [x[0], y[0], x[1], y[1], x[2], y[2]]);
}
