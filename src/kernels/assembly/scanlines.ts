/** PNG's scanlines (PNG §7.2 and §9), and their checksum. */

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
  for (; i + 16 <= size; i += 16) if (v128.any_true(v128.xor(v128.load(row + i), v128.load(above + i)))) return false;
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

/** Turns rows of pixels into scanlines, each with the filter that suits it. */
export function filterRows(out: usize, pixels: usize, width: i32, height: i32, channels: i32): void {
  const stride = width << 2;
  for (let y = 0; y < height; y++) {
    const line = out + y * (width * channels + 1);
    const row = pixels + y * stride;
    if (y > 0 && isSameRow(row, row - stride, stride)) {
      store<u8>(line, UP);
      memory.fill(line + 1, 0, width * channels);
    } else if (isFlatRow(row, width)) {
      store<u8>(line, NONE);
      subtractRow(line + 1, row, 0, width, channels);
    } else if (y > 0) {
      store<u8>(line, UP);
      subtractRow(line + 1, row, row - stride, width, channels);
    } else {
      // The row above belongs to another strip, which may be different next time.
      store<u8>(line, SUB);
      store<u32>(line + 1, load<u32>(row));
      subtractRow(line + 1 + channels, row + 4, row, width - 1, channels);
    }
  }
}

function sumLanes(lanes: v128): u64 {
  return (
    <u64>i32x4.extract_lane(lanes, 0) +
    <u64>i32x4.extract_lane(lanes, 1) +
    <u64>i32x4.extract_lane(lanes, 2) +
    <u64>i32x4.extract_lane(lanes, 3)
  );
}

/** RFC 1950 §8.2. */
export function adler32(bytes: usize, size: i32): u32 {
  const end = bytes + size;
  const lowWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const highWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  let sum: u64 = 1;
  let sumOfSums: u64 = 0;
  let at = bytes;
  while (at + 16 <= end) {
    // Few enough for the lanes not to overflow.
    const length = min<usize>((end - at) & ~15, 4096);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let weighted = sums;
    for (const stop = at + length; at < stop; at += 16) {
      earlier = i32x4.add(earlier, sums);
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(low, high)));
      weighted = i32x4.add(
        weighted,
        i32x4.add(i32x4.dot_i16x8_s(low, lowWeights), i32x4.dot_i16x8_s(high, highWeights)),
      );
    }
    sumOfSums = (sumOfSums + sum * length + (sumLanes(earlier) << 4) + sumLanes(weighted)) % 65521;
    sum = (sum + sumLanes(sums)) % 65521;
  }
  for (; at < end; at++) {
    sum += load<u8>(at);
    sumOfSums += sum;
  }
  return <u32>(((sumOfSums % 65521) << 16) | (sum % 65521));
}
