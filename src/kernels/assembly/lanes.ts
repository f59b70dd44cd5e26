/** Arithmetic on vectors of sixteen bytes, which hold four RGBA pixels or sixteen coverage values. */

/** Each byte times its factor over 255, rounded. */
export function scale(bytes: v128, factors: v128): v128 {
  const half = i16x8.splat(128);
  const low = i16x8.add(i16x8.extmul_low_i8x16_u(bytes, factors), half);
  const high = i16x8.add(i16x8.extmul_high_i8x16_u(bytes, factors), half);
  return i8x16.narrow_i16x8_u(
    i16x8.shr_u(i16x8.add(low, i16x8.shr_u(low, 8)), 8),
    i16x8.shr_u(i16x8.add(high, i16x8.shr_u(high, 8)), 8),
  );
}

/** Mixes 16-bit lanes, by weights from 0 to 32767. */
export function mix(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(from, i16x8.q15mulr_sat_s(i16x8.sub(to, from), weights));
}

/** Rounds floats of less than 2^22 in size. Adding 1.5 * 2^23 leaves the integer in the mantissa. */
export function roundToIntegers(values: v128): v128 {
  const shift = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, shift), shift);
}

/** Four 32-bit lanes as four saturated bytes. */
export function packBytes(lanes: v128): u32 {
  const words = i16x8.narrow_i32x4_s(lanes, lanes);
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0);
}

/** The pixel at an address as four floats. */
export function loadChannels(address: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(address))));
}

/** Premultiplies four floats from 0 to 255, and packs them as a pixel. */
export function premultiplied(channels: v128): u32 {
  const factors = f32x4.replace_lane(f32x4.splat(f32x4.extract_lane(channels, 3) * <f32>(1.0 / 255)), 3, 1);
  return packBytes(roundToIntegers(f32x4.mul(channels, factors)));
}

/** The pixel at an address as four floats with its alpha divided out. */
export function unpremultiplied(address: usize): v128 {
  const alpha = load<u8>(address, 3);
  const factors = f32x4.replace_lane(f32x4.splat(alpha === 0 ? 0 : <f32>255 / <f32>alpha), 3, 1);
  return f32x4.mul(loadChannels(address), factors);
}

/** One channel of four pixels, from 0 to 1. */
export function channelOf(pixels: v128, index: i32): v128 {
  const bytes = v128.and(i32x4.shr_u(pixels, index << 3), i32x4.splat(255));
  return f32x4.mul(f32x4.convert_i32x4_s(bytes), f32x4.splat(<f32>(1.0 / 255)));
}

function toBytes(channel: v128): v128 {
  return roundToIntegers(f32x4.mul(f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), channel)), f32x4.splat(255)));
}

/** Four pixels from their channels, which are clamped to between 0 and 1. */
export function packChannels(r: v128, g: v128, b: v128, a: v128): v128 {
  const low = v128.or(toBytes(r), i32x4.shl(toBytes(g), 8));
  return v128.or(low, v128.or(i32x4.shl(toBytes(b), 16), i32x4.shl(toBytes(a), 24)));
}
