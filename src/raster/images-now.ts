/** Decodes images without waiting, for a script that draws one on a canvas and may read it back at once. */
import { LimitError } from '../base/errors.ts';
import { IDENTITY, type Size } from '../base/geometry.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import type { Warn } from '../base/warning.ts';
import type { Bitmap, Image } from '../image/image.ts';
import type { ImageItem } from '../paint/display-list.ts';
import { findImages, toBitmap } from './bitmaps.ts';
import { bitmapSizeOf, type Drawable, oriented, type Problem, reportProblems } from './images.ts';
import { skia } from './skia.ts';
import { drawOnCanvas, svgDisplayList } from './svg.ts';

const decoded = new RecurringCache<{ drawable: Drawable; problems: readonly Problem[] }>({
  maxSize: 16 << 20,
  sizeCalculation: ({ drawable }, key) => 4 * drawable.width * drawable.height + key.length + 1024,
});

function decode(image: Image): Drawable {
  const bitmap = new (skia().Image)();
  bitmap.src = image.bytes;
  if (!bitmap.complete || !bitmap.width) throw new Error('its data is damaged');
  // The first drawing decodes it, and only then is its natural size that of the upright picture.
  if (image.orientation) skia().createCanvas(1, 1).getContext('2d').drawImage(bitmap, 0, 0);
  return oriented(bitmap, image);
}

function drawSvg(image: Image, viewport: Size, size: Size, problems: Problem[], warn: Warn): Drawable {
  const { items } = svgDisplayList(image, viewport, size, problems);
  const sizes = new Map<ImageItem, Size>();
  findImages(items, IDENTITY, sizes);
  const bitmaps = new Map<ImageItem, Bitmap>();
  for (const [item, shown] of sizes) {
    const inner = 'pixels' in item.image ? undefined : imageNow(item.image, shown, warn, item.viewport ?? item.rect);
    if (inner) bitmaps.set(item, toBitmap(inner, inner));
  }
  return drawOnCanvas({ ...size, items, matrix: IDENTITY, bitmaps });
}

/** As `prepareImage`. */
export function imageNow(image: Image, deviceSize: Size, warn: Warn, cssSize: Size): Drawable | undefined {
  const size = bitmapSizeOf(deviceSize);
  const isVector = image.format === 'svg';
  const key = isVector ? `${cssSize.width} ${cssSize.height} ${size.width} ${size.height} ${image.id}` : image.id;
  let entry = decoded.get(key);
  try {
    const problems: Problem[] = [];
    entry ??= { drawable: isVector ? drawSvg(image, cssSize, size, problems, warn) : decode(image), problems };
    decoded.set(key, entry);
  } catch (error) {
    if (error instanceof LimitError) throw error;
    reportProblems(image, [{ cause: `cannot be decoded (${(error as Error).message})` }], warn);
    return undefined;
  }
  reportProblems(image, entry.problems, warn);
  return entry.drawable;
}
