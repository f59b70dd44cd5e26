/** The outlines of basic shapes (CSS Shapes 1 §3). */
import type { Point, Rect } from '../base/geometry.ts';
import type { BasicShape, ControlPoint, ShapeCommand, ShapeRadius } from '../css/values/basic-shape.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { Position } from '../css/values/types.ts';
import type { Shape } from './display-list.ts';
import { mapPath, pathBounds, pathData } from './inline-svg/path.ts';
import { parsePathData } from './inline-svg/path-data.ts';
import { mapRadii, NO_RADII, rectShape, roundedRect } from './shapes.ts';

const pointIn = ({ width, height }: Rect, { x, y }: Position): Point => ({
  x: resolveLength(x, width),
  y: resolveLength(y, height),
});

const diagonalOf = ({ width, height }: Rect): number => Math.hypot(width, height) / Math.SQRT2;

/** `zoom` is for the numbers of `path()`, which unlike lengths do not have it yet. */
export function outlineOf(shape: BasicShape, box: Rect, zoom = 1): Shape {
  switch (shape.type) {
    case 'inset': {
      const { edges, radii } = shape;
      const near = pointIn(box, { x: edges.left, y: edges.top });
      const far = pointIn(box, { x: edges.right, y: edges.bottom });
      const [width, height] = [Math.max(0, box.width - near.x - far.x), Math.max(0, box.height - near.y - far.y)];
      const corners = radii && mapRadii(NO_RADII, (_, corner) => pointIn(box, radii[corner]));
      return roundedRect({ x: box.x + near.x, y: box.y + near.y, width, height }, corners);
    }
    case 'circle':
    case 'ellipse':
      return ellipse(shape.radii, pointIn(box, shape.center), box);
    case 'polygon': {
      const points = shape.points.map((point) => pointIn(box, point));
      const corners = points.map((_, i) => roundedVertex(points, i, shape.radius));
      return pathIn(box, `M${corners.join('L')}Z`, shape.fillRule);
    }
    case 'path':
      return pathIn(box, shape.data, shape.fillRule, zoom);
    case 'shape':
      return pathIn(box, commandsData(pointIn(box, shape.from), shape.commands, box), shape.fillRule);
  }
}

function ellipse(radii: readonly ShapeRadius[], center: Point, box: Rect): Shape {
  const across = [Math.abs(center.x), Math.abs(box.width - center.x)];
  const down = [Math.abs(center.y), Math.abs(box.height - center.y)];
  const resolve = (radius: ShapeRadius, sides: number[], basis: number): number => {
    if (radius === 'closest-side') return Math.min(...sides);
    return radius === 'farthest-side' ? Math.max(...sides) : Math.max(0, resolveLength(radius, basis));
  };
  const isCircle = radii.length === 1;
  const x = isCircle ? resolve(radii[0], [...across, ...down], diagonalOf(box)) : resolve(radii[0], across, box.width);
  const y = isCircle ? x : resolve(radii[1], down, box.height);
  const rect = { x: box.x + center.x - x, y: box.y + center.y - y, width: 2 * x, height: 2 * y };
  return roundedRect(
    rect,
    mapRadii(NO_RADII, () => ({ x, y })),
  );
}

/** An arc in place of a vertex, made smaller where it would take up more than half of either side. */
function roundedVertex(points: readonly Point[], index: number, radius: number): string {
  const vertex = points[index];
  if (radius === 0) return pair(vertex);
  const [back, on] = [index + points.length - 1, index + 1].map((i) => {
    const { x, y } = points[i % points.length];
    const length = Math.hypot(x - vertex.x, y - vertex.y);
    return { x: (x - vertex.x) / length, y: (y - vertex.y) / length, length };
  });
  const turn = back.x * on.y - back.y * on.x;
  if (!(Math.abs(turn) > 1e-6)) return pair(vertex);
  const slope = Math.abs(turn) / (1 + back.x * on.x + back.y * on.y);
  const reach = Math.min(radius / slope, back.length / 2, on.length / 2);
  const [start, end] = [back, on].map(({ x, y }) => pair(moved(vertex, { x: x * reach, y: y * reach })));
  return `${start}A${reach * slope} ${reach * slope} 0 0 ${Number(turn < 0)} ${end}`;
}

function pathIn(box: Rect, data: string, fillRule: 'nonzero' | 'evenodd', scale = 1): Shape {
  const path = mapPath([scale, 0, 0, scale, box.x, box.y], parsePathData(data));
  const bounds = pathBounds(path);
  return bounds ? { type: 'path', data: pathData(path), fillRule, bounds } : rectShape({ ...box, width: 0, height: 0 });
}

const pair = ({ x, y }: Point): string => `${x} ${y}`;
const moved = (point: Point, by: Point): Point => ({ x: point.x + by.x, y: point.y + by.y });

/** The commands of `shape()` as SVG path data. */
function commandsData(first: Point, commands: readonly ShapeCommand[], box: Rect): string {
  let [start, pen] = [first, first];
  const parts = commands.map((command) => {
    const { verb, mode } = command;
    const from = pen;
    const given = pointIn(box, command.end);
    const end = mode === 'by' ? moved(given, from) : given;
    pen = verb === 'close' ? start : { x: verb === 'vline' ? from.x : end.x, y: verb === 'hline' ? from.y : end.y };
    if (verb === 'move') start = pen;
    return verb === 'close' ? 'Z' : `${segmentPrefix(command, from, pen, box)} ${pair(pen)}`;
  });
  return `M${pair(first)}${parts.join('')}`;
}

/** A segment's letter, and all that comes before its end point. */
function segmentPrefix({ verb, controls, arc }: ShapeCommand, from: Point, to: Point, box: Rect): string {
  if (arc) {
    const [x, y] = arc.radii;
    const radius = y === undefined ? resolveLength(x, diagonalOf(box)) : 0;
    const radii = y === undefined ? { x: radius, y: radius } : pointIn(box, { x, y });
    return `A${pair(radii)} ${arc.angle} ${Number(arc.size === 'large')} ${Number(arc.sweep === 'cw')}`;
  }
  const place = (control: ControlPoint): string => {
    const point = pointIn(box, control);
    return pair(control.anchor === 'origin' ? point : moved(point, control.anchor === 'start' ? from : to));
  };
  if (verb === 'curve') return (controls.length === 1 ? 'Q' : 'C') + controls.map(place).join(' ');
  if (verb === 'smooth') return controls.length === 0 ? 'T' : `S${place(controls[0])}`;
  return verb === 'move' ? 'M' : 'L';
}
