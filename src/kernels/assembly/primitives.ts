/** The per-pixel work of SVG filter primitives (Filter Effects 1 §9). */
import { channelOf, loadChannels, packBytes, packChannels, premultiplied, roundToIntegers, scale } from './lanes';

/** Looks each unpremultiplied channel up in `table`: 256 bytes for red, then for green, blue and alpha. */
export function transferChannels(pixels: usize, count: i32, table: usize): void {
  let before = i32x4.splat(0);
  let after = before;
  for (let at = pixels, end = pixels + (count << 2); at < end; at += 16) {
    const four = v128.load(at);
    if (at === pixels || v128.any_true(v128.xor(four, before))) {
      before = four;
      const a = channelOf(four, 3);
      const gain = f32x4.div(f32x4.splat(1), f32x4.pmax(a, f32x4.splat(1e-3)));
      const r = f32x4.mul(channelOf(four, 0), gain);
      v128.store(at, packChannels(r, f32x4.mul(channelOf(four, 1), gain), f32x4.mul(channelOf(four, 2), gain), a));
      for (let i = 0; i < 16; i++) store<u8>(at + i, load<u8>(table + ((i & 3) << 8) + load<u8>(at + i)));
      const plain = v128.load(at);
      const alphas = i8x16.shuffle(plain, plain, 3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15);
      after = scale(plain, v128.or(alphas, i32x4.splat(0xff000000)));
    }
    v128.store(at, after);
  }
}

/** Makes each pixel of `first` its sum with that of `second`, their product and a constant, weighted. */
export function combineArithmetically(
  first: usize,
  second: usize,
  count: i32,
  k1: f32,
  k2: f32,
  k3: f32,
  k4: f32,
): void {
  const product = f32x4.splat(k1 / 255);
  const constant = f32x4.splat(k4 * 255);
  for (let i = 0; i < count << 2; i += 4) {
    const a = loadChannels(first + i);
    const b = loadChannels(second + i);
    const ofFirst = f32x4.mul(a, f32x4.add(f32x4.mul(b, product), f32x4.splat(k2)));
    let sum = f32x4.add(f32x4.add(ofFirst, f32x4.mul(b, f32x4.splat(k3))), constant);
    sum = f32x4.pmin(f32x4.splat(255), f32x4.pmax(f32x4.splat(0), sum));
    store<u32>(first + i, packBytes(roundToIntegers(f32x4.pmin(sum, i32x4.shuffle(sum, sum, 3, 3, 3, 3)))));
  }
}

/** Makes each pixel the least or greatest, by channel, of those up to `radius` before and after it in its line. */
export function spreadExtremes(
  out: usize,
  input: usize,
  length: i32,
  step: i32,
  lines: i32,
  lineStep: i32,
  radius: i32,
  dilates: bool,
): void {
  for (let line = 0; line < lines; line++) {
    const start = line * lineStep;
    for (let i = 0; i < length; i++) {
      const isAtEdge = i < radius || i + radius >= length;
      let extreme = i32x4.splat(dilates || isAtEdge ? 0 : -1);
      for (let k = max(i - radius, 0), last = min(i + radius, length - 1); k <= last; k++) {
        const pixel = v128.load32_zero(input + start + k * step);
        extreme = dilates ? i8x16.max_u(extreme, pixel) : i8x16.min_u(extreme, pixel);
      }
      v128.store32_lane(out + start + i * step, extreme, 0);
    }
  }
}

function lerp(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** The lattice index of the cell that `position` lies in, or of one further on. */
function cellAt(position: f64, further: i32, period: i32): i32 {
  const cell = <i32>floor(position) + further;
  return (period > 0 && cell >= period ? cell - period : cell) & 255;
}

function ease(share: f32): f32 {
  return share * share * (3 - 2 * share);
}

/** For each lattice column, the noise of all four channels along the row at `y`: its slope, then its value there. */
function planRow(out: usize, lattice: usize, y: f64, period: i32): void {
  const top = cellAt(y, 0, period);
  const bottom = cellAt(y, 1, period);
  const v = <f32>(y - floor(y));
  const down = f32x4.splat(ease(v));
  for (let i = 0; i < 256; i++) {
    const column = <i32>load<u8>(lattice + i);
    const above = lattice + 256 + (((column + top) & 255) << 5);
    const below = lattice + 256 + (((column + bottom) & 255) << 5);
    const fromAbove = f32x4.mul(v128.load(above, 16), f32x4.splat(v));
    v128.store(out + (i << 5), lerp(v128.load(above), v128.load(below), down));
    v128.store(out + (i << 5), lerp(fromAbove, f32x4.mul(v128.load(below, 16), f32x4.splat(v - 1)), down), 16);
  }
}

/** For each pixel of a row: the places of its two lattice columns in the row's plan, and how far it is between them. */
function planColumns(out: usize, width: i32, start: f64, step: f64, period: i32): void {
  for (let i = 0; i < width; i++) {
    const x = start + i * step;
    const u = <f32>(x - floor(x));
    store<i32>(out + (i << 4), cellAt(x, 0, period) << 5);
    store<i32>(out + (i << 4), cellAt(x, 1, period) << 5, 4);
    store<f32>(out + (i << 4), u, 8);
    store<f32>(out + (i << 4), ease(u), 12);
  }
}

function addOctave(sums: usize, row: usize, columns: usize, width: i32, weight: f32, isFractal: bool): void {
  const weights = f32x4.splat(weight);
  for (let i = 0; i < width << 4; i += 16) {
    const left = row + load<i32>(columns + i);
    const right = row + load<i32>(columns + i, 4);
    const u = v128.load32_splat(columns + i, 8);
    const slope = v128.load(right);
    const fromLeft = f32x4.add(f32x4.mul(v128.load(left), u), v128.load(left, 16));
    const fromRight = f32x4.add(f32x4.sub(f32x4.mul(slope, u), slope), v128.load(right, 16));
    const value = lerp(fromLeft, fromRight, v128.load32_splat(columns + i, 12));
    v128.store(sums + i, f32x4.add(v128.load(sums + i), f32x4.mul(isFractal ? value : f32x4.abs(value), weights)));
  }
}

/**
 * Fills pixels with Perlin noise, from the point (`x`, `y`) of its lattice on. `lattice` is a permutation of 256 bytes,
 * then for each a gradient: x for the four channels, and y. A period of 0 leaves its axis unstitched. `scratch` has
 * 8192 bytes, and for each column 16 more than 16 for each octave.
 */
export function fillWithNoise(
  pixels: usize,
  width: i32,
  height: i32,
  lattice: usize,
  x: f64,
  y: f64,
  stepX: f64,
  stepY: f64,
  periodX: i32,
  periodY: i32,
  octaves: i32,
  isFractal: bool,
  scratch: usize,
): void {
  const size = width << 4;
  const sums = scratch + 8192;
  const columns = sums + size;
  for (let octave = 0; octave < octaves; octave++) {
    const detail = <f64>(1 << octave);
    planColumns(columns + octave * size, width, x * detail, stepX * detail, periodX << octave);
  }
  const middle = f32x4.splat(isFractal ? 127.5 : 0);
  for (let row = 0; row < height; row++) {
    for (let i = 0; i < size; i += 16) v128.store(sums + i, middle);
    for (let octave = 0; octave < octaves; octave++) {
      const detail = <f64>(1 << octave);
      planRow(scratch, lattice, (y + row * stepY) * detail, periodY << octave);
      addOctave(sums, scratch, columns + octave * size, width, <f32>((isFractal ? 127.5 : 255) / detail), isFractal);
    }
    for (let i = 0; i < width; i++) {
      const color = f32x4.pmin(f32x4.splat(255), f32x4.pmax(f32x4.splat(0), v128.load(sums + (i << 4))));
      store<u32>(pixels + ((row * width + i) << 2), premultiplied(color));
    }
  }
}
