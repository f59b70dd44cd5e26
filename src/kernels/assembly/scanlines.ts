/** PNG's scanlines (PNG §7.2 and §9). */
import { adler32, adler32OfZeros, sumLanes } from './checksums';

const NONE = 0;
const SUB = 1;
const UP = 2;

export function isOpaque(pixels: usize, count: i32): bool {
  const end = pixels + (count << 2);
  let at = pixels;
  let all = i32x4.splat(-1);
  for (; at + 32 <= end; at += 32) all = v128.and(all, v128.and(v128.load(at), v128.load(at, 16)));
  for (; at < end; at += 4) all = v128.and(all, v128.load32_splat(at));
  return i32x4.all_true(i32x4.eq(i32x4.shr_u(all, 24), i32x4.splat(255)));
}

/** Writes a row less what is `predicted`, if anything, with 3 or 4 channels, and up to 16 bytes too many. */
function subtractRow(out: usize, row: usize, predicted: usize, width: i32, channels: i32): void {
  const size = width << 2;
  const predicts = i32x4.splat(predicted === 0 ? 0 : -1);
  const other = predicted === 0 ? row : predicted;
  for (let i = 0, to = out; i < size; i += 16, to += channels << 2) {
    const bytes = i8x16.sub(v128.load(row + i), v128.and(v128.load(other + i), predicts));
    v128.store(
      to,
      channels === 4 ? bytes : i8x16.swizzle(bytes, i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0)),
    );
  }
}

function isSameRow(row: usize, above: usize, size: i32): bool {
  let i = 0;
  for (; i + 32 <= size; i += 32) {
    const low = v128.xor(v128.load(row + i), v128.load(above + i));
    if (v128.any_true(v128.or(low, v128.xor(v128.load(row + i, 16), v128.load(above + i, 16))))) return false;
  }
  for (; i < size; i += 4) if (load<u32>(row + i) !== load<u32>(above + i)) return false;
  return true;
}

/**
 * Whether a row is flat colours with sharp edges, such as text, whose repeats a filter would only hide. Gradients,
 * shadows and photographs show as small steps from pixel to pixel. Half of the row is enough to tell.
 */
function isFlatRow(row: usize, width: i32): bool {
  const zero = i32x4.splat(0);
  const small = i8x16.splat(3);
  let equal = zero;
  let close = zero;
  for (let at = row, end = row + (width << 2); at + 20 <= end; at += 32) {
    const left = v128.load(at);
    const right = v128.load(at, 4);
    const step = v128.or(i8x16.sub_sat_u(left, right), i8x16.sub_sat_u(right, left));
    equal = i32x4.sub(equal, i32x4.eq(step, zero));
    close = i32x4.sub(close, i32x4.eq(i8x16.sub_sat_u(step, small), zero));
  }
  return sumLanes(equal) * 5 > <u64>width && (sumLanes(close) - sumLanes(equal)) * 40 < <u64>width;
}

function filterRow(line: usize, row: usize, isFirst: bool, width: i32, channels: i32): void {
  if (isFlatRow(row, width)) {
    store<u8>(line, NONE);
    subtractRow(line + 1, row, 0, width, channels);
  } else if (isFirst) {
    // The row above belongs to another strip, which may be different next time.
    store<u8>(line, SUB);
    store<u32>(line + 1, load<u32>(row));
    subtractRow(line + 1 + channels, row + 4, row, width - 1, channels);
  } else {
    store<u8>(line, UP);
    subtractRow(line + 1, row, row - (width << 2), width, channels);
  }
}

/** Turns rows of pixels into scanlines, each with the filter that suits it, and returns their Adler-32 checksum. */
export function filterRows(out: usize, pixels: usize, width: i32, height: i32, channels: i32): u32 {
  const stride = width << 2;
  const size = width * channels;
  let checksum: u32 = 1;
  for (let y = 0; y < height; y++) {
    const line = out + y * (size + 1);
    const row = pixels + y * stride;
    if (y > 0 && isSameRow(row, row - stride, stride)) {
      store<u8>(line, UP);
      memory.fill(line + 1, 0, size);
      checksum = adler32OfZeros(adler32(checksum, line, 1), size);
    } else {
      filterRow(line, row, y === 0, width, channels);
      checksum = adler32(checksum, line, size + 1);
    }
  }
  return checksum;
}
