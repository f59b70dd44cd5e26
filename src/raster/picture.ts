/** Draws a display list in horizontal bands, so that a picture of any height needs little memory. */
import { checkTime } from '../base/budget.ts';
import { intersectRect, type Matrix, type Rect, type Size } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { Heap } from '../kernels/heap.ts';
import type { DisplayItem, DisplayList } from '../paint/display-list.ts';
import { isOpaque } from '../paint/simplify.ts';
import { withBackdropSources } from './backdrop.ts';
import { type Bitmaps, loadBitmaps } from './bitmaps.ts';
import { wholePixelsOf } from './shapes.ts';
import { type Layer, pixelAddress, solidMask } from './surface.ts';
import { drawWithUnderlay } from './underlay.ts';

/** All that it takes to draw a picture of this many device pixels. */
export interface Picture extends Size {
  readonly items: readonly DisplayItem[];
  readonly matrix: Matrix;
  readonly bitmaps: Bitmaps;
  readonly snapsText?: boolean;
}

/** Whole rows of a picture. */
export interface Band {
  readonly area: Rect;
  /** What must be drawn for `area` to come out right. */
  readonly source: Rect;
  readonly items: readonly DisplayItem[];
}

export const BAND_PIXELS = 2 ** 20;

export async function preparePicture(
  { items, area }: DisplayList,
  { width, height, snapsText }: Size & { readonly snapsText?: boolean },
  scale: number,
  warn: Warn,
): Promise<Picture> {
  const matrix: Matrix = [scale, 0, 0, scale, -area.x * scale, -area.y * scale];
  return { items, matrix, width, height, snapsText, bitmaps: await loadBitmaps(items, matrix, warn) };
}

/** From the top down. A band, and whatever else is put on the heap meanwhile, lasts until the next is asked for. */
export function* drawBands(heap: Heap, picture: Picture): Generator<Layer> {
  const { items, width, height } = picture;
  const rows = Math.ceil(BAND_PIXELS / width);
  const { top } = heap;
  for (let y = 0; y < height; y += rows) {
    checkTime();
    const area = { x: 0, y, width, height: Math.min(rows, height - y) };
    yield drawBand(heap, picture, { area, source: sourceAreaOf(picture, area), items });
    heap.top = top;
  }
}

export function drawBand(heap: Heap, picture: Picture, { area, source, items }: Band): Layer {
  const { matrix, bitmaps, snapsText = true } = picture;
  const backdrop = items.findLastIndex((item) => hides(item, matrix, source));
  const stride = source.width * 4;
  const size = stride * source.height;
  const layer = { area: source, address: backdrop < 0 ? heap.allocateZeros(size) : heap.allocate(size), stride };
  drawWithUnderlay(
    { heap, layer, clip: solidMask(source), matrix, isReduced: !snapsText },
    items.slice(Math.max(backdrop, 0)),
    bitmaps,
  );
  return { area, address: pixelAddress(layer, 0, area.y), stride };
}

export function sourceAreaOf({ items, matrix, width, height }: Picture, area: Rect): Rect {
  return intersectRect(withBackdropSources(area, items, matrix), { x: 0, y: 0, width, height });
}

/** Whether an item leaves nothing to be seen of what was in `area` before. */
export function hides(item: DisplayItem, matrix: Matrix, area: Rect): boolean {
  if (item.type !== 'fill' || item.blur || item.shape.type !== 'rect' || !isOpaque(item.paint)) return false;
  const covered = wholePixelsOf(item.shape, matrix, area);
  return covered?.width === area.width && covered.height === area.height;
}
