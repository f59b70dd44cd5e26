/** What a shape covers. Strokes and arcs, which need more geometry, are left to Skia. */
import type { Path2D, SKRSContext2D } from '@napi-rs/canvas';
import { LRUCache } from 'lru-cache';
import {
  enclosingRect,
  insetRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { RectShape, Shape, Stroke } from '../paint/display-list.ts';
import { coverPath, readPath, storePath } from './paths.ts';
import { Polygon } from './polygon.ts';
import { skia, traceWithSkia } from './skia.ts';
import { strokePath } from './stroke.ts';
import { allocateMask, alphaOf, type Mask, maskAddress, solidMask } from './surface.ts';

/** Fewer rows are as quickly traced as copied. */
const MIN_REPEATED_ROWS = 32;

const skiaMasks = new LRUCache<string, Uint8Array>({
  maxSize: 2 ** 20,
  sizeCalculation: (mask, key) => mask.length + key.length + 200,
});

/** The coverage of a shape within `area`. */
export function coverFill(heap: Heap, shape: Shape, matrix: Matrix, area: Rect): Mask {
  if (isEmptyRect(area)) return solidMask(area);
  if (shape.type === 'path') {
    const path = !shape.crisp && !shape.abuts && readPath(shape.data);
    if (!path) return coverWithSkia(heap, shape, undefined, matrix, area);
    return coverPath(heap, storePath(heap, path), shape.fillRule === 'evenodd', matrix, area);
  }
  const whole = shape.type === 'rect' && wholePixelsOf(shape, matrix, area);
  return whole ? solidMask(whole) : traceBoxes(heap, shape, matrix, area);
}

/** As `coverFill`, but always with a byte for each pixel of `area`. */
export function traceBoxes(heap: Heap, shape: Exclude<Shape, { type: 'path' }>, matrix: Matrix, area: Rect): Mask {
  const mask = allocateMask(heap, area);
  const { x, y, width, height } = area;
  const { stride } = mask;
  const outer = shape.type === 'ring' ? shape.outer : shape;
  const traceRows = (top: number, bottom: number): Mask => {
    const rows = { area: { x, y: top, width, height: bottom - top }, address: maskAddress(mask, x, top), stride };
    const polygon = new Polygon(heap, matrix, rows);
    polygon.addBox(outer);
    if (shape.type === 'ring') polygon.addBox(shape.inner, true);
    return polygon.toMask();
  };
  if (height < MIN_REPEATED_ROWS || matrix[1] !== 0 || matrix[2] !== 0) return traceRows(y, y + height);
  let straight = intersectRect(straightPartOf(outer, matrix), area);
  if (shape.type === 'ring') straight = intersectRect(straight, straightPartOf(shape.inner, matrix));
  if (!(straight.height >= MIN_REPEATED_ROWS)) return traceRows(y, y + height);
  const top = Math.ceil(straight.y);
  const bottom = Math.floor(straight.y + straight.height);
  traceRows(y, top + 1);
  const row = maskAddress(mask, x, top);
  heap.kernels.copyRows(row + stride, stride, row, 0, stride, bottom - top - 1);
  if (bottom < y + height) traceRows(bottom, y + height);
  return mask;
}

/** What lies between an upright box's upper and lower corners, where all rows are alike. */
function straightPartOf({ rect, radii }: RectShape, matrix: Matrix): Rect {
  if (!radii) return mapRect(matrix, rect);
  const top = Math.max(radii[0].y, radii[1].y, 0);
  const bottom = Math.max(radii[2].y, radii[3].y, 0);
  return mapRect(matrix, insetRect(rect, { top, right: 0, bottom, left: 0 }));
}

/** The part of `area` that a box covers, if it covers no pixel there partly. */
export function wholePixelsOf(box: RectShape, matrix: Matrix, area: Rect): Rect | undefined {
  if (matrix[1] !== 0 || matrix[2] !== 0) return undefined;
  const exact = intersectRect(mapRect(matrix, box.rect), area);
  const isRounded = box.radii?.some(({ x, y }) => x > 0 && y > 0);
  if (isRounded && intersectRect(straightPartOf(box, matrix), area).height < exact.height) return undefined;
  const whole = enclosingRect(exact);
  return whole.width - exact.width + whole.height - exact.height < 1 / 512 ? whole : undefined;
}

/** The coverage of a shape's stroke within `area`, or without a stroke, of its inside. */
export function coverWithSkia(heap: Heap, shape: Shape, stroke: Stroke | undefined, matrix: Matrix, area: Rect): Mask {
  const key = JSON.stringify([shape, stroke, matrix, area]);
  const known = skiaMasks.get(key);
  if (known) return { area, address: heap.store(known), stride: area.width };
  const draw = (context: SKRSContext2D): void => {
    if (!stroke) context.fill(toPath(shape), shape.type === 'path' ? shape.fillRule : 'evenodd');
    else if (stroke.width > 0) strokePath(withStroke(context, stroke), toPath(shape), matrix, area);
  };
  const mask =
    shape.type === 'path' && shape.crisp
      ? { area, address: heap.store(sampleCenters(area, matrix, draw)), stride: area.width }
      : alphaOf(heap, { area, address: heap.store(traceWithSkia(area, matrix, draw)), stride: area.width * 4 });
  skiaMasks.set(key, heap.bytes.slice(mask.address, mask.address + area.width * area.height));
  return mask;
}

/** Skia rounds edges to quarters of a row, so a crisp shape is drawn on this many rows for each pixel. */
const CRISP_ROWS = 5;

/** Full coverage for the pixels whose centre is drawn on, and none for the others. */
function sampleCenters(area: Rect, matrix: Matrix, draw: (context: SKRSContext2D) => void): Uint8Array {
  const stretch: Matrix = [1, 0, 0, CRISP_ROWS, 0, 0];
  const pixels = traceWithSkia(mapRect(stretch, area), multiply(stretch, matrix), draw);
  const { width, height } = area;
  const coverage = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const middle = (y * CRISP_ROWS + (CRISP_ROWS >> 1)) * width;
    for (let x = 0; x < width; x++) coverage[y * width + x] = pixels[(middle + x) * 4 + 3] < 128 ? 0 : 255;
  }
  return coverage;
}

function withStroke(context: SKRSContext2D, stroke: Stroke): SKRSContext2D {
  context.lineWidth = stroke.width;
  context.lineCap = stroke.cap ?? 'butt';
  context.lineJoin = stroke.join ?? 'miter';
  context.miterLimit = stroke.miterLimit ?? 4;
  context.setLineDash([...(stroke.dashes ?? [])]);
  context.lineDashOffset = stroke.dashOffset ?? 0;
  return context;
}

function toPath(shape: Shape): Path2D {
  const { Path2D } = skia();
  if (shape.type === 'path') return new Path2D(shape.data);
  const path = new Path2D();
  for (const { rect, radii } of shape.type === 'ring' ? [shape.outer, shape.inner] : [shape]) {
    if (radii) path.roundRect(rect.x, rect.y, rect.width, rect.height, radii);
    else path.rect(rect.x, rect.y, rect.width, rect.height);
  }
  return path;
}
