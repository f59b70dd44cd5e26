/** The light and dark tones of `inset`, `outset`, `groove` and `ridge`. */
import type { Color } from '../base/color.ts';

/** How far a tone's brightest channel lies from its colour's, as a share of the full range. */
const STEP = 0.33;
const MIN_CONTRAST = 1.75;

export function shade(color: Color, isDark: boolean): Color {
  const dark = brighten(color, -STEP);
  if (isDark) return dark;
  return (luminanceOf(color) + 0.05) / (luminanceOf(dark) + 0.05) < MIN_CONTRAST ? brighten(color, STEP) : color;
}

function brighten({ r, g, b, a }: Color, step: number): Color {
  const brightest = Math.max(r, g, b);
  const target = Math.max(0, Math.min(1, brightest / 255 + step));
  const scale = (channel: number): number => Math.floor((brightest > 0 ? channel / brightest : 1) * target * 255.999);
  return { r: scale(r), g: scale(g), b: scale(b), a };
}

function luminanceOf({ r, g, b }: Color): number {
  const linear = (channel: number): number =>
    channel <= 10.31 ? channel / 3294.6 : ((channel / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
}
