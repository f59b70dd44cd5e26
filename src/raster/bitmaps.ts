/** The pixels of a display list's images, fetched before drawing starts so that drawing never has to wait. */
import { checkCount, checkTime, keepBudget } from '../base/budget.ts';
import { enclosingRect, IDENTITY, isEmptyRect, type Matrix, multiply, type Size } from '../base/geometry.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import type { Warn } from '../base/warning.ts';
import type { Bitmap } from '../image/image.ts';
import { innerBoundsOf } from '../paint/bounds.ts';
import type { DisplayItem, ImageItem } from '../paint/display-list.ts';
import { type Drawable, discard, prepareImage } from './images.ts';
import { planeMatrix } from './projection.ts';
import { drawWithSkia } from './skia.ts';
import { scaleOf } from './surface.ts';

export type Bitmaps = ReadonlyMap<ImageItem, Bitmap>;

const cache = new RecurringCache<Bitmap>({
  maxSize: 24 * 2 ** 20,
  sizeCalculation: ({ pixels }, key) => pixels.length + key.length + 200,
});

export async function loadBitmaps(items: readonly DisplayItem[], matrix: Matrix, warn: Warn): Promise<Bitmaps> {
  const sizes = new Map<ImageItem, Size>();
  findImages(items, matrix, sizes);
  const bitmaps = new Map<ImageItem, Bitmap>();
  const held = new Set<Bitmap>();
  let bytes = 0;
  const resume = keepBudget();
  for (const [item, size] of sizes) {
    const bitmap = await resume(() => loadBitmap(item, size, warn));
    if (!bitmap) continue;
    bitmaps.set(item, bitmap);
    if (!held.has(bitmap)) bytes += bitmap.pixels.length;
    held.add(bitmap);
    resume(() => checkCount('totalBytes', bytes, "The picture's decoded images are too large together"));
  }
  return bitmaps;
}

/** Adds each image to `sizes`, with the size in device pixels at which it is shown. */
export function findImages(items: readonly DisplayItem[], matrix: Matrix, sizes: Map<ImageItem, Size>): void {
  for (const item of items) {
    if (item.type === 'image') {
      const scale = scaleOf(matrix);
      const size = { width: item.rect.width * scale.x, height: item.rect.height * scale.y };
      if (!isEmptyRect(size)) sizes.set(item, size);
    } else if (item.type === 'group') {
      let inner = item.transform ? multiply(matrix, item.transform) : matrix;
      if (item.projection) inner = planeMatrix(item.projection, enclosingRect(innerBoundsOf(item)), matrix);
      findImages(item.items, inner, sizes);
      for (const filter of item.backdrop ? [...item.backdrop.filters, ...(item.filters ?? [])] : (item.filters ?? [])) {
        if (filter.type !== 'graph') continue;
        for (const each of filter.primitives) if (each.type === 'image') findImages(each.items, inner, sizes);
      }
      if (item.mask) findImages(item.mask, inner, sizes);
    } else if (item.type !== 'glyphs' && item.paint.type === 'pattern') findImages(item.paint.items, matrix, sizes);
  }
}

async function loadBitmap(item: ImageItem, shown: Size, warn: Warn): Promise<Bitmap | undefined> {
  const { image, viewport = item.rect } = item;
  if ('pixels' in image) return image;
  const deviceSize = { width: Math.max(1, Math.round(shown.width)), height: Math.max(1, Math.round(shown.height)) };
  const level =
    image.format === 'svg' || !item.smooth
      ? 0
      : mipLevel({ width: image.width ?? 1, height: image.height ?? 1 }, deviceSize);
  const key = `${image.id} ${level}`;
  const known = cache.get(key);
  if (known) return known;
  checkTime();
  const resume = keepBudget();
  const drawable = await prepareImage(image, deviceSize, warn, viewport);
  // An SVG image's pixels are cached with its warnings.
  if (!drawable || 'pixels' in drawable) return drawable;
  const bitmap = resume(() => toBitmap(drawable, mipSize(drawable, level)));
  discard(drawable);
  cache.set(key, bitmap);
  return bitmap;
}

export function toBitmap(drawable: Drawable, { width, height }: Size): Bitmap {
  const pixels = drawWithSkia({ x: 0, y: 0, width, height }, IDENTITY, (context) => {
    context.imageSmoothingQuality = 'medium';
    context.drawImage(drawable, 0, 0, width, height);
  });
  return { width, height, pixels };
}

function mipSize({ width, height }: Size, level: number): Size {
  return { width: Math.ceil(width / 2 ** level), height: Math.ceil(height / 2 ** level) };
}

/** Chrome halves an image for as long as it stays no smaller than it is shown, and samples that bilinearly. */
function mipLevel(natural: Size, shown: Size): number {
  for (let level = 0; ; level++) {
    const half = mipSize(natural, level + 1);
    const isLast = Math.max(natural.width, natural.height) <= 2 ** level;
    if (isLast || half.width < shown.width || half.height < shown.height) return level;
  }
}
