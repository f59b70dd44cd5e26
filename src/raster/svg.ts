/** Draws SVG images with the painter of inline SVG. */
import type { Canvas } from '@napi-rs/canvas';
import type { Size } from '../base/geometry.ts';
import type { Resource, Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import type { Image } from '../image/image.ts';
import { abbreviate } from '../image/images.ts';
import { withHeap } from '../kernels/heap.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import { paintSvgImage } from '../paint/inline-svg-image.ts';
import { simplify } from '../paint/simplify.ts';
import type { Problem } from './images.ts';
import { drawBands, preparePicture } from './picture.ts';
import { skia } from './skia.ts';

/** Absent for any other kind of address. */
function bytesOfDataUrl(url: string): Buffer | undefined {
  const header = /^data:([^,]*),/i.exec(url);
  if (!header) return undefined;
  const body = Buffer.from(url.slice(header[0].length))
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(body, /;\s*base64\s*$/i.test(header[1]) ? 'base64' : 'latin1');
}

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

/** Draws an SVG image, laid out in `viewport`, on a canvas of `size`. Adds the parts it cannot draw to `problems`. */
export async function rasterizeSvg(
  image: Image,
  { width, height }: Size,
  size: Size,
  problems: Problem[],
): Promise<Canvas> {
  const viewport = { width, height };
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
