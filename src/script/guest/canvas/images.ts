/** ImageData, ImageBitmap, and what else a canvas can draw. */
import type { ImageSource, SurfaceId } from '../../host/canvas/types.ts';
import { type Element, elementClass, idOf } from '../dom/index.ts';
import { DOMException } from '../runtime/index.ts';
import { Blob } from '../web/index.ts';
import { Backing, backings } from './backing.ts';
import { closeWith, host } from './host.ts';

export const indexSizeError = (message: string): Error => new DOMException(message, 'IndexSizeError');

export class ImageData {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
  readonly colorSpace = 'srgb';

  constructor(first: Uint8ClampedArray | number, second: number, third?: number) {
    const data = first instanceof Uint8ClampedArray ? first : undefined;
    this.width = (data ? second : (first as number)) >>> 0;
    this.height = data ? data.length / 4 / this.width : second >>> 0;
    if (this.width === 0 || this.height === 0)
      throw indexSizeError('The source width or height is zero or not a number.');
    if (!Number.isInteger(this.height) || (data && third !== undefined && third >>> 0 !== this.height))
      throw indexSizeError('The input data length is not equal to (4 * width * height).');
    this.data = data ?? new Uint8ClampedArray(4 * this.width * this.height);
    Object.freeze(this);
  }
}

export function putImageData(surface: SurfaceId, image: ImageData, x: number, y: number, dirty?: number[]): void {
  if (!(image instanceof ImageData)) throw new TypeError("Parameter 1 is not of type 'ImageData'.");
  const { data, width, height } = image;
  const [left, top, across, down] = dirty ?? [0, 0, width, height];
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  host.putImageData(surface, bytes, [x, y, width, height], [left, top, across, down]);
}

const SURFACE = Symbol('surface');

export class ImageBitmap {
  readonly [SURFACE]: SurfaceId;
  width: number;
  height: number;

  constructor([surface, width, height]: readonly number[]) {
    this[SURFACE] = surface;
    this.width = width;
    this.height = height;
    closeWith(this, surface);
  }

  close(): void {
    host.close(this[SURFACE]);
    this.width = this.height = 0;
  }
}

export function sourceOf(image: unknown): ImageSource {
  const backing =
    backings.get(image as object) ?? (image instanceof elementClass('canvas') && backingOf(image as Element));
  if (backing) return { surface: backing.surface };
  if (image instanceof ImageBitmap) return { surface: image[SURFACE] };
  if (image instanceof elementClass('img')) return { element: idOf(image as Element) };
  throw new TypeError(
    'The provided value is not an HTMLImageElement, HTMLCanvasElement, ImageBitmap or OffscreenCanvas.',
  );
}

export function backingOf(canvas: Element): Backing {
  let backing = backings.get(canvas);
  if (!backing) {
    const id = idOf(canvas);
    backing = new Backing(id, () => host.sizeOf(id));
    backings.set(canvas, backing);
  }
  return backing;
}

export function bitmapOf(source: ImageSource): ImageBitmap {
  const copy = host.copyImage(source);
  if (!copy) throw new DOMException('The image has not been decoded.', 'InvalidStateError');
  return new ImageBitmap(copy);
}

function blankBitmap(width: number, height: number): ImageBitmap {
  return new ImageBitmap([host.create(null, width, height, true), width, height]);
}

function wholeBitmapOf(image: unknown): ImageBitmap {
  if (!(image instanceof ImageData)) return bitmapOf(sourceOf(image));
  const bitmap = blankBitmap(image.width, image.height);
  putImageData(bitmap[SURFACE], image, 0, 0);
  return bitmap;
}

type BitmapOptions = { resizeWidth?: number; resizeHeight?: number; imageOrientation?: string };

export async function createImageBitmap(image: unknown, ...rest: unknown[]): Promise<ImageBitmap> {
  const bytes = image instanceof Blob && new Uint8Array(await image.arrayBuffer());
  const whole = bytes ? new ImageBitmap(host.decodeImage(bytes)) : wholeBitmapOf(image);
  if (rest.length === 0) return whole;
  const crop =
    rest.length >= 4 ? rest.slice(0, 4).map((value) => Number(value) | 0) : [0, 0, whole.width, whole.height];
  const { resizeWidth, resizeHeight, imageOrientation } = (rest[rest.length >= 4 ? 4 : 0] ?? {}) as BitmapOptions;
  const [across, down] = crop.slice(2).map(Math.abs);
  if (across === 0 || down === 0) throw new RangeError('The crop rect width or height is 0.');
  const width = Math.ceil(resizeWidth ?? (across * (resizeHeight ?? down)) / down);
  const height = Math.ceil(resizeHeight ?? (down * width) / across);
  const bitmap = blankBitmap(width, height);
  const changes = imageOrientation === 'flipY' ? { matrix: [1, 0, 0, -1, 0, height] as const } : {};
  host.drawImage(bitmap[SURFACE], changes, sourceOf(whole), [...crop, 0, 0, width, height]);
  whole.close();
  return bitmap;
}
