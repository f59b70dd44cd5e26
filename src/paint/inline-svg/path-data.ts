/** Reads and writes SVG path data (SVG 2 §9.3). */
import { tick } from '../../base/budget.ts';
import { multiply, type Point, type Rect } from '../../base/geometry.ts';
import { NUMBER, parseNumber, rotation, translation } from '../../image/svg-syntax.ts';
import { mapPoint, type Path, type Segment, type Subpath } from './path.ts';

const COMMAND = /\s*([a-df-z])/iy;
const ARGUMENT = new RegExp(String.raw`[\s,]*(${NUMBER})`, 'y');
/** An arc's flags are one digit each, and need no separator. */
const FLAG = /[\s,]*([01])/y;
const ARGUMENT_COUNTS: Readonly<Record<string, number>> = {
  m: 2,
  l: 2,
  h: 1,
  v: 1,
  c: 6,
  s: 4,
  q: 4,
  t: 2,
  a: 7,
  z: 0,
};

/** The commands up to the first error, which is as far as a path is drawn. */
function* commands(data: string): Generator<[command: string, values: number[]]> {
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(data);
    if (match) position = pattern.lastIndex;
    return match?.[1];
  };
  let command = take(COMMAND);
  if (command !== 'm' && command !== 'M') return;
  while (command) {
    tick();
    const kind: string = command.toLowerCase();
    if (!(kind in ARGUMENT_COUNTS)) return;
    const values: number[] = [];
    for (let i = 0; i < ARGUMENT_COUNTS[kind]; i++) {
      const value = parseNumber(take(kind === 'a' && (i === 3 || i === 4) ? FLAG : ARGUMENT));
      if (!Number.isFinite(value)) return;
      values.push(value);
    }
    yield [command, values];
    const repeated: string = command === 'm' ? 'l' : command === 'M' ? 'L' : command;
    command = take(COMMAND) ?? (kind === 'z' ? undefined : repeated);
  }
}

/** An elliptical arc as curves of at most a quarter turn each (SVG 2 §B.2). */
function arc(from: Point, to: Point, [radiusX, radiusY, tilt, large, sweep]: readonly number[]): Segment[] {
  if (from.x === to.x && from.y === to.y) return [];
  if (radiusX === 0 || radiusY === 0) return [{ from, to }];
  // Work where the ellipse is a unit circle and the chord's middle is the origin.
  const untilted = mapPoint(rotation(-tilt), { x: (from.x - to.x) / 2, y: (from.y - to.y) / 2 });
  const growth = Math.max(1, Math.hypot(untilted.x / radiusX, untilted.y / radiusY));
  const [rx, ry] = [Math.abs(radiusX) * growth, Math.abs(radiusY) * growth];
  const [x, y] = [untilted.x / rx, untilted.y / ry];
  const offset = (large === sweep ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (x * x + y * y) - 1));
  const center = { x: offset * y, y: -offset * x };
  const middle = translation((from.x + to.x) / 2, (from.y + to.y) / 2);
  const toUser = multiply(multiply(middle, rotation(tilt)), [rx, 0, 0, ry, center.x * rx, center.y * ry]);

  const start = Math.atan2(y - center.y, x - center.x);
  let turn = Math.atan2(-y - center.y, -x - center.x) - start;
  if (sweep ? turn < 0 : turn > 0) turn += (sweep ? 2 : -2) * Math.PI;
  const count = Math.max(1, Math.ceil(Math.abs(turn) / (Math.PI / 2) - 1e-6));
  const handle = (4 / 3) * Math.tan(turn / count / 4);
  const point = (step: number, along: number): Point => {
    const [cos, sin] = [Math.cos(start + (turn * step) / count), Math.sin(start + (turn * step) / count)];
    return mapPoint(toUser, { x: cos - along * sin, y: sin + along * cos });
  };
  return Array.from({ length: count }, (_, i) => ({
    from: i === 0 ? from : point(i, 0),
    controls: [point(i, handle), point(i + 1, -handle)],
    to: i === count - 1 ? to : point(i + 1, 0),
  }));
}

const between = (a: Point, b: Point, t: number): Point => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });

export function parsePathData(data: string): Path {
  const path: Subpath[] = [];
  let pen: Point = { x: 0, y: 0 };
  /** The last control point, which a smooth command of the same degree mirrors. */
  let previous: { readonly smooth: string; readonly control: Point } | undefined;
  for (const [command, values] of commands(data)) {
    const kind = command.toLowerCase();
    const from = pen;
    const origin = kind === command ? from : { x: 0, y: 0 };
    const point = (i: number): Point => ({ x: origin.x + values[i], y: origin.y + values[i + 1] });
    if (kind === 'h') pen = { x: origin.x + values[0], y: from.y };
    else if (kind === 'v') pen = { x: from.x, y: origin.y + values[0] };
    else pen = kind === 'z' ? path[path.length - 1].start : point(values.length - 2);

    if (kind === 'm') path.push({ start: pen, segments: [], closed: false });
    else if (path[path.length - 1].closed) path.push({ start: from, segments: [], closed: false });
    const subpath = path[path.length - 1];
    const mirrored = previous?.smooth === kind ? between(previous.control, from, 2) : from;
    previous = undefined;
    if (kind === 'c' || kind === 's') {
      previous = { smooth: 's', control: point(values.length - 4) };
      subpath.segments.push({ from, controls: [kind === 'c' ? point(0) : mirrored, previous.control], to: pen });
    } else if (kind === 'q' || kind === 't') {
      const control = kind === 'q' ? point(0) : mirrored;
      previous = { smooth: 't', control };
      subpath.segments.push({ from, controls: [between(from, control, 2 / 3), between(pen, control, 2 / 3)], to: pen });
    } else if (kind === 'a') subpath.segments.push(...arc(from, pen, values));
    else if (kind !== 'm') subpath.segments.push({ from, to: pen });
    subpath.closed = kind === 'z';
  }
  return path;
}

/** Runs clockwise from the top left, as dashes need it to. */
export function roundedRectData({ x, y, width, height }: Rect, rx: number, ry: number): string {
  const corner = (dx: number, dy: number): string => (rx && ry ? `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}` : '');
  const [across, down] = [width - 2 * rx, height - 2 * ry];
  return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}
