/** The kernels' memory, used as a stack above two caches. All work on it is synchronous, so pictures cannot meet there. */
import { ScreenshotError } from '../base/errors.ts';
import { KERNELS_BASE64 } from './binary.ts';
import type { Kernels } from './kernels.ts';
import { Shelf } from './shelf.ts';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

// Node's types do not declare it.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels & { memory: Memory } };
};

const PAGE_SIZE = 65536;
/** The module's constants lie below this. */
const SHELVES_START = 16384;
const GLYPH_SHELF_SIZE = 4 * 2 ** 20;
const LAYER_SHELF_SIZE = 8 * 2 ** 20;
const STACK_START = SHELVES_START + GLYPH_SHELF_SIZE + LAYER_SHELF_SIZE;
/** Kernels work in whole vectors, so they may touch this much past the end of a block. */
const SLACK = 64;
const MAX_SIZE = 2 ** 31 - PAGE_SIZE;
/** WebAssembly memory cannot shrink, so a heap that has grown past this is let go. */
const MAX_KEPT_SIZE = 48 * 2 ** 20;

let module: object | undefined;
let kept: Heap | undefined;

export class Heap {
  readonly kernels: Kernels;
  /** Replaced whenever the heap grows. */
  bytes: Uint8Array<ArrayBuffer>;
  /** The same memory as `bytes`. */
  integers: Int32Array<ArrayBuffer>;
  doubles: Float64Array<ArrayBuffer>;
  readonly glyphs = new Shelf(SHELVES_START, GLYPH_SHELF_SIZE);
  readonly layers = new Shelf(SHELVES_START + GLYPH_SHELF_SIZE, LAYER_SHELF_SIZE);
  /** Setting this back to an earlier value frees all that was allocated since. */
  top = STACK_START;
  readonly #memory: Memory;

  constructor() {
    module ??= new WebAssembly.Module(Buffer.from(KERNELS_BASE64, 'base64'));
    const { exports } = new WebAssembly.Instance(module);
    this.kernels = exports;
    this.#memory = exports.memory;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.integers = new Int32Array(exports.memory.buffer);
    this.doubles = new Float64Array(exports.memory.buffer);
    this.#growTo(STACK_START);
  }

  /** The block holds whatever was there before. */
  allocate(size: number): number {
    const address = this.top;
    const end = address + Math.ceil(size / SLACK) * SLACK + SLACK;
    if (!(end <= this.bytes.length)) this.#growTo(end);
    this.top = end;
    return address;
  }

  allocateZeros(size: number): number {
    const address = this.allocate(size);
    this.bytes.fill(0, address, address + size);
    return address;
  }

  store(data: ArrayBufferView): number {
    const address = this.allocate(data.byteLength);
    this.bytes.set(
      data instanceof Uint8Array ? data : new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
      address,
    );
    return address;
  }

  storeDoubles(values: ArrayLike<number>): number {
    const address = this.allocate(values.length * 8);
    this.doubles.set(values, address / 8);
    return address;
  }

  #growTo(size: number): void {
    if (!(size <= MAX_SIZE)) throw new ScreenshotError('The picture and its layers need more than 2 GiB of memory.');
    // Each growth can set off a garbage collection, and pages cost nothing until they are touched.
    const roomy = Math.min(Math.max(size * 1.25, STACK_START + 16 * 2 ** 20), MAX_SIZE);
    this.#memory.grow(Math.ceil((roomy - this.bytes.length) / PAGE_SIZE));
    this.bytes = new Uint8Array(this.#memory.buffer);
    this.integers = new Int32Array(this.#memory.buffer);
    this.doubles = new Float64Array(this.#memory.buffer);
  }
}

/** Lends an empty heap to synchronous work. */
export function withHeap<T>(work: (heap: Heap) => T): T {
  const heap = kept ?? new Heap();
  kept = undefined;
  try {
    return work(heap);
  } finally {
    heap.top = STACK_START;
    if (heap.bytes.length <= MAX_KEPT_SIZE) kept = heap;
  }
}
