/** Positions (CSS Values 8.3, CSS Backgrounds 2.6). */
import { grammar, repeat } from './grammar.ts';
import type { Grammar, Parse } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import { add } from './math.ts';
import { lengthPercentage, percent } from './numeric.ts';
import type { Position } from './types.ts';
import { LENGTH, serializeLength } from './units.ts';

type Edge = 'left' | 'right' | 'top' | 'bottom' | 'center';
type Part = Edge | LengthPercentage;

export const CENTER: Position = { x: percent(50), y: percent(50) };

const part: Parse<Part> = (input) =>
  input.keyword('left', 'right', 'top', 'bottom', 'center') ?? input.read(lengthPercentage);

const isHorizontal = (value: Part): boolean => value === 'left' || value === 'right';
const isVertical = (value: Part): boolean => value === 'top' || value === 'bottom';

/** One axis: an offset, an edge, or an edge with an offset from it. */
function toOffset([first, offset]: readonly Part[]): LengthPercentage | undefined {
  if (typeof offset === 'string') return undefined;
  if (typeof first !== 'string' || first === 'center') {
    return offset !== undefined ? undefined : first === 'center' ? CENTER.x : first;
  }
  if (first === 'left' || first === 'top') return offset ?? percent(0);
  return add({ type: LENGTH, value: percent(100) }, { type: LENGTH, value: offset ?? 0 }, -1).value;
}

function toPosition(parts: readonly Part[]): Position | undefined {
  const split = parts.length > 2 && typeof parts[1] !== 'string' ? 2 : 1;
  let first = parts.slice(0, split);
  let second: Part[] = parts.length > 1 ? parts.slice(split) : ['center'];
  const bothNamed = typeof first[0] === 'string' && typeof second[0] === 'string';
  if (second.length > 2 || (parts.length > 2 && !bothNamed)) return undefined;
  if (bothNamed && (isVertical(first[0]) || isHorizontal(second[0]))) [first, second] = [second, first];
  if (isVertical(first[0]) || isHorizontal(second[0])) return undefined;
  const x = toOffset(first);
  const y = toOffset(second);
  return x === undefined || y === undefined ? undefined : { x, y };
}

/** A position of any of the given numbers of parts, tried in order. */
export const positionOf = (...counts: number[]): Grammar<Position> =>
  grammar<Position>(
    (input) => {
      for (const count of counts) {
        const value = input.read((attempt) => {
          const parts = repeat(part, count, count)(attempt);
          return parts && toPosition(parts);
        });
        if (value) return value;
      }
      return undefined;
    },
    ({ x, y }) => `${serializeLength(x)} ${serializeLength(y)}`,
  );

export const position = positionOf(4, 2, 1);
export const backgroundPosition = positionOf(4, 3, 2, 1);

export const positionOnAxis = (axis: 'x' | 'y'): Grammar<LengthPercentage> =>
  grammar((input) => {
    const parts = repeat(part, 1, 2)(input);
    return parts && !(axis === 'x' ? isVertical : isHorizontal)(parts[0]) ? toOffset(parts) : undefined;
  }, serializeLength);
