/** Text, drawn from cached glyph images placed on the grid that Chrome uses. */
import { LRUCache } from 'lru-cache';
import { multiply, translateRect } from '../base/geometry.ts';
import type { GlyphsItem } from '../paint/display-list.ts';
import { type GlyphImage, renderGlyph } from './glyph-image.ts';
import { drawLayer, fillWithPixel, type Surface, scaleOf, toPixel } from './surface.ts';
import { contrastCurve, luminanceLevel } from './text-contrast.ts';

/** The images of one font under one transform, by glyph and subpixel position. */
interface Strike {
  readonly images: Map<number, GlyphImage>;
  readonly size: number;
}

/** Chrome draws larger glyphs as paths: where they fall, and with no contrast added. */
const MAX_MASK_FONT_SIZE = 256;
const SUBPIXELS = 4;
const ENTRY_OVERHEAD = 250;

const strikes = new LRUCache<string, Strike>({ maxSize: 16 * 2 ** 20, sizeCalculation: (strike) => strike.size });

export function drawGlyphs(surface: Surface, item: GlyphsItem): void {
  const scale = scaleOf(surface.matrix);
  const extent = (item.run.font.size + (item.stroke?.width ?? 0)) * Math.max(scale.x, scale.y);
  if (extent > MAX_MASK_FONT_SIZE) drawInPlace(surface, item);
  else drawOnGrid(surface, item);
}

function drawInPlace(surface: Surface, item: GlyphsItem): void {
  const { heap, clip } = surface;
  const { run, origin } = item;
  const pixel = toPixel(item.color);
  const { top } = heap;
  run.glyphs.forEach((glyph, i) => {
    const matrix = multiply(surface.matrix, [1, 0, 0, 1, origin.x + run.x[i], origin.y + run.y[i]]);
    drawImage(surface, renderGlyph(item, glyph, matrix, clip.area), 0, 0, pixel);
    heap.top = top;
  });
}

function drawOnGrid(surface: Surface, item: GlyphsItem): void {
  const { heap, isReduced } = surface;
  const { run, origin } = item;
  const [a, b, c, d, e, f] = surface.matrix;
  // A baseline that follows an axis falls on a whole pixel.
  const stepsX = a === 0 && !isReduced ? 1 : SUBPIXELS;
  const stepsY = b === 0 && !isReduced ? 1 : SUBPIXELS;
  const key = strikeKey(surface, item);
  const strike = strikes.get(key) ?? { images: new Map<number, GlyphImage>(), size: ENTRY_OVERHEAD };
  const pixel = toPixel(item.color);
  const { top } = heap;
  let added = 0;
  for (let i = 0; i < run.glyphs.length; i++) {
    const localX = origin.x + run.x[i];
    const localY = origin.y + run.y[i];
    const x = Math.round((a * localX + c * localY + e) * stepsX) / stepsX;
    const y = Math.round((b * localX + d * localY + f) * stepsY) / stepsY;
    const left = Math.floor(x);
    const baseline = Math.floor(y);
    const id = ((run.glyphs[i] + x - left) * SUBPIXELS + y - baseline) * SUBPIXELS;
    let image = strike.images.get(id);
    if (!image) {
      image = renderForGrid(surface, item, run.glyphs[i], x - left, y - baseline);
      strike.images.set(id, image);
      added += image.bytes.length + ENTRY_OVERHEAD;
    }
    drawImage(surface, image, left, baseline, pixel);
    heap.top = top;
  }
  if (added) strikes.set(key, { images: strike.images, size: strike.size + added });
}

function strikeKey(
  { matrix: [a, b, c, d], isReduced }: Surface,
  { run: { font, glyphs }, color, stroke }: GlyphsItem,
): string {
  // A colour glyph may use the text's own colour.
  const hasColors = glyphs.some((glyph) => font.typeface.colorGlyph(glyph));
  const ink = hasColors ? `#${toPixel({ ...color, a: 1 })}` : luminanceLevel(color);
  const style = `${font.syntheticBold} ${font.syntheticItalic} ${stroke ? JSON.stringify(stroke) : ''}`;
  return `${font.typeface.id} ${font.size} ${a} ${b} ${c} ${d} ${isReduced} ${ink} ${style}`;
}

/** A glyph whose origin lies `x` and `y` into a pixel. */
function renderForGrid(
  { matrix, isReduced }: Surface,
  item: GlyphsItem,
  glyph: number,
  x: number,
  y: number,
): GlyphImage {
  if (isReduced) return renderGlyph(item, glyph, [matrix[0], matrix[1], matrix[2], matrix[3], x, y]);
  // Chrome rounds the matrix to 1024ths, and keeps colour glyphs on whole pixels.
  const [a, b, c, d] = matrix.map((value) => Math.round(value * 1024) / 1024);
  if (item.run.font.typeface.colorGlyph(glyph)) return renderGlyph(item, glyph, [a, b, c, d, 0, 0]);
  const image = renderGlyph(item, glyph, [a, b, c, d, x, y]);
  const curve = contrastCurve(luminanceLevel(item.color));
  for (let i = 0; i < image.bytes.length; i++) image.bytes[i] = curve[image.bytes[i]];
  return image;
}

/** `pixel` is the text's colour, of which a colour glyph takes only the alpha. */
function drawImage(surface: Surface, image: GlyphImage, x: number, y: number, pixel: number): void {
  if (image.bytes.length === 0) return;
  const { heap } = surface;
  const plane = { area: translateRect(image.area, x, y), address: heap.store(image.bytes), stride: image.stride };
  if (image.isColored) {
    heap.kernels.fade(plane.address, image.bytes.length, pixel >>> 24);
    drawLayer(surface, plane);
  } else fillWithPixel(surface, plane, pixel);
}
