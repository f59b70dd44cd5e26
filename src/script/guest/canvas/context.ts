/** CanvasRenderingContext2D (HTML §4.12.5.1). */
import type { FillRule, Path, PathCommand } from '../../host/canvas/types.ts';
import { DOMException } from '../runtime/index.ts';
import type { Backing } from './backing.ts';
import { DOMMatrix, type MatrixInit, matrixFrom } from './geometry.ts';
import { finiteNumbers, host, requiredNumbers } from './host.ts';
import { ImageData, indexSizeError, putImageData, sourceOf } from './images.ts';
import { IDENTITY, isInvertible, multiply } from './matrix.ts';
import { CanvasPath, COMMANDS, Path2D } from './path.ts';
import { READERS, type State, textStateOf } from './state.ts';
import { CanvasGradient, CanvasPattern } from './styles.ts';

function fillRuleOf(rule: unknown = 'nonzero'): FillRule {
  if (rule === 'nonzero' || rule === 'evenodd') return rule;
  throw new TypeError(`The provided value '${rule}' is not a valid enum value of type CanvasFillRule.`);
}

const integers = (args: readonly unknown[], count: number): number[] => requiredNumbers(args, count).map(Math.trunc);

export class TextMetrics {}

export class CanvasRenderingContext2D extends CanvasPath {
  readonly #canvas: object;
  readonly #backing: Backing;

  constructor(canvas: object, backing: Backing) {
    super();
    if (!backing) throw new TypeError('Illegal constructor');
    this.#canvas = canvas;
    this.#backing = backing;
  }

  static {
    for (const [name, read] of Object.entries(READERS)) {
      Object.defineProperty(CanvasRenderingContext2D.prototype, name, {
        get(this: CanvasRenderingContext2D): unknown {
          return this.#backing.state[name as keyof State];
        },
        set(this: CanvasRenderingContext2D, given: unknown): void {
          const value = read(given, this.#backing.owner);
          if (value !== undefined) (this.#backing.state as Record<string, unknown>)[name] = value;
        },
        enumerable: true,
        configurable: true,
      });
    }
  }

  get canvas(): object {
    return this.#canvas;
  }

  getContextAttributes(): object {
    return { alpha: this.#backing.hasAlpha, colorSpace: 'srgb', desynchronized: false, willReadFrequently: false };
  }

  isContextLost(): boolean {
    return false;
  }

  save(): void {
    this.#backing.stack.push({ ...this.#backing.state });
  }

  restore(): void {
    this.#backing.state = this.#backing.stack.pop() ?? this.#backing.state;
  }

  reset(): void {
    this.#backing.reset();
  }

  #append(inner: number[] | undefined): void {
    const { state } = this.#backing;
    if (inner) state.matrix = multiply(state.matrix, inner);
  }

  transform(...args: number[]): void {
    this.#append(finiteNumbers(args, 6));
  }

  translate(...args: number[]): void {
    const by = finiteNumbers(args, 2);
    this.#append(by && [1, 0, 0, 1, by[0], by[1]]);
  }

  scale(...args: number[]): void {
    const by = finiteNumbers(args, 2);
    this.#append(by && [by[0], 0, 0, by[1], 0, 0]);
  }

  rotate(...args: number[]): void {
    const by = finiteNumbers(args, 1);
    this.#append(by && [Math.cos(by[0]), Math.sin(by[0]), -Math.sin(by[0]), Math.cos(by[0]), 0, 0]);
  }

  setTransform(...args: unknown[]): void {
    const matrix = finiteNumbers(args.length > 1 ? args : matrixFrom(args[0] as MatrixInit), 6);
    if (matrix) this.#backing.state.matrix = multiply(IDENTITY, matrix);
  }

  resetTransform(): void {
    this.#backing.state.matrix = IDENTITY;
  }

  getTransform(): DOMMatrix {
    return new DOMMatrix(this.#backing.state.matrix);
  }

  setLineDash(segments: Iterable<number>): void {
    const dashes = [...segments].map(Number);
    if (dashes.every((dash) => dash >= 0 && Number.isFinite(dash)))
      this.#backing.state.lineDash = dashes.length % 2 ? [...dashes, ...dashes] : dashes;
  }

  getLineDash(): number[] {
    return [...this.#backing.state.lineDash];
  }

  createLinearGradient(...args: number[]): CanvasGradient {
    return new CanvasGradient('linear', requiredNumbers(args, 4));
  }

  createRadialGradient(...args: number[]): CanvasGradient {
    const geometry = requiredNumbers(args, 6);
    if (geometry[2] < 0 || geometry[5] < 0) throw indexSizeError('A radius provided is less than 0.');
    return new CanvasGradient('radial', geometry);
  }

  createConicGradient(...args: number[]): CanvasGradient {
    return new CanvasGradient('conic', requiredNumbers(args, 3));
  }

  createPattern(image: unknown, given: string | null): CanvasPattern | null {
    const repetition = given === null || given === '' ? 'repeat' : `${given}`;
    if (!/^(repeat(-[xy])?|no-repeat)$/.test(repetition))
      throw new DOMException(`The provided type ('${repetition}') is not a kind of repetition.`, 'SyntaxError');
    const copy = host.copyImage(sourceOf(image));
    return copy ? new CanvasPattern({ type: 'pattern', surface: copy[0], repetition, matrix: IDENTITY }) : null;
  }

  #drawRect(method: 'fillRect' | 'strokeRect' | 'clearRect', args: number[]): void {
    const n = finiteNumbers(args, 4);
    if (n) this.#backing.withState((id, changes) => host.drawRect(id, changes, method, [n[0], n[1], n[2], n[3]]));
  }

  clearRect(...args: number[]): void {
    this.#drawRect('clearRect', args);
  }

  fillRect(...args: number[]): void {
    this.#drawRect('fillRect', args);
  }

  strokeRect(...args: number[]): void {
    this.#drawRect('strokeRect', args);
  }

  [COMMANDS](): PathCommand[] {
    return this.#backing.path;
  }

  beginPath(): void {
    this.#backing.beginPath();
  }

  /** Takes a leading Path2D out of `args`. With none, the path is the current one. */
  #takePath(args: unknown[]): Path {
    return args[0] instanceof Path2D ? (args.shift() as Path2D)[COMMANDS]() : this.#backing.path;
  }

  #drawPath(path: Path, rule: FillRule | 'stroke'): void {
    if (path.length > 0) this.#backing.withState((id, changes) => host.drawPath(id, changes, path, rule));
  }

  fill(...args: unknown[]): void {
    this.#drawPath(this.#takePath(args), fillRuleOf(args[0]));
  }

  stroke(...args: unknown[]): void {
    this.#drawPath(this.#takePath(args), 'stroke');
  }

  clip(...args: unknown[]): void {
    const { state } = this.#backing;
    const clip = [[...this.#takePath(args)], fillRuleOf(args[0]), state.matrix] as const;
    if (isInvertible(state.matrix)) state.clips = [...state.clips, clip];
  }

  #hitTest(path: Path, args: unknown[], rule: FillRule | 'stroke'): boolean {
    const at = finiteNumbers(args, 2);
    const isHit = at && this.#backing.withState((id, changes) => host.hitTest(id, changes, path, rule, at[0], at[1]));
    return isHit ?? false;
  }

  isPointInPath(...args: unknown[]): boolean {
    return this.#hitTest(this.#takePath(args), args, fillRuleOf(args[2]));
  }

  isPointInStroke(...args: unknown[]): boolean {
    return this.#hitTest(this.#takePath(args), args, 'stroke');
  }

  #drawText(text: string, x: number, y: number, maxWidth: number | undefined, isStroke: boolean): void {
    const place = finiteNumbers([x, y, maxWidth === undefined ? Number.MAX_VALUE : maxWidth], 3);
    if (!place || place[2] <= 0) return;
    const state = textStateOf(this.#backing.state);
    this.#backing.withState((id, changes) => host.drawText(id, changes, text, state, place, isStroke));
  }

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    this.#drawText(`${text}`, x, y, maxWidth, false);
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    this.#drawText(`${text}`, x, y, maxWidth, true);
  }

  measureText(text: string): TextMetrics {
    const { owner, state } = this.#backing;
    return Object.assign(new TextMetrics(), host.measureText(owner, `${text}`, textStateOf(state)));
  }

  drawImage(image: unknown, ...args: number[]): void {
    const count = Math.min(args.length, 8);
    if (![2, 4, 8].includes(count)) throw new TypeError(`3, 5 or 9 arguments required, but ${count + 1} present.`);
    const source = sourceOf(image);
    const place = finiteNumbers(args, count);
    if (place) this.#backing.withState((id, changes) => host.drawImage(id, changes, source, place));
  }

  createImageData(...args: unknown[]): ImageData {
    const [width, height] = args[0] instanceof ImageData ? [args[0].width, args[0].height] : integers(args, 2);
    return new ImageData(Math.abs(width), Math.abs(height));
  }

  getImageData(...args: number[]): ImageData {
    const [x, y, across, down] = integers(args, 4);
    if (across === 0 || down === 0) throw indexSizeError(`The source ${across ? 'height' : 'width'} is 0.`);
    const box = [Math.min(x, x + across), Math.min(y, y + down), Math.abs(across), Math.abs(down)] as const;
    const bytes = host.getImageData(this.#backing.surface, box);
    return new ImageData(new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length), box[2]);
  }

  putImageData(image: ImageData, ...args: number[]): void {
    const [x, y, ...dirty] = integers(args, args.length > 2 ? 6 : 2);
    putImageData(this.#backing.surface, image, x, y, dirty.length > 0 ? dirty : undefined);
  }
}

export class OffscreenCanvasRenderingContext2D extends CanvasRenderingContext2D {}
