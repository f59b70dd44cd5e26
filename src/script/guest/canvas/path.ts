/** Paths are lists of commands in the realm, which the host builds when they are drawn. */
import type { PathCommand, PathMethod } from '../../host/canvas/types.ts';
import { include } from '../bridge.ts';
import { DOMException } from '../runtime/index.ts';
import { type MatrixInit, matrixFrom, type PointInit } from './geometry.ts';
import { finiteNumbers } from './host.ts';

export const COMMANDS = Symbol('commands');

/** Which of the given radii each corner takes, clockwise from the top left. */
const CORNERS = [
  [0, 0, 0, 0],
  [0, 1, 0, 1],
  [0, 1, 2, 1],
  [0, 1, 2, 3],
];

function checkRadius(radius: number): void {
  if (radius < 0) throw new DOMException(`The radius provided (${radius}) is negative.`, 'IndexSizeError');
}

function add(path: CanvasPath, method: PathMethod, numbers: number[] | undefined): void {
  if (numbers) path[COMMANDS]().push([method, ...numbers]);
}

export abstract class CanvasPath {
  /** The list to add to. */
  abstract [COMMANDS](): PathCommand[];

  closePath(): void {
    add(this, 'closePath', []);
  }

  moveTo(...args: number[]): void {
    add(this, 'moveTo', finiteNumbers(args, 2));
  }

  lineTo(...args: number[]): void {
    add(this, 'lineTo', finiteNumbers(args, 2));
  }

  quadraticCurveTo(...args: number[]): void {
    add(this, 'quadraticCurveTo', finiteNumbers(args, 4));
  }

  bezierCurveTo(...args: number[]): void {
    add(this, 'bezierCurveTo', finiteNumbers(args, 6));
  }

  rect(...args: number[]): void {
    add(this, 'rect', finiteNumbers(args, 4));
  }

  arcTo(...args: number[]): void {
    const numbers = finiteNumbers(args, 5);
    if (numbers) checkRadius(numbers[4]);
    add(this, 'arcTo', numbers);
  }

  arc(...args: number[]): void {
    const numbers = finiteNumbers(args, 5);
    if (!numbers) return;
    checkRadius(numbers[2]);
    add(this, 'arc', [...numbers, args[5] ? 1 : 0]);
  }

  ellipse(...args: number[]): void {
    const numbers = finiteNumbers(args, 7);
    if (!numbers) return;
    checkRadius(Math.min(numbers[2], numbers[3]));
    add(this, 'ellipse', [...numbers, args[7] ? 1 : 0]);
  }

  roundRect(x: number, y: number, width: number, height: number, given: unknown = 0): void {
    const box = finiteNumbers([x, y, width, height], 4);
    if (!box) return;
    const list = given && typeof given === 'object' && Symbol.iterator in given ? [...(given as unknown[])] : [given];
    const corners = CORNERS[list.length - 1];
    if (!corners) throw new RangeError(`${list.length} radii provided. Between one and four radii are necessary.`);
    const pairs = corners.flatMap((index) => {
      const radius = list[index] as number | PointInit | null;
      return radius && typeof radius === 'object' ? [radius.x ?? 0, radius.y ?? 0] : [radius, radius];
    });
    const radii = finiteNumbers(pairs, 8);
    if (radii?.some((radius) => radius < 0)) throw new RangeError('A radius provided is negative.');
    add(this, 'roundRect', radii && [...box, ...radii]);
  }
}

export class Path2D {
  readonly #commands: PathCommand[];

  constructor(source?: Path2D | string) {
    if (source instanceof Path2D) this.#commands = [...source.#commands];
    else this.#commands = source === undefined ? [] : [['svg', `${source}`]];
  }

  [COMMANDS](): PathCommand[] {
    return this.#commands;
  }

  addPath(path: Path2D, transform?: MatrixInit): void {
    const matrix = matrixFrom(transform);
    if (matrix.every(Number.isFinite)) this.#commands.push(['addPath', [...path.#commands], matrix]);
  }
}

include(Path2D, CanvasPath);
