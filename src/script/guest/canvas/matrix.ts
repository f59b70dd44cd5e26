/** Arithmetic on transforms. */
import type { Matrix } from '../../host/canvas/types.ts';

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const multiply = ([a, b, c, d, e, f]: Matrix, inner: readonly number[]): Matrix => [
  a * inner[0] + c * inner[1],
  b * inner[0] + d * inner[1],
  a * inner[2] + c * inner[3],
  b * inner[2] + d * inner[3],
  a * inner[4] + c * inner[5] + e,
  b * inner[4] + d * inner[5] + f,
];

export function isInvertible(m: Matrix): boolean {
  const determinant = m[0] * m[3] - m[1] * m[2];
  return determinant !== 0 && Number.isFinite(determinant + m[4] + m[5]);
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const k = 1 / (a * d - b * c);
  return [d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k];
}

/** Where the entries of a 2D matrix lie among the 16 of a 3D one, which go column by column. */
export const PLACES_2D = [0, 1, 4, 5, 12, 13];

export const to3D = ([a, b, c, d, e, f]: readonly number[]): number[] => [
  a,
  b,
  0,
  0,
  c,
  d,
  0,
  0,
  0,
  0,
  1,
  0,
  e,
  f,
  0,
  1,
];

export const to2D = (m: readonly number[]): Matrix => [m[0], m[1], m[4], m[5], m[12], m[13]];

/** `columns` is a matrix or a point. */
export const multiply3D = (m: readonly number[], columns: readonly number[]): number[] =>
  columns.map((_, i) => [0, 1, 2, 3].reduce((sum, k) => sum + m[k * 4 + (i % 4)] * columns[i - (i % 4) + k], 0));

/** By cofactors. */
export function invert3D(m: readonly number[]): number[] | undefined {
  const cofactors = m.map((_, at) => {
    const [column, row] = [at >> 2, at % 4];
    const [a, b, c, d, e, f, g, h, i] = m.filter((_, k) => k >> 2 !== column && k % 4 !== row);
    return (-1) ** (row + column) * (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g));
  });
  const determinant = [0, 1, 2, 3].reduce((sum, i) => sum + m[i] * cofactors[i], 0);
  if (determinant === 0 || !Number.isFinite(determinant)) return undefined;
  return m.map((_, at) => cofactors[(at % 4) * 4 + (at >> 2)] / determinant + 0);
}

export function rotation3D(axis: readonly number[], degrees: number): number[] {
  const length = Math.hypot(...axis);
  if (length === 0) return to3D(IDENTITY);
  const [x, y, z] = axis.map((value) => value / length);
  const exactly = degrees % 90 === 0 ? Math.round : Number;
  const [s, c] = [Math.sin, Math.cos].map((f) => exactly(f((degrees * Math.PI) / 180)));
  const t = 1 - c;
  return [
    [c + t * x * x, t * x * y + s * z, t * x * z - s * y, 0],
    [t * x * y - s * z, c + t * y * y, t * y * z + s * x, 0],
    [t * x * z + s * y, t * y * z - s * x, 1 - t * (1 - z * z), 0],
    [0, 0, 0, 1],
  ].flat();
}
