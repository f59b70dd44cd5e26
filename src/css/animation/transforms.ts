/** Brings two transforms into forms that can be interpolated number by number (CSS Transforms 1 §9). */
import type { TransformFunction } from '../values/types.ts';

type List = readonly TransformFunction[];

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const RADIANS = Math.PI / 180;

export function identityLike(step: TransformFunction): TransformFunction {
  switch (step.type) {
    case 'translate':
      return { ...step, x: 0, y: 0, z: 0 };
    case 'scale':
      return { ...step, x: 1, y: 1, z: 1 };
    case 'rotate':
      return { ...step, angle: 0 };
    case 'skew':
      return { ...step, x: 0, y: 0 };
    case 'perspective':
      return { ...step, depth: Infinity };
    case 'matrix':
      return { ...step, values: IDENTITY };
  }
}

/** The six numbers of `matrix()`, unless the step leaves the plane or depends on the box's size. */
function planeMatrix(step: TransformFunction): number[] | undefined {
  switch (step.type) {
    case 'translate':
      return typeof step.x === 'number' && typeof step.y === 'number' && !step.z
        ? [1, 0, 0, 1, step.x, step.y]
        : undefined;
    case 'scale':
      return [step.x, 0, 0, step.y, 0, 0];
    case 'rotate': {
      const angle = step.angle * RADIANS * Math.sign(step.z);
      return step.x || step.y ? undefined : [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0];
    }
    case 'skew':
      return [1, Math.tan(step.y * RADIANS), Math.tan(step.x * RADIANS), 1, 0, 0];
    case 'perspective':
      return undefined;
    case 'matrix':
      return [2, 3, 6, 7, 8, 9, 11, 14].some((i) => step.values[i])
        ? undefined
        : [0, 1, 4, 5, 12, 13].map((i) => step.values[i]);
  }
}

/** The same transform as a translation, a rotation, a skew and a scale. */
function decompose(list: List): { angle: number; turned: (angle: number) => List } | undefined {
  let [a, b, c, d, x, y] = [1, 0, 0, 1, 0, 0];
  for (const m of list.map(planeMatrix)) {
    if (!m) return undefined;
    [x, y] = [a * m[4] + c * m[5] + x, b * m[4] + d * m[5] + y];
    [a, b, c, d] = [a * m[0] + c * m[1], b * m[0] + d * m[1], a * m[2] + c * m[3], b * m[2] + d * m[3]];
  }
  const determinant = a * d - b * c;
  if (determinant === 0) return undefined;
  const scaleX = Math.hypot(a, b) * (determinant < 0 && a < d ? -1 : 1);
  return {
    angle: Math.atan2(b / scaleX, a / scaleX) / RADIANS,
    turned: (angle) => [
      { type: 'translate', x, y, z: 0 },
      { type: 'rotate', x: 0, y: 0, z: 1, angle },
      { type: 'skew', x: Math.atan((a * c + b * d) / determinant) / RADIANS, y: 0 },
      { type: 'scale', x: scaleX, y: determinant / scaleX, z: 1 },
    ],
  };
}

function pair(from: TransformFunction, to: TransformFunction): [TransformFunction, TransformFunction] | undefined {
  if (from.type !== to.type || from.type === 'matrix') return undefined;
  if (from.type !== 'rotate' || to.type !== 'rotate') return [from, to];
  if (from.angle === 0) return [identityLike(to), to];
  if (to.angle === 0) return [from, identityLike(from)];
  return from.x === to.x && from.y === to.y && from.z === to.z ? [from, to] : undefined;
}

/** Steps are paired for as long as they are alike, and the rest are interpolated as matrices. */
export function alignTransforms(from: List, to: List): [List, List] | undefined {
  const starts: TransformFunction[] = [];
  const ends: TransformFunction[] = [];
  for (let i = 0; i < Math.max(from.length, to.length); i++) {
    const paired = pair(from[i] ?? identityLike(to[i]), to[i] ?? identityLike(from[i]));
    if (paired) {
      starts.push(paired[0]);
      ends.push(paired[1]);
      continue;
    }
    const [start, end] = [decompose(from.slice(i)), decompose(to.slice(i))];
    if (!start || !end) return undefined;
    const nearer = end.angle - 360 * Math.round((end.angle - start.angle) / 360);
    return [
      [...starts, ...start.turned(start.angle)],
      [...ends, ...end.turned(nearer)],
    ];
  }
  return [starts, ends];
}
