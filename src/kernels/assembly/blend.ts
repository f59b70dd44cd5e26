/** Source-over compositing of premultiplied RGBA. A mask address of 0 means full coverage. */
import { scale } from './lanes';
import { beginShading, shadeRow } from './shader';

const FULL: u32 = 0xffffffff;
/** Sixteen pixels of the colour being filled with. */
const SOLID = memory.data(64, 16);

/**
 * Multiplies each pixel by (its share + 1) / 256 and truncates, as Chrome does. `shares` has a 32-bit lane for each
 * pixel, and `lowBytes` is 255 in each 16-bit lane.
 */
function weigh(pixels: v128, shares: v128, lowBytes: v128): v128 {
  const factors = i16x8.add(v128.or(shares, i32x4.shl(shares, 16)), i16x8.shr_u(lowBytes, 7));
  const even = i16x8.shr_u(i16x8.mul(v128.and(pixels, lowBytes), factors), 8);
  return v128.or(even, v128.andnot(i16x8.mul(i16x8.shr_u(pixels, 8), factors), lowBytes));
}

function over(source: v128, backdrop: v128, lowBytes: v128): v128 {
  return i8x16.add_sat_u(source, weigh(backdrop, i32x4.shr_u(v128.not(source), 24), lowBytes));
}

/** Blends sixteen pixels that are wholly covered. */
function blendWhole(to: usize, from: usize, lowBytes: v128): void {
  const a = v128.load(from);
  const b = v128.load(from, 16);
  const c = v128.load(from, 32);
  const d = v128.load(from, 48);
  if (v128.any_true(i32x4.shr_u(v128.not(v128.and(v128.and(a, b), v128.and(c, d))), 24))) {
    for (let i = 0; i < 64; i += 16) v128.store(to + i, over(v128.load(from + i), v128.load(to + i), lowBytes));
  } else {
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

/** Blends up to sixteen pixels at a mask's edge or a row's end. */
function blendEdge(to: usize, from: usize, mask: usize, count: i32, lowBytes: v128): void {
  for (let x = 0; x < count; x += 4) {
    let coverage = mask === 0 ? FULL : load<u32>(mask + x);
    if (count - x < 4) coverage &= (1 << ((count - x) << 3)) - 1;
    if (coverage === 0) continue;
    const at = to + (x << 2);
    const shares = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(coverage)));
    v128.store(at, over(weigh(v128.load(from + (x << 2)), shares, lowBytes), v128.load(at), lowBytes));
  }
}

/** `step` is the distance between the source's pixels: 4, or 0 for a colour. */
function blendRow(row: usize, width: i32, mask: usize, source: usize, step: i32): void {
  // V8 would build a constant anew at each use, but keeps a computed value in a register.
  const lowBytes = i16x8.splat(<i16>(255 | (step >> 8)));
  for (let x = 0; x < width; x += 16) {
    if (mask !== 0 && !v128.any_true(v128.load(mask + x))) continue;
    const to = row + (x << 2);
    const from = source + x * step;
    if (x + 16 <= width && (mask === 0 || !v128.any_true(v128.not(v128.load(mask + x)))))
      blendWhole(to, from, lowBytes);
    else blendEdge(to, from, mask === 0 ? 0 : mask + x, min(width - x, 16), lowBytes);
  }
}

/** Overwrites four or more pixels. */
function fillRow(row: usize, width: i32, colors: v128): void {
  const last = row + ((width - 4) << 2);
  let at = row;
  for (; at + 48 < last; at += 64) {
    v128.store(at, colors);
    v128.store(at, colors, 16);
    v128.store(at, colors, 32);
    v128.store(at, colors, 48);
  }
  for (; at < last; at += 16) v128.store(at, colors);
  v128.store(last, colors);
}

export function fillColor(
  pixels: usize,
  stride: i32,
  width: i32,
  height: i32,
  mask: usize,
  maskStride: i32,
  color: u32,
): void {
  if (mask === 0 && color >>> 24 === 255 && width >= 4) {
    for (let y = 0; y < height; y++) fillRow(pixels + y * stride, width, i32x4.splat(color));
    return;
  }
  for (let i = 0; i < 64; i += 16) v128.store(SOLID + i, i32x4.splat(color));
  for (let y = 0; y < height; y++) blendRow(pixels + y * stride, width, mask + y * maskStride, SOLID, 0);
}

/** Fills with the current shader. `pixels` is the address of the one at (`left`, `top`) in device space. */
export function fillShaded(
  pixels: usize,
  stride: i32,
  width: i32,
  height: i32,
  mask: usize,
  maskStride: i32,
  left: i32,
  top: i32,
  scratch: usize,
): void {
  beginShading(left, width, scratch);
  for (let y = 0; y < height; y++) {
    const coverage = mask + y * maskStride;
    blendRow(pixels + y * stride, width, coverage, shadeRow(top + y, coverage), 4);
  }
}

/**
 * Fills masks with a colour. For each, `list` has five integers: its address, x, y, width and height. Their rows are
 * padded to four bytes. They are cut to `width` by `height` from `pixels`, and multiplied by `clip`.
 */
export function fillMasks(
  pixels: usize,
  stride: i32,
  width: i32,
  height: i32,
  clip: usize,
  clipStride: i32,
  list: usize,
  listEnd: usize,
  color: u32,
): void {
  const lowBytes = i16x8.splat(<i16>(255 | (width >>> 31)));
  const colors = i32x4.splat(color);
  const isOpaque = color >>> 24 === 255;
  for (let entry = list; entry < listEnd; entry += 20) {
    const left = load<i32>(entry, 4);
    const top = load<i32>(entry, 8);
    const maskStride = (load<i32>(entry, 12) + 3) & ~3;
    const right = min(left + load<i32>(entry, 12), width);
    for (let y = max(top, 0), bottom = min(top + load<i32>(entry, 16), height); y < bottom; y++) {
      const mask = load<u32>(entry) + (y - top) * maskStride - left;
      const row = pixels + y * stride;
      for (let x = max(left, 0); x < right; x += 4) {
        let coverage = load<u32>(mask + x);
        if (right - x < 4) coverage &= (1 << ((right - x) << 3)) - 1;
        if (coverage === 0) continue;
        if (clip !== 0)
          coverage = i32x4.extract_lane(scale(i32x4.splat(coverage), v128.load32_zero(clip + y * clipStride + x)), 0);
        const at = row + (x << 2);
        if (coverage === FULL && isOpaque) v128.store(at, colors);
        else {
          const shares = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(coverage)));
          v128.store(at, over(weigh(colors, shares, lowBytes), v128.load(at), lowBytes));
        }
      }
    }
  }
}
