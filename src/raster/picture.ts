/** Draws a display list in horizontal bands, so that a picture of any height needs little memory. */
import type { Matrix, Size } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { Heap } from '../kernels/heap.ts';
import type { DisplayItem, DisplayList } from '../paint/display-list.ts';
import { type Bitmaps, loadBitmaps } from './bitmaps.ts';
import { drawItems } from './items.ts';
import { beginLayer, type Layer } from './surface.ts';

/** All that it takes to draw a picture of this many device pixels. */
export interface Picture extends Size {
  readonly items: readonly DisplayItem[];
  readonly matrix: Matrix;
  readonly bitmaps: Bitmaps;
}

const BAND_PIXELS = 2 ** 20;

export async function preparePicture(
  { items, area }: DisplayList,
  { width, height }: Size,
  scale: number,
  warn: Warn,
): Promise<Picture> {
  const matrix: Matrix = [scale, 0, 0, scale, -area.x * scale, -area.y * scale];
  return { items, matrix, width, height, bitmaps: await loadBitmaps(items, matrix, warn) };
}

/** From the top down. A band, and whatever else is put on the heap meanwhile, lasts until the next is asked for. */
export function* drawBands(heap: Heap, { items, matrix, width, height, bitmaps }: Picture): Generator<Layer> {
  const rows = Math.ceil(BAND_PIXELS / width);
  const { top } = heap;
  for (let y = 0; y < height; y += rows) {
    const surface = beginLayer(
      { heap, matrix, isReduced: false },
      { x: 0, y, width, height: Math.min(rows, height - y) },
    );
    drawItems(surface, items, bitmaps);
    yield surface.layer;
    heap.top = top;
  }
}
