/** Draws SVG images with resvg. */
import type { Canvas } from '@napi-rs/canvas';
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import type { Size } from '../base/geometry.ts';
import { descendants, type Element, SVG_NAMESPACE } from '../dom/node.ts';
import { attributeRecord, parseSvg, serializeChildren, xmlElement } from '../image/svg-document.ts';
import { stretchWithoutViewBox } from '../image/svg-size.ts';
import type { Problem } from './images.ts';
import { skia } from './skia.ts';
import { simplifyCss } from './svg-css.ts';
import { withoutOffCanvasLayers } from './svg-cull.ts';
import { embedImages } from './svg-embed.ts';
import { useBundledFonts } from './svg-fonts.ts';

/** The image in a viewport, in a document that scales that viewport to `size`. */
function frame(root: Element, viewport: Size, size: Size): string {
  stretchWithoutViewBox(root, viewport);
  const attributes = { ...attributeRecord(root), ...viewport };
  const background = /(?:^|;)\s*background(?:-color)?\s*:([^;]+)/.exec(root.getAttribute('style') ?? '')?.[1].trim();
  const viewBox = `0 0 ${viewport.width} ${viewport.height}`;
  return xmlElement(
    'svg',
    { xmlns: SVG_NAMESPACE, ...size, viewBox, preserveAspectRatio: 'none' },
    (background && !/gradient|url|none/.test(background)
      ? xmlElement('rect', { ...viewport, style: `fill:${background};stroke:none` })
      : '') + xmlElement('svg', { ...attributes, x: 0, y: 0, overflow: 'visible' }, serializeChildren(root)),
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

export async function drawWithResvg(root: Element, viewport: Size, size: Size, problems: Problem[]): Promise<Canvas> {
  simplifyCss(root, problems);
  await embedImages(root, problems, async (inner, flat) =>
    (await drawWithResvg(parseSvg(inner), flat, flat, problems)).encode('png'),
  );
  const names = new Set(descendants(root).map((element) => element.localName));
  if (names.has('foreignObject')) {
    problems.push({ part: '<foreignObject>', cause: 'holds HTML, which is not drawn' });
  }
  const options: ResvgRenderOptions = {
    logLevel: 'off',
    font: { loadSystemFonts: false, defaultFontSize: 16, ...(names.has('text') && useBundledFonts(root, problems)) },
  };
  const tree = new Resvg(frame(root, viewport, size), options);
  const culled = withoutOffCanvasLayers(tree.toString(), size);
  const { pixels, width, height } = (culled ? new Resvg(culled, options) : tree).render();

  const { createCanvas, ImageData } = skia();
  const canvas = createCanvas(width, height);
  const straight = unpremultiply(new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length));
  canvas.getContext('2d').putImageData(new ImageData(straight, width, height), 0, 0);
  return canvas;
}
