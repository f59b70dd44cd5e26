/** Builds Skia's paths from the commands that the realm has recorded. */
import type { DOMMatrix2DInit, Path2D } from '@napi-rs/canvas';
import type { Matrix } from '../../../base/geometry.ts';
import { skia } from '../../../raster/skia.ts';
import { badArgument, listOf, matrixOf, numbers } from './checks.ts';
import type { Path, PathMethod } from './types.ts';

const MAX_COMMANDS = 2 ** 21;
const MAX_DEPTH = 256;

export const matrixInit = ([a, b, c, d, e, f]: Matrix): DOMMatrix2DInit => ({ a, b, c, d, e, f });

/** Each method's count of arguments, and its call. */
const METHODS: Record<PathMethod, readonly [number, (path: Path2D, n: number[]) => void]> = {
  moveTo: [2, (path, n) => path.moveTo(n[0], n[1])],
  lineTo: [2, (path, n) => path.lineTo(n[0], n[1])],
  quadraticCurveTo: [4, (path, n) => path.quadraticCurveTo(n[0], n[1], n[2], n[3])],
  bezierCurveTo: [6, (path, n) => path.bezierCurveTo(n[0], n[1], n[2], n[3], n[4], n[5])],
  arcTo: [5, (path, n) => path.arcTo(n[0], n[1], n[2], n[3], n[4])],
  arc: [6, (path, n) => path.arc(n[0], n[1], n[2], n[3], n[4], n[5] !== 0)],
  ellipse: [8, (path, n) => path.ellipse(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7] !== 0)],
  rect: [4, (path, n) => path.rect(n[0], n[1], n[2], n[3])],
  roundRect: [
    12,
    (path, n) => {
      const radii = [4, 6, 8, 10].map((i) => ({ x: n[i], y: n[i + 1] }));
      path.roundRect(n[0], n[1], n[2], n[3], radii);
    },
  ],
  closePath: [0, (path) => path.closePath()],
};

export function buildPath(commands: Path, depth = 0): Path2D {
  if (depth > MAX_DEPTH) throw badArgument('paths that are nested too deeply');
  const { Path2D } = skia();
  let path = new Path2D();
  for (const command of listOf(commands, MAX_COMMANDS)) {
    const [name] = listOf<unknown>(command, 13);
    if (command[0] === 'svg') path = new Path2D(String(command[1]).replaceAll('\0', '!'));
    else if (command[0] === 'addPath') path.addPath(buildPath(command[1], depth + 1), matrixInit(matrixOf(command[2])));
    else if (command[0] === 'transform') path = path.transform(matrixInit(matrixOf(command.slice(1))));
    else if (typeof name === 'string' && Object.hasOwn(METHODS, name)) {
      const [count, call] = METHODS[command[0]];
      call(path, numbers(command.slice(1), count));
    } else throw badArgument('an unknown path command');
  }
  return path;
}
