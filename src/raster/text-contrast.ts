/** Chrome bends a glyph's coverage by the text's lightness, so that light and dark text look equally heavy. */
import type { Color } from '../base/color.ts';
import { toByte } from './surface.ts';

const GAMMA = 1.2;
const CONTRAST = 0.2;
const LEVELS = 8;

const curves: Uint8Array[] = [];

export function luminanceLevel({ r, g, b }: Color): number {
  return (54 * toByte(r) + 183 * toByte(g) + 19 * toByte(b)) >> 13;
}

/** The coverage to draw with, for each true coverage. */
export function contrastCurve(level: number): Uint8Array {
  curves[level] ??= Uint8Array.from({ length: 256 }, (_, value) =>
    toByte(255 * bend(value / 255, level / (LEVELS - 1))),
  );
  return curves[level];
}

/** The coverage with which a plain blend gives what a blend in linear light would, on a backdrop opposite to the text. */
function bend(coverage: number, text: number): number {
  const backdrop = 1 - text;
  const boosted = coverage * (1 + (1 - coverage) * CONTRAST * backdrop ** GAMMA);
  const blended = (boosted * text ** GAMMA + (1 - boosted) * backdrop ** GAMMA) ** (1 / GAMMA);
  return (blended - backdrop) / (text - backdrop);
}
