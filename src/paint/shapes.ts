/** Rounded rectangles and paths, and Chrome's way of snapping them to pixels. */
import type { Color } from '../base/color.ts';
import { type Edges, insetRect, type Point, type Rect, type Side, type Size } from '../base/geometry.ts';
import { boundsOfPoints, cornersOf } from '../base/projection.ts';
import type { FillItem, Radii, RectShape, Shape } from './display-list.ts';

export const SQUARE: Point = { x: 0, y: 0 };
export const NO_RADII: Radii = [SQUARE, SQUARE, SQUARE, SQUARE];

/** Chrome snaps to CSS px, whatever the device scale and the transforms around. */
export function snapRect({ x, y, width, height }: Rect): Rect {
  return { x: Math.round(x), y: Math.round(y), width: snapSize(x, width), height: snapSize(y, height) };
}

/** A hairline does not snap to nothing. */
function snapSize(start: number, size: number): number {
  const snapped = Math.round(start + size) - Math.round(start);
  return snapped === 0 && size > 4 / 64 ? 1 : snapped;
}

export const uniformEdges = (width: number): Edges => ({ top: width, right: width, bottom: width, left: width });

export const mapEdges = (edges: Edges, map: (width: number, side: Side) => number): Edges => ({
  top: map(edges.top, 'top'),
  right: map(edges.right, 'right'),
  bottom: map(edges.bottom, 'bottom'),
  left: map(edges.left, 'left'),
});

export const mapRadii = (radii: Radii, map: (radius: Point, corner: number) => Point): Radii => [
  map(radii[0], 0),
  map(radii[1], 1),
  map(radii[2], 2),
  map(radii[3], 3),
];

export const isRound = (radius: Point): boolean => radius.x > 0 && radius.y > 0;

export const rectShape = (rect: Rect): RectShape => ({ type: 'rect', rect });

export const ring = (outer: RectShape, inner: RectShape): Shape =>
  inner.rect.width > 0 && inner.rect.height > 0 ? { type: 'ring', outer, inner } : outer;

export const fill = (shape: Shape, color: Color): FillItem => ({
  type: 'fill',
  shape,
  paint: { type: 'color', color },
});

const shareOf = (length: number, sum: number): number => (sum > length ? length / sum : 1);

/** Scales radii down together until none overlap (CSS Backgrounds 3 §4.5). */
export function fitRadii(radii: Radii, { width, height }: Size): Radii {
  const scale = Math.min(
    shareOf(width, radii[0].x + radii[1].x),
    shareOf(width, radii[3].x + radii[2].x),
    shareOf(height, radii[0].y + radii[3].y),
    shareOf(height, radii[1].y + radii[2].y),
  );
  return scale < 1 ? mapRadii(radii, ({ x, y }) => ({ x: x * scale, y: y * scale })) : radii;
}

export function roundedRect(rect: Rect, radii: Radii | undefined): RectShape {
  if (!radii?.some(isRound)) return rectShape(rect);
  const corners = radii.every(isRound) ? radii : mapRadii(radii, (radius) => (isRound(radius) ? radius : SQUARE));
  return { type: 'rect', rect, radii: fitRadii(corners, rect) };
}

/** The radii of the curve that runs `edges` further in. Square corners stay square, also going outwards. */
export function insetRadii(radii: Radii | undefined, { top, right, bottom, left }: Edges): Radii | undefined {
  return (
    radii &&
    mapRadii(radii, (radius, corner) => {
      if (!isRound(radius)) return SQUARE;
      return { x: radius.x - (corner === 0 || corner === 3 ? left : right), y: radius.y - (corner < 2 ? top : bottom) };
    })
  );
}

export const insetShape = ({ rect, radii, corners }: RectShape, edges: Edges): RectShape =>
  following(roundedRect(insetRect(rect, edges), insetRadii(radii, edges)), corners, edges);

/** Gives `shape` the corners of the edge that it lies `insets` inside of. */
export function following(shape: RectShape, corners: RectShape['corners'], insets: Edges): RectShape {
  if (!corners) return shape;
  const total = mapEdges(corners.insets, (inset, side) => inset + insets[side]);
  return { ...shape, radii: shape.radii ?? NO_RADII, corners: { ...corners, insets: total } };
}

/** The direction from each corner into its rectangle. */
export const INWARDS: readonly Point[] = [
  { x: 1, y: 1 },
  { x: -1, y: 1 },
  { x: -1, y: -1 },
  { x: 1, y: -1 },
];

export function containsRect(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

/** Whether all of `rect` lies inside the rounded rectangle. */
export function shapeContains({ rect: outer, radii, corners }: RectShape, rect: Rect): boolean {
  if (corners || !containsRect(outer, rect)) return false;
  if (!radii) return true;
  const outerCorners = cornersOf(outer);
  return cornersOf(rect).every((point, i) => {
    const dx = radii[i].x - Math.abs(point.x - outerCorners[i].x);
    const dy = radii[i].y - Math.abs(point.y - outerCorners[i].y);
    return dx <= 0 || dy <= 0 || (dx / radii[i].x) ** 2 + (dy / radii[i].y) ** 2 <= 1;
  });
}

export const pathThrough = (points: readonly Point[]): string => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`;

/** The union of polygons that wind the same way. */
export function polygons(outlines: readonly (readonly Point[])[]): Shape {
  const bounds = boundsOfPoints(outlines.flat());
  if (outlines.length === 1 && areaOf(outlines[0]) === bounds.width * bounds.height) return rectShape(bounds);
  const data = outlines.map((points) => `${pathThrough(points)}Z`).join('');
  return { type: 'path', data, fillRule: 'nonzero', bounds };
}

const areaOf = (points: readonly Point[]): number =>
  Math.abs(
    points.reduce((sum, a, i) => sum + a.x * (points[(i + 1) % points.length].y - (points.at(i - 1) ?? a).y), 0),
  ) / 2;

export function lines(segments: readonly (readonly [from: Point, to: Point])[]): Shape {
  const data = segments.map(pathThrough).join('');
  return { type: 'path', data, fillRule: 'nonzero', bounds: boundsOfPoints(segments.flat()) };
}

/** A rounded rectangle as a path that starts where its top side does, for dashes. */
export function contourOf({ rect, radii = NO_RADII }: RectShape): Shape {
  const [a, b, c, d] = radii;
  const { x: left, y: top } = rect;
  const right = left + rect.width;
  const bottom = top + rect.height;
  const arc = (radius: Point, x: number, y: number): string =>
    isRound(radius) ? `A${radius.x} ${radius.y} 0 0 1 ${x} ${y}` : '';
  const data =
    `M${left + a.x} ${top}H${right - b.x}${arc(b, right, top + b.y)}V${bottom - c.y}${arc(c, right - c.x, bottom)}` +
    `H${left + d.x}${arc(d, left, bottom - d.y)}V${top + a.y}${arc(a, left + a.x, top)}Z`;
  return { type: 'path', data, fillRule: 'nonzero', bounds: rect };
}
