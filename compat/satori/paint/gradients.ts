/** The CSS gradient that looks as Satori's SVG gradient does. */
import type { Color } from '../../../src/base/color.ts';
import { clamp, type Size } from '../../../src/base/geometry.ts';
import type { ComputedStyle } from '../../../src/css/style.ts';
import type { ColorStop, LinearGradient, RadialGradient } from '../../../src/css/values/types.ts';
import { resolveStops } from '../../../src/paint/color-stops.ts';
import type { GradientStop } from '../../../src/paint/display-list.ts';
import { gradientPaint } from '../../../src/paint/gradient.ts';

type Stops = readonly GradientStop[];

/** How many straight pieces follow a ramp that is not premultiplied. */
const PIECES = 6;

export function linearAsSatori(gradient: LinearGradient, tile: Size, style: ComputedStyle): LinearGradient {
  const line = gradientPaint({ ...gradient, repeating: false }, { x: 0, y: 0, ...tile }, style);
  if (line.type !== 'linear') return gradient;
  const stops = resolveStops(gradient, Math.hypot(line.to.x - line.from.x, line.to.y - line.from.y), style);
  const placed = gradient.repeating ? asPeriod(stops, stops[0].offset) : clamped(stops);
  return { ...gradient, interpolation: undefined, stops: inPercent(withPlainAlpha(placed)) };
}

/** Satori takes a stop's length as a share of the box's width, whatever the radius and the tile. */
export function radialAsSatori(gradient: RadialGradient, box: Size, style: ComputedStyle): RadialGradient {
  if (gradient.repeating) return repeatingRadial(gradient, box);
  const stops = withPlainAlpha(clamped(resolveStops(gradient, box.width, style)));
  // It fills the tile with the last colour first, which shows through wherever the gradient is translucent.
  const { color: ground } = stops[stops.length - 1];
  const grounded = [...stops, { offset: 1, color: ground }].map(({ offset, color }) => ({
    offset,
    color: over(color, ground),
  }));
  const result =
    ground.a > 0 && stops.some(({ color }) => color.a < 1) ? [...grounded, { offset: 1, color: ground }] : stops;
  return { ...gradient, interpolation: undefined, stops: inPercent(result) };
}

/** The rings start at the centre, and percentages are of the diameter, scaled by the box's proportions. */
function repeatingRadial(gradient: RadialGradient, { width, height }: Size): RadialGradient {
  const scale = (2 * Math.min(width, height)) / Math.max(width, height);
  const stops = gradient.stops.map(({ color, position }) => ({
    color,
    position:
      typeof position === 'object' && 'percent' in position
        ? { ...position, percent: position.percent * scale }
        : position,
  }));
  const start = stops[0].position ? [{ color: stops[0].color, position: 0 }] : [];
  return { ...gradient, stops: [...start, ...stops] };
}

/** All from zero to the last stop is squeezed into one period, which begins at `start`. */
function asPeriod(stops: Stops, start: number): Stops {
  const end = stops[stops.length - 1].offset;
  if (start <= 0) return stops;
  const squeezed = stops.map(({ offset, color }) => ({ offset: start + ((end - start) * offset) / end, color }));
  return [stops[0], ...squeezed];
}

const clamped = (stops: Stops): Stops => stops.map(({ offset, color }) => ({ offset: clamp(offset, 0, 1), color }));

/** SVG does not premultiply, so a fade to `transparent` passes through grey. */
function withPlainAlpha(stops: Stops): Stops {
  return stops.flatMap((to, index) => {
    const from = stops[Math.max(0, index - 1)];
    const [a, b] = [from.color, to.color];
    if (from.offset === to.offset || a.a === b.a || (a.r === b.r && a.g === b.g && a.b === b.b)) return [to];
    return Array.from({ length: PIECES }, (_, piece) => {
      const mix = (start: number, end: number): number => start + ((end - start) * (piece + 1)) / PIECES;
      const color = { r: mix(a.r, b.r), g: mix(a.g, b.g), b: mix(a.b, b.b), a: mix(a.a, b.a) };
      return { offset: mix(from.offset, to.offset), color };
    });
  });
}

function over(top: Color, ground: Color): Color {
  const showing = ground.a * (1 - top.a);
  const a = top.a + showing;
  const mix = (channel: 'r' | 'g' | 'b'): number => (top[channel] * top.a + ground[channel] * showing) / (a || 1);
  return { r: mix('r'), g: mix('g'), b: mix('b'), a };
}

const inPercent = (stops: Stops): ColorStop[] =>
  stops.map(({ offset, color: { r, g, b, a } }) => ({
    color: { r, g, b, a },
    position: { px: 0, percent: 100 * offset },
  }));
