/** One glyph as pixels. Chrome fills outlines with Skia, whose rounding shows in small text, so Skia does it here too. */
import type { Path2D } from '@napi-rs/canvas';
import {
  clamp,
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import type { Font } from '../fonts/font.ts';
import type { GlyphsItem, Stroke } from '../paint/display-list.ts';
import { drawColorGlyph } from './color-glyphs.ts';
import { drawWithSkia, skia } from './skia.ts';
import { scaleOf } from './surface.ts';

/** A glyph's mask, or its premultiplied pixels if it has colours. */
export interface GlyphImage {
  readonly area: Rect;
  readonly bytes: Uint8Array;
  readonly stride: number;
  readonly isColored: boolean;
}

const ITALIC_SKEW = -0.25;
const MITER_LIMIT = 4;
const BLANK: GlyphImage = {
  area: { x: 0, y: 0, width: 0, height: 0 },
  bytes: new Uint8Array(),
  stride: 0,
  isColored: false,
};

/** Renders a glyph whose origin `matrix` places: all of it for the cache, or only what lies `within` an area. */
export function renderGlyph(item: GlyphsItem, glyph: number, matrix: Matrix, within?: Rect): GlyphImage {
  const { typeface, size, syntheticItalic } = item.run.font;
  const unit = size / typeface.unitsPerEm;
  const ink = typeface.bounds(glyph);
  const colors = typeface.colorGlyph(glyph);
  if (isEmptyRect(ink) || (colors && item.stroke)) return BLANK;
  const stroke = colors ? undefined : strokeOf(item, unit);
  const toDevice = multiply(matrix, [unit, 0, syntheticItalic ? ITALIC_SKEW * unit : 0, unit, 0, 0]);
  const bounds = mapRect(
    toDevice,
    inflateRect(ink, stroke ? (stroke.width * (stroke.miterLimit ?? MITER_LIMIT)) / 2 : 0),
  );
  const area = enclosingRect(within ? intersectRect(bounds, within) : bounds);
  if (isEmptyRect(area)) return BLANK;
  if (colors) {
    const bytes = drawWithSkia(area, toDevice, (context) => drawColorGlyph(context, colors, ink, item.color));
    return { area, bytes, stride: area.width * 4, isColored: true };
  }
  const outline = within
    ? typeface.outline(glyph)
    : roundPoints(typeface.outline(glyph), 64 * unit * scaleOf(matrix).y);
  const pixels = drawWithSkia(area, toDevice, (context) => {
    const path = new (skia().Path2D)(outline);
    if (!stroke) context.fill(path);
    else if (item.stroke) context.fill(strokeToPath(path, stroke));
    else context.fill(strokeToPath(path, stroke).op(path, skia().PathOp.Union), 'evenodd');
  });
  const bytes = new Uint8Array(pixels.length / 4);
  for (let i = 0; i < bytes.length; i++) bytes[i] = pixels[4 * i + 3];
  return { area, bytes, stride: area.width, isColored: false };
}

/** Chrome scales an outline to whole 64ths of a pixel. */
function roundPoints(outline: string, stepsPerUnit: number): string {
  return outline.replace(/[\d.]+(?:e[-+]?\d+)?/g, (text) =>
    String(Math.round((Math.round(Number(text) * stepsPerUnit) / stepsPerUnit) * 1000) / 1000),
  );
}

/** The stroke along a glyph's outline, in font units: the item's own, or the one that makes it bold. */
function strokeOf({ run: { font }, stroke }: GlyphsItem, unit: number): Stroke | undefined {
  const bold = font.syntheticBold ? boldGrowth(font) : 0;
  if (stroke) return { ...stroke, width: (stroke.width + bold) / unit };
  return bold ? { width: bold / unit } : undefined;
}

/** Chrome thickens stems by 1/24 of the size up to 9px, easing to 1/32 from 36px. */
function boldGrowth({ size }: Font): number {
  const share = clamp((size - 9) / (36 - 9), 0, 1);
  return size * ((1 - share) / 24 + share / 32);
}

/** Stroking the canvas directly would draw a thin stroke as a faded hairline, which Chrome does not do to text. */
function strokeToPath(path: Path2D, { width, join = 'miter', miterLimit = MITER_LIMIT }: Stroke): Path2D {
  const { Path2D, StrokeJoin } = skia();
  const joins = { miter: StrokeJoin.Miter, round: StrokeJoin.Round, bevel: StrokeJoin.Bevel };
  return new Path2D(path).stroke({ width, join: joins[join], miterLimit });
}
