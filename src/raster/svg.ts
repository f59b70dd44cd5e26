/** Draws SVG images: with the painter of inline SVG, which is nearer to Chrome, or else with resvg. */
import type { Canvas } from '@napi-rs/canvas';
import type { Size } from '../base/geometry.ts';
import type { Resource, Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import { descendants, type Element } from '../dom/node.ts';
import type { Image } from '../image/image.ts';
import { abbreviate } from '../image/images.ts';
import { parseSvg } from '../image/svg-document.ts';
import { stretchWithoutViewBox } from '../image/svg-size.ts';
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

/** Our painter has no fonts here, and no blend modes. */
function needsResvg(element: Element): boolean {
  const css = element.localName === 'style' ? element.textContent : element.getAttribute('style');
  return element.localName === 'text' || /mix-blend-mode\s*:(?!\s*normal)/.test(css ?? '');
}

async function paintAndDraw(root: Element, viewport: Size, size: Size, problems: Problem[]): Promise<Canvas> {
  const warn: Warn = ({ code, what, why }) => {
    // Drawing programs leave private properties everywhere.
    if (code !== 'invalid-css') problems.push({ part: what, cause: `is not drawn in full. ${why.replace(/\.$/, '')}` });
  };
  stretchWithoutViewBox(root, viewport);
  const fitted: DisplayItem = {
    type: 'group',
    transform: [size.width / viewport.width, 0, 0, size.height / viewport.height, 0, 0],
    items: paintSvgImage(root, viewport, embeddedResources(problems), warn),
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
  const root = parseSvg(image.bytes);
  if (!image.isFromPainter && !descendants(root).some(needsResvg))
    return paintAndDraw(root, { width, height }, size, problems);
  const { drawWithResvg } = await import('./svg-resvg.ts');
  return drawWithResvg(root, { width, height }, size, problems);
}
