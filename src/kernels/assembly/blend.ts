/** Source-over compositing of premultiplied RGBA. A mask address of 0 means full coverage. */
import { scale, spread } from './lanes';
import { beginShading, shadeRow } from './shader';

const FULL: u32 = 0xffffffff;

function over(source: v128, backdrop: v128): v128 {
  const rest = i32x4.shr_u(v128.not(source), 24);
  const twice = v128.or(rest, i32x4.shl(rest, 16));
  // Times (256 - alpha) / 256, truncated, as Chrome blends.
  const factor = i16x8.add(twice, i16x8.splat(1));
  const lowBytes = i16x8.splat(255);
  const even = i16x8.shr_u(i16x8.mul(v128.and(backdrop, lowBytes), factor), 8);
  const odd = v128.andnot(i16x8.mul(i16x8.shr_u(backdrop, 8), factor), lowBytes);
  return i8x16.add_sat_u(source, v128.or(even, odd));
}

/** Rounds, unlike `over`, so that a colour over itself stays the same along an edge. */
function overPartly(source: v128, backdrop: v128, coverage: u32): v128 {
  const covered = scale(source, spread(coverage));
  const rest = v128.not(i8x16.shuffle(covered, covered, 3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15));
  return i8x16.add_sat_u(covered, scale(backdrop, rest));
}

/** The coverage of the four pixels from `x`, with none for those past `width`. */
function coverageAt(mask: usize, x: i32, width: i32): u32 {
  const coverage = mask === 0 ? FULL : load<u32>(mask + x);
  return width - x < 4 ? coverage & ((1 << ((width - x) << 3)) - 1) : coverage;
}

function isOpaque(pixels: v128): bool {
  return (i8x16.bitmask(i8x16.eq(pixels, i8x16.splat(-1))) & 0x8888) === 0x8888;
}

function blendColorRow(row: usize, width: i32, mask: usize, color: u32): void {
  const source = i32x4.splat(color);
  const hides = color >= 0xff000000;
  for (let x = 0; x < width; ) {
    const at = row + (x << 2);
    if (x + 16 <= width) {
      if (mask !== 0 && !v128.any_true(v128.load(mask + x))) {
        x += 16;
        continue;
      }
      if (hides && (mask === 0 || !v128.any_true(v128.not(v128.load(mask + x))))) {
        v128.store(at, source);
        v128.store(at, source, 16);
        v128.store(at, source, 32);
        v128.store(at, source, 48);
        x += 16;
        continue;
      }
    }
    for (const end = min(x + 16, width); x < end; x += 4) {
      const to = row + (x << 2);
      const coverage = coverageAt(mask, x, width);
      if (coverage === FULL) v128.store(to, over(source, v128.load(to)));
      else if (coverage !== 0) v128.store(to, overRest(source, v128.load(to), coverage, mask));
    }
  }
}

/** Blends the pixels at a mask's edge, or the last few of a row, where the whole ones must match their neighbours. */
function overRest(source: v128, backdrop: v128, coverage: u32, mask: usize): v128 {
  const isWhole = i8x16.eq(spread(coverage), i8x16.splat(-1));
  const partly = mask === 0 ? backdrop : overPartly(source, backdrop, coverage);
  return v128.bitselect(over(source, backdrop), partly, isWhole);
}

function blendRow(row: usize, width: i32, mask: usize, pixels: usize): void {
  for (let x = 0; x < width; x += 4) {
    const coverage = coverageAt(mask, x, width);
    if (coverage === 0) continue;
    const to = row + (x << 2);
    const source = v128.load(pixels + (x << 2));
    if (coverage !== FULL) v128.store(to, overRest(source, v128.load(to), coverage, mask));
    else if (isOpaque(source)) v128.store(to, source);
    else v128.store(to, over(source, v128.load(to)));
  }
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
  for (let y = 0; y < height; y++) blendColorRow(pixels + y * stride, width, mask + y * maskStride, color);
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
  for (let y = 0; y < height; y++) blendRow(pixels + y * stride, width, mask + y * maskStride, shadeRow(top + y));
}
