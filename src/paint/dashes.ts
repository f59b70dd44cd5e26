/** Chrome's spacing of dashes and dots, for borders, outlines and text decorations. */

import type { Color } from '../base/color.ts';
import type { Point } from '../base/geometry.ts';
import { outlineOf, withPlainCorners } from './corner-shape.ts';
import type { RectShape, Shape, Stroke, StrokeItem } from './display-list.ts';
import { contourOf, lines, NO_RADII } from './shapes.ts';

export type DashStyle = 'dashed' | 'dotted';

/** Keeps rounding from pushing the last dot off the end of its line. */
const DOT_SLACK = 0.01;

/** Dots up to 3px are squares. */
export const hasRoundDots = (style: DashStyle, width: number): boolean => style === 'dotted' && width > 3;

/** The parts of a line at each of which the dashes start anew. */
type Stretch = readonly [start: number, end: number];

/** A horizontal or vertical line that starts with a dash. */
export function dashedLine(from: Point, to: Point, style: DashStyle, width: number, color: Color): StrokeItem {
  const length = to.x - from.x + (to.y - from.y);
  const inset = hasRoundDots(style, width) ? width / 2 : 0;
  const shape = along(from, to, [[inset, length - inset]]);
  return { type: 'stroke', shape, paint: { type: 'color', color }, stroke: dashStroke(style, width, length, false) };
}

/** A side of a border, which also ends with one. */
export function dashedSide(from: Point, to: Point, style: DashStyle, width: number, color: Color): StrokeItem {
  const item = dashedLine(from, to, style, width, color);
  const length = to.x - from.x + (to.y - from.y);
  if (style === 'dashed' || hasRoundDots(style, width) || length < 5 * width) return item;
  return { ...item, shape: along(from, to, squareDotStretches(width, length)) };
}

function along(from: Point, to: Point, stretches: readonly Stretch[]): Shape {
  const pointAt = (distance: number): Point =>
    from.y === to.y ? { x: from.x + distance, y: from.y } : { x: from.x, y: from.y + distance };
  return lines(stretches.map(([start, end]) => [pointAt(start), pointAt(end)]));
}

function squareDotStretches(width: number, length: number): Stretch[] {
  // Square dots stay on whole pixels, so the dots at the two ends take up what is over or short, a pixel each.
  const remainder = length % (2 * width);
  const excess = remainder - width;
  const growsDots = remainder === 0 && width !== 2;
  const head = growsDots ? 1 : Math.sign(excess);
  const tail = growsDots ? Number(width === 3) : excess - head;
  const last = length - width;
  const stretches: Stretch[] = [
    [0, width],
    [2 * width + head, last - width - tail],
    [last, length],
  ];
  if (growsDots) stretches.push([head, width + head], [last - tail, length - tail]);
  return stretches;
}

/** Dashes all round a rounded rectangle, spaced for a line of `width` and drawn `drawnWidth` wide. */
export function dashedContour(
  shape: RectShape,
  style: DashStyle,
  width: number,
  drawnWidth: number,
  color: Color,
): StrokeItem {
  const length = shape.corners ? lengthOf(outlineOf(shape)) : perimeterOf(shape);
  const contour = shape.corners ? withPlainCorners(shape) : contourOf(shape);
  const stroke = { ...dashStroke(style, width, Math.floor(length), true), width: drawnWidth };
  return { type: 'stroke', shape: contour, paint: { type: 'color', color }, stroke };
}

const lengthOf = (points: readonly Point[]): number =>
  points.reduce(
    (sum, { x, y }, i) =>
      sum + Math.hypot(x - points[(i + 1) % points.length].x, y - points[(i + 1) % points.length].y),
    0,
  );

function dashStroke(style: DashStyle, width: number, length: number, isClosed: boolean): Stroke {
  if (hasRoundDots(style, width)) {
    const pitch = length < 2 * width ? 2 * width : width + evenGap(length, width, width, isClosed) - DOT_SLACK;
    return { width, cap: 'round', dashes: [0, pitch] };
  }
  const dash = style === 'dotted' ? width : width * (width < 3 ? 3 : 2);
  const gap = style === 'dotted' ? width : width * (width < 3 ? 2 : 1);
  if (length <= 2 * dash) return { width };
  const twoDashes = 2 * dash + (isClosed ? 2 : 1) * gap;
  if (length <= twoDashes) return { width, dashes: [(dash * length) / twoDashes, (gap * length) / twoDashes] };
  return { width, dashes: [dash, style === 'dashed' ? evenGap(length, dash, gap, isClosed) : gap] };
}

/** The gap nearest to `ideal` with which whole dashes fill `length`. */
function evenGap(length: number, dash: number, ideal: number, isClosed: boolean): number {
  const missingGaps = isClosed ? 0 : 1;
  const count = Math.floor((length + missingGaps * ideal) / (dash + ideal));
  const [wider, narrower] = [count, count + 1].map(
    (dashes) => (length - dashes * dash) / Math.max(dashes - missingGaps, 1),
  );
  return narrower <= 0 || Math.abs(wider - ideal) < Math.abs(narrower - ideal) ? wider : narrower;
}

function perimeterOf({ rect, radii = NO_RADII }: RectShape): number {
  return radii.reduce(
    (sum, radius) => sum + arcLength(radius, 0, Math.PI / 2) - radius.x - radius.y,
    2 * (rect.width + rect.height),
  );
}

/** Measured along chords that stray by up to half a pixel, as Skia does when it lays out dashes. */
function arcLength(radius: Point, from: number, to: number): number {
  const middle = (from + to) / 2;
  const [a, b, c] = [from, middle, to].map((angle) => ({
    x: radius.x * Math.cos(angle),
    y: radius.y * Math.sin(angle),
  }));
  const stray = Math.max(Math.abs(b.x - (a.x + c.x) / 2), Math.abs(b.y - (a.y + c.y) / 2));
  return stray > 0.5
    ? arcLength(radius, from, middle) + arcLength(radius, middle, to)
    : Math.hypot(c.x - a.x, c.y - a.y);
}
