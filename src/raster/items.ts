/** Draws display items. */
import { invert, isEmptyRect, multiply, type Rect } from '../base/geometry.ts';
import { boundsOf, boundsOfAll, boundsOfShape } from '../paint/bounds.ts';
import type { DisplayItem, FillItem, GroupItem, ImageItem, Paint } from '../paint/display-list.ts';
import type { Bitmap, Bitmaps } from './bitmaps.ts';
import { drawShadow } from './blur.ts';
import { shadowProfile } from './blur-profiles.ts';
import { applyFilter, type Drawing, retouch } from './filters.ts';
import { drawGlyphs } from './glyphs.ts';
import { fillWithGradient } from './gradient.ts';
import { fillWithPattern } from './pattern.ts';
import { coverFill, coverWithSkia, traceBoxes } from './shapes.ts';
import {
  alphaOf,
  beginLayer,
  clipTo,
  fillWithPixel,
  fillWithShader,
  type Mask,
  type Surface,
  toPixel,
  visibleArea,
} from './surface.ts';

export function drawItems(surface: Surface, items: readonly DisplayItem[], bitmaps: Bitmaps): void {
  const { top } = surface.heap;
  for (const item of items) {
    const area = visibleArea(surface, boundsOf(item));
    if (!isEmptyRect(area)) drawItem(surface, item, area, bitmaps);
    surface.heap.top = top;
  }
}

function drawItem(surface: Surface, item: DisplayItem, area: Rect, bitmaps: Bitmaps): void {
  const { heap, matrix } = surface;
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
      drawGroup(surface, item, area, bitmaps);
  }
}

function fill(surface: Surface, mask: Mask, paint: Paint, bitmaps: Bitmaps): void {
  if (paint.type === 'color') fillWithPixel(surface, mask, toPixel(paint.color));
  else if (paint.type === 'pattern') {
    const tile: DisplayItem = { type: 'group', items: paint.items, clip: { type: 'rect', rect: paint.tile } };
    fillWithPattern(surface, mask, paint, (on) => drawItems(on, [tile], bitmaps));
  } else fillWithGradient(surface, mask, paint);
}

function drawBlurredFill(surface: Surface, { shape, paint }: FillItem, deviation: number): void {
  if (paint.type !== 'color') return;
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

function drawImage(surface: Surface, { rect, smooth }: ImageItem, area: Rect, bitmap: Bitmap | undefined): void {
  if (!bitmap) return;
  const { heap, matrix } = surface;
  const { width, height, pixels } = bitmap;
  const toBitmap = invert(multiply(matrix, [rect.width / width, 0, 0, rect.height / height, rect.x, rect.y]));
  if (!toBitmap) return;
  heap.kernels.useImage(heap.store(pixels), width * 4, width, height, false, smooth);
  fillWithShader(surface, coverFill(heap, { type: 'rect', rect }, matrix, area), toBitmap);
}

function drawGroup(parent: Surface, group: GroupItem, area: Rect, bitmaps: Bitmaps): void {
  const { items, filters = [], clip, mask, opacity = 1, transform } = group;
  const { heap } = parent;
  let surface = transform ? { ...parent, matrix: multiply(parent.matrix, transform) } : parent;
  if (clip) surface = clipTo(surface, coverFill(heap, clip, surface.matrix, area));
  if (mask) {
    const own = beginLayer(surface, area);
    drawItems(own, mask, bitmaps);
    surface = clipTo(surface, alphaOf(heap, own.layer));
  }
  const content: Drawing = { bounds: boundsOfAll(items), draw: (on) => drawItems(on, items, bitmaps) };
  let drawing = filters.reduce(applyFilter, content);
  if (opacity < 1) drawing = applyFilter(drawing, { type: 'opacity', amount: opacity });
  // Items that overlap must be masked as one.
  else if (mask && items.length > 1) drawing = retouch(drawing);
  drawing.draw(surface);
}
