/** Repeated tiles. */
import { invert, type Matrix, mapRect, multiply } from '../base/geometry.ts';
import type { Paint } from '../paint/display-list.ts';
import type { Bitmaps } from './bitmaps.ts';
import { beginLayer, clipTo, fillWithShader, type Mask, type Surface, scaleOf } from './surface.ts';

type Pattern = Extract<Paint, { type: 'pattern' }>;

/** A tile of more pixels than this is seen only a few times, so it is drawn in place each time. */
const MAX_TILE_PIXELS = 2 ** 22;
const MAX_TILES_IN_PLACE = 4096;

/** Repeats a bitmap's own pixels, which samples them once instead of twice. Declines any other kind of tile. */
export function fillWithBitmap(
  surface: Surface,
  mask: Mask,
  { tile, step, items }: Pattern,
  bitmaps: Bitmaps,
): boolean {
  const [item] = items;
  if (items.length !== 1 || item.type !== 'image' || item.crop) return false;
  if ('format' in item.image && item.image.format === 'svg') return false;
  const { rect } = item;
  const bitmap = bitmaps.get(item);
  const fillsStep = rect.x === tile.x && rect.y === tile.y && rect.width === step.x && rect.height === step.y;
  if (!bitmap || !fillsStep) return false;
  const { heap, matrix } = surface;
  const { width, height, pixels } = bitmap;
  const toBitmap = invert(multiply(matrix, [rect.width / width, 0, 0, rect.height / height, rect.x, rect.y]));
  if (!toBitmap) return false;
  const address = heap.store(pixels);
  heap.kernels.useImage(address, width * 4, width, height, true, item.smooth);
  fillWithShader(surface, mask, toBitmap);
  return true;
}

/** `drawTile` draws the first tile, clipped to its rectangle. */
export function fillWithPattern(surface: Surface, mask: Mask, pattern: Pattern, drawTile: (on: Surface) => void): void {
  const { tile, step } = pattern;
  const toLocal = invert(surface.matrix);
  if (!toLocal || !(step.x > 0 && step.y > 0)) return;
  const scale = scaleOf(surface.matrix);
  const pixels = step.x * scale.x * step.y * scale.y;
  if (pixels > MAX_TILE_PIXELS && drawInPlace(clipTo(surface, mask), toLocal, pattern, drawTile)) return;
  const fit = Math.min(1, Math.sqrt(MAX_TILE_PIXELS / pixels));
  const toWholePixels = (length: number): number =>
    Math.min(Math.max(1, Math.ceil(length * fit - 1e-4)), MAX_TILE_PIXELS);
  const width = toWholePixels(step.x * scale.x);
  const height = toWholePixels(step.y * scale.y);
  const toTile = multiply([width / step.x, 0, 0, height / step.y, 0, 0], [1, 0, 0, 1, -tile.x, -tile.y]);
  const own = beginLayer({ ...surface, matrix: toTile }, { x: 0, y: 0, width, height });
  drawTile(own);
  surface.heap.kernels.useImage(own.layer.address, own.layer.stride, width, height, true, true);
  fillWithShader(surface, mask, multiply(toTile, toLocal));
}

/** Declines if too many tiles are seen, as very thin ones can be. */
function drawInPlace(
  surface: Surface,
  toLocal: Matrix,
  { tile, step }: Pattern,
  drawTile: (on: Surface) => void,
): boolean {
  const seen = mapRect(toLocal, surface.clip.area);
  const firstColumn = Math.floor((seen.x - tile.x) / step.x);
  const firstRow = Math.floor((seen.y - tile.y) / step.y);
  const columns = Math.ceil((seen.x + seen.width - tile.x) / step.x) - firstColumn;
  const rows = Math.ceil((seen.y + seen.height - tile.y) / step.y) - firstRow;
  if (columns * rows > MAX_TILES_IN_PLACE) return false;
  for (let i = 0; i < columns * rows; i++) {
    const x = (firstColumn + (i % columns)) * step.x;
    const y = (firstRow + Math.floor(i / columns)) * step.y;
    drawTile({ ...surface, matrix: multiply(surface.matrix, [1, 0, 0, 1, x, y]) });
  }
  return true;
}
