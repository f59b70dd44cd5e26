/** Coverage masks from outlines, which are flattened into edges as they are traced. */
import { clamp, type Matrix, type Rect } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { RectShape } from '../paint/display-list.ts';
import { allocateMask, type Mask } from './surface.ts';

/** How far a chord may stray from its curve, in device pixels. */
const TOLERANCE = 0.02;
const MAX_CHORDS = 512;

export class Polygon {
  readonly #heap: Heap;
  readonly #mask: Mask;
  readonly #cells: number;
  readonly #matrix: Matrix;
  readonly #scale: number;
  /** The pen, in the mask's space. */
  #x = 0;
  #y = 0;

  constructor(heap: Heap, matrix: Matrix, area: Rect) {
    const [a, b, c, d, e, f] = matrix;
    this.#heap = heap;
    this.#mask = allocateMask(heap, area);
    this.#cells = heap.allocateZeros(this.#mask.stride * area.height * 4);
    this.#matrix = [a, b, c, d, e - area.x, f - area.y];
    this.#scale = Math.max(Math.hypot(a, b), Math.hypot(c, d));
  }

  /** Traces a box clockwise, or the other way round to cut it out of an earlier one. */
  addBox({ rect, radii }: RectShape, direction: 1 | -1): void {
    if (!(rect.width > 0 && rect.height > 0)) return;
    const points: number[] = [];
    for (let corner = 0; corner < 4; corner++) {
      const isLeft = corner === 0 || corner === 3;
      const isTop = corner < 2;
      const radius = radii && radii[corner].x > 0 && radii[corner].y > 0 ? radii[corner] : { x: 0, y: 0 };
      const centerX = isLeft ? rect.x + radius.x : rect.x + rect.width - radius.x;
      const centerY = isTop ? rect.y + radius.y : rect.y + rect.height - radius.y;
      const chords = this.#chordsFor(Math.max(radius.x, radius.y) * (Math.PI / 2) ** 2);
      for (let i = 0; i <= chords; i++) {
        const angle = ((corner + 2 + i / chords) * Math.PI) / 2;
        points.push(centerX + radius.x * Math.cos(angle), centerY + radius.y * Math.sin(angle));
      }
    }
    const count = points.length / 2;
    this.#moveTo(points[0], points[1]);
    for (let i = 1; i <= count; i++) {
      const index = ((count + direction * i) % count) * 2;
      this.#lineTo(points[index], points[index + 1]);
    }
  }

  /** Traces a glyph: SVG path data of absolute M, L, Q, C and Z commands. */
  addOutline(data: string): void {
    let start = [0, 0];
    let pen = start;
    for (const [, command, text] of data.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
      const numbers = text.match(/-?[\d.]+(?:e[-+]?\d+)?/g)?.map(Number) ?? start;
      if (command === 'M') {
        if (pen !== start) this.#lineTo(start[0], start[1]);
        start = numbers;
        this.#moveTo(start[0], start[1]);
      } else if (command === 'Q') {
        const [x1, y1, x, y] = numbers;
        this.#curve([...pen, (pen[0] + 2 * x1) / 3, (pen[1] + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y]);
      } else if (command === 'C') this.#curve([...pen, ...numbers]);
      else this.#lineTo(numbers[0], numbers[1]);
      pen = numbers.length > 2 ? numbers.slice(-2) : numbers;
    }
    if (pen !== start) this.#lineTo(start[0], start[1]);
  }

  /** Ends the tracing. Under `clockwise`, a cut-out that sticks out of its box adds nothing. */
  toMask(rule: 'nonzero' | 'clockwise'): Mask {
    const [a, b, c, d] = this.#matrix;
    const { address, stride, area } = this.#mask;
    const winding = rule === 'nonzero' ? 0 : Math.sign(a * d - b * c);
    this.#heap.kernels.resolveCoverage(this.#cells, address, stride, area.height, winding);
    this.#heap.top = this.#cells;
    return this.#mask;
  }

  /** A chord over 1/n of a curve strays by at most its second derivative over 8n². */
  #chordsFor(secondDerivative: number): number {
    return clamp(Math.ceil(Math.sqrt((secondDerivative * this.#scale) / (8 * TOLERANCE))), 1, MAX_CHORDS);
  }

  #curve([x0, y0, x1, y1, x2, y2, x3, y3]: readonly number[]): void {
    const bend = Math.max(
      Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2),
      Math.hypot(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3),
    );
    const chords = this.#chordsFor(6 * bend);
    for (let i = 1; i <= chords; i++) {
      const t = i / chords;
      const s = 1 - t;
      this.#lineTo(
        s * s * (s * x0 + 3 * t * x1) + t * t * (3 * s * x2 + t * x3),
        s * s * (s * y0 + 3 * t * y1) + t * t * (3 * s * y2 + t * y3),
      );
    }
  }

  #moveTo(x: number, y: number): void {
    const matrix = this.#matrix;
    this.#x = matrix[0] * x + matrix[2] * y + matrix[4];
    this.#y = matrix[1] * x + matrix[3] * y + matrix[5];
  }

  #lineTo(x: number, y: number): void {
    const fromX = this.#x;
    const fromY = this.#y;
    this.#moveTo(x, y);
    const { stride, area } = this.#mask;
    this.#heap.kernels.addEdge(this.#cells, stride, area.width, area.height, fromX, fromY, this.#x, this.#y);
  }
}
