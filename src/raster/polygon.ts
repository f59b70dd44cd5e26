/** Coverage masks of boxes, whose corners are flattened into edges as they are traced. */
import { clamp, type Matrix, type Point, type Rect } from '../base/geometry.ts';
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

  /** Traces a convex polygon clockwise, whichever way its points run. */
  addConvex(points: readonly Point[]): void {
    const area = points.reduce(
      (sum, { x, y }, i) => sum + (points.at(i - 1)?.x ?? x) * y - x * (points.at(i - 1)?.y ?? y),
      0,
    );
    const clockwise = area < 0 ? points.toReversed() : points;
    const last = clockwise[clockwise.length - 1];
    this.#moveTo(last.x, last.y);
    for (const { x, y } of clockwise) this.#lineTo(x, y);
  }

  /** Ends the tracing. A cut-out that sticks out of its box adds nothing. */
  toMask(): Mask {
    const [a, b, c, d] = this.#matrix;
    const { address, stride, area } = this.#mask;
    const winding = Math.sign(a * d - b * c);
    this.#heap.kernels.resolveCoverage(this.#cells, address, stride, area.height, winding);
    this.#heap.top = this.#cells;
    return this.#mask;
  }

  /** A chord over 1/n of a curve strays by at most its second derivative over 8n². */
  #chordsFor(secondDerivative: number): number {
    return clamp(Math.ceil(Math.sqrt((secondDerivative * this.#scale) / (8 * TOLERANCE))), 1, MAX_CHORDS);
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
