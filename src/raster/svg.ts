/** Draws SVG images: with the painter of inline SVG, which hands the few things that it cannot draw on to resvg. */
import type { Canvas } from '@napi-rs/canvas';
import type { Size } from '../base/geometry.ts';
import type { Resource, Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import type { Image } from '../image/image.ts';
import { abbreviate } from '../image/images.ts';
import { parseSvg } from '../image/svg-document.ts';
import { withHeap } from '../kernels/heap.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import { paintSvgImage } from '../paint/inline-svg-image.ts';
import { simplify } from '../paint/simplify.ts';
import type { Problem } from './images.ts';
import { drawBands, preparePicture } from './picture.ts';
import { skia } from './skia.ts';
import { bytesOfDataUrl } from './svg-embed.ts';

/** An image may load nothing but `data:` addresses. */
function embeddedResources(problems: Problem[]): Resources {
  return {
    get(url: string): Resource {
      const bytes = bytesOfDataUrl(url);
      if (bytes) return { state: 'loaded', id: url, url, bytes, contentType: /^data:([^,;]*)/i.exec(url)?.[1] };
      problems.push({ part: abbreviate(url), cause: 'refers to something outside itself, which is not loaded' });
      return { state: 'failed' };
    },
  };
}

async function paintAndDraw(
  image: Parameters<typeof paintSvgImage>[0],
  viewport: Size,
  size: Size,
  problems: Problem[],
): Promise<Canvas> {
  const warn: Warn = ({ code, what, why }) => {
    // Drawing programs leave private properties everywhere.
    if (code !== 'invalid-css') problems.push({ part: what, cause: `is not drawn in full. ${why.replace(/\.$/, '')}` });
  };
  const fitted: DisplayItem = {
    type: 'group',
    transform: [size.width / viewport.width, 0, 0, size.height / viewport.height, 0, 0],
    items: paintSvgImage(image, viewport, embeddedResources(problems), warn),
  };
  const area = { x: 0, y: 0, ...size };
  const picture = await preparePicture({ area, items: simplify([fitted], area) }, size, 1, warn);
  const { createCanvas, ImageData } = skia();
  const canvas = createCanvas(size.width, size.height);
  withHeap((heap) => {
    for (const { area: band, address, stride } of drawBands(heap, picture)) {
      heap.kernels.unpremultiply(address, band.width * band.height);
      const pixels = new Uint8ClampedArray(heap.bytes.buffer, address, stride * band.height);
      canvas.getContext('2d').putImageData(new ImageData(pixels, band.width, band.height), 0, band.y);
    }
  });
  return canvas;
}

/** Draws an SVG image, laid out in `viewport`, on a canvas of `size`. Adds the parts it cannot draw to `problems`. */
export async function rasterizeSvg(
  image: Image,
  { width, height }: Size,
  size: Size,
  problems: Problem[],
): Promise<Canvas> {
  if (!image.isFromPainter) return paintAndDraw(image, { width, height }, size, problems);
  const { drawWithResvg } = await import('./svg-resvg.ts');
  return drawWithResvg(parseSvg(image.bytes), size, problems, async (bytes, flat) =>
    (await paintAndDraw({ bytes }, flat, flat, problems)).encode('png'),
  );
}
