/**
 * QuickJS can tell its host of rejections that nobody handles, but this build does not export the function that asks
 * it to. So the module is made to export its function table, and the callback is written into the runtime directly.
 */
import type { Emscripten, Pointer } from './quickjs.ts';

/** A `JSHostPromiseRejectionTracker`. Its values are NaN-boxed, and only lent. */
export type Tracker = (context: Pointer, promise: bigint, reason: bigint, isHandled: number) => void;

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const [TYPE_SECTION, IMPORT_SECTION, EXPORT_SECTION] = [1, 2, 7];
const [FUNCTION, TABLE] = [0, 1];
const [I32, I64] = [0x7f, 0x7e];
const RUNTIME_WORDS = 64;
/** In a `JSRuntime`, the tracker comes after the interrupt handler and that one's argument. */
const WORDS_AFTER_INTERRUPT_HANDLER = 2;

const leb128 = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >> 7)]);
const sized = (bytes: number[]): number[] => [...leb128(bytes.length), ...bytes];
const name = (text: string): number[] => sized([...Buffer.from(text)]);

/** A table takes only WebAssembly's functions. This module exports the one that it imports. */
const ADAPTER = Uint8Array.from([
  ...HEADER,
  ...[TYPE_SECTION, ...sized([1, 0x60, ...sized([I32, I64, I64, I32, I32]), 0])],
  ...[IMPORT_SECTION, ...sized([1, ...name('host'), ...name('track'), FUNCTION, 0])],
  ...[EXPORT_SECTION, ...sized([1, ...name('track'), FUNCTION, 0])],
]);

export function withTableExported(wasm: Uint8Array): Uint8Array {
  let position = HEADER.length;
  const read = (): number => {
    const byte = wasm[position++];
    return byte < 128 ? byte : (byte & 127) + read() * 128;
  };
  for (;;) {
    const [id, start, size] = [read(), position, read()];
    const end = position + size;
    if (id === EXPORT_SECTION) {
      const exports = [...leb128(read() + 1), ...wasm.subarray(position, end), ...name('table'), TABLE, 0];
      return Buffer.concat([wasm.subarray(0, start), Uint8Array.from(sized(exports)), wasm.subarray(end)]);
    }
    position = end;
  }
}

/** Gives the tracker's function pointer, which is the same in every instance. */
export function addTracker(instance: WebAssembly.Instance, track: Tracker): Pointer {
  const table = instance.exports.table as WebAssembly.Table;
  const pointer = table.grow(1);
  table.set(pointer, new WebAssembly.Instance(new WebAssembly.Module(ADAPTER), { host: { track } }).exports.track);
  return pointer;
}

/** Sets both callbacks, since the one shows where the other belongs. */
export function enableInterruptsAndTracker(c: Emscripten, runtime: Pointer, tracker: Pointer): void {
  const words = new Uint32Array(c.HEAPU8.buffer, runtime, RUNTIME_WORDS);
  const before = words.slice();
  c._QTS_RuntimeEnableInterruptHandler(runtime);
  const handler = words.findIndex((word, index) => word !== before[index]);
  if (handler < 0) throw new Error("QuickJS's runtime is not laid out as expected.");
  words[handler + WORDS_AFTER_INTERRUPT_HANDLER] = tracker;
}
