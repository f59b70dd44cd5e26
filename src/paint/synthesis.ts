/** How Chrome makes up a bold or an italic that a family lacks. */
import { clamp } from '../base/geometry.ts';
import type { Font } from '../fonts/font.ts';

export const ITALIC_SKEW = -0.25;

/** Chrome thickens stems by 1/24 of the size up to 9px, easing to 1/32 from 36px. */
export function boldGrowth({ size }: Font): number {
  const share = clamp((size - 9) / (36 - 9), 0, 1);
  return size * ((1 - share) / 24 + share / 32);
}
