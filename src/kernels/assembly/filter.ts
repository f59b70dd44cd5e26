/** Filters that work on whole layers and masks. */
import { channelOf, packBytes, packChannels, roundToIntegers, scale, unpremultiplied } from './lanes';

function convolveRow(out: usize, input: usize, size: i32, step: i32, weights: usize, taps: i32): void {
  for (let i = 0; i < size; i += 16) {
    const first = v128.load(input + i);
    let tap = 1;
    while (tap < taps && !v128.any_true(v128.xor(first, v128.load(input + i + tap * step)))) tap++;
    // Most of a shadow is flat, and stays as it is.
    if (tap === taps) {
      v128.store(out + i, first);
      continue;
    }
    let low = i16x8.splat(32);
    let high = low;
    for (let k = 0, at = input + i; k < taps; k++, at += step) {
      const weight = v128.load16_splat(weights + (k << 1));
      low = i16x8.add(low, i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(at), 6), weight));
      high = i16x8.add(high, i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(at, 8), 6), weight));
    }
    v128.store(out + i, i8x16.narrow_i16x8_u(i16x8.shr_u(low, 6), i16x8.shr_u(high, 6)));
  }
}

/**
 * Makes each byte of `out` the weighted sum of `taps` bytes of `input`, `step` apart from its own place onwards.
 * The weights have 16 bits and add up to 32767. Rows of `size` bytes are rounded up to 16.
 */
export function convolve(
  out: usize,
  outStride: i32,
  input: usize,
  inputStride: i32,
  size: i32,
  rows: i32,
  step: i32,
  weights: usize,
  taps: i32,
): void {
  for (let y = 0; y < rows; y++) convolveRow(out + y * outStride, input + y * inputStride, size, step, weights, taps);
}

/** One row of a colour matrix, applied to four pixels and clamped. */
function applyRow(row: usize, r: v128, g: v128, b: v128, a: v128): v128 {
  let sum = f32x4.add(v128.load32_splat(row, 16), f32x4.mul(r, v128.load32_splat(row)));
  sum = f32x4.add(sum, f32x4.mul(g, v128.load32_splat(row, 4)));
  sum = f32x4.add(sum, f32x4.add(f32x4.mul(b, v128.load32_splat(row, 8)), f32x4.mul(a, v128.load32_splat(row, 12))));
  return f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), sum));
}

/** `matrix` is the twenty floats of an `feColorMatrix`. `count` is rounded up to four. */
export function transformColors(pixels: usize, count: i32, matrix: usize): void {
  let before = i32x4.splat(0);
  let after = before;
  for (let at = pixels, end = pixels + (count << 2); at < end; at += 16) {
    const four = v128.load(at);
    if (at === pixels || v128.any_true(v128.xor(four, before))) {
      before = four;
      const a = channelOf(four, 3);
      const gain = f32x4.div(f32x4.splat(1), f32x4.pmax(a, f32x4.splat(1e-3)));
      const r = f32x4.mul(channelOf(four, 0), gain);
      const g = f32x4.mul(channelOf(four, 1), gain);
      const b = f32x4.mul(channelOf(four, 2), gain);
      const alpha = applyRow(matrix + 60, r, g, b, a);
      after = packChannels(
        f32x4.mul(applyRow(matrix, r, g, b, a), alpha),
        f32x4.mul(applyRow(matrix + 20, r, g, b, a), alpha),
        f32x4.mul(applyRow(matrix + 40, r, g, b, a), alpha),
        alpha,
      );
    }
    v128.store(at, after);
  }
}

/** Makes pixels black, and as opaque as they were bright. `count` is rounded up to four. */
export function luminanceToAlpha(pixels: usize, count: i32): void {
  const zero = f32x4.splat(0);
  for (let at = pixels, end = pixels + (count << 2); at < end; at += 16) {
    const four = v128.load(at);
    let sum = f32x4.mul(channelOf(four, 0), f32x4.splat(0.2126));
    sum = f32x4.add(sum, f32x4.mul(channelOf(four, 1), f32x4.splat(0.7152)));
    sum = f32x4.add(sum, f32x4.mul(channelOf(four, 2), f32x4.splat(0.0722)));
    v128.store(at, packChannels(zero, zero, zero, sum));
  }
}

/** Multiplies `size` bytes, rounded up to 16, by `alpha` over 255. */
export function fade(bytes: usize, size: i32, alpha: i32): void {
  const factors = i8x16.splat(<i8>alpha);
  for (let i = 0; i < size; i += 16) v128.store(bytes + i, scale(v128.load(bytes + i), factors));
}

export function unpremultiply(pixels: usize, count: i32): void {
  for (let at = pixels, end = pixels + (count << 2); at < end; at += 4) {
    const alpha = load<u8>(at, 3);
    if (alpha !== 255 && alpha !== 0) store<u32>(at, packBytes(roundToIntegers(unpremultiplied(at))));
  }
}
