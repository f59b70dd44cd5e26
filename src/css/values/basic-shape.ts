/** Basic shapes (CSS Shapes 1 §3). */
import type { Edges } from '../../base/geometry.ts';
import {
  anyOrder,
  commaSeparated,
  fourSides,
  functions,
  grammar,
  keywords,
  map,
  or,
  repeat,
  string,
} from './grammar.ts';
import type { Grammar, Input, Parse } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import { add } from './math.ts';
import { angle, length, lengthPercentage, nonNegativeLengthPercentage, percent } from './numeric.ts';
import { CENTER, position, positionOnAxis } from './position.ts';
import type { Position } from './types.ts';
import { LENGTH, serializeLength } from './units.ts';

type FillRule = 'nonzero' | 'evenodd';
export type ShapeRadius = LengthPercentage | 'closest-side' | 'farthest-side';

export interface ControlPoint extends Position {
  /** What it is measured from: either end of its curve, or the reference box. */
  readonly anchor: 'start' | 'end' | 'origin';
}

export interface ShapeArc {
  /** One radius for a circle, or two. */
  readonly radii: readonly LengthPercentage[];
  readonly sweep: 'cw' | 'ccw';
  readonly size: 'large' | 'small';
  readonly angle: number;
}

export interface ShapeCommand {
  readonly verb: 'move' | 'line' | 'hline' | 'vline' | 'curve' | 'smooth' | 'arc' | 'close';
  readonly mode: 'to' | 'by';
  readonly end: Position;
  readonly controls: readonly ControlPoint[];
  readonly arc?: ShapeArc;
}

export type BasicShape =
  /** Also what `rect()` and `xywh()` compute to. */
  | { readonly type: 'inset'; readonly edges: Edges<LengthPercentage>; readonly radii: readonly Position[] | undefined }
  | { readonly type: 'circle' | 'ellipse'; readonly radii: readonly ShapeRadius[]; readonly center: Position }
  | {
      readonly type: 'polygon';
      readonly fillRule: FillRule;
      readonly radius: number;
      readonly points: readonly Position[];
    }
  | { readonly type: 'path'; readonly fillRule: FillRule; readonly data: string }
  | {
      readonly type: 'shape';
      readonly fillRule: FillRule;
      readonly from: Position;
      readonly commands: readonly ShapeCommand[];
    };

/** The value of `border-radius`: four corners, clockwise from the top left. */
export const cornerRadii: Parse<Position[]> = (input) => {
  const horizontal = input.read(fourSides(nonNegativeLengthPercentage));
  const vertical = input.delim('/') ? input.read(fourSides(nonNegativeLengthPercentage)) : horizontal;
  return vertical && horizontal?.map((x, corner) => ({ x, y: vertical[corner] }));
};

const subtract = (a: LengthPercentage, b: LengthPercentage): LengthPercentage =>
  add({ type: LENGTH, value: a }, { type: LENGTH, value: b }, -1).value;

const fromFarSide = (offset: LengthPercentage): LengthPercentage => subtract(percent(100), offset);

function inset([top, right, bottom, left]: readonly LengthPercentage[], input: Input): BasicShape | undefined {
  const isRound = input.keyword('round');
  const radii = isRound && input.read(cornerRadii);
  return isRound && !radii ? undefined : { type: 'inset', edges: { top, right, bottom, left }, radii };
}

const radius = or(nonNegativeLengthPercentage, 'closest-side', 'farthest-side');

const round =
  (type: 'circle' | 'ellipse', count: number): Parse<BasicShape> =>
  (input) => {
    const radii = input.read(repeat(radius, count, count)) ?? new Array<ShapeRadius>(count).fill('closest-side');
    const center = input.keyword('at') ? input.read(position) : CENTER;
    return center && { type, radii, center };
  };

function leadingFillRule(input: Input): FillRule {
  return input.read(map(keywords('nonzero', 'evenodd'), (rule) => (input.delim(',') ? rule : undefined))) ?? 'nonzero';
}

const pair: Parse<Position> = map(repeat(lengthPercentage, 2, 2), ([x, y]) => ({ x, y }));

function controlPoint(mode: 'to' | 'by'): Parse<ControlPoint> {
  const anchored = map(pair, (point, input) => {
    const anchor = input.keyword('from') && input.keyword('start', 'end', 'origin');
    return anchor && { ...point, anchor };
  });
  const plain = map(
    mode === 'to' ? position : pair,
    (point): ControlPoint => ({
      ...point,
      anchor: mode === 'to' ? 'origin' : 'start',
    }),
  );
  return (input) => input.read(anchored) ?? input.read(plain);
}

function controlPoints(input: Input, mode: 'to' | 'by'): ControlPoint[] | undefined {
  if (!input.keyword('with')) return [];
  const points = [input.read(controlPoint(mode))];
  if (input.delim('/')) points.push(input.read(controlPoint(mode)));
  return points.every((point) => point !== undefined) ? points : undefined;
}

const arcOptions: Parse<ShapeArc> = map(
  anyOrder(
    (input: Input) => input.keyword('of') && input.read(repeat(lengthPercentage, 1, 2)),
    keywords('cw', 'ccw'),
    keywords('large', 'small'),
    (input: Input) => input.keyword('rotate') && input.read(angle),
  ),
  ([radii, sweep = 'ccw', size = 'small', tilt = 0]) => radii && { radii, sweep, size, angle: tilt },
);

function endPoint(input: Input, verb: ShapeCommand['verb'], mode: 'to' | 'by'): Position | undefined {
  if (verb !== 'hline' && verb !== 'vline') return input.read(mode === 'to' ? position : pair);
  const axis = verb === 'hline' ? 'x' : 'y';
  const edge = mode === 'to' ? input.keyword(`${axis}-start`, `${axis}-end`) : undefined;
  const offset = edge
    ? percent(edge.endsWith('start') ? 0 : 100)
    : input.read(mode === 'to' ? positionOnAxis(axis) : lengthPercentage);
  return offset === undefined ? undefined : { x: 0, y: 0, [axis]: offset };
}

const command: Parse<ShapeCommand> = (input) => {
  const verb = input.keyword('move', 'line', 'hline', 'vline', 'curve', 'smooth', 'arc', 'close');
  if (verb === 'close') return { verb, mode: 'by', end: { x: 0, y: 0 }, controls: [] };
  const mode = input.keyword('to', 'by');
  const end = verb && mode && endPoint(input, verb, mode);
  if (!verb || !mode || !end) return undefined;
  const controls = verb === 'curve' || verb === 'smooth' ? controlPoints(input, mode) : [];
  if (!controls || controls.length === (verb === 'curve' ? 0 : 2)) return undefined;
  const arc = verb === 'arc' ? input.read(arcOptions) : undefined;
  return verb === 'arc' && !arc ? undefined : { verb, mode, end, controls, arc };
};

const parseShape = functions<BasicShape>({
  inset: map(fourSides(lengthPercentage), inset),
  rect: map(repeat(or(lengthPercentage, 'auto'), 4, 4), (edges, input) =>
    inset(
      edges.map((edge, side) => (edge === 'auto' ? 0 : side === 1 || side === 2 ? fromFarSide(edge) : edge)),
      input,
    ),
  ),
  xywh: map(pair, ({ x, y }, input) => {
    const size = input.read(repeat(nonNegativeLengthPercentage, 2, 2));
    return size && inset([y, subtract(fromFarSide(x), size[0]), subtract(fromFarSide(y), size[1]), x], input);
  }),
  circle: round('circle', 1),
  ellipse: round('ellipse', 2),
  polygon: (input) => {
    const rule = input.keyword('nonzero', 'evenodd');
    const rounding = input.read((rest) => rest.keyword('round') && rest.read(length));
    if ((rule || rounding !== undefined) && !input.delim(',')) return undefined;
    const points = input.read(commaSeparated(pair));
    return points && { type: 'polygon', fillRule: rule ?? 'nonzero', radius: Math.max(0, rounding ?? 0), points };
  },
  path: (input) => {
    const fillRule = leadingFillRule(input);
    const data = input.read(string);
    return data && /^\s*m/i.test(data) ? { type: 'path', fillRule, data } : undefined;
  },
  shape: (input) => {
    const fillRule = input.keyword('nonzero', 'evenodd') ?? 'nonzero';
    const from = input.keyword('from') && input.read(position);
    const commands = from && input.delim(',') ? input.read(commaSeparated(command)) : undefined;
    return from && commands && { type: 'shape', fillRule, from, commands };
  },
});

const lengths = (values: readonly LengthPercentage[]): string => values.map(serializeLength).join(' ');

function serializeCommand({ verb, mode, end, controls, arc }: ShapeCommand): string {
  if (verb === 'close') return verb;
  const text = `${verb} ${mode} ${lengths(verb === 'hline' ? [end.x] : verb === 'vline' ? [end.y] : [end.x, end.y])}`;
  if (arc) return `${text} of ${lengths(arc.radii)} ${arc.sweep} ${arc.size} rotate ${angle.serialize(arc.angle)}`;
  const points = controls.map((point) => `${position.serialize(point)} from ${point.anchor}`);
  return points.length > 0 ? `${text} with ${points.join(' / ')}` : text;
}

function serializeArguments(shape: BasicShape): string {
  if (shape.type === 'inset') {
    const { edges, radii } = shape;
    const corners = radii && ` round ${lengths(radii.map(({ x }) => x))} / ${lengths(radii.map(({ y }) => y))}`;
    return lengths([edges.top, edges.right, edges.bottom, edges.left]) + (corners ?? '');
  }
  if ('center' in shape) return `${shape.radii.map(radius.serialize).join(' ')} at ${position.serialize(shape.center)}`;
  const rule = shape.fillRule === 'evenodd' ? ['evenodd'] : [];
  if (shape.type === 'polygon') {
    const options = [...rule, ...(shape.radius > 0 ? ['round', serializeLength(shape.radius)] : [])].join(' ');
    return [options, ...shape.points.map(position.serialize)].filter(Boolean).join(', ');
  }
  if (shape.type === 'path') return [...rule, string.serialize(shape.data)].join(', ');
  const start = [...rule, 'from', position.serialize(shape.from)].join(' ');
  return [start, ...shape.commands.map(serializeCommand)].join(', ');
}

export const basicShape: Grammar<BasicShape> = grammar(
  parseShape,
  (shape) => `${shape.type}(${serializeArguments(shape)})`,
);
