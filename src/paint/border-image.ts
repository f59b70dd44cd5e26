/** Images that are cut into nine pieces to frame a box (CSS Backgrounds 3 §5). */
import { type Edges, insetRect, isEmptyRect, type Matrix, type Rect, type Size } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { FrameLength, NinePieceValues, PieceRepeat } from '../css/values/nine-piece.ts';
import type { Gradient } from '../css/values/types.ts';
import type { Image, Images } from '../image/image.ts';
import type { PlacedBox } from './box-shape.ts';
import type { DisplayItem } from './display-list.ts';
import { gradientPaint } from './gradient.ts';
import { mapEdges, rectShape, snapRect } from './shapes.ts';
import { concreteSize, NO_NATURAL_SIZE } from './tiling.ts';

/** Clockwise from the top. */
type Sides = readonly number[];

/** A stretch of one axis. */
interface Span {
  readonly start: number;
  readonly length: number;
}

/** Absent where there is no image to draw, so that the border's styles are drawn. */
export function paintBorderImage(placed: PlacedBox, images: Images): DisplayItem[] | undefined {
  const { style } = placed.fragment.box;
  const { borderImageSource, borderImageSlice, borderImageWidth, borderImageOutset, borderImageRepeat } = style;
  return paintNinePieces(placed, images, [
    borderImageSource,
    borderImageSlice,
    borderImageWidth,
    borderImageOutset,
    borderImageRepeat,
  ]);
}

export function paintMaskBorder(placed: PlacedBox, images: Images): DisplayItem[] {
  const { style } = placed.fragment.box;
  const { maskBoxImageSource, maskBoxImageSlice, maskBoxImageWidth, maskBoxImageOutset, maskBoxImageRepeat } = style;
  return (
    paintNinePieces(placed, images, [
      maskBoxImageSource,
      maskBoxImageSlice,
      maskBoxImageWidth,
      maskBoxImageOutset,
      maskBoxImageRepeat,
    ]) ?? []
  );
}

const used = (length: FrameLength, border: number, basis: number): number =>
  Math.max(0, typeof length === 'object' && 'factor' in length ? length.factor * border : resolveLength(length, basis));

const extentOf = ({ width, height }: Size, side: number): number => (side % 2 === 0 ? height : width);

export function paintNinePieces(placed: PlacedBox, images: Images, values: NinePieceValues): DisplayItem[] | undefined {
  const [source, , , outsets] = values;
  const content = source === 'none' ? undefined : source.type === 'url' ? images.get(source.url) : source;
  if (!content) return undefined;
  const { fragment, rect, slice } = placed;
  const { style } = fragment.box;
  const borders = [style.borderTopWidth, style.borderRightWidth, style.borderBottomWidth, style.borderLeftWidth];
  const [top, right, bottom, left] = outsets.map((outset, side) => -used(outset, borders[side], 0));
  const grown: Edges = { top, right, bottom, left };
  const items = paintFrame(content, snapRect(insetRect(slice?.whole ?? rect, grown)), borders, values, style);
  if (!slice) return items;
  const own = insetRect(
    rect,
    mapEdges(grown, (inset, side) => (slice.has[side] ? inset : 0)),
  );
  return [{ type: 'group', items, clip: rectShape(snapRect(own)) }];
}

function paintFrame(
  content: Image | Gradient,
  area: Rect,
  borders: Sides,
  [, { offsets, fill }, given, , repeat]: NinePieceValues,
  style: ComputedStyle,
): DisplayItem[] {
  const size = concreteSize('format' in content ? content : NO_NATURAL_SIZE, area);
  const slices = offsets.map((offset, side) =>
    Math.min(resolveLength(offset, extentOf(size, side)), extentOf(size, side)),
  );
  const widths = fitWidths(
    given.map((width, side) =>
      width === 'auto' ? slices[side] * style.effectiveZoom : used(width, borders[side], extentOf(area, side)),
    ),
    area,
  );
  const from = { x: thirds(0, size.width, slices[3], slices[1]), y: thirds(0, size.height, slices[0], slices[2]) };
  const to = {
    x: thirds(area.x, area.width, widths[3], widths[1]),
    y: thirds(area.y, area.height, widths[0], widths[2]),
  };
  /** How much an edge's pieces are scaled to fill its width. The middle follows the first edge that has any. */
  const scaleAt = (spans: 'x' | 'y', index: number): number =>
    (index === 1 ? [0, 2] : [index])
      .map((i) => to[spans][i].length / from[spans][i].length)
      .find((scale) => scale > 0 && scale < Infinity) ?? 1;

  return [0, 1, 2].flatMap((row) =>
    [0, 1, 2].flatMap((column) => {
      const piece = rectOf(from.x[column], from.y[row]);
      const covered = rectOf(to.x[column], to.y[row]);
      if (isEmptyRect(piece) || isEmptyRect(covered) || (row === 1 && column === 1 && !fill)) return [];
      const x = tilesAlong(to.x[column], piece.width * scaleAt('y', row), column === 1 ? repeat[0] : 'stretch');
      const y = tilesAlong(to.y[row], piece.height * scaleAt('x', column), row === 1 ? repeat[1] : 'stretch');
      if (!x || !y) return [];
      const tile = rectOf(x, y);
      const item = paintPiece(content, size, piece, tile, style);
      if (tile.width === covered.width && tile.height === covered.height) return item;
      const paint = { type: 'pattern', tile, step: { x: x.step, y: y.step }, items: [item] } as const;
      return { type: 'fill', shape: rectShape(covered), paint };
    }),
  );
}

/** Scales widths down together until opposite ones do not overlap, and snaps them so that they leave no new gap. */
function fitWidths(widths: Sides, area: Size): Sides {
  const scale = Math.min(1, area.height / (widths[0] + widths[2]) || 1, area.width / (widths[1] + widths[3]) || 1);
  const snap = (near: number, far: number, extent: number): number[] =>
    extent - near - far < 1 / 32
      ? [Math.round(near), extent - Math.round(near)]
      : [Math.floor(near + 1e-6), Math.floor(far + 1e-6)];
  const [top, bottom] = snap(widths[0] * scale, widths[2] * scale, area.height);
  const [left, right] = snap(widths[3] * scale, widths[1] * scale, area.width);
  return [top, right, bottom, left];
}

const thirds = (start: number, length: number, near: number, far: number): Span[] => [
  { start, length: near },
  { start: start + near, length: length - near - far },
  { start: start + length - far, length: far },
];

const rectOf = (x: Span, y: Span): Rect => ({ x: x.start, y: y.start, width: x.length, height: y.length });

/** One tile, and the distance to the next. Absent where none fits. */
function tilesAlong(
  { start, length }: Span,
  natural: number,
  repeat: PieceRepeat,
): (Span & { step: number }) | undefined {
  if (repeat === 'repeat') return { start: start + (length - natural) / 2, length: natural, step: natural };
  if (repeat !== 'space') {
    const step = repeat === 'round' ? length / Math.max(1, Math.round(length / natural)) : length;
    return { start, length: step, step };
  }
  const count = Math.floor(length / natural);
  const gap = (length - count * natural) / (count + 1);
  return count > 0 ? { start: start + gap, length: natural, step: natural + gap } : undefined;
}

/** Stretches `piece`, of an image of `size`, over `tile`. */
function paintPiece(content: Image | Gradient, size: Size, piece: Rect, tile: Rect, style: ComputedStyle): DisplayItem {
  const [scaleX, scaleY] = [tile.width / piece.width, tile.height / piece.height];
  const transform: Matrix = [scaleX, 0, 0, scaleY, tile.x - piece.x * scaleX, tile.y - piece.y * scaleY];
  const rect = { x: 0, y: 0, width: size.width, height: size.height };
  const item: DisplayItem =
    'format' in content
      ? { type: 'image', image: content, rect, crop: piece, smooth: style.imageRendering === 'auto' }
      : { type: 'fill', shape: rectShape(piece), paint: gradientPaint(content, rect, style) };
  return { type: 'group', items: [item], transform };
}
