/** Transforms in three dimensions, and the perspective views of a plane that they give. */
import type { Matrix, Point, Rect } from './geometry.ts';

/** Sixteen numbers, in the order of `matrix3d()`. */
export type Matrix3D = readonly number[];

/** A function of a plane's points: `a x + b y + c`. */
export type Linear = readonly [a: number, b: number, c: number];

/** Takes a point to `(x / w, y / w)`. Where `w` is not positive, the point is behind the viewer. */
export interface Projection {
  readonly x: Linear;
  readonly y: Linear;
  readonly w: Linear;
}

/** Nearer to the viewer's plane than this, points are too far out to be seen. */
const MIN_W = 1e-5;

// biome-ignore format: one column a line
export const translation3D = (x: number, y: number, z = 0): Matrix3D => [
  1, 0, 0, 0,
  0, 1, 0, 0,
  0, 0, 1, 0,
  x, y, z, 1,
];

export function multiply3D(outer: Matrix3D, inner: Matrix3D): Matrix3D {
  const product = new Array<number>(16).fill(0);
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      for (let i = 0; i < 4; i++) product[column + row] += outer[i * 4 + row] * inner[column + i];
    }
  }
  return product;
}

export function determinant3D(m: Matrix3D): number {
  const minor = (row: number, i: number, j: number): number =>
    m[i * 4 + row] * m[j * 4 + row + 1] - m[j * 4 + row] * m[i * 4 + row + 1];
  const term = (i: number, j: number, k: number, l: number): number => minor(0, i, j) * minor(2, k, l);
  return (
    term(0, 1, 2, 3) - term(0, 2, 1, 3) + term(0, 3, 1, 2) + term(1, 2, 0, 3) - term(1, 3, 0, 2) + term(2, 3, 0, 1)
  );
}

/** The matrix that takes no depth and gives none. */
export const flatten = (m: Matrix3D): Matrix3D =>
  m.map((value, i) => (i % 4 === 2 || i >> 2 === 2 ? Number(i === 10) : value));

/** What a matrix does to the plane at depth 0, if it has no perspective there. */
export const affinePart = (m: Matrix3D): Matrix => [
  m[0] / m[15],
  m[1] / m[15],
  m[4] / m[15],
  m[5] / m[15],
  m[12] / m[15],
  m[13] / m[15],
];

/** Whether the plane at depth 0 stays parallel to the page, and in front of the viewer. */
export const staysFlat = (m: Matrix3D): boolean => m[2] === 0 && m[6] === 0 && m[3] === 0 && m[7] === 0 && m[15] > 0;

export const projectionOf = (m: Matrix3D): Projection => ({
  x: [m[0], m[4], m[12]],
  y: [m[1], m[5], m[13]],
  w: [m[3], m[7], m[15]],
});

export const evaluate = ([a, b, c]: Linear, { x, y }: Point): number => a * x + b * y + c;

export const combine = (p: Linear, pShare: number, q: Linear, qShare: number): Linear => [
  p[0] * pShare + q[0] * qShare,
  p[1] * pShare + q[1] * qShare,
  p[2] * pShare + q[2] * qShare,
];

export const cross = (p: Linear, q: Linear): Linear => [
  p[1] * q[2] - p[2] * q[1],
  p[2] * q[0] - p[0] * q[2],
  p[0] * q[1] - p[1] * q[0],
];

export const dot = (p: Linear, q: Linear): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];

/** Negative where the plane is seen mirrored, and 0 where it is seen edge on. */
export const determinantOf = ({ x, y, w }: Projection): number => dot(x, cross(y, w));

/** The projection, followed by an affine transform. */
export const thenAffine = ({ x, y, w }: Projection, [a, b, c, d, e, f]: Matrix): Projection => ({
  x: combine(combine(x, a, y, c), 1, w, e),
  y: combine(combine(x, b, y, d), 1, w, f),
  w,
});

export function invertProjection(projection: Projection): Projection {
  const { x, y, w } = projection;
  const columns = [cross(y, w), cross(w, x), cross(x, y)];
  const scale = 1 / determinantOf(projection);
  const row = (i: number): Linear => [columns[0][i] * scale, columns[1][i] * scale, columns[2][i] * scale];
  return { x: row(0), y: row(1), w: row(2) };
}

export function projectPoint({ x, y, w }: Projection, point: Point): Point {
  const divisor = evaluate(w, point);
  return { x: evaluate(x, point) / divisor, y: evaluate(y, point) / divisor };
}

/** Clockwise from the top left. */
export const cornersOf = ({ x, y, width, height }: Rect): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

export function boundsOfPoints(points: readonly Point[]): Rect {
  if (points.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The part of a convex polygon where `side` is not negative. */
export function cutPolygon(points: readonly Point[], side: Linear): Point[] {
  return points.flatMap((from, i) => {
    const to = points[(i + 1) % points.length];
    const [start, end] = [evaluate(side, from), evaluate(side, to)];
    const kept = start >= 0 ? [from] : [];
    if (!(start * end < 0)) return kept;
    const t = start / (start - end);
    return [...kept, { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) }];
  });
}

const partInFront = ({ w }: Projection, points: readonly Point[]): Point[] =>
  cutPolygon(points, [w[0], w[1], w[2] - MIN_W]);

/** The bounding box of what is seen of a rectangle. */
export const projectRect = (projection: Projection, rect: Rect): Rect =>
  boundsOfPoints(partInFront(projection, cornersOf(rect)).map((point) => projectPoint(projection, point)));

/** The part of `rect` that is projected into `view`. */
export function partInView(projection: Projection, rect: Rect, view: Rect): Point[] {
  const { x, y, w } = projection;
  return [
    combine(x, 1, w, -view.x),
    combine(x, -1, w, view.x + view.width),
    combine(y, 1, w, -view.y),
    combine(y, -1, w, view.y + view.height),
  ].reduce(cutPolygon, partInFront(projection, cornersOf(rect)));
}
