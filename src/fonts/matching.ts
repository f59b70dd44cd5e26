/** Choosing among the faces of a family: CSS Fonts 4 §5.2, step 4. */
import type { NumberRange } from '../css/font-face.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { FaceCapabilities } from './library.ts';

export type FontRequest = Pick<ComputedStyle, 'fontWeight' | 'fontStyle' | 'fontStretch'>;

export const ITALIC_SLANT = 14;
/** Puts a face behind all that lie in a preferred direction. */
const DETOUR = 10_000;

/** How far a range lies from the wanted value, where one side is searched before the other. */
function distance([low, high]: NumberRange, wanted: number, upwardsFirst: boolean): number {
  if (low > wanted) return low - wanted + (upwardsFirst ? 0 : DETOUR);
  if (high < wanted) return wanted - high + (upwardsFirst ? DETOUR : 0);
  return 0;
}

function weightDistance(range: NumberRange, wanted: number): number {
  if (wanted < 400 || wanted > 500) return distance(range, wanted, wanted > 500);
  // Upwards as far as 500, then downwards, then the rest.
  return distance(range, wanted, true) + (range[0] > 500 ? 2 * DETOUR : 0);
}

function styleDistance([low, high]: NumberRange, wanted: number): number {
  if (wanted < 0) return styleDistance([-high, -low], -wanted);
  const leansAway = wanted === 0 ? high < 0 : high <= 0;
  return distance([low, high], wanted, wanted >= ITALIC_SLANT) + (leansAway ? 2 * DETOUR : 0);
}

function nearest<T>(faces: readonly T[], distanceOf: (face: T) => number): readonly T[] {
  const least = faces.reduce((min, face) => Math.min(min, distanceOf(face)), Infinity);
  return faces.filter((face) => distanceOf(face) === least);
}

/** The faces that suit the request equally well, in their given order. */
export function matchFaces<T extends FaceCapabilities>(faces: readonly T[], request: FontRequest): readonly T[] {
  const byStretch = nearest(faces, (face) => distance(face.stretch, request.fontStretch, request.fontStretch > 100));
  const byStyle = nearest(byStretch, (face) => styleDistance(face.style, request.fontStyle));
  return nearest(byStyle, (face) => weightDistance(face.weight, request.fontWeight));
}
