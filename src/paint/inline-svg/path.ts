/** Paths as lines and cubic curves, and what can be measured on them. */
import type { Matrix, Point, Rect } from '../../base/geometry.ts';

export interface Segment {
  readonly from: Point;
  /** Absent for a straight line. */
  readonly controls?: readonly [Point, Point];
  readonly to: Point;
}

export interface Subpath {
  readonly start: Point;
  /** With the line back to the start, if closed. */
  readonly segments: Segment[];
  closed: boolean;
}

export type Path = readonly Subpath[];

/** A point on a path, with the direction there in degrees. */
export interface Tangent extends Point {
  readonly angle: number;
}

const CHORDS_PER_CURVE = 48;

export const mapPoint = ([a, b, c, d, e, f]: Matrix, { x, y }: Point): Point => ({
  x: a * x + c * y + e,
  y: b * x + d * y + f,
});

export const mapPath = (matrix: Matrix, path: Path): Path =>
  path.map(({ start, segments, closed }) => ({
    start: mapPoint(matrix, start),
    closed,
    segments: segments.map(({ from, controls, to }) => ({
      from: mapPoint(matrix, from),
      controls: controls && [mapPoint(matrix, controls[0]), mapPoint(matrix, controls[1])],
      to: mapPoint(matrix, to),
    })),
  }));

export function pathData(path: Path): string {
  const pair = ({ x, y }: Point): string => `${x} ${y}`;
  let data = '';
  for (const { start, segments, closed } of path) {
    data += `M${pair(start)}`;
    for (const { controls, to } of closed ? segments.slice(0, -1) : segments) {
      data += controls ? `C${pair(controls[0])} ${pair(controls[1])} ${pair(to)}` : `L${pair(to)}`;
    }
    if (closed) data += 'Z';
  }
  return data;
}

function pointOn({ from, controls, to }: Segment, t: number): Point {
  if (!controls) return t === 0 ? from : to;
  const s = 1 - t;
  const at = (axis: keyof Point): number =>
    s * s * s * from[axis] + 3 * s * t * (s * controls[0][axis] + t * controls[1][axis]) + t * t * t * to[axis];
  return { x: at('x'), y: at('y') };
}

/** Where, between its ends, a curve turns back along an axis. */
function turningPoints({ from, controls, to }: Segment, axis: keyof Point): number[] {
  if (!controls) return [];
  const [p0, p1, p2, p3] = [from[axis], controls[0][axis], controls[1][axis], to[axis]];
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), p0 - 2 * p1 + p2, p1 - p0];
  const root = Math.sqrt(b * b - a * c);
  const roots = Math.abs(a) < 1e-9 ? [-c / (2 * b)] : [(-b - root) / a, (-b + root) / a];
  return roots.filter((t) => t > 0 && t < 1);
}

/** The tight bounding box. Absent for a path that only moves. */
export function pathBounds(path: Path): Rect | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const segment of path.flatMap((subpath) => subpath.segments)) {
    for (const t of [0, 1, ...turningPoints(segment, 'x'), ...turningPoints(segment, 'y')]) {
      const { x, y } = pointOn(segment, t);
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  const bounds = { x: left, y: top, width: right - left, height: bottom - top };
  return Number.isFinite(bounds.width + bounds.height) ? bounds : undefined;
}

export const angleBetween = (from: Point, to: Point): number =>
  (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;

export interface PathMeasure {
  readonly length: number;
  /** Absent beyond the path's ends. */
  at(distance: number): Tangent | undefined;
}

export function measurePath(path: Path): PathMeasure {
  const chords: { from: Point; to: Point; start: number; end: number }[] = [];
  let length = 0;
  for (const segment of path.flatMap((subpath) => subpath.segments)) {
    const steps = segment.controls ? CHORDS_PER_CURVE : 1;
    for (let step = 0; step < steps; step++) {
      const [from, to] = [pointOn(segment, step / steps), pointOn(segment, (step + 1) / steps)];
      const start = length;
      length += Math.hypot(to.x - from.x, to.y - from.y);
      if (length > start) chords.push({ from, to, start, end: length });
    }
  }
  return {
    length,
    at(distance: number): Tangent | undefined {
      const chord = distance < 0 ? undefined : chords.find(({ end }) => end >= distance);
      if (!chord) return undefined;
      const { from, to, start, end } = chord;
      const t = (distance - start) / (end - start);
      return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y), angle: angleBetween(from, to) };
    },
  };
}
