/** JPEG and WebP, through the encoders in Skia that Chrome uses. */
import { ScreenshotError } from '../base/errors.ts';
import type { Size } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import { release, skia } from '../raster/skia.ts';
import type { Layer } from '../raster/surface.ts';

const FORMATS = { jpeg: { name: 'JPEG', maxSide: 65500 }, webp: { name: 'WebP', maxSide: 16383 } };

export function encodeLossy(
  heap: Heap,
  { width, height }: Size,
  bands: Iterable<Layer>,
  type: 'jpeg' | 'webp',
  quality: number,
): Uint8Array {
  const { name, maxSide } = FORMATS[type];
  if (Math.max(width, height) > maxSide) {
    throw new ScreenshotError(
      `A ${name} picture has at most ${maxSide} pixels a side, and this one is ${width} by ${height}.`,
    );
  }
  const { createCanvas, ImageData } = skia();
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  for (const { area, address, stride } of bands) {
    heap.kernels.unpremultiply(address, width * area.height);
    const pixels = new Uint8ClampedArray(heap.bytes.buffer, address, stride * area.height);
    context.putImageData(new ImageData(pixels, width, area.height), 0, area.y);
  }
  // At 100 the canvas would stop subsampling a JPEG's colours, which Chrome's screenshots never do.
  const file = canvas.encodeSync(type, Math.min(Math.round(quality), type === 'jpeg' ? 99 : 100));
  release(canvas);
  return file;
}
