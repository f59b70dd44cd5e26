/** Chrome has several stand-ins for a Gaussian blur, which differ by up to a twentieth. Each is used where Chrome uses it. */
import { enclosingRect, inflateRect, invert, type Matrix, mapRect } from '../base/geometry.ts';
import type { Shape } from '../paint/display-list.ts';

/** An odd number of weights, not normalised, for pixels that each span `reduction` of the device's. */
export type BlurProfile = (deviation: number, reduction: number) => number[];

/** For filters: the three boxes of Filter Effects 1 §9.14, which together make a quadratic B-spline. */
export const layerProfile: BlurProfile = (deviation, reduction) => {
  const size = Math.floor((deviation * 3 * Math.sqrt(2 * Math.PI)) / 4 + 0.5);
  if (size < 2) return [1];
  const sizes = [size, size, size % 2 ? size : size + 1];
  if (reduction === 1) return sizes.reduce(convolveWithBox, [1]);
  // Reducing and enlarging widen the spline by as much as boxes of one pixel do.
  return spline(Math.sqrt(sizes.reduce((sum, each) => sum + each ** 2, 0) / 3 / reduction ** 2 - 1));
};

/** For the shadows of text and of most boxes. */
export const maskProfile: BlurProfile = (deviation, reduction) =>
  deviation < 2 ? discreteGaussian(deviation) : layerProfile(deviation, reduction);

const rectProfile: BlurProfile = (deviation, reduction) =>
  spline(Math.sqrt(((2 * deviation) / reduction) ** 2 - (reduction > 1 ? 1 : 0)));

/** For a box's shadow. An upright rectangle that is solid in the middle has a profile of its own. */
export function shadowProfile(shape: Shape, matrix: Matrix, deviation: number): BlurProfile {
  if (shape.type !== 'rect' || matrix[1] !== 0 || matrix[2] !== 0) return maskProfile;
  const { rect, radii } = shape;
  const isSquared = !radii?.some(({ x, y }) => x > 0 && y > 0);
  return isSquared && Math.min(rect.width, rect.height) > 6 * deviation ? rectProfile : maskProfile;
}

/** Chrome stretches the shadow of an upright rounded box from its corners, which grows the box to whole pixels. */
export function shadowShape(shape: Shape, matrix: Matrix, deviation: number): Shape {
  if (shape.type !== 'rect' || matrix[1] !== 0 || matrix[2] !== 0) return shape;
  const { rect, radii } = shape;
  if (!radii?.some(({ x, y }) => x > 0 && y > 0)) return shape;
  const fixedPart = (axis: 'x' | 'y'): number =>
    2 * Math.max(...radii.map((radius) => radius[axis])) + 6 * deviation + 3;
  const toLocal = invert(matrix);
  if (!toLocal || rect.width <= fixedPart('x') || rect.height <= fixedPart('y')) return shape;
  return { ...shape, rect: mapRect(toLocal, enclosingRect(inflateRect(mapRect(matrix, rect), -1e-4))) };
}

function sample(reach: number, curve: (x: number) => number): number[] {
  return Array.from({ length: 2 * reach + 1 }, (_, i) => curve(Math.abs(i - reach)));
}

function convolveWithBox(weights: number[], size: number): number[] {
  let sum = 0;
  return Array.from({ length: weights.length + size - 1 }, (_, i) => {
    sum += (weights[i] ?? 0) - (weights[i - size] ?? 0);
    return sum;
  });
}

function spline(width: number): number[] {
  if (!(width > 0)) return [1];
  return sample(Math.floor(1.5 * width), (x) => (x < width / 2 ? 0.75 - (x / width) ** 2 : (1.5 - x / width) ** 2 / 2));
}

/** The modified Bessel functions of the variance, by their power series, as far as they weigh one part in a hundred. */
function discreteGaussian(deviation: number): number[] {
  const half = deviation ** 2 / 2;
  const weight = (order: number): number => {
    let term = Math.exp(-2 * half);
    for (let k = 1; k <= order; k++) term *= half / k;
    let sum = term;
    for (let k = 1; k < 12; k++) {
      term *= half ** 2 / (k * (k + order));
      sum += term;
    }
    return sum;
  };
  let reach = 0;
  while (weight(reach + 1) > 0.01) reach++;
  return sample(reach, weight);
}
