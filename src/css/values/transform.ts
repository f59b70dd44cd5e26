/** Transform functions (CSS Transforms 1 and 2). */
import { anyOrder, functions, grammar, map, named, repeat } from './grammar.ts';
import type { Grammar, Input, Parse, Readable } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import { angle, angleOrZero, factor, length, lengthPercentage, nonNegativeLength, number } from './numeric.ts';
import type { TransformFunction } from './types.ts';
import { serializeLength, serializeNumber } from './units.ts';

/** The functions that are written in their 3D form. */
const writtenIn3D = new WeakSet<TransformFunction>();

/** Whatever its values, such a function makes Chrome draw a box on pixels of its own, which it then transforms. */
export const isWrittenIn3D = (step: TransformFunction): boolean => writtenIn3D.has(step);

const in3D = (parse: Parse<TransformFunction>): Parse<TransformFunction> =>
  map(parse, (step) => {
    writtenIn3D.add(step);
    return step;
  });

const translate = (x: LengthPercentage, y: LengthPercentage = 0, z = 0): TransformFunction => ({
  type: 'translate',
  x,
  y,
  z,
});
const scale = (x: number, y: number = x, z = 1): TransformFunction => ({ type: 'scale', x, y, z });
const rotate = (x: number, y: number, z: number, degrees: number): TransformFunction => ({
  type: 'rotate',
  x,
  y,
  z,
  angle: degrees,
});
const skew = (x: number, y = 0): TransformFunction => ({ type: 'skew', x, y });
const matrix = (...values: number[]): TransformFunction => ({ type: 'matrix', values });

/** Arguments between commas, of which the first `required` must be there. */
const call =
  <T extends unknown[]>(
    parts: { [I in keyof T]: Readable<T[I]> },
    build: (...values: NoInfer<T>) => TransformFunction,
    required: number = parts.length,
  ): Parse<TransformFunction> =>
  (input) => {
    const values: unknown[] = [];
    do values.push(input.read(parts[values.length]));
    while (values.length < parts.length && input.delim(','));
    return values.length < required || values.includes(undefined) ? undefined : build(...(values as T));
  };

const numbers = (count: number): Grammar<number>[] => Array.from({ length: count }, () => number);
const depth: Parse<number> = (input) => (input.keyword('none') ? Infinity : input.read(nonNegativeLength));

const parseFunction = functions({
  matrix: call<number[]>(numbers(6), (...[a, b, c, d, e, f]: number[]) =>
    matrix(a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1),
  ),
  matrix3d: in3D(call<number[]>(numbers(16), matrix)),
  translate: call([lengthPercentage, lengthPercentage], translate, 1),
  translate3d: in3D(call([lengthPercentage, lengthPercentage, length], translate)),
  translateX: call([lengthPercentage], translate),
  translateY: call([lengthPercentage], (y) => translate(0, y)),
  translateZ: in3D(call([length], (z) => translate(0, 0, z))),
  scale: call([factor, factor], scale, 1),
  scale3d: in3D(call([factor, factor, factor], scale)),
  scaleX: call([factor], (x) => scale(x, 1)),
  scaleY: call([factor], (y) => scale(1, y)),
  scaleZ: in3D(call([factor], (z) => scale(1, 1, z))),
  rotate: call([angleOrZero], (degrees) => rotate(0, 0, 1, degrees)),
  rotate3d: in3D(call([number, number, number, angleOrZero], rotate)),
  rotateX: in3D(call([angleOrZero], (degrees) => rotate(1, 0, 0, degrees))),
  rotateY: in3D(call([angleOrZero], (degrees) => rotate(0, 1, 0, degrees))),
  rotateZ: call([angleOrZero], (degrees) => rotate(0, 0, 1, degrees)),
  skew: call([angleOrZero, angleOrZero], skew, 1),
  skewX: call([angleOrZero], skew),
  skewY: call([angleOrZero], (y) => skew(0, y)),
  perspective: in3D(call([depth], (distance) => ({ type: 'perspective', depth: distance }))),
});

function argumentsOf(value: TransformFunction): string[] {
  switch (value.type) {
    case 'translate':
      return [value.x, value.y, value.z].map(serializeLength);
    case 'scale':
      return [value.x, value.y, value.z].map(serializeNumber);
    case 'rotate':
      return [...[value.x, value.y, value.z].map(serializeNumber), angle.serialize(value.angle)];
    case 'skew':
      return [value.x, value.y].map(angle.serialize);
    case 'perspective':
      return [value.depth === Infinity ? 'none' : serializeLength(value.depth)];
    case 'matrix':
      return value.values.map(serializeNumber);
  }
}

export const transformFunction: Grammar<TransformFunction> = grammar(parseFunction, (value) => {
  const suffix = value.type === 'skew' || value.type === 'perspective' ? '' : '3d';
  return `${value.type}${suffix}(${argumentsOf(value).join(', ')})`;
});

const individual = (parse: Parse<TransformFunction>): Grammar<TransformFunction> =>
  grammar(parse, (value) => argumentsOf(value).join(' '));

export const translation = individual(
  map(repeat(lengthPercentage, 1, 2), ([x, y], input) => translate(x, y, input.read(length))),
);
export const scaling = individual(map(repeat(factor, 1, 3), ([x, y, z]) => scale(x, y, z)));

const namedAxis = named<number[]>({ x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] });
const axis = (input: Input): number[] | undefined => namedAxis(input) ?? repeat(number, 3, 3)(input);

export const rotation = individual(
  map(anyOrder(angle, axis), ([degrees, [x, y, z] = [0, 0, 1]]) =>
    degrees === undefined ? undefined : rotate(x, y, z, degrees),
  ),
);
