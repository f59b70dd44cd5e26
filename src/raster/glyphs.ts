/** Text, drawn from cached glyph images placed on the grid that Chrome uses. */
import { LRUCache } from 'lru-cache';
import {
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
  translateRect,
} from '../base/geometry.ts';
import type { Font } from '../fonts/font.ts';
import type { Heap } from '../kernels/heap.ts';
import type { GlyphsItem, Stroke } from '../paint/display-list.ts';
import { drawColorGlyph } from './color-glyphs.ts';
import { Polygon } from './polygon.ts';
import { strokePath } from './shapes.ts';
import { drawWithSkia, skia } from './skia.ts';
import { alphaOf, drawLayer, fillWithPixel, type Mask, type Surface, scaleOf, toByte, toPixel } from './surface.ts';
import { contrastCurve, luminanceLevel } from './text-contrast.ts';

/** A glyph's mask, or its pixels if it has colours. */
interface GlyphImage {
  readonly area: Rect;
  readonly bytes: Uint8Array;
  readonly stride: number;
  readonly isColored: boolean;
}

/** The images of one font under one transform, by glyph and subpixel position. */
interface Strike {
  readonly images: Map<number, GlyphImage>;
  readonly size: number;
}

/** Chrome draws larger glyphs as paths: where they fall, and with no contrast added. */
const MAX_MASK_FONT_SIZE = 256;
const SUBPIXELS = 4;
const ITALIC_SKEW = -0.25;
const ENTRY_OVERHEAD = 250;
const BLANK: GlyphImage = {
  area: { x: 0, y: 0, width: 0, height: 0 },
  bytes: new Uint8Array(),
  stride: 0,
  isColored: false,
};

const strikes = new LRUCache<string, Strike>({ maxSize: 16 * 2 ** 20, sizeCalculation: (strike) => strike.size });

export function drawGlyphs(surface: Surface, item: GlyphsItem): void {
  const scale = scaleOf(surface.matrix);
  const extent = (item.run.font.size + (item.stroke?.width ?? 0)) * Math.max(scale.x, scale.y);
  if (surface.isReduced || extent > MAX_MASK_FONT_SIZE) drawInPlace(surface, item);
  else drawOnGrid(surface, item);
}

function drawInPlace(surface: Surface, item: GlyphsItem): void {
  const { heap, clip } = surface;
  const { run, origin } = item;
  const { top } = heap;
  run.glyphs.forEach((glyph, i) => {
    const matrix = multiply(surface.matrix, [1, 0, 0, 1, origin.x + run.x[i], origin.y + run.y[i]]);
    drawImage(surface, renderGlyph(heap, item, glyph, matrix, clip.area), 0, 0, item);
    heap.top = top;
  });
}

function drawOnGrid(surface: Surface, item: GlyphsItem): void {
  const { heap } = surface;
  const { run, origin, color } = item;
  const [a, b, c, d, e, f] = surface.matrix;
  // A baseline that follows an axis falls on a whole pixel.
  const stepsX = a === 0 ? 1 : SUBPIXELS;
  const stepsY = b === 0 ? 1 : SUBPIXELS;
  const level = luminanceLevel(color);
  const key = strikeKey(item, surface.matrix, level);
  const strike = strikes.get(key) ?? { images: new Map<number, GlyphImage>(), size: ENTRY_OVERHEAD };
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
      image = addContrast(renderGlyph(heap, item, run.glyphs[i], [a, b, c, d, x - left, y - baseline]), level);
      strike.images.set(id, image);
      added += image.bytes.length + ENTRY_OVERHEAD;
    }
    drawImage(surface, image, left, baseline, item);
    heap.top = top;
  }
  if (added) strikes.set(key, { images: strike.images, size: strike.size + added });
}

function strikeKey({ run: { font, glyphs }, color, stroke }: GlyphsItem, [a, b, c, d]: Matrix, level: number): string {
  // A colour glyph may use the text's own colour.
  const hasColors = glyphs.some((glyph) => font.typeface.colorGlyph(glyph));
  const ink = hasColors ? `#${toPixel({ ...color, a: 1 })}` : level;
  const style = `${font.syntheticBold} ${font.syntheticItalic} ${stroke ? JSON.stringify(stroke) : ''}`;
  return `${font.typeface.id} ${font.size} ${a} ${b} ${c} ${d} ${ink} ${style}`;
}

function addContrast(image: GlyphImage, level: number): GlyphImage {
  if (image.isColored) return image;
  const curve = contrastCurve(level);
  const { bytes } = image;
  for (let i = 0; i < bytes.length; i++) bytes[i] = curve[bytes[i]];
  return image;
}

function drawImage(surface: Surface, image: GlyphImage, x: number, y: number, { color }: GlyphsItem): void {
  if (image === BLANK) return;
  const { heap } = surface;
  const plane = { area: translateRect(image.area, x, y), address: heap.store(image.bytes), stride: image.stride };
  if (image.isColored) {
    if (color.a < 1) heap.kernels.fade(plane.address, image.bytes.length, toByte(color.a * 255));
    drawLayer(surface, plane);
  } else fillWithPixel(surface, plane, toPixel(color));
}

/** Renders a glyph whose origin `matrix` places, or only the part of it that lies `within` an area. */
function renderGlyph(heap: Heap, item: GlyphsItem, glyph: number, matrix: Matrix, within?: Rect): GlyphImage {
  const { font } = item.run;
  const { typeface } = font;
  const unit = font.size / typeface.unitsPerEm;
  const ink = typeface.bounds(glyph);
  if (isEmptyRect(ink)) return BLANK;
  const colors = typeface.colorGlyph(glyph);
  const stroke = colors ? undefined : strokeOf(item, unit);
  const toDevice = multiply(matrix, [unit, 0, font.syntheticItalic ? ITALIC_SKEW * unit : 0, unit, 0, 0]);
  const bounds = mapRect(toDevice, inflateRect(ink, stroke ? (stroke.width * (stroke.miterLimit ?? 4)) / 2 : 0));
  const area = enclosingRect(within ? intersectRect(bounds, within) : bounds);
  if (isEmptyRect(area) || (colors && item.stroke)) return BLANK;
  if (colors) {
    const bytes = drawWithSkia(area, toDevice, (context) => drawColorGlyph(context, colors, ink, item.color));
    return { area, bytes, stride: area.width * 4, isColored: true };
  }
  const outline = typeface.outline(glyph);
  const { address, stride } = stroke
    ? coverStrokedOutline(heap, outline, stroke, !item.stroke, toDevice, area)
    : coverOutline(heap, outline, toDevice, area);
  return { area, bytes: heap.bytes.slice(address, address + stride * area.height), stride, isColored: false };
}

/** The stroke along a glyph's outline, in font units: the item's own, or the one that makes it bold. */
function strokeOf({ run: { font }, stroke }: GlyphsItem, unit: number): Stroke | undefined {
  const bold = font.syntheticBold ? boldGrowth(font) : 0;
  if (stroke) return { ...stroke, width: (stroke.width + bold) / unit };
  return bold ? { width: bold / unit } : undefined;
}

/** Chrome thickens stems by 1/24 of the size up to 9px, easing to 1/32 from 36px. */
function boldGrowth({ size }: Font): number {
  const share = Math.min(Math.max((size - 9) / (36 - 9), 0), 1);
  return size * ((1 - share) / 24 + share / 32);
}

function coverOutline(heap: Heap, outline: string, matrix: Matrix, area: Rect): Mask {
  const polygon = new Polygon(heap, matrix, area);
  polygon.addOutline(outline);
  return polygon.toMask('nonzero');
}

function coverStrokedOutline(
  heap: Heap,
  outline: string,
  stroke: Stroke,
  isFilled: boolean,
  matrix: Matrix,
  area: Rect,
): Mask {
  const pixels = drawWithSkia(area, matrix, (context) => {
    const path = new (skia().Path2D)(outline);
    if (isFilled) context.fill(path);
    strokePath(context, path, stroke);
  });
  return alphaOf(heap, { area, address: heap.store(pixels), stride: area.width * 4 });
}
