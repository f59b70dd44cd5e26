/** Free paths, which the kernels fill. They take them in the form of `Typeface.segments`. */
import { LRUCache } from 'lru-cache';
import { enclosingRect, type Matrix, mapRect, type Rect } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import { parsePathData } from '../paint/inline-svg/path-data.ts';
import { Polygon } from './polygon.ts';
import { allocateMask, type Mask } from './surface.ts';

/** `length` doubles in the heap. */
export interface StoredPath {
  readonly address: number;
  readonly length: number;
}

const EDGE_SIZE = 32;
const MIN_EXACT_WIDTH = 3;

const paths = new LRUCache<string, Float64Array>({
  maxSize: 2 ** 20,
  sizeCalculation: (path, data) => path.byteLength + data.length + 250,
});

/** Reads SVG path data. Absent if it has arcs, which Chrome draws with a kind of curve that only Skia has. */
export function readPath(data: string): Float64Array | undefined {
  let path = paths.get(data);
  if (path || /a/i.test(data)) return path;
  const numbers: number[] = [];
  for (const { start, segments } of parsePathData(data)) {
    numbers.push(0, start.x, start.y);
    for (const { controls, to } of segments) {
      if (controls) numbers.push(3, controls[0].x, controls[0].y, controls[1].x, controls[1].y, to.x, to.y);
      else numbers.push(1, to.x, to.y);
    }
  }
  path = new Float64Array(numbers);
  paths.set(data, path);
  return path;
}

export const storePath = (heap: Heap, path: Float64Array): StoredPath => ({
  address: heap.storeDoubles(path),
  length: path.length,
});

/** The rectangle that a path goes round, if it is no more than that. */
function rectangleOf(heap: Heap, { address, length }: StoredPath): Rect | undefined {
  if (length !== 12 && length !== 15) return undefined;
  const path = heap.doubles.subarray(address / 8, address / 8 + length);
  const [, x0, y0, first, x1, y1, second, x2, y2, third, x3, y3, last = 1, x4 = x0, y4 = y0] = path;
  const isPolygon = first === 1 && second === 1 && third === 1 && last === 1 && x4 === x0 && y4 === y0;
  const isUpright =
    (x1 === x0 && y1 === y2 && x3 === x2 && y3 === y0) || (y1 === y0 && x1 === x2 && y3 === y2 && x3 === x0);
  if (!isPolygon || !isUpright) return undefined;
  return { x: Math.min(x0, x2), y: Math.min(y0, y2), width: Math.abs(x2 - x0), height: Math.abs(y2 - y0) };
}

/** The coverage of a path's inside within `area`. */
export function coverPath(heap: Heap, path: StoredPath, isEvenOdd: boolean, matrix: Matrix, area: Rect): Mask {
  const rect = matrix[1] === 0 && matrix[2] === 0 && rectangleOf(heap, path);
  // Chrome does not round the edges of an upright rectangle, unless it is very narrow.
  if (!rect || enclosingRect(mapRect(matrix, rect)).width < MIN_EXACT_WIDTH)
    return scanPath(heap, path, isEvenOdd, matrix, area);
  const polygon = new Polygon(heap, matrix, allocateMask(heap, area));
  polygon.addBox({ type: 'rect', rect });
  return polygon.toMask();
}

function scanPath(heap: Heap, path: StoredPath, isEvenOdd: boolean, matrix: Matrix, area: Rect): Mask {
  const { kernels } = heap;
  const { x, y, width, height } = area;
  const mask = allocateMask(heap, area);
  const edges = heap.top;
  const trace = (room: number): number => {
    heap.top = edges;
    kernels.beginEdges(heap.allocate(room * EDGE_SIZE), room, y, height);
    return kernels.addPath(path.address, path.length, ...matrix);
  };
  const guess = 2 * path.length;
  const count = trace(guess);
  if (count > guess) trace(count);
  const scratch = heap.allocate(4 * (mask.stride + 4 * height + count));
  kernels.fillEdges(mask.address, mask.stride, x, width, height, edges, count, isEvenOdd, scratch);
  heap.top = edges;
  return mask;
}
