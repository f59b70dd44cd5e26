/** The colour matrices of the filter functions (Filter Effects 1 §13), in the form that `feColorMatrix` takes. */
import { clamp } from '../base/geometry.ts';
import type { ColorFilterName } from '../css/values/types.ts';

const UNCHANGED = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GRAY = [0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722];
const DESATURATED = [0.213, 0.715, 0.072, 0.213, 0.715, 0.072, 0.213, 0.715, 0.072];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

const mix = (from: number[], to: number[], share: number): number[] =>
  from.map((value, i) => value + (to[i] - value) * share);

export function colorMatrix(name: Exclude<ColorFilterName, 'opacity'>, amount: number): number[] {
  const share = clamp(amount, 0, 1);
  switch (name) {
    case 'brightness':
      return widen(UNCHANGED, amount);
    case 'contrast':
      return widen(UNCHANGED, amount, (1 - amount) / 2);
    case 'invert':
      return widen(UNCHANGED, 1 - 2 * share, share);
    case 'grayscale':
      return widen(mix(UNCHANGED, GRAY, share));
    case 'sepia':
      return widen(mix(UNCHANGED, SEPIA, share));
    case 'saturate':
      return widen(mix(DESATURATED, UNCHANGED, amount));
    case 'hue-rotate': {
      const angle = (amount * Math.PI) / 180;
      return widen(
        mix(DESATURATED, UNCHANGED, Math.cos(angle)).map((value, i) => value + Math.sin(angle) * HUE_SINE[i]),
      );
    }
  }
}

/** A 3 by 3 matrix, given by rows, as one that also keeps alpha. */
function widen(rows: number[], slope = 1, intercept = 0): number[] {
  const colors = [0, 3, 6].flatMap((i) => [rows[i] * slope, rows[i + 1] * slope, rows[i + 2] * slope, 0, intercept]);
  return [...colors, 0, 0, 0, 1, 0];
}
