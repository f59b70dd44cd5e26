/** Filters that work on whole layers and masks. */
import { packBytes, premultiplied, roundToIntegers, scale, unpremultiplied } from './lanes';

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

/** `matrix` is four vectors of floats: what red, green and blue each add to a pixel, and a constant. Alpha is kept. */
export function transformColors(pixels: usize, count: i32, matrix: usize): void {
  let before: u32 = 0;
  let after: u32 = 0;
  for (let at = pixels, end = pixels + (count << 2); at < end; at += 4) {
    if (load<u32>(at) !== before) {
      before = load<u32>(at);
      const color = unpremultiplied(at);
      let sum = f32x4.add(v128.load(matrix, 48), f32x4.mul(i32x4.shuffle(color, color, 0, 0, 0, 0), v128.load(matrix)));
      sum = f32x4.add(sum, f32x4.mul(i32x4.shuffle(color, color, 1, 1, 1, 1), v128.load(matrix, 16)));
      sum = f32x4.add(sum, f32x4.mul(i32x4.shuffle(color, color, 2, 2, 2, 2), v128.load(matrix, 32)));
      sum = f32x4.pmin(f32x4.splat(255), f32x4.pmax(f32x4.splat(0), sum));
      after = premultiplied(i32x4.shuffle(sum, color, 0, 1, 2, 7));
    }
    store<u32>(at, after);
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
