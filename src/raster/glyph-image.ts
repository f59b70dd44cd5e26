/** One glyph as pixels. Chrome fills outlines with Skia, whose rounding shows in small text, so Skia does it here too. */
import type { Path2D, SKRSContext2D } from '@napi-rs/canvas';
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
} from '../base/geometry.ts';
import type { Typeface } from '../fonts/font.ts';
import type { GlyphsItem, Stroke } from '../paint/display-list.ts';
import { boldGrowth, ITALIC_SKEW } from '../paint/synthesis.ts';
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

const MITER_LIMIT = 4;
const MARGIN = 2;
/** Eight ems each way at the largest size that is cached. Only a damaged font goes further. */
const MAX_CACHED_AREA: Rect = { x: -2048, y: -2048, width: 4096, height: 4096 };
const BLANK: GlyphImage = {
  area: { x: 0, y: 0, width: 0, height: 0 },
  bytes: new Uint8Array(),
  stride: 0,
  isColored: false,
};

/** Shared by a glyph's images at each subpixel position and for each lightness of text. */
const scaledOutlines = new LRUCache<string, string>({
  maxSize: 2 ** 20,
  sizeCalculation: (outline, key) => outline.length + key.length + 100,
});

/** Renders a glyph whose origin `matrix` places: all of it for the cache, or only what lies `within` an area. */
export function renderGlyph(item: GlyphsItem, glyph: number, matrix: Matrix, within?: Rect): GlyphImage {
  const { typeface, size, syntheticItalic } = item.run.font;
  const ink = typeface.bounds(glyph);
  if (isEmptyRect(ink)) return BLANK;
  const colors = typeface.colorGlyph(glyph);
  const unit = size / typeface.unitsPerEm;
  const fromUnit = (length: number): Matrix =>
    multiply(matrix, [length, 0, syntheticItalic ? ITALIC_SKEW * length : 0, length, 0, 0]);
  const stroke = colors ? undefined : strokeOf(item);
  const reach = stroke ? (stroke.width * (stroke.miterLimit ?? MITER_LIMIT)) / 2 / unit : 0;
  const bounds = mapRect(fromUnit(unit), inflateRect(ink, reach));
  const area = enclosingRect(intersectRect(bounds, within ?? MAX_CACHED_AREA));
  if (isEmptyRect(area)) return BLANK;
  if (colors) {
    const bytes = drawWithSkia(area, fromUnit(unit), (context) => drawColorGlyph(context, colors, ink, item.color));
    return { area, bytes, stride: area.width * 4, isColored: true };
  }
  // The length of one step of the outline's coordinates, in the item's space.
  const step = within ? unit : 1 / (64 * scaleOf(matrix).y);
  const outline = within
    ? typeface.outline(glyph)
    : scaledOutlineOf(typeface, glyph, Math.floor(size / step + 1e-3) / typeface.unitsPerEm);
  return drawMask(area, fromUnit(step), (context) => {
    const path = new (skia().Path2D)(outline);
    const stroked = stroke && strokeToPath(path, { ...stroke, width: stroke.width / step });
    if (stroked && !item.stroke) context.fill(stroked.op(path, skia().PathOp.Union), 'evenodd');
    else context.fill(stroked ?? path);
  });
}

function drawMask(area: Rect, matrix: Matrix, draw: (context: SKRSContext2D) => void): GlyphImage {
  const { width, height } = area;
  // Skia fills a path a little differently if its control points reach the canvas's edge.
  const pixels = drawWithSkia(inflateRect(area, MARGIN), matrix, draw);
  const bytes = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = (y + MARGIN) * (width + 2 * MARGIN) + MARGIN;
    for (let x = 0; x < width; x++) bytes[y * width + x] = pixels[4 * (row + x) + 3];
  }
  return { area, bytes, stride: width, isColored: false };
}

function scaledOutlineOf(typeface: Typeface, glyph: number, scale: number): string {
  const key = `${glyph} ${scale} ${typeface.id}`;
  let outline = scaledOutlines.get(key);
  if (outline === undefined) {
    outline = scaleOutline(typeface.outline(glyph), scale);
    scaledOutlines.set(key, outline);
  }
  return outline;
}

/**
 * Scales an outline to whole numbers, as Chrome does to 64ths of a pixel. TrueType leaves out a point that lies halfway
 * between two control points, so such a point is found after the scaling.
 */
function scaleOutline(outline: string, scale: number): string {
  const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value) * scale);
  const segments = Array.from(outline.matchAll(/([A-Z])([^A-Z]*)/g), ([, command, text]) => ({
    command,
    numbers: text.match(/[^\s,]+/g)?.map(Number) ?? [],
  }));
  const scaled = segments.map(({ command, numbers }, i) => {
    const result = numbers.map(round);
    const next = command === 'Q' && segments[i + 1]?.command === 'Q' ? segments[i + 1].numbers : undefined;
    if (next && numbers[0] + next[0] === 2 * numbers[2] && numbers[1] + next[1] === 2 * numbers[3]) {
      result[2] = Math.trunc((result[0] + round(next[0])) / 2);
      result[3] = Math.trunc((result[1] + round(next[1])) / 2);
    }
    return command + result.join(' ');
  });
  return scaled.join('');
}

/** The stroke along a glyph's outline: the item's own, or the one that makes it bold. */
function strokeOf({ run: { font }, stroke }: GlyphsItem): Stroke | undefined {
  const bold = font.syntheticBold ? boldGrowth(font) : 0;
  if (stroke) return { ...stroke, width: stroke.width + bold };
  return bold ? { width: bold } : undefined;
}

/** Stroking the canvas directly would draw a thin stroke as a faded hairline, which Chrome does not do to text. */
function strokeToPath(path: Path2D, { width, join = 'miter', miterLimit = MITER_LIMIT }: Stroke): Path2D {
  const { Path2D, StrokeJoin } = skia();
  const joins = { miter: StrokeJoin.Miter, round: StrokeJoin.Round, bevel: StrokeJoin.Bevel };
  return new Path2D(path).stroke({ width, join: joins[join], miterLimit });
}
