/** Corners that are superellipses (CSS Borders 4 §3). They leave the painter as paths. */
import { clamp, type Edges, type Point } from '../base/geometry.ts';
import { cornersOf } from '../base/projection.ts';
import type { Radii, RectShape, Shape } from './display-list.ts';
import { INWARDS, isRound, pathThrough } from './shapes.ts';

export interface CornerShapes {
  /** The parameters of `superellipse()`, clockwise from the top left. */
  readonly parameters: readonly number[];
  /** Those of the border edge, whose curves all other edges of a box follow. */
  readonly radii: Radii;
  /** How far inside the border edge this one lies. */
  readonly insets: Edges;
}

const CHORDS = 32;
/** Beyond this, a corner is square or a notch to within a fraction of a pixel. */
const MAX_PARAMETER = 10;

/** The same shape, as a path where it has corners of other shapes than round. */
export function withPlainCorners(shape: Shape): Shape {
  if (shape.type === 'path') return shape;
  if (shape.type === 'rect' ? !shape.corners : !shape.outer.corners && !shape.inner.corners) return shape;
  const boxes = shape.type === 'ring' ? [shape.outer, shape.inner] : [shape];
  const data = boxes.map((box) => `${pathThrough(outlineOf(box))}Z`).join('');
  return { type: 'path', data, fillRule: 'evenodd', bounds: boxes[0].rect };
}

/** Curves can cross, so the outline is found row by row: between the innermost of them on either side. */
export function outlineOf(shape: RectShape): Point[] {
  const { rect } = shape;
  const curves = cornersOf(rect).map((corner, i) =>
    cornerCurve(shape, i).map(({ x, y }) => ({ x: corner.x + INWARDS[i].x * x, y: corner.y + INWARDS[i].y * y })),
  );
  const [top, bottom] = [rect.y, rect.y + rect.height];
  const rows = [...new Set([top, bottom, ...curves.flat().map(({ y }) => clamp(y, top, bottom))])].sort(
    (a, b) => a - b,
  );
  const left: Point[] = [];
  const right: Point[] = [];
  for (let i = 1; i < rows.length; i++) {
    const lines = curves.map((curve) => segmentAcross(curve, rows[i - 1], rows[i]));
    const lefts = [[rect.x, rect.x], lines[0], lines[3]].filter((line) => line !== undefined);
    const rights = [[rect.x + rect.width, rect.x + rect.width], lines[1], lines[2]].filter(
      (line) => line !== undefined,
    );
    for (const t of [0, ...crossings([...lefts, ...rights]), 1]) {
      const at = ([from, to]: number[]): number => from + (to - from) * t;
      const [y, start] = [at([rows[i - 1], rows[i]]), Math.min(Math.max(...lefts.map(at)), rect.x + rect.width)];
      left.push({ x: start, y });
      right.push({ x: Math.max(start, Math.min(...rights.map(at))), y });
    }
  }
  return left.length > 0 ? [...right, ...left.reverse()] : [rect];
}

/** Where a curve lies at two heights, between which it is straight. Absent where it does not reach them. */
function segmentAcross(curve: readonly Point[], top: number, bottom: number): number[] | undefined {
  const middle = (top + bottom) / 2;
  const index = curve.findIndex((point, i) => i > 0 && point.y < middle !== curve[i - 1].y < middle);
  if (index < 0) return undefined;
  const [from, to] = [curve[index - 1], curve[index]];
  return [top, bottom].map((y) => from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x));
}

/** How far along, in order, any two of some lines cross. */
const crossings = (lines: readonly number[][]): number[] =>
  lines
    .flatMap((a, i) => lines.slice(0, i).map((b) => (a[0] - b[0]) / (a[0] - b[0] - a[1] + b[1])))
    .filter((t) => t > 0 && t < 1)
    .sort((a, b) => a - b);

/** From the upright side to the level one, measured inwards from the rectangle's corner. */
function cornerCurve({ radii, corners }: RectShape, index: number): Point[] {
  const parameter = corners?.parameters[index] ?? 1;
  const radius = (parameter < 1 ? corners?.radii : radii)?.[index];
  if (!radius || !isRound(radius)) return [{ x: 0, y: 0 }];
  if (!corners || parameter >= 1) return superellipse({ x: 0, y: radius.y }, { x: radius.x, y: 0 }, parameter);

  // A flatter corner meets its sides at an angle, so its ends move at right angles to it, to keep a border's width.
  const side = index === 0 || index === 3 ? corners.insets.left : corners.insets.right;
  const level = index < 2 ? corners.insets.top : corners.insets.bottom;
  const half = 0.5 ** (1 / 2 ** Math.abs(parameter));
  const along = clamp(2 * (parameter < 0 ? 1 - half : half) - 0.5, 0, 1);
  const first = normalized((1 - along) * radius.x, along * radius.y);
  const last = normalized(along * radius.x, (1 - along) * radius.y);
  const start = { x: side * first.y - side, y: radius.y + side * first.x - level };
  const end = { x: radius.x + level * last.y - side, y: level * last.x - level };
  const before = start.x > 0 ? [{ x: 0, y: start.y + (start.x * first.y) / first.x }] : [];
  const after = end.y > 0 ? [{ x: end.x + (end.y * last.x) / last.y, y: 0 }] : [];
  return [...before, ...superellipse(start, end, parameter), ...after];
}

function normalized(x: number, y: number): Point {
  const length = Math.hypot(x, y);
  return { x: x / length, y: y / length };
}

function superellipse(start: Point, end: Point, parameter: number): Point[] {
  const [width, height] = [end.x - start.x, start.y - end.y];
  const at = (u: number, v: number): Point =>
    parameter < 0
      ? { x: start.x + width * u, y: end.y + height * v }
      : { x: end.x - width * v, y: start.y - height * u };
  if (Math.abs(parameter) > MAX_PARAMETER) return [start, at(1, 1), end];
  const power = 2 / 2 ** Math.abs(parameter);
  const steps = parameter === 0 ? 1 : CHORDS;
  return Array.from({ length: steps + 1 }, (_, i) => {
    // Eased, since a squarish curve runs most of its length in the first and last few degrees.
    const angle = (Math.PI / 4) * (1 - Math.cos((Math.PI * i) / steps));
    return at(Math.sin(angle) ** power, (i === steps ? 0 : Math.cos(angle)) ** power);
  });
}
