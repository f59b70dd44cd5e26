/** One glyph as pixels. Skia draws those that have colours or a stroke. */
import type { Path2D } from '@napi-rs/canvas';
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
import { pathDataOf } from '../fonts/outline.ts';
import type { Heap } from '../kernels/heap.ts';
import type { GlyphsItem, Stroke } from '../paint/display-list.ts';
import { boldGrowth, ITALIC_SKEW } from '../paint/synthesis.ts';
import { drawColorGlyph } from './color-glyphs.ts';
import { coverPath, type StoredPath, storePath } from './paths.ts';
import { drawWithSkia, skia } from './skia.ts';
import { alphaOf, type Mask, maskAddress, type Plane, scaleOf } from './surface.ts';

/** A glyph's mask, or its premultiplied pixels if it has colours. */
export interface GlyphImage extends Plane {
  readonly isColored: boolean;
}

const MITER_LIMIT = 4;
const MARGIN = 2;
/** Eight ems each way at the largest size that is cached. Only a damaged font goes further. */
const MAX_CACHED_AREA: Rect = { x: -2048, y: -2048, width: 4096, height: 4096 };
const BLANK: GlyphImage = {
  area: { x: 0, y: 0, width: 0, height: 0 },
  address: 0,
  stride: 0,
  isColored: false,
};

const outlines = new LRUCache<string, Float64Array>({
  maxSize: 2 ** 20,
  sizeCalculation: (outline, key) => outline.byteLength + key.length + 250,
});

/** Renders a glyph whose origin `matrix` places: all of it for the cache, or only what lies `within` an area. */
export function renderGlyph(heap: Heap, item: GlyphsItem, glyph: number, matrix: Matrix, within?: Rect): GlyphImage {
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
    const pixels = drawWithSkia(area, fromUnit(unit), (context) => drawColorGlyph(context, colors, ink, item.color));
    return { area, address: heap.store(pixels), stride: area.width * 4, isColored: true };
  }
  // The length of one step of the outline's coordinates, in the item's space.
  const step = within ? unit : 1 / (64 * scaleOf(matrix).y);
  const path = storePath(heap, outlineOf(typeface, glyph));
  if (!within)
    heap.kernels.scaleOutline(path.address, path.length, Math.floor(size / step + 1e-3) / typeface.unitsPerEm);
  const { address, stride } = stroke
    ? coverStroked(heap, path, { ...stroke, width: stroke.width / step }, !item.stroke, fromUnit(step), area)
    : coverPath(heap, path, false, fromUnit(step), area);
  return { area, address, stride, isColored: false };
}

function outlineOf(typeface: Typeface, glyph: number): Float64Array {
  const key = `${glyph} ${typeface.id}`;
  let outline = outlines.get(key);
  if (!outline) {
    outline = new Float64Array(typeface.segments(glyph));
    outlines.set(key, outline);
  }
  return outline;
}

function coverStroked(
  heap: Heap,
  { address, length }: StoredPath,
  stroke: Stroke,
  isFilled: boolean,
  matrix: Matrix,
  area: Rect,
): Mask {
  const { Path2D, PathOp } = skia();
  const path = new Path2D(pathDataOf(heap.doubles.subarray(address / 8, address / 8 + length)));
  const stroked = strokeToPath(path, stroke);
  // Skia fills a path a little differently if its control points reach the canvas's edge.
  const padded = inflateRect(area, MARGIN);
  const pixels = drawWithSkia(padded, matrix, (context) => {
    if (isFilled) context.fill(stroked.op(path, PathOp.Union), 'evenodd');
    else context.fill(stroked);
  });
  const mask = alphaOf(heap, { area: padded, address: heap.store(pixels), stride: padded.width * 4 });
  return { area, address: maskAddress(mask, area.x, area.y), stride: mask.stride };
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
