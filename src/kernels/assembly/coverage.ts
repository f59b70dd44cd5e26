/**
 * The exact area of each pixel that a polygon covers. Every edge adds to a grid of floats how much it changes the
 * coverage from one pixel to the next, so a running sum along a row gives the coverage itself.
 */
import { packBytes, roundToIntegers, scale } from './lanes';

/** Adds an edge's passage through one cell: `rise` is its signed height there and `middle` its mean x. */
function deposit(row: usize, column: i32, rise: f64, middle: f64): void {
  const cell = row + (column << 2);
  const beyond = rise * (middle - column);
  store<f32>(cell, load<f32>(cell) + <f32>(rise - beyond));
  store<f32>(cell, load<f32>(cell, 4) + <f32>beyond, 4);
}

/** Adds an edge that runs between `left` and `right` within one row. */
export function crossRow(row: usize, width: f64, left: f64, right: f64, rise: f64): void {
  if (left >= width) return;
  if (right <= 0 || right - left < 1e-9) {
    const x = max(left, 0);
    deposit(row, <i32>x, rise, x);
    return;
  }
  const slope = rise / (right - left);
  if (left < 0) deposit(row, 0, -left * slope, 0);
  const end = min(right, width);
  for (let x = max(left, 0); x < end; ) {
    const column = <i32>x;
    const next = min(<f64>(column + 1), end);
    deposit(row, column, (next - x) * slope, (x + next) / 2);
    x = next;
  }
}

/** `cells` has `stride` floats a row, at least one more than `width`. A clockwise contour counts as positive. */
export function addEdge(cells: usize, stride: i32, width: i32, height: i32, x0: f64, y0: f64, x1: f64, y1: f64): void {
  const top = max(min(y0, y1), 0);
  const bottom = min(max(y0, y1), <f64>height);
  const slope = (x1 - x0) / (y1 - y0);
  if (!(top < bottom) || !Number.isFinite(slope)) return;
  const sign: f64 = y1 < y0 ? 1 : -1;
  let x = x0 + (top - y0) * slope;
  for (let y = top; y < bottom; ) {
    const row = <i32>y;
    const nextY = min(<f64>(row + 1), bottom);
    const nextX = x0 + (nextY - y0) * slope;
    crossRow(cells + ((row * stride) << 2), width, min(x, nextX), max(x, nextX), sign * (nextY - y));
    x = nextX;
    y = nextY;
  }
}

function toCoverage(sums: v128, gain: f32): u32 {
  return packBytes(roundToIntegers(f32x4.mul(sums, f32x4.splat(gain))));
}

/** Sums `count` cells, a multiple of 16, into coverage, and leaves them empty. */
export function resolveRow(cells: usize, mask: usize, count: i32, gain: f32): void {
  const zero = i32x4.splat(0);
  let sum = zero;
  let level = zero;
  for (let x = 0; x < count; x += 16) {
    const at = cells + (x << 2);
    if (
      !v128.any_true(v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48))))
    ) {
      v128.store(mask + x, level);
      continue;
    }
    for (let i = 0; i < 16; i += 4) {
      let sums = v128.load(at + (i << 2));
      v128.store(at + (i << 2), zero);
      sums = f32x4.add(sums, i32x4.shuffle(zero, sums, 3, 4, 5, 6));
      sums = f32x4.add(f32x4.add(sums, i32x4.shuffle(zero, sums, 2, 3, 4, 5)), sum);
      store<u32>(mask + x + i, toCoverage(sums, gain));
      sum = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
    }
    level = i32x4.splat(toCoverage(sum, gain));
  }
}

/**
 * Turns cells into a mask of the same stride, a multiple of 16. A `winding` of 1 or -1 keeps only what is wound that
 * way.
 */
export function resolveCoverage(cells: usize, mask: usize, stride: i32, height: i32, winding: i32): void {
  for (let y = 0; y < height; y++)
    resolveRow(cells + ((y * stride) << 2), mask + y * stride, stride, <f32>winding * 255);
}

/** Writes the product of two masks, in rows rounded up to 16 bytes. */
export function multiplyMasks(
  out: usize,
  outStride: i32,
  a: usize,
  aStride: i32,
  b: usize,
  bStride: i32,
  width: i32,
  height: i32,
): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 16) {
      v128.store(out + y * outStride + x, scale(v128.load(a + y * aStride + x), v128.load(b + y * bStride + x)));
    }
  }
}

/** Writes the alpha of `count` pixels, rounded up to four, as a mask. */
export function extractAlpha(mask: usize, pixels: usize, count: i32): void {
  for (let i = 0; i < count; i += 4) store<u32>(mask + i, packBytes(i32x4.shr_u(v128.load(pixels + (i << 2)), 24)));
}

/** Replaces each of `size` bytes by its entry in `table`. */
export function mapBytes(bytes: usize, size: i32, table: usize): void {
  for (let at = bytes, end = bytes + size; at < end; at++) store<u8>(at, load<u8>(table + load<u8>(at)));
}

/** Copies `height` rows of `size` bytes. An `inputStride` of 0 repeats one row. */
export function copyRows(out: usize, outStride: i32, input: usize, inputStride: i32, size: i32, height: i32): void {
  for (let y = 0; y < height; y++) memory.copy(out + y * outStride, input + y * inputStride, size);
}
