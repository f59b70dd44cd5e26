/** Draws a display list in horizontal bands, so that a picture of any height needs little memory. */
import { intersectRect, type Matrix, type Rect, type Size } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { Heap } from '../kernels/heap.ts';
import type { DisplayItem, DisplayList } from '../paint/display-list.ts';
import { isOpaque } from '../paint/simplify.ts';
import { withBackdropSources } from './backdrop.ts';
import { type Bitmaps, loadBitmaps } from './bitmaps.ts';
import { drawItems } from './items.ts';
import { wholePixelsOf } from './shapes.ts';
import { type Layer, pixelAddress, solidMask } from './surface.ts';

/** All that it takes to draw a picture of this many device pixels. */
export interface Picture extends Size {
  readonly items: readonly DisplayItem[];
  readonly matrix: Matrix;
  readonly bitmaps: Bitmaps;
  readonly snapsText?: boolean;
}

const BAND_PIXELS = 2 ** 20;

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
  const { items, matrix, width, height, bitmaps, snapsText = true } = picture;
  const rows = Math.ceil(BAND_PIXELS / width);
  const { top } = heap;
  for (let y = 0; y < height; y += rows) {
    const band = { x: 0, y, width, height: Math.min(rows, height - y) };
    const area =
      height > rows ? intersectRect(withBackdropSources(band, items, matrix), { x: 0, y: 0, width, height }) : band;
    const backdrop = items.findLastIndex((item) => hides(item, matrix, area));
    const size = width * area.height * 4;
    const layer = { area, address: backdrop < 0 ? heap.allocateZeros(size) : heap.allocate(size), stride: width * 4 };
    drawItems(
      { heap, layer, clip: solidMask(area), matrix, isReduced: !snapsText },
      items.slice(Math.max(backdrop, 0)),
      bitmaps,
    );
    yield { area: band, address: pixelAddress(layer, 0, y), stride: layer.stride };
    heap.top = top;
  }
}

/** Whether an item leaves nothing to be seen of what was in `area` before. */
function hides(item: DisplayItem, matrix: Matrix, area: Rect): boolean {
  if (item.type !== 'fill' || item.blur || item.shape.type !== 'rect' || !isOpaque(item.paint)) return false;
  const covered = wholePixelsOf(item.shape, matrix, area);
  return covered?.width === area.width && covered.height === area.height;
}
