/** Layout keeps lengths in multiples of 1/64 px, as Chrome does, so that both round at the same places. */

export const EPSILON = 1 / 64;

/** Chrome's lengths saturate here. */
export const MAX_LENGTH = 2 ** 25 - EPSILON;

/** Cuts a length towards zero. Chrome passes through single precision first, which forgives 0.3 * 10. */
export function toUnits(px: number): number {
  if (px > MAX_LENGTH) return MAX_LENGTH;
  if (px < -MAX_LENGTH) return -MAX_LENGTH;
  return ((Math.fround(px) * 64) | 0) / 64;
}

export const ceilUnits = (px: number): number => toUnits(Math.ceil(Math.fround(px) * 64) / 64);

export const roundUnits = (px: number): number => toUnits(Math.round(px * 64) / 64);

export const half = (length: number): number => toUnits(length / 2);
