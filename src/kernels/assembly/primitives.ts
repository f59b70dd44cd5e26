/** The per-pixel work of SVG filter primitives (Filter Effects 1 §9). */
import { loadChannels, packBytes, premultiplied, roundToIntegers, unpremultiplied } from './lanes';

/** Looks each unpremultiplied channel up in `table`: 256 bytes for red, then for green, blue and alpha. */
export function transferChannels(pixels: usize, count: i32, table: usize): void {
  let before: u32 = 0;
  let after: u32 = 0;
  for (let at = pixels, end = pixels + (count << 2); at < end; at += 4) {
    const pixel = load<u32>(at);
    if (pixel !== before || at === pixels) {
      before = pixel;
      const plain = pixel >> 24 === 255 ? pixel : packBytes(roundToIntegers(unpremultiplied(at)));
      const r = <u32>load<u8>(table + (plain & 255));
      const g = <u32>load<u8>(table + ((plain >> 8) & 255), 256);
      const b = <u32>load<u8>(table + ((plain >> 16) & 255), 512);
      const a = <u32>load<u8>(table + (plain >> 24), 768);
      after = a === 255 ? r | (g << 8) | (b << 16) | (a << 24) : premultiplied(f32x4(<f32>r, <f32>g, <f32>b, <f32>a));
    }
    store<u32>(at, after);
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

/** The slope of all four channels at a lattice point, over the way from there. */
function slope(gradients: usize, index: i32, x: f32, y: f32): v128 {
  const at = gradients + ((index & 255) << 5);
  return f32x4.add(f32x4.mul(v128.load(at), f32x4.splat(x)), f32x4.mul(v128.load(at, 16), f32x4.splat(y)));
}

function stitch(cell: i32, period: i32): i32 {
  return period > 0 && cell >= period ? cell - period : cell;
}

function noise(lattice: usize, x: f64, y: f64, periodX: i32, periodY: i32): v128 {
  const column = <i32>floor(x);
  const row = <i32>floor(y);
  const u = <f32>(x - floor(x));
  const v = <f32>(y - floor(y));
  const left = <i32>load<u8>(lattice + (stitch(column, periodX) & 255));
  const right = <i32>load<u8>(lattice + (stitch(column + 1, periodX) & 255));
  const top = stitch(row, periodY);
  const bottom = stitch(row + 1, periodY);
  const gradients = lattice + 256;
  const across = f32x4.splat(u * u * (3 - 2 * u));
  return lerp(
    lerp(slope(gradients, left + top, u, v), slope(gradients, right + top, u - 1, v), across),
    lerp(slope(gradients, left + bottom, u, v - 1), slope(gradients, right + bottom, u - 1, v - 1), across),
    f32x4.splat(v * v * (3 - 2 * v)),
  );
}

/**
 * Fills pixels with Perlin noise, from the point (`x`, `y`) of its lattice on. `lattice` is a permutation of 256 bytes,
 * then for each a gradient: x for the four channels, and y. A period of 0 leaves its axis unstitched.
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
): void {
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      let sum = f32x4.splat(0);
      for (let octave = 0; octave < octaves; octave++) {
        const scale = <f64>(1 << octave);
        const value = noise(
          lattice,
          (x + column * stepX) * scale,
          (y + row * stepY) * scale,
          periodX << octave,
          periodY << octave,
        );
        sum = f32x4.add(sum, f32x4.div(isFractal ? value : f32x4.abs(value), f32x4.splat(<f32>scale)));
      }
      if (isFractal) sum = f32x4.mul(f32x4.add(sum, f32x4.splat(1)), f32x4.splat(0.5));
      sum = f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), sum));
      store<u32>(pixels + ((row * width + column) << 2), premultiplied(f32x4.mul(sum, f32x4.splat(255))));
    }
  }
}
