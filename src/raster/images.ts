/** Decodes images, and draws those that are SVG. */
import type { Canvas, Image as SkiaImage } from '@napi-rs/canvas';
import { keepBudget } from '../base/budget.ts';
import { LimitError } from '../base/errors.ts';
import { clamp, type Size } from '../base/geometry.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import type { Warn } from '../base/warning.ts';
import { isSideways } from '../image/bitmap-header.ts';
import type { Bitmap, Image } from '../image/image.ts';
import { badImage } from '../image/images.ts';
import { release, skia } from './skia.ts';

export type Drawable = SkiaImage | Canvas;

/** With the problems met on the way, so that a page which finds it in the cache is warned like the first. */
interface Prepared {
  readonly drawable?: Drawable | Bitmap;
  readonly problems: readonly Problem[];
}

/** A part of an image that is not drawn, or with no `part` the whole. `cause` completes "The image ...". */
export interface Problem {
  readonly part?: string;
  readonly cause: string;
}

const MAX_SVG_SIDE = 16_384;
const MAX_SVG_PIXELS = 2 ** 24;
const ENTRY_BYTES = 1024;

const drawnSvgs = new RecurringCache<Promise<Prepared>>({ maxSize: 12 << 20 });

/** The size to draw an SVG image at. Beyond the limits it is drawn smaller, and stretched. */
export function bitmapSizeOf(deviceSize: Size): Size {
  const [width, height] = [clamp(deviceSize.width, 1, MAX_SVG_SIDE), clamp(deviceSize.height, 1, MAX_SVG_SIDE)];
  const shrink = Math.min(1, Math.sqrt(MAX_SVG_PIXELS / (width * height)));
  return { width: Math.round(width * shrink) || 1, height: Math.round(height * shrink) || 1 };
}

/** What undoes a quarter turn is the opposite one. Every other orientation undoes itself. */
const inverseOf = (orientation: number): number =>
  orientation === 6 || orientation === 8 ? 14 - orientation : orientation;

function turn(source: SkiaImage, orientation: number): Canvas {
  const { naturalWidth: width, naturalHeight: height } = source;
  const swaps = isSideways(orientation);
  const canvas = swaps ? skia().createCanvas(height, width) : skia().createCanvas(width, height);
  const x = [2, 3, 6, 7].includes(orientation) ? -1 : 1;
  const y = [3, 4, 7, 8].includes(orientation) ? -1 : 1;
  const context = canvas.getContext('2d');
  context.setTransform(x, 0, 0, y, x < 0 ? canvas.width : 0, y < 0 ? canvas.height : 0);
  if (swaps) context.transform(0, 1, 1, 0, 0, 0);
  context.drawImage(source, 0, 0);
  return canvas;
}

export function oriented(decoded: SkiaImage, { format, orientation, ignoresOrientation = false }: Image): Drawable {
  if (orientation === undefined) return decoded;
  // The decoder always turns a JPEG, and never a PNG.
  if ((format === 'jpeg') === ignoresOrientation)
    return turn(decoded, ignoresOrientation ? inverseOf(orientation) : orientation);
  // Until the event loop turns, a sideways JPEG has the `width` of its header, though its pixels are upright.
  return decoded.width === decoded.naturalWidth ? decoded : turn(decoded, 1);
}

async function decodeBitmap(image: Image): Promise<Prepared> {
  return { drawable: oriented(await skia().loadImage(image.bytes), image), problems: [] };
}

/** Frees a decoded bitmap's pixels now: V8 does not know their size, and so is in no hurry to. */
export function discard(decoded: Drawable): void {
  if ('src' in decoded) decoded.src = Buffer.alloc(0);
  else release(decoded);
}

async function drawSvg(image: Image, viewport: Size, size: Size): Promise<Prepared> {
  const resume = keepBudget();
  const { rasterizeSvg } = await import('./svg.ts');
  const problems: Problem[] = [];
  return { drawable: await resume(() => rasterizeSvg(image, viewport, size, problems)), problems };
}

function failure(error: Error): Prepared {
  if (error instanceof LimitError) throw error;
  return { problems: [{ cause: `cannot be decoded (${error.message})` }] };
}

function prepare(image: Image, deviceSize: Size, cssSize: Size): Promise<Prepared> {
  // The caller keeps a bitmap's pixels at the size that it needs, and has no warnings to repeat.
  if (image.format !== 'svg') return decodeBitmap(image).catch(failure);
  const size = bitmapSizeOf(deviceSize);
  const key = `${cssSize.width} ${cssSize.height} ${size.width} ${size.height} ${image.id}`;
  const resume = keepBudget();
  const draw = (): Promise<Prepared> => {
    const entry = resume(() => drawSvg(image, cssSize, size)).catch(failure);
    drawnSvgs.set(key, entry, { size: ENTRY_BYTES + key.length + 4 * size.width * size.height });
    return entry;
  };
  // Another page may have run out of time over it.
  return drawnSvgs.get(key)?.catch(draw) ?? draw();
}

/**
 * A decoded image at its natural size, or the pixels of an SVG image laid out in a viewport of `cssSize` and drawn at
 * about `deviceSize`. Absent, with a warning, if the image cannot be decoded.
 */
export async function prepareImage(
  image: Image,
  deviceSize: Size,
  warn: Warn,
  cssSize: Size = deviceSize,
): Promise<Drawable | Bitmap | undefined> {
  const { drawable, problems } = await prepare(image, deviceSize, cssSize);
  reportProblems(image, problems, warn);
  return drawable;
}

export function reportProblems(image: Image, problems: readonly Problem[], warn: Warn): void {
  const name = image.name ?? `${image.format.toUpperCase()} image`;
  for (const { part, cause } of problems) {
    warn(
      part
        ? { code: 'bad-image', what: part, where: { url: name }, why: `The image ${cause}.` }
        : badImage(name, cause),
    );
  }
}
