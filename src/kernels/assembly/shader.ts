/** The current source of colour, which hands out one row of premultiplied pixels at a time. */
import { mix, packBytes, premultiplied, roundToIntegers } from './lanes';

const LINEAR = 0;
const RADIAL = 1;
const IMAGE = 3;
const PROJECTED_IMAGE = 4;
const STOP_SIZE: usize = 20;
/** No premultiplied pixel has this value. In a ramp, it stands for a colour that has to be worked out. */
const UNSURE: u32 = 1;

let kind = 0;
/** A gradient's ramp, or an image's pixels. */
let source: usize = 0;
let sourceWidth = 0;
let sourceHeight = 0;
let sourceStride = 0;
let firstStop: usize = 0;
let lastStop: usize = 0;
let repeats = false;
let smooths = false;

// The matrix from device space to the source's.
let a: f64 = 1;
let b: f64 = 0;
let c: f64 = 0;
let d: f64 = 1;
let e: f64 = 0;
let f: f64 = 0;
// What a projected image's coordinates are divided by.
let wx: f64 = 0;
let wy: f64 = 0;
let w0: f64 = 1;

// The columns being drawn, and room for their pixels.
let left = 0;
let count = 0;
let output: usize = 0;
let columns: usize = 0;
let hasOutput = false;

// Two source rows that are already scaled horizontally, and which rows they are.
let upper: usize = 0;
let lower: usize = 0;
let upperIndex = -1;
let lowerIndex = -1;

export function setSourceMatrix(ma: f64, mb: f64, mc: f64, md: f64, me: f64, mf: f64): void {
  a = ma;
  b = mb;
  c = mc;
  d = md;
  e = me;
  f = mf;
}

/**
 * In its own space, a linear gradient (0) runs along x from 0 to 1, a radial one (1) from the origin to the unit
 * circle, and a conic one (2) clockwise from the negative y axis. A stop is five floats: its offset, then RGBA from 0
 * to 255. `ramp` is room for `length` pixels.
 */
export function useGradient(gradientKind: i32, stops: usize, stopCount: i32, ramp: usize, length: i32): void {
  kind = gradientKind;
  firstStop = stops;
  lastStop = stops + (stopCount - 1) * STOP_SIZE;
  source = ramp;
  sourceWidth = length;
  buildRamp(ramp, length);
}

export function useImage(pixels: usize, stride: i32, width: i32, height: i32, repeat: bool, smooth: bool): void {
  kind = IMAGE;
  source = pixels;
  sourceStride = stride;
  sourceWidth = width;
  sourceHeight = height;
  repeats = repeat;
  smooths = smooth;
}

/** Has the current image's coordinates divided by `perX * x + perY * y + constant`, of the device's. */
export function usePerspective(perX: f64, perY: f64, constant: f64): void {
  kind = PROJECTED_IMAGE;
  wx = perX;
  wy = perY;
  w0 = constant;
}

function mirror(index: i32, size: i32): i32 {
  if (size === 0 || <u32>index < <u32>size) return index;
  const rest = (index < 0 ? ~index : index) % (2 * size);
  return rest < size ? rest : 2 * size - 1 - rest;
}

/**
 * Copies the current image from (`x`, `y`) on, averaging each block of pixels into one. It is clear beyond its
 * edges, but mirrored at 0 and at `mirrorX` and `mirrorY`, unless those are 0.
 */
export function copyReduced(
  out: usize,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  stepX: i32,
  stepY: i32,
  mirrorX: i32,
  mirrorY: i32,
): void {
  // Of a large block, 32 pixels a side are sample enough.
  const skipX = (stepX + 31) >> 5;
  const skipY = (stepY + 31) >> 5;
  const share = f32x4.splat(<f32>1 / <f32>(((stepX + skipX - 1) / skipX) * ((stepY + skipY - 1) / skipY)));
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      let sum = i32x4.splat(0);
      for (let j = 0; j < stepY; j += skipY) {
        const v = mirror(y + row * stepY + j, mirrorY);
        if (<u32>v >= <u32>sourceHeight) continue;
        const line = source + v * sourceStride;
        for (let i = 0; i < stepX; i += skipX) {
          const u = mirror(x + column * stepX + i, mirrorX);
          if (<u32>u >= <u32>sourceWidth) continue;
          const pixel = v128.load32_zero(line + (u << 2));
          sum = i32x4.add(sum, i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(pixel)));
        }
      }
      const mean = roundToIntegers(f32x4.mul(f32x4.convert_i32x4_s(sum), share));
      store<u32>(out + ((row * width + column) << 2), packBytes(mean));
    }
  }
}

/** The colour at `t`, which lies between `stop` and the next one, if there is one. */
function colorAfter(stop: usize, t: f32): u32 {
  let color = v128.load(stop, 4);
  const offset = load<f32>(stop);
  if (stop < lastStop && t > offset) {
    const share = f32x4.splat((t - offset) / (load<f32>(stop, STOP_SIZE) - offset));
    color = f32x4.add(color, f32x4.mul(f32x4.sub(v128.load(stop, STOP_SIZE + 4), color), share));
  }
  return premultiplied(color);
}

function exactColor(t: f32): u32 {
  let stop = firstStop;
  for (let span = (lastStop - firstStop) / STOP_SIZE + 1; span > 1; span -= span >> 1) {
    const middle = stop + (span >> 1) * STOP_SIZE;
    if (load<f32>(middle) <= t) stop = middle;
  }
  return colorAfter(stop, t);
}

function buildRamp(ramp: usize, length: i32): void {
  const last = <f32>(length - 1);
  for (let i = 0, stop = firstStop; i < length; i++) {
    const t = <f32>i / last;
    while (stop < lastStop && load<f32>(stop, STOP_SIZE) <= t) stop += STOP_SIZE;
    store<u32>(ramp + (i << 2), colorAfter(stop, t));
  }
  // Where the colour changes abruptly, the nearest entry is not near enough.
  for (let stop = firstStop; stop < lastStop; stop += STOP_SIZE) {
    const from = load<f32>(stop) * last;
    const to = load<f32>(stop, STOP_SIZE) * last;
    if (to - from > 32) continue;
    for (let i = max(<i32>from, 0); i <= min(<i32>ceil(to), length - 1); i++) store<u32>(ramp + (i << 2), UNSURE);
  }
}

/** The angle of each point in turns, by a polynomial for the arctangent (Abramowitz and Stegun, 4.4.47). */
function turns(x: v128, y: v128): v128 {
  const across = f32x4.abs(x);
  const along = f32x4.abs(y);
  const ratio = f32x4.div(f32x4.pmin(across, along), f32x4.pmax(f32x4.pmax(across, along), f32x4.splat(1e-20)));
  const square = f32x4.mul(ratio, ratio);
  let angle = f32x4.add(f32x4.mul(f32x4.splat(0.0208351), square), f32x4.splat(-0.085133));
  angle = f32x4.add(f32x4.mul(angle, square), f32x4.splat(0.180141));
  angle = f32x4.add(f32x4.mul(angle, square), f32x4.splat(-0.3302995));
  // A little under their 0.999866, so that a stop on a diagonal falls on the same side as in Chrome.
  angle = f32x4.add(f32x4.mul(angle, square), f32x4.splat(0.99984));
  angle = f32x4.mul(f32x4.mul(angle, ratio), f32x4.splat(<f32>(0.5 / Math.PI)));
  const zero = f32x4.splat(0);
  angle = v128.bitselect(f32x4.sub(f32x4.splat(0.25), angle), angle, f32x4.gt(across, along));
  angle = v128.bitselect(f32x4.sub(f32x4.splat(0.5), angle), angle, f32x4.gt(y, zero));
  return v128.bitselect(f32x4.sub(f32x4.splat(1), angle), angle, f32x4.lt(x, zero));
}

function shadeGradient(y: f64): void {
  const shape = kind;
  const ramp = source;
  const out = output;
  const end = shape === LINEAR && a === 0 ? 1 : count;
  const last = f32x4.splat(<f32>(sourceWidth - 1));
  const zero = f32x4.splat(0);
  const four = f32x4.splat(4);
  const stepU = f32x4.splat(<f32>a);
  const stepV = f32x4.splat(<f32>b);
  const startU = f32x4.splat(<f32>(a * (left + 0.5) + c * y + e));
  const startV = f32x4.splat(<f32>(b * (left + 0.5) + d * y + f));
  const positions = upper;
  let isUnsure = false;
  let x = f32x4(0, 1, 2, 3);
  for (let i = 0; i < end; i += 4) {
    let t = f32x4.add(startU, f32x4.mul(x, stepU));
    if (shape !== LINEAR) {
      const v = f32x4.add(startV, f32x4.mul(x, stepV));
      t = shape === RADIAL ? f32x4.sqrt(f32x4.add(f32x4.mul(t, t), f32x4.mul(v, v))) : turns(t, v);
    }
    const offsets = i32x4.shl(roundToIntegers(f32x4.pmin(last, f32x4.pmax(zero, f32x4.mul(t, last)))), 2);
    let colors = v128.load32_zero(ramp + i32x4.extract_lane(offsets, 0));
    colors = v128.load32_lane(ramp + i32x4.extract_lane(offsets, 1), colors, 1);
    colors = v128.load32_lane(ramp + i32x4.extract_lane(offsets, 2), colors, 2);
    colors = v128.load32_lane(ramp + i32x4.extract_lane(offsets, 3), colors, 3);
    if (v128.any_true(i32x4.eq(colors, i32x4.splat(UNSURE)))) {
      // Kept apart, as a call here would push this loop's vectors out of their registers.
      v128.store(positions + (i << 2), t);
      isUnsure = true;
    }
    v128.store(out + (i << 2), colors);
    x = f32x4.add(x, four);
  }
  for (let i = 0; isUnsure && i < end << 2; i += 4) {
    if (load<u32>(out + i) === UNSURE) store<u32>(out + i, exactColor(load<f32>(positions + i)));
  }
  if (end < count) {
    const color = v128.load32_splat(out);
    for (let i = 0, all = count; i < all; i += 4) v128.store(out + (i << 2), color);
  }
}

/** A position in the source as a count of sixteenths from the first pixel's centre, the precision that Chrome has. */
function toSixteenths(position: f64): i32 {
  return smooths ? <i32>floor((position - 0.5) * 16 + 1e-4) : (<i32>ceil(position - 1 - 1e-6)) << 4;
}

function tile(index: i32, size: i32): i32 {
  if (<u32>index < <u32>size) return index;
  if (!repeats) return index < 0 ? 0 : size - 1;
  const rest = index % size;
  return rest < 0 ? rest + size : rest;
}

function weightOf(sixteenths: i32): v128 {
  return i16x8.splat(<i16>((sixteenths & 15) << 11));
}

/** Two pixels in 16-bit lanes. */
function loadPair(first: usize, second: usize): v128 {
  return i16x8.extend_low_i8x16_u(v128.load32_lane(second, v128.load32_zero(first), 1));
}

/** One pixel from the four around a position in sixteenths, in the low lanes. */
function sampleAt(u: i32, v: i32): v128 {
  const x0 = tile(u >> 4, sourceWidth) << 2;
  const x1 = tile((u >> 4) + 1, sourceWidth) << 2;
  const row0 = source + tile(v >> 4, sourceHeight) * sourceStride;
  const row1 = source + tile((v >> 4) + 1, sourceHeight) * sourceStride;
  const pair = mix(loadPair(row0 + x0, row0 + x1), loadPair(row1 + x0, row1 + x1), weightOf(v));
  return mix(pair, i64x2.shuffle(pair, pair, 1, 1), weightOf(u));
}

/** Two pixels, each from the four at and after its address. The weights have four lanes for each. */
function sampleTwo(first: usize, second: usize, stride: i32, across: v128, down: v128): v128 {
  const above = v128.load64_lane(second, v128.load64_zero(first), 1);
  const below = v128.load64_lane(second + stride, v128.load64_zero(first + stride), 1);
  const upperPairs = i32x4.shuffle(above, above, 0, 2, 1, 3);
  const lowerPairs = i32x4.shuffle(below, below, 0, 2, 1, 3);
  const lefts = mix(i16x8.extend_low_i8x16_u(upperPairs), i16x8.extend_low_i8x16_u(lowerPairs), down);
  const rights = mix(i16x8.extend_high_i8x16_u(upperPairs), i16x8.extend_high_i8x16_u(lowerPairs), down);
  return mix(lefts, rights, across);
}

/** `toSixteenths`, for four positions. */
function allToSixteenths(positions: v128): v128 {
  const limit = f32x4.splat(4e6);
  const scaled = smooths
    ? f32x4.floor(f32x4.sub(f32x4.mul(positions, f32x4.splat(16)), f32x4.splat(7.999)))
    : f32x4.mul(f32x4.ceil(f32x4.sub(positions, f32x4.splat(1.0001))), f32x4.splat(16));
  return roundToIntegers(f32x4.pmin(limit, f32x4.pmax(f32x4.neg(limit), scaled)));
}

/** The weights of four positions, each in both halves of its lane. */
function weightsOf(sixteenths: v128): v128 {
  const weights = i32x4.shr_u(i32x4.shl(sixteenths, 28), 17);
  return v128.or(weights, i32x4.shl(weights, 16));
}

/** Takes the positions that `shadeSkewedImage` has planned. Pixels that `mask` leaves out are skipped. */
function samplePlanned(mask: usize): void {
  const pixels = source;
  const stride = sourceStride;
  const out = output;
  const lastU = i32x4.splat((sourceWidth - 1) << 4);
  const lastV = i32x4.splat((sourceHeight - 1) << 4);
  for (let i = 0, end = count << 2, us = upper, vs = lower; i < end; i += 16) {
    if (mask !== 0 && load<u32>(mask + (i >> 2)) === 0) continue;
    const u = v128.load(us + i);
    const v = v128.load(vs + i);
    if (!i32x4.all_true(v128.and(i32x4.lt_u(u, lastU), i32x4.lt_u(v, lastV)))) {
      for (let k = i; k < i + 16; k += 4) {
        const pixel = sampleAt(load<i32>(us + k), load<i32>(vs + k));
        v128.store32_lane(out + k, i8x16.narrow_i16x8_u(pixel, pixel), 0);
      }
      continue;
    }
    const at = i32x4.add(i32x4.mul(i32x4.shr_u(v, 4), i32x4.splat(stride)), i32x4.shl(i32x4.shr_u(u, 4), 2));
    const across = weightsOf(u);
    const down = weightsOf(v);
    const low = sampleTwo(
      pixels + i32x4.extract_lane(at, 0),
      pixels + i32x4.extract_lane(at, 1),
      stride,
      i32x4.shuffle(across, across, 0, 0, 1, 1),
      i32x4.shuffle(down, down, 0, 0, 1, 1),
    );
    const high = sampleTwo(
      pixels + i32x4.extract_lane(at, 2),
      pixels + i32x4.extract_lane(at, 3),
      stride,
      i32x4.shuffle(across, across, 2, 2, 3, 3),
      i32x4.shuffle(down, down, 2, 2, 3, 3),
    );
    v128.store(out + i, i8x16.narrow_i16x8_u(low, high));
  }
}

/** Where a row starts, brought into the first tile of a repeating image so that single precision is enough. */
function startOf(position: f64, size: i32): v128 {
  return f32x4.splat(<f32>(repeats ? position - floor(position / size) * size : position));
}

function shadeSkewedImage(y: f64, mask: usize): void {
  const x = <f64>left + 0.5;
  const isProjected = kind === PROJECTED_IMAGE;
  const startU = startOf(a * x + c * y + e, sourceWidth);
  const startV = startOf(b * x + d * y + f, sourceHeight);
  const startW = f32x4.splat(<f32>(isProjected ? wx * x + wy * y + w0 : 1));
  const stepU = f32x4.splat(<f32>a);
  const stepV = f32x4.splat(<f32>b);
  const stepW = f32x4.splat(<f32>(isProjected ? wx : 0));
  let steps = f32x4(0, 1, 2, 3);
  for (let i = 0, end = count << 2; i < end; i += 16) {
    const w = f32x4.add(startW, f32x4.mul(steps, stepW));
    v128.store(upper + i, allToSixteenths(f32x4.div(f32x4.add(startU, f32x4.mul(steps, stepU)), w)));
    v128.store(lower + i, allToSixteenths(f32x4.div(f32x4.add(startV, f32x4.mul(steps, stepV)), w)));
    steps = f32x4.add(steps, f32x4.splat(4));
  }
  samplePlanned(mask);
}

/** For each two columns: the offsets of their four source pixels, then their weights. */
function planColumns(): void {
  for (let i = 0; i <= count; i++) {
    const u = toSixteenths(a * (<f64>(left + i) + 0.5) + e);
    const entry = columns + ((i >> 1) << 5) + ((i & 1) << 3);
    store<i32>(entry, tile(u >> 4, sourceWidth) << 2);
    store<i32>(entry, tile((u >> 4) + 1, sourceWidth) << 2, 4);
    v128.store64_lane(entry, weightOf(u), 0, 16);
  }
}

function scaleRow(out: usize, index: i32): void {
  const row = source + index * sourceStride;
  for (let i = 0, end = count, entry = columns; i < end; i += 2, entry += 32) {
    const from = loadPair(row + load<i32>(entry), row + load<i32>(entry, 8));
    const to = loadPair(row + load<i32>(entry, 4), row + load<i32>(entry, 12));
    const pair = mix(from, to, v128.load(entry, 16));
    v128.store64_lane(out + (i << 2), i8x16.narrow_i16x8_u(pair, pair), 0);
  }
}

function mixRows(out: usize, from: usize, to: usize, weight: v128): void {
  for (let i = 0, end = count << 2; i < end; i += 16) {
    const low = mix(v128.load8x8_u(from + i), v128.load8x8_u(to + i), weight);
    const high = mix(v128.load8x8_u(from + i, 8), v128.load8x8_u(to + i, 8), weight);
    v128.store(out + i, i8x16.narrow_i16x8_u(low, high));
  }
}

function shadeUprightImage(y: f64): usize {
  const v = toSixteenths(d * y + f);
  const index = tile(v >> 4, sourceHeight);
  if (a === 1 && (v & 15) === 0) {
    const u = toSixteenths(<f64>left + 0.5 + e);
    const isWithin = u >= 0 && (u >> 4) + count <= sourceWidth;
    if ((u & 15) === 0 && isWithin) return source + index * sourceStride + (u >> 2);
  }
  if (upperIndex < 0) planColumns();
  if (index === lowerIndex && index !== upperIndex) {
    const spare = upper;
    upper = lower;
    lower = spare;
    lowerIndex = upperIndex;
  } else if (index !== upperIndex) scaleRow(upper, index);
  upperIndex = index;
  if ((v & 15) === 0) return upper;
  const next = tile((v >> 4) + 1, sourceHeight);
  if (next !== lowerIndex) scaleRow(lower, next);
  lowerIndex = next;
  mixRows(output, upper, lower, weightOf(v));
  return output;
}

/** `scratch` has 28 bytes for each column, and for four more. */
export function beginShading(x: i32, width: i32, scratch: usize): void {
  const rowSize = (width + 4) << 2;
  left = x;
  count = width;
  output = scratch;
  upper = scratch + rowSize;
  lower = upper + rowSize;
  columns = lower + rowSize;
  upperIndex = -1;
  lowerIndex = -1;
  hasOutput = false;
}

/** Returns the address of a row's pixels. Those that `mask` leaves out may hold anything. */
export function shadeRow(row: i32, mask: usize): usize {
  const y = <f64>row + 0.5;
  if (kind >= IMAGE) {
    if (kind === IMAGE && b === 0 && c === 0) return shadeUprightImage(y);
    shadeSkewedImage(y, mask);
  } else if (!(hasOutput && kind === LINEAR && c === 0)) shadeGradient(y);
  hasOutput = true;
  return output;
}
