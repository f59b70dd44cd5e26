/** Draws the markup that the SVG painter writes for resvg. */
import type { Canvas } from '@napi-rs/canvas';
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import type { Size } from '../base/geometry.ts';
import { type Element, SVG_NAMESPACE } from '../dom/node.ts';
import { serializeChildren, xmlElement } from '../image/svg-document.ts';
import type { Problem } from './images.ts';
import { skia } from './skia.ts';
import { withoutOffCanvasLayers } from './svg-cull.ts';
import { embedImages, type Flatten } from './svg-embed.ts';

const OPTIONS: ResvgRenderOptions = { logLevel: 'off', font: { loadSystemFonts: false } };

/** The drawing, scaled to `size`. */
function frame(root: Element, size: Size): string {
  const viewBox = `0 0 ${root.getAttribute('width')} ${root.getAttribute('height')}`;
  return xmlElement(
    'svg',
    { xmlns: SVG_NAMESPACE, ...size, viewBox, preserveAspectRatio: 'none' },
    serializeChildren(root),
  );
}

/** resvg gives premultiplied pixels, and a canvas takes straight ones. */
function unpremultiply(pixels: Uint8ClampedArray): Uint8ClampedArray {
  for (let i = 0; i < pixels.length; i += 4) {
    const alpha = pixels[i + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = i; channel < i + 3; channel++) pixels[channel] = (pixels[channel] * 255) / alpha;
  }
  return pixels;
}

export async function drawWithResvg(root: Element, size: Size, problems: Problem[], flatten: Flatten): Promise<Canvas> {
  await embedImages(root, problems, flatten);
  const tree = new Resvg(frame(root, size), OPTIONS);
  const culled = withoutOffCanvasLayers(tree.toString(), size);
  const { pixels, width, height } = (culled ? new Resvg(culled, OPTIONS) : tree).render();

  const { createCanvas, ImageData } = skia();
  const canvas = createCanvas(width, height);
  const straight = unpremultiply(new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length));
  canvas.getContext('2d').putImageData(new ImageData(straight, width, height), 0, 0);
  return canvas;
}
