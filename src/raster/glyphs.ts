/** Text, drawn from cached glyph images placed on the grid that Chrome uses. */
import { multiply, translateRect } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { GlyphsItem } from '../paint/display-list.ts';
import { type GlyphImage, renderGlyph } from './glyph-image.ts';
import { drawLayer, fillWithPixel, maskAddress, pixelAddress, type Surface, scaleOf, toPixel } from './surface.ts';
import { contrastCurve, luminanceLevel } from './text-contrast.ts';

/** The images of one font under one transform, by glyph and subpixel position. They lie on the heap's glyph shelf. */
type Strike = Map<number, GlyphImage>;

/** Chrome draws larger glyphs as paths: where they fall, and with no contrast added. */
const MAX_MASK_FONT_SIZE = 256;
const SUBPIXELS = 4;
/** The integers that describe one mask to `fillMasks`. */
const ENTRY_LENGTH = 5;
/** No cached glyph reaches a picture from further off, and nearer ones have positions that fit 32 bits. */
const MAX_DISTANCE = 2 ** 30;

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
    drawImage(surface, renderGlyph(heap, item, glyph, matrix, clip.area), 0, 0, pixel);
    heap.top = top;
  });
}

/** Lists the run's masks, so that one call of a kernel draws them all. */
function drawOnGrid(surface: Surface, item: GlyphsItem): void {
  const { heap, isReduced } = surface;
  const { run, origin } = item;
  const { x: clipX, y: clipY } = surface.clip.area;
  const [a, b, c, d, e, f] = surface.matrix;
  // A baseline that follows an axis falls on a whole pixel.
  const stepsX = a === 0 && !isReduced ? 1 : SUBPIXELS;
  const stepsY = b === 0 && !isReduced ? 1 : SUBPIXELS;
  const key = strikeKey(surface, item);
  let strike = heap.glyphs.get<Strike>(key);
  const pixel = toPixel(item.color);
  const list = heap.allocate(run.glyphs.length * ENTRY_LENGTH * 4) / 4;
  const { top } = heap;
  let end = list;
  for (let i = 0; i < run.glyphs.length; i++) {
    const localX = origin.x + run.x[i];
    const localY = origin.y + run.y[i];
    const x = Math.round((a * localX + c * localY + e) * stepsX) / stepsX;
    const y = Math.round((b * localX + d * localY + f) * stepsY) / stepsY;
    if (!(Math.abs(x - clipX) + Math.abs(y - clipY) < MAX_DISTANCE)) continue;
    const left = Math.floor(x);
    const baseline = Math.floor(y);
    const id = ((run.glyphs[i] + x - left) * SUBPIXELS + y - baseline) * SUBPIXELS;
    let image = strike?.get(id);
    if (!image || image.isColored) {
      // What is listed is drawn first, as it may lose its place on the shelf.
      fillListed(surface, list, end, pixel);
      end = list;
      image ??= keep(heap, key, id, renderForGrid(surface, item, run.glyphs[i], x - left, y - baseline));
      strike = heap.glyphs.get<Strike>(key);
      drawImage(surface, image, left, baseline, pixel);
      heap.top = top;
    } else if (image.address) {
      const { integers } = heap;
      integers[end++] = image.address;
      integers[end++] = image.area.x + left - clipX;
      integers[end++] = image.area.y + baseline - clipY;
      integers[end++] = image.area.width;
      integers[end++] = image.area.height;
    }
  }
  fillListed(surface, list, end, pixel);
}

function fillListed({ heap, layer, clip }: Surface, list: number, end: number, pixel: number): void {
  if (end === list) return;
  const { x, y, width, height } = clip.area;
  const [pixels, mask] = [pixelAddress(layer, x, y), maskAddress(clip, x, y)];
  heap.kernels.fillMasks(pixels, layer.stride, width, height, mask, clip.stride, list * 4, end * 4, pixel);
}

/** Puts a copy of an image on the shelf, unless it is too large, and returns the image. */
function keep({ glyphs, kernels }: Heap, key: string, id: number, image: GlyphImage): GlyphImage {
  const { area, isColored } = image;
  const stride = isColored ? image.stride : (area.width + 3) & ~3;
  if (!glyphs.accepts(stride * area.height)) return image;
  const address = glyphs.reserve(stride * area.height);
  kernels.copyRows(address, stride, image.address, image.stride, stride, area.height);
  if (!glyphs.get(key)) glyphs.set(key, new Map());
  glyphs.get<Strike>(key)?.set(id, { area, address: image.address && address, stride, isColored });
  return image;
}

function strikeKey({ matrix, isReduced }: Surface, { run: { font, glyphs }, color, stroke }: GlyphsItem): string {
  // A colour glyph may use the text's own colour.
  const hasColors = glyphs.some((glyph) => font.typeface.colorGlyph(glyph));
  const ink = hasColors ? `#${toPixel({ ...color, a: 1 })}` : luminanceLevel(color);
  const style = `${font.syntheticBold} ${font.syntheticItalic} ${stroke ? JSON.stringify(stroke) : ''}`;
  return `${font.typeface.id} ${font.size} ${matrix[0]} ${matrix[1]} ${matrix[2]} ${matrix[3]} ${isReduced} ${ink} ${style}`;
}

/** A glyph whose origin lies `x` and `y` into a pixel. */
function renderForGrid(
  { heap, matrix, isReduced }: Surface,
  item: GlyphsItem,
  glyph: number,
  x: number,
  y: number,
): GlyphImage {
  if (isReduced) return renderGlyph(heap, item, glyph, [matrix[0], matrix[1], matrix[2], matrix[3], x, y]);
  // Chrome rounds the matrix to 1024ths, and keeps colour glyphs on whole pixels.
  const [a, b, c, d] = matrix.map((value) => Math.round(value * 1024) / 1024);
  if (item.run.font.typeface.colorGlyph(glyph)) return renderGlyph(heap, item, glyph, [a, b, c, d, 0, 0]);
  const image = renderGlyph(heap, item, glyph, [a, b, c, d, x, y]);
  const curve = heap.store(contrastCurve(luminanceLevel(item.color)));
  heap.kernels.mapBytes(image.address, image.stride * image.area.height, curve);
  return image;
}

/** `pixel` is the text's colour, of which a colour glyph takes only the alpha. */
function drawImage(surface: Surface, image: GlyphImage, x: number, y: number, pixel: number): void {
  if (!image.address) return;
  const { heap } = surface;
  const { address, stride } = image;
  const area = translateRect(image.area, x, y);
  if (image.isColored) {
    const size = stride * area.height;
    const faded = heap.allocate(size);
    heap.bytes.copyWithin(faded, address, address + size);
    heap.kernels.fade(faded, size, pixel >>> 24);
    drawLayer(surface, { area, address: faded, stride });
  } else fillWithPixel(surface, { area, address, stride }, pixel);
}
