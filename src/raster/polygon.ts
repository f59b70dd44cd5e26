/** Coverage masks of boxes and convex polygons, exact at their straight edges. */
import { isEmptyRect, type Matrix, type Point } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { Radii, RectShape } from '../paint/display-list.ts';
import type { Mask } from './surface.ts';

const SHARP: Point = { x: 0, y: 0 };
const NO_RADII: Radii = [SHARP, SHARP, SHARP, SHARP];

export class Polygon {
  readonly #heap: Heap;
  readonly #mask: Mask;
  readonly #cells: number;
  readonly #matrix: Matrix;

  /** `mask` is one from `allocateMask`, or some of its rows. */
  constructor(heap: Heap, matrix: Matrix, mask: Mask) {
    const { area, stride } = mask;
    this.#heap = heap;
    this.#mask = mask;
    this.#cells = heap.allocateZeros(stride * area.height * 4);
    this.#matrix = [matrix[0], matrix[1], matrix[2], matrix[3], matrix[4] - area.x, matrix[5] - area.y];
  }

  /** Traces a box, or cuts it out of an earlier one. */
  addBox({ rect, radii = NO_RADII }: RectShape, isCutOut = false): void {
    if (isEmptyRect(rect)) return;
    const heap = this.#heap;
    const { stride, area } = this.#mask;
    const box = [rect.x, rect.y, rect.width, rect.height];
    for (const { x, y } of radii) box.push(y > 0 ? Math.max(x, 0) : 0, x > 0 ? Math.max(y, 0) : 0);
    const matrix = heap.storeDoubles(this.#matrix);
    heap.kernels.addBox(this.#cells, stride, area.width, area.height, matrix, heap.storeDoubles(box), isCutOut);
  }

  /** Traces a convex polygon clockwise, whichever way its points run. */
  addConvex(points: readonly Point[]): void {
    const area = points.reduce(
      (sum, { x, y }, i) => sum + (points.at(i - 1)?.x ?? x) * y - x * (points.at(i - 1)?.y ?? y),
      0,
    );
    const clockwise = area < 0 ? points.toReversed() : points;
    const [a, b, c, d, e, f] = this.#matrix;
    const corners = clockwise.map(({ x, y }) => ({ x: a * x + c * y + e, y: b * x + d * y + f }));
    const { stride, area: size } = this.#mask;
    let from = corners[corners.length - 1];
    for (const to of corners) {
      this.#heap.kernels.addEdge(this.#cells, stride, size.width, size.height, from.x, from.y, to.x, to.y);
      from = to;
    }
  }

  /** Ends the tracing. A cut-out that sticks out of its box adds nothing. */
  toMask(): Mask {
    const matrix = this.#matrix;
    const { address, stride, area } = this.#mask;
    const winding = Math.sign(matrix[0] * matrix[3] - matrix[1] * matrix[2]);
    this.#heap.kernels.resolveCoverage(this.#cells, address, stride, area.height, winding);
    this.#heap.top = this.#cells;
    return this.#mask;
  }
}
