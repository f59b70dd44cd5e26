/** The two checksums in a PNG. The CRC is here and not from node:zlib, which takes milliseconds to load. */

const ADLER_MODULUS: u64 = 65521;
const CRC_POLYNOMIAL: u32 = 0xedb88320;
/** Table n has, for each byte, the remainder of that byte followed by n zeros. */
const REMAINDERS = memory.data(8 * 256 * 4, 16);

export function sumLanes(lanes: v128): u64 {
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
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(low, high)));
      weighted = i32x4.add(
        weighted,
        i32x4.add(i32x4.dot_i16x8_s(low, lowWeights), i32x4.dot_i16x8_s(high, highWeights)),
      );
    }
    sumOfSums = (sumOfSums + sum * length + (sumLanes(earlier) << 4) + sumLanes(weighted)) % ADLER_MODULUS;
    sum = (sum + sumLanes(sums)) % ADLER_MODULUS;
  }
  for (; at < end; at++) {
    sum += load<u8>(at);
    sumOfSums += sum;
  }
  return <u32>(((sumOfSums % ADLER_MODULUS) << 16) | (sum % ADLER_MODULUS));
}

export function adler32OfZeros(checksum: u32, count: i32): u32 {
  const sum = checksum & 0xffff;
  return ((<u32>((<u64>(checksum >> 16) + <u64>sum * <u64>count) % ADLER_MODULUS)) << 16) | sum;
}

function remainderOf(byte: u32, zeros: u32): u32 {
  return load<u32>(REMAINDERS + (zeros << 10) + ((byte & 0xff) << 2));
}

function remainderOfWord(word: u32, zeros: u32): u32 {
  const low = remainderOf(word, zeros + 3) ^ remainderOf(word >> 8, zeros + 2);
  return low ^ remainderOf(word >> 16, zeros + 1) ^ remainderOf(word >> 24, zeros);
}

function fillRemainders(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let zeros: u32 = 0; zeros < 8; zeros++) {
      for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ ((remainder & 1) * CRC_POLYNOMIAL);
      store<u32>(REMAINDERS + (zeros << 10) + (byte << 2), remainder);
    }
  }
}

/** PNG §5.5, eight bytes at a time. */
export function crc32(bytes: usize, size: usize): u32 {
  if (remainderOf(1, 0) === 0) fillRemainders();
  const end = bytes + size;
  let crc: u32 = 0xffffffff;
  let at = bytes;
  for (; at + 8 <= end; at += 8) crc = remainderOfWord(load<u32>(at, 4), 0) ^ remainderOfWord(load<u32>(at) ^ crc, 4);
  for (; at < end; at++) crc = (crc >> 8) ^ remainderOf(crc ^ load<u8>(at), 0);
  return ~crc;
}
