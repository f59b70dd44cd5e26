/** The light and dark tones of `inset`, `outset`, `groove` and `ridge`. */
import type { Color } from '../base/color.ts';

/** How far a tone's brightest channel lies from its colour's, as a share of the full range. */
const STEP = 0.33;
const grey = (level: number): Color => ({ r: level, g: level, b: level, a: 1 });
const TOO_DARK_TO_DARKEN = luminanceOf(grey(0x20));
const TOO_LIGHT_TO_LIGHTEN = luminanceOf(grey(0xeb));

export function shade(color: Color, isDark: boolean): Color {
  const luminance = luminanceOf(color);
  const light = brighten(color, STEP);
  if (luminance <= TOO_DARK_TO_DARKEN) return isDark ? light : brighten(light, STEP);
  if (isDark) return brighten(color, -STEP);
  return luminance > TOO_LIGHT_TO_LIGHTEN ? color : light;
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
