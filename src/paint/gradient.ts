/** The geometry of gradients (CSS Images 3 §3, CSS Images 4 §3.3). */
import type { Point, Rect } from '../base/geometry.ts';
import { cornersOf } from '../base/projection.ts';
import type { ComputedStyle } from '../css/style.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { ConicGradient, Gradient, LinearGradient, Position, RadialGradient } from '../css/values/types.ts';
import { averageColor, cropStops, repeatStops, resolveStops, withoutPremultiplying } from './color-stops.ts';
import type { GradientStop, Paint } from './display-list.ts';

/** A gradient that would need more stops than this to repeat is drawn in its average colour. */
const MAX_STOPS = 20_000;
/** Stands in for a radius of zero (CSS Images 3 §3.2.3). */
const TINY_RADIUS = 1 / 1024;

/** The paint of a gradient whose gradient box is `box`. */
export function gradientPaint(gradient: Gradient, box: Rect, style: ComputedStyle): Paint {
  switch (gradient.type) {
    case 'linear-gradient':
      return linearPaint(gradient, box, style);
    case 'radial-gradient':
      return radialPaint(gradient, box, style);
    case 'conic-gradient':
      return conicPaint(gradient, box, style);
  }
}

function linearPaint(gradient: LinearGradient, box: Rect, style: ComputedStyle): Paint {
  const { direction } = gradient;
  const angle =
    typeof direction === 'number'
      ? (direction * Math.PI) / 180
      : direction.isDiagonal
        ? Math.atan2(direction.x * box.width, -direction.y * box.height)
        : Math.atan2(direction.x * box.height, -direction.y * box.width);
  // Rounding keeps a gradient along an axis exactly on it.
  const dx = Math.round(Math.sin(angle) * 1e12) / 1e12;
  const dy = Math.round(-Math.cos(angle) * 1e12) / 1e12;
  const length = Math.abs(box.width * dx) + Math.abs(box.height * dy);
  const pointAt = (t: number): Point => ({
    x: box.x + box.width / 2 + dx * length * t,
    y: box.y + box.height / 2 + dy * length * t,
  });
  const stops = spreadStops(gradient, resolveStops(gradient, length, style), 1);
  return { type: 'linear', from: pointAt(-0.5), to: pointAt(0.5), stops };
}

function radialPaint(gradient: RadialGradient, box: Rect, style: ComputedStyle): Paint {
  const center = pointIn(box, gradient.position);
  const size = endingShape(gradient, box, center);
  const isFlat = gradient.shape === 'ellipse' && !(size.x > 0 && size.y > 0);
  const radius = size.x > 0 && !isFlat ? size : { x: TINY_RADIUS, y: TINY_RADIUS };
  const stops = resolveStops(gradient, radius.x, style);
  const last = stops[stops.length - 1];
  if (isFlat) return { type: 'color', color: last.color };
  const farthest = Math.max(
    ...cornersOf(box).map(({ x, y }) => Math.hypot((x - center.x) / radius.x, (y - center.y) / radius.y)),
  );
  const end = gradient.repeating || last.offset <= 0 ? farthest : Math.min(farthest, last.offset);
  return {
    type: 'radial',
    center,
    radius: { x: radius.x * end, y: radius.y * end },
    stops: spreadStops(gradient, stops, end),
  };
}

function endingShape({ shape, size }: RadialGradient, box: Rect, center: Point): Point {
  if (typeof size !== 'string') {
    const x = resolveLength(size.x, box.width);
    return { x, y: shape === 'circle' ? x : resolveLength(size.y, box.height) };
  }
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const x = pick(Math.abs(center.x - box.x), Math.abs(box.x + box.width - center.x));
  const y = pick(Math.abs(center.y - box.y), Math.abs(box.y + box.height - center.y));
  const toCorner = size.endsWith('corner');
  if (shape === 'ellipse') return toCorner ? { x: x * Math.SQRT2, y: y * Math.SQRT2 } : { x, y };
  const radius = toCorner ? Math.hypot(x, y) : pick(x, y);
  return { x: radius, y: radius };
}

function conicPaint(gradient: ConicGradient, box: Rect, style: ComputedStyle): Paint {
  const stops = spreadStops(gradient, resolveStops(gradient, 1, style), 1);
  return { type: 'conic', center: pointIn(box, gradient.position), angle: gradient.angle % 360, stops };
}

const pointIn = (box: Rect, { x, y }: Position): Point => ({
  x: box.x + resolveLength(x, box.width),
  y: box.y + resolveLength(y, box.height),
});

/** The display list's stops for the offsets from 0 to `end`. */
function spreadStops({ repeating }: Gradient, stops: readonly GradientStop[], end: number): GradientStop[] {
  if (!repeating) return withoutPremultiplying(cropStops(stops, end));
  const period = stops[stops.length - 1].offset - stops[0].offset;
  if ((end / period) * stops.length <= MAX_STOPS) return withoutPremultiplying(cropStops(repeatStops(stops, end), end));
  const color = averageColor(stops);
  return [0, 1].map((offset) => ({ offset, color }));
}
