/** Keeps the work of a stroke in proportion to its path, as nothing can interrupt Skia once it has begun. */
import type { Path2D, SKRSContext2D } from '@napi-rs/canvas';
import { tick } from '../base/budget.ts';
import { inflateRect, type Matrix, mapRect, type Point, type Rect } from '../base/geometry.ts';
import { pathData, type Segment } from '../paint/inline-svg/path.ts';
import { parsePathData } from '../paint/inline-svg/path-data.ts';
import { skia } from './skia.ts';

/** In pixels. Further out, single precision is too coarse for Skia to fit a curve's outline, and it tries for seconds. */
const MAX_CURVE_REACH = 2 ** 17;
/** A curve that is too large is halved at least and at most so often. */
const [MIN_HALVINGS, MAX_HALVINGS] = [4, 40];
/** In pixels. Dashes that follow each other more closely only make a line fainter. */
const MIN_DASH_PITCH = 1 / 8;
/** Skia takes about a second over so many, where they overlap. */
const MAX_DASHES = 100_000;

const stretchOf = ([a, b, c, d]: Matrix): number => Math.max(Math.hypot(a, b), Math.hypot(c, d));

/** Strokes with the context's own settings. `matrix` is its transform, and `area` all that can be seen. */
export function strokePath(context: SKRSContext2D, path: Path2D, matrix: Matrix, area: Rect): void {
  const [left, top, right, bottom] = path.getBounds();
  const width = context.lineWidth * stretchOf(matrix);
  // The mitres between a curve's chords stay within two widths.
  const near = inflateRect(area, 2 * width);
  const isLarge = Math.max(right - left, bottom - top) * stretchOf(matrix) + width > MAX_CURVE_REACH;
  const drawn = isLarge ? withSmallCurves(path, width, matrix, near) : path;
  const isCrowded = (pitch: number): boolean => isLongerWithin(drawn, matrix, near, MAX_DASHES * pitch);
  withVisibleDashes(context, matrix, () => context.stroke(drawn), isCrowded);
}

/** Runs `stroke`, with a faint solid line in the place of dashes that are too fine or too many to tell apart. */
export function withVisibleDashes(
  context: SKRSContext2D,
  matrix: Matrix,
  stroke: () => void,
  isCrowded?: (pitch: number) => boolean,
): void {
  const dashes = context.getLineDash();
  const period = dashes.reduce((sum, length) => sum + length, 0);
  const pitch = (period * stretchOf(matrix)) / (dashes.length / 2);
  if (!(pitch > 0 && (pitch < MIN_DASH_PITCH || isCrowded?.(pitch)))) {
    stroke();
    return;
  }
  const { globalAlpha, lineCap, lineWidth } = context;
  const capLength = lineCap === 'butt' ? 0 : lineWidth;
  const inked = dashes.reduce((sum, length, i) => sum + (i % 2 ? Math.min(length, capLength) : length), 0);
  context.setLineDash([]);
  context.globalAlpha = (globalAlpha * inked) / period;
  stroke();
  context.globalAlpha = globalAlpha;
  context.setLineDash(dashes);
}

/** Whether more than about `length` pixels of a path lie in `area`. */
function isLongerWithin(path: Path2D, matrix: Matrix, area: Rect, length: number): boolean {
  const data = path.toSVGString();
  // A segment takes at least four characters, so most paths need not be read.
  if ((data.length / 4) * Math.hypot(area.width, area.height) < length) return false;
  let sum = 0;
  for (const { from, controls = [], to } of parsePathData(data).flatMap(({ segments }) => segments)) {
    const hull = mapRect(matrix, hullOf([from, ...controls, to]));
    if (touches(hull, area)) sum += Math.hypot(Math.min(hull.width, area.width), Math.min(hull.height, area.height));
  }
  return sum > length;
}

/** Cuts large curves into small ones where they touch `near`, and into chords elsewhere. `width` is in pixels. */
function withSmallCurves(path: Path2D, width: number, matrix: Matrix, near: Rect): Path2D {
  let isCut = false;
  const cut = (segment: Segment, halvings: number): Segment[] => {
    tick();
    const { from, controls, to } = segment;
    if (!controls) return [segment];
    const hull = mapRect(matrix, hullOf([from, ...controls, to]));
    const size = Math.max(hull.width, hull.height);
    if (size + width <= MAX_CURVE_REACH) return [segment];
    isCut = true;
    const needsDetail = halvings < MAX_HALVINGS && size > width / 16 && touches(hull, near);
    if (halvings >= MIN_HALVINGS && !needsDetail) return [{ from, to }];
    return halve(from, controls, to).flatMap((half) => cut(half, halvings + 1));
  };
  const subpaths = parsePathData(path.toSVGString()).map((subpath) => ({
    ...subpath,
    segments: subpath.segments.flatMap((segment) => cut(segment, 0)),
  }));
  return isCut ? new (skia().Path2D)(pathData(subpaths)) : path;
}

const touches = (a: Rect, b: Rect): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

function hullOf(points: readonly Point[]): Rect {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

const middleOf = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** De Casteljau's construction. */
function halve(from: Point, [first, second]: readonly [Point, Point], to: Point): Segment[] {
  const [a, b, c] = [middleOf(from, first), middleOf(first, second), middleOf(second, to)];
  const [before, after] = [middleOf(a, b), middleOf(b, c)];
  const middle = middleOf(before, after);
  return [
    { from, controls: [a, before], to: middle },
    { from: middle, controls: [after, c], to },
  ];
}
