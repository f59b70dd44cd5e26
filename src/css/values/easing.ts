/** Easing functions (CSS Easing 2). */
import { serializeTokens } from '../syntax/tokens.ts';
import { anyOrder, commaSeparated, functions, grammar, map, named, repeat } from './grammar.ts';
import type { Grammar, Parse } from './input.ts';
import { integerFrom, number, percentage } from './numeric.ts';

/** `isBefore` tells which side of a step counts, where progress lies right on it. */
type Ease = (progress: number, isBefore: boolean) => number;

export interface Easing {
  readonly ease: Ease;
  readonly text: string;
}

function cubicBezier(x1: number, y1: number, x2: number, y2: number): Ease {
  const along = (a: number, b: number, t: number): number => 3 * t * (1 - t) * (a * (1 - t) + b * t) + t ** 3;
  return (progress) => {
    if (progress <= 0 || progress >= 1) return progress;
    let t = 0.5;
    for (let step = 0.25; step > 1e-9; step /= 2) t += along(x1, x2, t) < progress ? step : -step;
    return along(y1, y2, t);
  };
}

function steps(count: number, position: string): Ease {
  const jumpsFirst = position.endsWith('start') || position === 'jump-both';
  const jumps = count + (position === 'jump-both' ? 1 : position === 'jump-none' ? -1 : 0);
  return (progress, isBefore) => {
    const place = Number((progress * count).toFixed(9));
    const step = Math.floor(place) + Number(jumpsFirst) - Number(isBefore && Number.isInteger(place));
    return Math.max(0, Math.min(step, jumps)) / jumps;
  };
}

const parseSteps: Parse<Ease> = (input) => {
  const count = input.read(integerFrom(1));
  const position = input.delim(',')
    ? input.keyword('start', 'end', 'jump-start', 'jump-end', 'jump-none', 'jump-both')
    : 'end';
  return count && position && (count > 1 || position !== 'jump-none') ? steps(count, position) : undefined;
};

const parseBezier = map(commaSeparated(number), (values) => {
  const [x1, y1, x2, y2] = values;
  return values.length === 4 && [x1, x2].every((x) => x >= 0 && x <= 1) ? cubicBezier(x1, y1, x2, y2) : undefined;
});

const linearStop = map(anyOrder(number, repeat(percentage, 1, 2)), ([y, places = [Number.NaN]]) =>
  y === undefined ? undefined : places.map((place) => ({ x: place / 100, y })),
);

/** A point without a place is spread evenly between those that have one. */
const parseLinear = map(commaSeparated(linearStop), (stops): Ease | undefined => {
  const points = stops.flat();
  if (stops.length < 2) return undefined;
  let placed = 0;
  points[0].x ||= 0;
  for (let i = 1; i < points.length; i++) {
    if (Number.isNaN(points[i].x) && i < points.length - 1) continue;
    const start = points[placed].x;
    const end = Math.max(start, Number.isNaN(points[i].x) ? 1 : points[i].x);
    for (let j = placed + 1; j <= i; j++) points[j].x = start + ((end - start) * (j - placed)) / (i - placed);
    placed = i;
  }
  return (progress) => {
    const index = Math.max(
      0,
      Math.min(
        points.findLastIndex(({ x }) => x <= progress),
        points.length - 2,
      ),
    );
    const [from, to] = points.slice(index);
    return from.x === to.x ? to.y : from.y + ((to.y - from.y) * (progress - from.x)) / (to.x - from.x);
  };
});

const easeKeyword = named<Ease>({
  linear: (progress) => progress,
  ease: cubicBezier(0.25, 0.1, 0.25, 1),
  'ease-in': cubicBezier(0.42, 0, 1, 1),
  'ease-out': cubicBezier(0, 0, 0.58, 1),
  'ease-in-out': cubicBezier(0.42, 0, 0.58, 1),
  'step-start': steps(1, 'start'),
  'step-end': steps(1, 'end'),
});

const easeFunction = functions({ 'cubic-bezier': parseBezier, steps: parseSteps, linear: parseLinear });

export const easing: Grammar<Easing> = grammar(
  (input) => {
    const token = input.peek();
    const ease = easeKeyword(input) ?? easeFunction(input);
    return token && ease && { ease, text: serializeTokens([token]) };
  },
  ({ text }) => text,
);
