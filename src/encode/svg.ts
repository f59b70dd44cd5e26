/** A display list to the bytes of an SVG file, with the images that not every renderer reads turned into PNG. */
import { keepBudget } from '../base/budget.ts';
import { IDENTITY, type Size } from '../base/geometry.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import type { Warn } from '../base/warning.ts';
import type { Bitmap, Image } from '../image/image.ts';
import { withHeap } from '../kernels/heap.ts';
import type { DisplayItem, DisplayList, ImageItem } from '../paint/display-list.ts';
import { findImages } from '../raster/bitmaps.ts';
import { preparePicture } from '../raster/picture.ts';
import { needsTranscoding } from '../svg/images.ts';
import { type SvgOptions, toSvg } from '../svg/svg.ts';
import { garbageWatch } from './garbage.ts';
import { drawPng } from './png.ts';

const transcodings = new RecurringCache<Uint8Array>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (png, key) => png.length + key.length,
});

export async function encodeSvg(list: DisplayList, options: SvgOptions): Promise<Uint8Array> {
  const resume = keepBudget();
  const transcoded = await transcodeImages(list.items, options.warn);
  garbageWatch.notePicture();
  return resume(() => Buffer.from(toSvg(list, { ...options, transcoded })));
}

/** What `toSvg` takes as `transcoded`. */
export async function transcodeImages(
  items: readonly DisplayItem[],
  warn: Warn,
): Promise<Map<Image | Bitmap, Uint8Array>> {
  const resume = keepBudget();
  const found = new Map<ImageItem, Size>();
  findImages(items, IDENTITY, found);
  const transcoded = new Map<Image | Bitmap, Uint8Array>();
  for (const { image } of found.keys()) {
    if (!needsTranscoding(image) || transcoded.has(image)) continue;
    const png = ('id' in image && transcodings.get(image.id)) || (await resume(() => toPng(image, warn)));
    if (!png) continue;
    if ('id' in image) transcodings.set(image.id, png);
    transcoded.set(image, png);
  }
  return transcoded;
}

/** Absent if the image cannot be decoded. */
async function toPng(image: Image | Bitmap, warn: Warn): Promise<Uint8Array | undefined> {
  const area = { x: 0, y: 0, width: image.width ?? 1, height: image.height ?? 1 };
  const items = [{ type: 'image', image, rect: area, smooth: false } as const];
  const resume = keepBudget();
  const picture = await preparePicture({ area, items }, area, 1, warn);
  if (picture.bitmaps.size === 0) return undefined;
  return resume(() => withHeap((heap) => drawPng(heap, picture, false)));
}
