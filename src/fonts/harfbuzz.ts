/**
 * The WebAssembly build of HarfBuzz from harfbuzzjs, without that package's JavaScript: its top-level await and its
 * search for the binary fail in bundles, and it frees fonts only when the garbage collector happens to run.
 */

type Pointer = number;
type Native = (...values: number[]) => number;

interface Exports {
  readonly [name: `hb_${string}`]: Native;
  readonly malloc: Native;
  readonly free: Native;
  readonly __wasm_call_ctors: Native;
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly __indirect_function_table: { grow(count: number): number; set(index: number, value: unknown): void };
}

type Callback = (...values: number[]) => unknown;

/** HarfBuzz for a runtime that compiles nothing from bytes. */
export interface PrecompiledHarfBuzz {
  /** Gives the exports of a new instance. */
  instantiate(imports: Record<string, object>): unknown;
  /** Gives a WebAssembly function of that instance that calls `callback`. */
  wrap(parameters: string, callback: Callback, returns: boolean): unknown;
}

export type HarfBuzzBinary = Uint8Array | PrecompiledHarfBuzz;

const PAGE_BYTES = 0x10000;
const SCRATCH_BYTES = 4096;

/** HarfBuzz's C functions, once `startHarfBuzz` has run. */
export let hb: Exports;
/** Room for the small structures that HarfBuzz reads or fills during one call. */
export let scratch: Pointer;
let view: DataView;
let buffer: ArrayBuffer;
let wrap: PrecompiledHarfBuzz['wrap'] | undefined;

function instantiate(binary: Uint8Array, imports: object): unknown {
  return new WebAssembly.Instance(new WebAssembly.Module(binary), imports).exports;
}

export function startHarfBuzz(binary: HarfBuzzBinary): void {
  if (hb) return;
  const abort = (): never => {
    throw new Error('HarfBuzz aborted');
  };
  const imports = {
    wasi_snapshot_preview1: { proc_exit: abort },
    env: {
      _abort_js: abort,
      _setitimer_js: abort,
      _emscripten_runtime_keepalive_clear: abort,
      emscripten_resize_heap: growMemory,
    },
  };
  hb = ('wrap' in binary ? binary.instantiate(imports) : instantiate(binary, imports)) as Exports;
  wrap = 'wrap' in binary ? binary.wrap : undefined;
  refreshView();
  hb.__wasm_call_ctors();
  scratch = hb.malloc(SCRATCH_BYTES);
}

function refreshView(): void {
  buffer = hb.memory.buffer;
  view = new DataView(buffer);
}

function growMemory(size: number): boolean {
  try {
    hb.memory.grow(Math.ceil(((size >>> 0) - buffer.byteLength) / PAGE_BYTES) + 16);
  } catch {
    return false;
  }
  refreshView();
  return true;
}

/** Little-endian, and valid only until the next call that may allocate. */
export const memory = (): DataView => view;
export const int32At = (pointer: Pointer): number => view.getInt32(pointer, true);
export const floatAt = (pointer: Pointer): number => view.getFloat32(pointer, true);

export function allocate(length: number): Pointer {
  const pointer = hb.malloc(length);
  if (pointer === 0) throw new RangeError(`HarfBuzz has no memory left for ${length} bytes`);
  return pointer;
}

/** The caller frees the copy. */
export function copyIn(bytes: Uint8Array): Pointer {
  const pointer = allocate(bytes.length);
  new Uint8Array(buffer).set(bytes, pointer);
  return pointer;
}

export const toTag = (name: string): number =>
  (name.charCodeAt(0) << 24) | (name.charCodeAt(1) << 16) | (name.charCodeAt(2) << 8) | name.charCodeAt(3);

export const fromTag = (tag: number): string =>
  String.fromCharCode(tag >>> 24, (tag >> 16) & 255, (tag >> 8) & 255, tag & 255);

/**
 * Makes a C function pointer that returns nothing, or an integer if it `returns`. `parameters` has an `i` for each integer and an `f` for each float.
 */
export function functionPointer(parameters: string, callback: Callback, returns = false): Pointer {
  const pointer = hb.__indirect_function_table.grow(1);
  if (wrap) hb.__indirect_function_table.set(pointer, wrap(parameters, callback, returns));
  else storeThroughModule(pointer, parameters, callback, returns);
  return pointer;
}

/**
 * Only WebAssembly functions fit in the table, so a module imports the callback and stores it there. To export it
 * instead would have V8 compile a second wrapper.
 */
function storeThroughModule(pointer: Pointer, parameters: string, callback: Callback, returns: boolean): void {
  const section = (id: number, ...content: number[]): number[] => [id, content.length, ...content];
  const imported = (name: string, ...kind: number[]): number[] => [0, 1, name.charCodeAt(0), ...kind];
  const types = [...parameters].map((type) => (type === 'f' ? 0x7d : 0x7f));
  const binary = Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, 1, 0x60, types.length, ...types, ...(returns ? [1, 0x7f] : [0])),
    // The function, the table and the pointer; then an element segment: table[pointer] = function.
    ...section(2, 3, ...imported('f', 0, 0), ...imported('t', 1, 0x70, 0, 0), ...imported('p', 3, 0x7f, 0)),
    ...section(9, 1, 0, 0x23, 0, 0x0b, 1, 0),
  ]);
  instantiate(binary, { '': { f: callback, t: hb.__indirect_function_table, p: pointer } });
}
