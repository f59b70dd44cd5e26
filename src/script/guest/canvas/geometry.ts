/** DOMPoint and DOMMatrix (Geometry Interfaces 1). */
import type { Matrix } from '../../host/canvas/types.ts';
import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { IDENTITY, invert3D, multiply3D, PLACES_2D, rotation3D, to2D, to3D } from './matrix.ts';

export type PointInit = { x?: number; y?: number; z?: number; w?: number };
export type MatrixInit = object | null | undefined;

const UNIT = to3D(IDENTITY);
const NAMES = UNIT.map((_, i) => `m${(i >> 2) + 1}${(i % 4) + 1}`);
const ENTRIES = [
  ...PLACES_2D.map((place, i) => ['abcdef'[i], place] as const),
  ...NAMES.map((name, place) => [name, place] as const),
];
const VALUES = Symbol('values');
const IS_2D = Symbol('is2D');

function entriesOf(init: MatrixInit): number[] {
  const values = [...UNIT];
  for (const [name, place] of ENTRIES) {
    const value = (init as Record<string, unknown> | null)?.[name];
    if (value !== undefined) values[place] = Number(value);
  }
  return values;
}

export const matrixFrom = (init: MatrixInit): Matrix => to2D(entriesOf(init));

const isFlat = (values: readonly number[]): boolean =>
  values.every((value, i) => PLACES_2D.includes(i) || value === UNIT[i]);

const shortest = (values: number[]): readonly number[] => (isFlat(values) ? to2D(values) : values);

export class DOMPointReadOnly {
  x: number;
  y: number;
  z: number;
  w: number;

  constructor(x = 0, y = 0, z = 0, w = 1) {
    this.x = Number(x);
    this.y = Number(y);
    this.z = Number(z);
    this.w = Number(w);
    if (new.target === DOMPointReadOnly) Object.freeze(this);
  }

  static fromPoint({ x, y, z, w }: PointInit = {}): DOMPointReadOnly {
    return new this(x, y, z, w);
  }

  matrixTransform(matrix?: MatrixInit): DOMPoint {
    return new DOMPoint(...multiply3D(entriesOf(matrix), [this.x, this.y, this.z, this.w]));
  }

  toJSON(): PointInit {
    return { x: this.x, y: this.y, z: this.z, w: this.w };
  }
}

export class DOMPoint extends DOMPointReadOnly {}

export class DOMMatrixReadOnly {
  [VALUES]: number[];
  [IS_2D]: boolean;

  constructor(init: string | Iterable<number> = IDENTITY) {
    const values = typeof init === 'object' && Symbol.iterator in init ? Array.from(init, Number) : parse(`${init}`);
    if (values.length !== 6 && values.length !== 16)
      throw new TypeError('The sequence must contain 6 elements for a 2D matrix or 16 elements for a 3D matrix.');
    this[IS_2D] = values.length === 6;
    this[VALUES] = this[IS_2D] ? to3D(values) : [...values];
  }

  static fromMatrix(init?: MatrixInit): DOMMatrixReadOnly {
    return new this(shortest(entriesOf(init)));
  }

  static fromFloat32Array(values: Float32Array): DOMMatrixReadOnly {
    return new this(values);
  }

  static fromFloat64Array(values: Float64Array): DOMMatrixReadOnly {
    return new this(values);
  }

  get is2D(): boolean {
    return this[IS_2D];
  }

  get isIdentity(): boolean {
    return this[VALUES].every((value, i) => value === UNIT[i]);
  }

  flipX(): DOMMatrix {
    return copyOf(this).scaleSelf(-1, 1);
  }

  flipY(): DOMMatrix {
    return copyOf(this).scaleSelf(1, -1);
  }

  scaleNonUniform(x = 1, y = 1): DOMMatrix {
    return copyOf(this).scaleSelf(x, y);
  }

  inverse(): DOMMatrix {
    return copyOf(this).invertSelf();
  }

  transformPoint(point?: PointInit): DOMPoint {
    return DOMPoint.fromPoint(point).matrixTransform(this);
  }

  toFloat32Array(): Float32Array {
    return new Float32Array(this[VALUES]);
  }

  toFloat64Array(): Float64Array {
    return new Float64Array(this[VALUES]);
  }

  toJSON(): object {
    const entries = ENTRIES.map(([name, place]) => [name, this[VALUES][place]]);
    return { ...Object.fromEntries(entries), is2D: this.is2D, isIdentity: this.isIdentity };
  }

  toString(): string {
    if (!this[VALUES].every(Number.isFinite))
      throw new DOMException('Cannot be serialized with NaN or Infinity values.', 'InvalidStateError');
    return this.is2D ? `matrix(${to2D(this[VALUES]).join(', ')})` : `matrix3d(${this[VALUES].join(', ')})`;
  }
}

function parse(text: string): readonly number[] {
  const values = text === '' ? UNIT : host.readTransform(text);
  if (!values) throw new DOMException(`Failed to parse '${text}'.`, 'SyntaxError');
  return /3d\(/i.test(text) ? values : shortest([...values]);
}

const copyOf = (matrix: DOMMatrixReadOnly): DOMMatrix =>
  new DOMMatrix(matrix[IS_2D] ? to2D(matrix[VALUES]) : matrix[VALUES]);

const tangent = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

export class DOMMatrix extends DOMMatrixReadOnly {
  #append(values: readonly number[]): this {
    this[VALUES] = multiply3D(this[VALUES], values);
    this[IS_2D] &&= isFlat(values);
    return this;
  }

  multiplySelf(other?: MatrixInit): this {
    return this.#append(entriesOf(other));
  }

  preMultiplySelf(other?: MatrixInit): this {
    const values = this[VALUES];
    this[VALUES] = UNIT;
    return this.#append(other === this ? values : entriesOf(other)).#append(values);
  }

  translateSelf(x = 0, y = 0, z = 0): this {
    return this.#append([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]);
  }

  scaleSelf(x = 1, y = x, z = 1, originX = 0, originY = 0, originZ = 0): this {
    this.translateSelf(originX, originY, originZ).#append([x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1]);
    return this.translateSelf(-originX, -originY, -originZ);
  }

  scale3dSelf(scale = 1, originX = 0, originY = 0, originZ = 0): this {
    return this.scaleSelf(scale, scale, scale, originX, originY, originZ);
  }

  /** A lone angle turns about the z axis. */
  rotateSelf(x = 0, y?: number, z?: number): this {
    if (y === undefined && z === undefined) return this.rotateAxisAngleSelf(0, 0, 1, x);
    return this.rotateAxisAngleSelf(0, 0, 1, z).rotateAxisAngleSelf(0, 1, 0, y).rotateAxisAngleSelf(1, 0, 0, x);
  }

  rotateFromVectorSelf(x = 0, y = 0): this {
    return this.rotateSelf((Math.atan2(y, x) * 180) / Math.PI);
  }

  rotateAxisAngleSelf(x = 0, y = 0, z = 0, degrees = 0): this {
    return this.#append(rotation3D([x, y, z], degrees));
  }

  skewXSelf(degrees = 0): this {
    return this.#append(to3D([1, 0, tangent(degrees), 1, 0, 0]));
  }

  skewYSelf(degrees = 0): this {
    return this.#append(to3D([1, tangent(degrees), 0, 1, 0, 0]));
  }

  invertSelf(): this {
    const inverse = invert3D(this[VALUES]);
    this[VALUES] = inverse ?? UNIT.map(() => Number.NaN);
    this[IS_2D] &&= inverse !== undefined;
    return this;
  }

  setMatrixValue(text: string): this {
    return Object.assign(this, new DOMMatrix(`${text}`));
  }
}

for (const [name, place] of ENTRIES) {
  function get(this: DOMMatrixReadOnly): number {
    return this[VALUES][place];
  }
  function set(this: DOMMatrix, value: number): void {
    this[VALUES][place] = Number(value);
    this[IS_2D] &&= isFlat(this[VALUES]);
  }
  Object.defineProperty(DOMMatrixReadOnly.prototype, name, { get, enumerable: true, configurable: true });
  Object.defineProperty(DOMMatrix.prototype, name, { get, set, enumerable: true, configurable: true });
}

for (const name of 'multiply translate scale scale3d rotate rotateFromVector rotateAxisAngle skewX skewY'.split(' ')) {
  const inPlace = Reflect.get(DOMMatrix.prototype, `${name}Self`);
  function value(this: DOMMatrixReadOnly, ...args: unknown[]): DOMMatrix {
    return inPlace.apply(copyOf(this), args);
  }
  Object.defineProperty(DOMMatrixReadOnly.prototype, name, { value, writable: true, configurable: true });
}
