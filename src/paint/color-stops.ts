/** From CSS colour stops to the plain ones of the display list. */
import { type Color, TRANSPARENT } from '../base/color.ts';
import type { ComputedStyle } from '../css/style.ts';
import { type CssColor, clipToSrgb, colorRamp, IN_OKLAB, IN_SRGB } from '../css/values/color-spaces.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import { type ColorStop, type Gradient, usedColor } from '../css/values/types.ts';
import type { GradientStop } from './display-list.ts';

/** The most that a channel, out of 255, may stray when a premultiplied ramp is drawn as straight pieces. */
const TOLERANCE = 0.5;

/** A ramp in another colour space is cut into at least 2² straight pieces, and at most 2⁸. */
const MIN_HALVINGS = 2;
const MAX_HALVINGS = 8;

/** Chrome also counts a legacy colour with a missing component. */
const isBeyondLegacy = ({ isModern, exact }: CssColor): boolean =>
  Boolean(isModern || exact?.components.some(Number.isNaN));

/** The colour at each share of the way between two stops. */
type Ramp = (t: number) => Color;

/**
 * Stops to be interpolated in sRGB, with their offsets as shares of `length`, in order and with hints spelled out
 * (CSS Images 3 §3.4.3).
 */
export function resolveStops({ stops, interpolation }: Gradient, length: number, style: ComputedStyle): GradientStop[] {
  const offsets = fixUpOffsets(stops, length);
  const colors = stops.map(({ color }): CssColor => usedColor(color ?? TRANSPARENT, style));
  const method = interpolation ?? (colors.some(isBeyondLegacy) ? IN_OKLAB : undefined);
  const resolved: GradientStop[] = [{ offset: offsets[0], color: colors[0] }];
  for (let from = 0, to = 1; to < stops.length; to++) {
    if (!stops[to].color) continue;
    const [start, end, first, last] = [offsets[from], offsets[to], colors[from], colors[to]];
    const exact = (method || first.exact || last.exact) && colorRamp(first, last, method ?? IN_SRGB);
    const ramp: Ramp = exact ? (t) => clipToSrgb(exact(t)) : (t) => mix(first, last, t);
    const knots = to - from > 1 ? easeThrough(start, offsets[to - 1], end) : [];
    let previous: Knot = { offset: start, t: 0 };
    if (exact && end > start) resolved.push({ offset: start, color: ramp(0) });
    for (const knot of [...knots, { offset: end, t: 1 }]) {
      if (method && knot.offset > previous.offset) flatten(ramp, previous, knot, 0, resolved);
      resolved.push({ offset: knot.offset, color: ramp(knot.t) });
      previous = knot;
    }
    if (exact) resolved.push({ offset: end, color: last });
    from = to;
  }
  return resolved;
}

/** An offset, and how far along its ramp the colour is there. */
interface Knot {
  readonly offset: number;
  readonly t: number;
}

/** Adds the stops between two knots that make straight pieces follow a ramp. */
function flatten(ramp: Ramp, from: Knot, to: Knot, halvings: number, into: GradientStop[]): void {
  const middle = { offset: (from.offset + to.offset) / 2, t: (from.t + to.t) / 2 };
  const color = ramp(middle.t);
  if (halvings >= MIN_HALVINGS) {
    const { r, g, b } = mix(ramp(from.t), ramp(to.t), 0.5);
    const error = Math.max(Math.abs(r - color.r), Math.abs(g - color.g), Math.abs(b - color.b)) * color.a;
    if (error <= TOLERANCE || halvings === MAX_HALVINGS) return;
  }
  flatten(ramp, from, middle, halvings + 1, into);
  into.push({ offset: middle.offset, color });
  flatten(ramp, middle, to, halvings + 1, into);
}

function fixUpOffsets(stops: readonly ColorStop[], length: number): number[] {
  const offsets: number[] = [];
  let highest = -Infinity;
  stops.forEach(({ position }, i) => {
    if (position === undefined && i > 0 && i < stops.length - 1) return;
    const previous = highest;
    const given = position === undefined ? Math.min(i, 1) : length > 0 ? resolveLength(position, length) / length : 0;
    highest = Math.max(highest, given);
    const steps = i + 1 - offsets.length;
    for (let step = 1; step < steps; step++) offsets.push(previous + ((highest - previous) * step) / steps);
    offsets.push(highest);
  });
  return offsets;
}

/** Chrome samples a hint's curve at nine places, seven of them on its longer side. */
function easeThrough(start: number, hint: number, end: number): Knot[] {
  if (hint <= start) return [{ offset: hint, t: 1 }];
  if (hint >= end) return [{ offset: hint, t: 0 }];
  const span = end - start;
  const middle = (hint - start) / span;
  const thirteenths = [0, 1, 2, 3, 4, 5, 6];
  const places =
    middle > 0.5
      ? [...thirteenths.map((i) => (middle * (7 + i)) / 13), middle + (1 - middle) / 3, middle + ((1 - middle) * 2) / 3]
      : [middle / 3, (middle * 2) / 3, ...thirteenths.map((i) => middle + ((1 - middle) * i) / 13)];
  const exponent = Math.log(0.5) / Math.log(middle);
  return places.map((place) => ({ offset: start + place * span, t: place ** exponent }));
}

/** Interpolates with premultiplied alpha. */
function mix(from: Color, to: Color, t: number): Color {
  const a = from.a + (to.a - from.a) * t;
  const weight = a > 0 ? (to.a * t) / a : t;
  return {
    r: from.r + (to.r - from.r) * weight,
    g: from.g + (to.g - from.g) * weight,
    b: from.b + (to.b - from.b) * weight,
    a,
  };
}

/** The colour that a gradient comes to when it repeats too often to be seen. */
export function averageColor(stops: readonly GradientStop[]): Color {
  let average = stops[stops.length - 1].color;
  let covered = 0;
  for (let i = 1; i < stops.length; i++) {
    const width = stops[i].offset - stops[i - 1].offset;
    covered += width;
    if (width > 0) average = mix(average, mix(stops[i - 1].color, stops[i].color, 0.5), width / covered);
  }
  return average;
}

/** Repeats stops until they cover the offsets from 0 to `end`. */
export function repeatStops(stops: readonly GradientStop[], end: number): GradientStop[] {
  const first = stops[0].offset;
  const period = stops[stops.length - 1].offset - first;
  const repeated: GradientStop[] = [];
  for (let turn = Math.floor(-first / period); first + turn * period < end; turn++) {
    for (const { offset, color } of stops) {
      repeated.push({ offset: Math.max(offset + turn * period, repeated.at(-1)?.offset ?? -Infinity), color });
    }
  }
  return repeated;
}

/** The part of a gradient from offset 0 to `end`, stretched to run from 0 to 1. */
export function cropStops(stops: readonly GradientStop[], end: number): GradientStop[] {
  const colorBefore = (next: number, offset: number): Color => {
    if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
    const [from, to] = [stops[next - 1], stops[next]];
    return mix(from.color, to.color, (offset - from.offset) / (to.offset - from.offset));
  };
  const inside = stops.filter(({ offset }) => offset > 0 && offset < end);
  const beyond = stops.filter(({ offset }) => offset === end).slice(1);
  return [
    {
      offset: 0,
      color: colorBefore(
        stops.findIndex(({ offset }) => offset > 0),
        0,
      ),
    },
    ...inside.map(({ offset, color }) => ({ offset: offset / end, color })),
    {
      offset: 1,
      color: colorBefore(
        stops.findIndex(({ offset }) => offset >= end),
        end,
      ),
    },
    ...beyond.map(({ color }) => ({ offset: 1, color })),
  ];
}

/** Stops that, interpolated without premultiplying, give what `stops` give with it. */
export function withoutPremultiplying(stops: readonly GradientStop[]): GradientStop[] {
  const plain = [stops[0]];
  for (let i = 1; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    if (from.offset < to.offset && from.color.a !== to.color.a) {
      if (from.color.a === 0) plain.push({ offset: from.offset, color: { ...to.color, a: 0 } });
      else if (to.color.a === 0) plain.push({ offset: to.offset, color: { ...from.color, a: 0 } });
      else subdivide(from, to, plain);
    }
    plain.push(to);
  }
  return plain;
}

function subdivide(from: GradientStop, to: GradientStop, into: GradientStop[]): void {
  const [a, b] = [from.color, to.color];
  const contrast = Math.max(Math.abs(a.r - b.r), Math.abs(a.g - b.g), Math.abs(a.b - b.b));
  if (!((contrast * Math.abs(a.a - b.a)) / 4 > TOLERANCE)) return;
  const middle = { offset: (from.offset + to.offset) / 2, color: mix(a, b, 0.5) };
  subdivide(from, middle, into);
  into.push(middle);
  subdivide(middle, to, into);
}
