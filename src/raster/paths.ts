/** Free paths, in the form that the kernels fill: each segment is its degree, or 0 for a move, and then its points. */
import type { Matrix, Rect } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import { allocateMask, type Mask } from './surface.ts';

/** `length` doubles in the heap. */
export interface StoredPath {
  readonly address: number;
  readonly length: number;
}

const COMMANDS = 'MLQC';
const EDGE_SIZE = 32;

/** Reads a glyph's path data, which has only absolute commands, each with its letter. */
export function readOutline(data: string): Float64Array {
  const numbers = data.replaceAll('Z', '').replace(/[MLQC]/g, (letter) => `,${COMMANDS.indexOf(letter)},`);
  return new Float64Array(numbers.split(/[ ,]+/).slice(1).map(Number));
}

export const storePath = (heap: Heap, path: Float64Array): StoredPath => ({
  address: heap.store(path),
  length: path.length,
});

/** As SVG path data, with each contour closed. */
export function pathDataOf(heap: Heap, { address, length }: StoredPath): string {
  const path = new Float64Array(heap.bytes.buffer, address, length);
  let data = '';
  for (let at = 0; at < length; ) {
    const degree = path[at++];
    const end = at + 2 * Math.max(degree, 1);
    data += `${COMMANDS[degree]}${path.subarray(at, end).join(' ')}${path[end] ? '' : 'Z'}`;
    at = end;
  }
  return data;
}

/** The coverage of a path's inside within `area`. */
export function coverPath(heap: Heap, path: StoredPath, isEvenOdd: boolean, matrix: Matrix, area: Rect): Mask {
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
