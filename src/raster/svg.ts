/** Draws SVG images with the painter of inline SVG. */

import type { Canvas } from '@napi-rs/canvas';
import { keepBudget } from '../base/budget.ts';
import type { Size } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import { embeddedResources } from '../image/embedded.ts';
import type { Bitmap, Image } from '../image/image.ts';
import { abbreviate } from '../image/images.ts';
import { withHeap } from '../kernels/heap.ts';
import type { DisplayItem, DisplayList } from '../paint/display-list.ts';
import { paintSvgImage } from '../paint/inline-svg-image.ts';
import { simplify } from '../paint/simplify.ts';
import type { Problem } from './images.ts';
import { drawBands, type Picture, preparePicture } from './picture.ts';
import { skia } from './skia.ts';

const warnInto =
  (problems: Problem[]): Warn =>
  ({ code, what, why }) => {
    // Drawing programs leave private properties everywhere.
    if (code !== 'invalid-css') problems.push({ part: what, cause: `is not drawn in full. ${why.replace(/\.$/, '')}` });
  };

/** An SVG image, laid out in `viewport` and stretched to `size`. Adds the parts it cannot draw to `problems`. */
export function svgDisplayList(image: Image, { width, height }: Size, size: Size, problems: Problem[]): DisplayList {
  const resources = embeddedResources((url) =>
    problems.push({ part: abbreviate(url), cause: 'refers to something outside itself, which is not loaded' }),
  );
  const fitted: DisplayItem = {
    type: 'group',
    transform: [size.width / width, 0, 0, size.height / height, 0, 0],
    items: paintSvgImage(image, { width, height }, resources, warnInto(problems)),
  };
  const area = { x: 0, y: 0, ...size };
  return { area, items: simplify([fitted], area) };
}

export async function rasterizeSvg(image: Image, viewport: Size, size: Size, problems: Problem[]): Promise<Bitmap> {
  const list = svgDisplayList(image, viewport, size, problems);
  const resume = keepBudget();
  const picture = await preparePicture(list, size, 1, warnInto(problems));
  return resume(() => drawAsBitmap(picture));
}

function drawAsBitmap(picture: Picture): Bitmap {
  const { width, height } = picture;
  const pixels = new Uint8Array(width * height * 4);
  withHeap((heap) => {
    for (const { area, address, stride } of drawBands(heap, picture))
      pixels.set(heap.bytes.subarray(address, address + stride * area.height), stride * area.y);
  });
  return { width, height, pixels };
}

export function drawOnCanvas(picture: Picture): Canvas {
  const { createCanvas, ImageData } = skia();
  const canvas = createCanvas(picture.width, picture.height);
  withHeap((heap) => {
    for (const { area: band, address, stride } of drawBands(heap, picture)) {
      heap.kernels.unpremultiply(address, band.width * band.height);
      const pixels = new Uint8ClampedArray(heap.bytes.buffer, address, stride * band.height);
      canvas.getContext('2d').putImageData(new ImageData(pixels, band.width, band.height), 0, band.y);
    }
  });
  return canvas;
}
