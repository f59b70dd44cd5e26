/** PNG's scanlines (PNG §7.2 and §9), and their checksum. */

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

/** Writes the differences between two rows of pixels, with 3 or 4 channels, and up to 16 bytes too many. */
function subtractRow(out: usize, row: usize, predicted: usize, width: i32, channels: i32): void {
  const keep =
    channels === 3
      ? i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0)
      : i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let i = 0, to = out; i < width << 2; i += 16, to += channels << 2) {
    v128.store(to, i8x16.swizzle(i8x16.sub(v128.load(row + i), v128.load(predicted + i)), keep));
  }
}

/** Filters `height` rows of pixels. The first has a row above it only if `continues`. */
export function filterRows(out: usize, pixels: usize, width: i32, height: i32, channels: i32, continues: bool): void {
  const stride = width << 2;
  for (let y = 0; y < height; y++) {
    const line = out + y * (width * channels + 1);
    const row = pixels + y * stride;
    if (y > 0 || continues) {
      store<u8>(line, UP);
      subtractRow(line + 1, row, row - stride, width, channels);
    } else {
      store<u8>(line, SUB);
      store<u32>(line, load<u32>(row), 1);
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

/** Continues an Adler-32 checksum (RFC 1950 §8.2) over more bytes. */
export function adler32(checksum: u32, bytes: usize, size: i32): u32 {
  const end = bytes + size;
  const lowWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const highWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  let sum = <u64>(checksum & 0xffff);
  let sumOfSums = <u64>(checksum >> 16);
  let at = bytes;
  while (at + 16 <= end) {
    // Few enough for the lanes not to overflow.
    const length = min<usize>((end - at) & ~15, 4096);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let weighted = sums;
    for (const stop = at + length; at < stop; at += 16) {
      earlier = i32x4.add(earlier, sums);
      if (!v128.any_true(v128.load(at))) continue;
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
