/** Draws display items. */
import { checkTime, tick } from '../base/budget.ts';
import {
  clamp,
  enclosingRect,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import type { Bitmap } from '../image/image.ts';
import { boundsOf, boundsOfShape } from '../paint/bounds.ts';
import type { DisplayItem, FillItem, ImageItem, Paint } from '../paint/display-list.ts';
import type { Bitmaps } from './bitmaps.ts';
import { drawShadow } from './blur.ts';
import { shadowProfile, shadowShape } from './blur-profiles.ts';
import { drawGlyphs } from './glyphs.ts';
import { fillWithGradient } from './gradient.ts';
import { drawGroup } from './group.ts';
import { fillWithBitmap, fillWithPattern } from './pattern.ts';
import { coverFill, coverWithSkia, traceBoxes } from './shapes.ts';
import { fillWithPixel, fillWithShader, type Mask, type Surface, toPixel, visibleArea } from './surface.ts';

/** In pixels. A few dozen such items can take a noticeable time. */
const LARGE_AREA = 2 ** 14;

export function drawItems(surface: Surface, items: readonly DisplayItem[], bitmaps: Bitmaps): void {
  const { top } = surface.heap;
  for (const item of items) {
    tick();
    const area = visibleArea(surface, boundsOf(item));
    if (!isEmptyRect(area)) drawItem(surface, item, area, bitmaps);
    surface.heap.top = top;
  }
}

function drawItem(surface: Surface, item: DisplayItem, area: Rect, bitmaps: Bitmaps): void {
  const { heap, matrix } = surface;
  if (area.width * area.height > LARGE_AREA || item.type === 'stroke') checkTime();
  switch (item.type) {
    case 'fill':
      if (item.blur) drawBlurredFill(surface, item, item.blur);
      else fill(surface, coverFill(heap, item.shape, matrix, area), item.paint, bitmaps);
      break;
    case 'stroke':
      fill(surface, coverWithSkia(heap, item.shape, item.stroke, matrix, area), item.paint, bitmaps);
      break;
    case 'glyphs':
      drawGlyphs(surface, item);
      break;
    case 'image':
      drawImage(surface, item, area, bitmaps.get(item));
      break;
    case 'group':
      drawGroup(surface, item, area, (on, items) => drawItems(on, items, bitmaps));
  }
}

function fill(surface: Surface, mask: Mask, paint: Paint, bitmaps: Bitmaps): void {
  if (paint.type === 'color') fillWithPixel(surface, mask, toPixel(paint.color));
  else if (paint.type === 'pattern') {
    if (fillWithBitmap(surface, mask, paint, bitmaps)) return;
    const tile: DisplayItem = { type: 'group', items: paint.items, clip: { type: 'rect', rect: paint.tile } };
    fillWithPattern(surface, mask, paint, (on) => drawItems(on, [tile], bitmaps));
  } else fillWithGradient(surface, mask, paint);
}

function drawBlurredFill(surface: Surface, { shape: exact, paint }: FillItem, deviation: number): void {
  if (paint.type !== 'color') return;
  const shape = shadowShape(exact, surface.matrix, deviation);
  const { heap } = surface;
  drawShadow(
    surface,
    boundsOfShape(shape),
    deviation,
    shadowProfile(shape, surface.matrix, deviation),
    paint.color,
    (matrix, area) =>
      shape.type === 'path' ? coverFill(heap, shape, matrix, area) : traceBoxes(heap, shape, matrix, area),
  );
}

function drawImage(surface: Surface, { rect, crop, smooth }: ImageItem, area: Rect, bitmap: Bitmap | undefined): void {
  if (!bitmap) return;
  const { heap, matrix } = surface;
  const { width, height, pixels } = bitmap;
  const fromBitmap: Matrix = [rect.width / width, 0, 0, rect.height / height, rect.x, rect.y];
  const whole = { x: 0, y: 0, width, height };
  const cropped = crop && mapRect(invert(fromBitmap) ?? fromBitmap, crop);
  const part = cropped ? intersectRect(enclosingRect(inflateRect(cropped, -1e-4)), whole) : whole;
  const toPart = invert(multiply(matrix, multiply(fromBitmap, [1, 0, 0, 1, part.x, part.y])));
  if (!toPart || isEmptyRect(part)) return;
  // Only the rows that `area` shows are copied.
  const shown = mapRect(toPart, area);
  const first = clamp(Math.floor(shown.y) - 2, 0, part.height - 1);
  const end = clamp(Math.ceil(shown.y + shown.height) + 2, first + 1, part.height);
  const rows = heap.store(pixels.subarray((part.y + first) * width * 4, (part.y + end) * width * 4));
  heap.kernels.useImage(rows + part.x * 4, width * 4, part.width, end - first, false, smooth);
  const toRows = multiply([1, 0, 0, 1, 0, -first], toPart);
  fillWithShader(surface, coverFill(heap, { type: 'rect', rect: crop ?? rect }, matrix, area), toRows);
}
