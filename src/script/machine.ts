/**
 * QuickJS in a WebAssembly instance of its own, driven through its C interface. Nothing in it is ever torn down: the
 * memory is overwritten with a snapshot, taken once the web APIs have been defined, or else it is dropped.
 */

import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { DEFAULT_LIMITS, type LimitName, type Limits } from '../base/limits.ts';
import { GUEST_SOURCE } from './generated/guest.js';
import { type Emscripten, instantiate, type Pointer } from './quickjs.ts';
import { addTracker, enableInterruptsAndTracker, withTableExported } from './rejection-tracker.ts';
import { encodeSnapshot, type Roots, readSavedSnapshot, type Snapshot } from './snapshot.ts';

/** The host's functions, as the guest bundle sees them. */
export interface Natives {
  call(request: string): string | undefined;
  giveBytes(buffer: ArrayBufferLike, offset: number, length: number): void;
  takeBytes(): ArrayBuffer;
  /** Runs `Machine.staged` as a classic script, and gives its value. */
  runStaged(): unknown;
  listen(
    receive: (message: string) => void,
    track: (promise: unknown, reason: unknown, isHandled: boolean) => void,
  ): void;
}

/** What a machine asks of the realm that it serves. */
export interface Driver {
  readonly limits: Limits;
  call(request: string): string | undefined;
  /** Gives the key of a module, or throws for the script to see. */
  resolveModule(specifier: string, referrer: string): string;
  moduleSource(key: string): string;
}

/** Unwinds the whole machine, past any script's `catch`. The machine is of no use afterwards. */
export class Halt extends Error {
  /** The limit that was passed. A crash comes of a lack of memory or stack. */
  readonly limit: LimitName;

  constructor(why: string, limit: LimitName = 'scriptMemory') {
    super(why);
    this.limit = limit;
  }
}

const PAGE = 2 ** 16;
/** The most that `limits.scriptMemory` can be. */
const MAX_PAGES = 2 ** 14;
/** What the module was linked to start with. */
const MIN_PAGES = 256;
/** QuickJS counts only the stack in linear memory. This runs out before V8's own stack does. */
const STACK_LIMIT = 256 * 1024;
const MAX_IDLE_MACHINES = 2;
const NATIVES = ['call', 'giveBytes', 'takeBytes', 'runStaged', 'listen'] as const;
const ZEROS = new Uint8Array(PAGE);

let prepared: Promise<{ module: WebAssembly.Module; snapshot: Snapshot }> | undefined;
const idle: Machine[] = [];

async function readQuickJs(): Promise<Uint8Array> {
  const path = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
  return withTableExported(await readFile(path));
}

export class Machine {
  /** Bytes on their way in and out, beside the text that mentions them. */
  readonly inbound: Uint8Array[] = [];
  readonly outbound: Uint8Array[] = [];
  staged = { source: '', url: '' };
  readonly #memory: WebAssembly.Memory;
  #c!: Emscripten;
  #snapshot!: Snapshot;
  #roots: Roots = { runtime: 0, context: 0, receiver: 0, tracker: 0, cell: 0 };
  #driver: Driver | undefined;
  #trackerCallback: Pointer = 0;
  #depth = 0;
  #deadline = Number.POSITIVE_INFINITY;
  #halt: Halt | undefined;

  static async acquire(driver: Driver): Promise<Machine> {
    prepared ??= Machine.#prepare();
    const { module, snapshot } = await prepared;
    const machine = idle.pop() ?? (await new Machine(snapshot.pages).#instantiate(module));
    const heap = machine.#c.HEAPU8;
    for (const { offset, bytes } of snapshot.chunks) heap.set(bytes, offset);
    machine.#snapshot = snapshot;
    machine.#roots = snapshot.roots;
    machine.#driver = driver;
    return machine;
  }

  /** The contents of `SNAPSHOT_FILE`. */
  static async savedSnapshot(): Promise<Buffer> {
    const wasm = await readQuickJs();
    return encodeSnapshot(await Machine.#bootAnew(await WebAssembly.compile(wasm)), wasm);
  }

  static async #prepare(): Promise<{ module: WebAssembly.Module; snapshot: Snapshot }> {
    const wasm = await readQuickJs();
    const [module, saved] = await Promise.all([WebAssembly.compile(wasm), readSavedSnapshot(wasm)]);
    return { module, snapshot: saved ?? (await Machine.#bootAnew(module)) };
  }

  static async #bootAnew(module: WebAssembly.Module): Promise<Snapshot> {
    const machine = await new Machine(MIN_PAGES).#instantiate(module);
    machine.#boot();
    idle.push(machine);
    return machine.#takeSnapshot();
  }

  private constructor(pages: number) {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: MAX_PAGES });
    const grow = memory.grow.bind(memory);
    memory.grow = (delta) => {
      const { scriptMemory } = this.#limits;
      try {
        if (memory.buffer.byteLength + delta * PAGE > scriptMemory) throw new RangeError('Out of memory');
        return grow(delta);
      } catch (error) {
        this.#halt ??= new Halt(`The page's scripts used more than ${scriptMemory / 2 ** 20} MiB of memory`);
        throw error;
      }
    };
    this.#memory = memory;
  }

  /** Whether half of the memory has been used. */
  get isWorn(): boolean {
    return this.#c.HEAPU8.length > this.#limits.scriptMemory / 2;
  }

  get #limits(): Limits {
    return this.#driver?.limits ?? DEFAULT_LIMITS;
  }

  /** Hands a message to the guest. The outermost call also runs the microtasks. Throws only a Halt. */
  send(message: string): void {
    if (this.#halt) throw this.#halt;
    if (this.#depth++ === 0) this.#deadline = performance.now() + this.#limits.scriptTime;
    try {
      this.#free(this.#invoke(this.#roots.receiver, this.#newString(message)));
      if (this.#depth === 1) this.#runMicrotasks();
    } catch (error) {
      this.#halt ??= error instanceof Halt ? error : new Halt(`The page's scripts crashed (${error})`);
    } finally {
      this.#depth--;
    }
    if (this.#halt) throw this.#halt;
  }

  /** Ends the scripts at the next chance. */
  halt(why: string, limit?: LimitName): void {
    this.#halt ??= new Halt(why, limit);
  }

  release(): void {
    this.#driver = undefined;
    this.inbound.length = this.outbound.length = 0;
    this.staged = { source: '', url: '' };
    const isAsNew = !this.#halt && this.#depth === 0 && this.#c.HEAPU8.length === this.#snapshot.pages * PAGE;
    if (isAsNew && idle.length < MAX_IDLE_MACHINES) idle.push(this);
    else this.halt('The page is gone');
  }

  async #instantiate(module: WebAssembly.Module): Promise<this> {
    this.#c = await instantiate(module, this.#memory, (instance) => {
      this.#trackerCallback = addTracker(instance, (_, promise, reason, isHandled) =>
        this.#track(promise, reason, isHandled),
      );
    });
    this.#c.callbacks = {
      callFunction: (_, _context, _this, _count, args, id) => this.#native(NATIVES[id - 1], args),
      shouldInterrupt: () => this.#checkLimits(),
      normalizeModule: (_, _runtime, _context, referrer, specifier) =>
        this.#answerLoader(() => this.#driver?.resolveModule(specifier, referrer)),
      loadModuleSource: (_, _runtime, _context, key) => this.#answerLoader(() => this.#driver?.moduleSource(key)),
      freeHostRef: () => {},
    };
    return this;
  }

  #boot(): void {
    const c = this.#c;
    const runtime = c._QTS_NewRuntime();
    const context = c._QTS_NewContext(runtime, 0);
    this.#roots = { runtime, context, receiver: 0, tracker: 0, cell: c._malloc(32) };
    c._QTS_RuntimeSetMaxStackSize(runtime, STACK_LIMIT);
    enableInterruptsAndTracker(c, runtime, this.#trackerCallback);
    c._QTS_RuntimeEnableModuleLoader(runtime, 1);
    const natives = c._QTS_NewObject(context);
    NATIVES.forEach((name, index) => {
      const native = c._QTS_NewFunction(context, this.#allocate(name), 0, 0, index + 1);
      c._QTS_SetProp(context, natives, this.#newString(name), native);
    });
    const main = this.#checked(this.#evaluate(`(function(natives){"use strict";${GUEST_SOURCE}\n})`, 'stillpage'));
    this.#checked(this.#invoke(main, natives));
    this.#free(main);
  }

  #checked(value: Pointer): Pointer {
    const { context } = this.#roots;
    const exception = this.#c._QTS_ResolveException(context, value);
    if (!exception) return value;
    throw new Error(`The web APIs failed to start: ${this.#c.UTF8ToString(this.#c._QTS_Dump(context, exception))}`);
  }

  /** Keeps the static data and the heap. Between them lies the stack, which holds nothing between calls. */
  #takeSnapshot(): Snapshot {
    const heap = this.#c.HEAPU8;
    const isBlank = (page: number): boolean => !Buffer.compare(heap.subarray(page * PAGE, (page + 1) * PAGE), ZEROS);
    const pages = heap.length / PAGE;
    let dataEnd = 0;
    while (!isBlank(dataEnd)) dataEnd++;
    let heapEnd = pages;
    while (isBlank(heapEnd - 1)) heapEnd--;
    const heapStart = Math.floor(this.#roots.runtime / PAGE) - 1;
    const chunk = (start: number, end: number): Snapshot['chunks'][number] => ({
      offset: start * PAGE,
      bytes: heap.slice(start * PAGE, end * PAGE),
    });
    return { pages, chunks: [chunk(0, dataEnd + 1), chunk(heapStart, heapEnd + 1)], roots: this.#roots };
  }

  #checkLimits(): 0 {
    if (performance.now() > this.#deadline)
      this.halt(`A script ran for more than ${this.#limits.scriptTime} ms without a break`, 'scriptTime');
    if (this.#halt) throw this.#halt;
    return 0;
  }

  #runMicrotasks(): void {
    const { runtime, cell } = this.#roots;
    while (this.#c._QTS_IsJobPending(runtime)) {
      this.#free(this.#c._QTS_ExecutePendingJob(runtime, 1000, cell));
      this.#checkLimits();
    }
  }

  /** Gives the result, or 0 for `undefined`. */
  #native(name: keyof Natives, args: Pointer): Pointer {
    const c = this.#c;
    const { context } = this.#roots;
    const argument = (index: number): Pointer => c._QTS_ArgvGetJSValueConstPointer(args, index);
    switch (name) {
      case 'call': {
        if (!this.#driver) throw new Error('The web APIs called the host while they were being defined.');
        if (this.#halt) throw this.#halt;
        const reply = this.#driver.call(this.#stringOf(argument(0)));
        this.#checkLimits();
        return reply === undefined ? 0 : this.#newString(reply);
      }
      case 'giveBytes': {
        const copy = c._QTS_GetArrayBuffer(context, argument(0));
        const size = copy && c._QTS_GetArrayBufferLength(context, argument(0));
        const [offset, length] = [1, 2].map((index) => c._QTS_GetFloat64(context, argument(index)));
        this.outbound.push(c.HEAPU8.subarray(copy, copy + size).slice(offset, offset + length));
        c._free(copy);
        return 0;
      }
      case 'takeBytes': {
        const bytes = this.inbound.shift() ?? new Uint8Array();
        const copy = this.#reserve(bytes.length + 1);
        c.HEAPU8.set(bytes, copy);
        return c._QTS_NewArrayBuffer(context, copy, bytes.length);
      }
      case 'runStaged':
        return this.#evaluate(this.staged.source, this.staged.url);
      case 'listen':
        this.#roots.receiver = c._QTS_DupValuePointer(context, argument(0));
        this.#roots.tracker = c._QTS_DupValuePointer(context, argument(1));
        return 0;
    }
  }

  #track(promise: bigint, reason: bigint, isHandled: number): void {
    const c = this.#c;
    const { context, tracker, cell } = this.#roots;
    new BigInt64Array(this.#memory.buffer, cell + 16, 2).set([promise, reason]);
    const flag = isHandled ? c._QTS_GetTrue() : c._QTS_GetFalse();
    new Uint32Array(this.#memory.buffer, cell, 3).set([cell + 16, cell + 24, flag]);
    this.#free(c._QTS_Call(context, tracker, c._QTS_GetUndefined(), 3, cell));
  }

  #answerLoader(answer: () => string | undefined): Pointer {
    try {
      return this.#allocate(answer() ?? '');
    } catch (error) {
      if (error instanceof Halt) throw error;
      const exception = this.#evaluate(`new TypeError(${JSON.stringify((error as Error).message)})`, 'stillpage');
      this.#free(this.#c._QTS_Throw(this.#roots.context, exception));
      this.#free(exception);
      return 0;
    }
  }

  #evaluate(source: string, url: string): Pointer {
    const [code, name] = [this.#allocate(source), this.#allocate(url)];
    const result = this.#c._QTS_Eval(this.#roots.context, code, Buffer.byteLength(source), name, 0, 0);
    this.#c._free(code);
    this.#c._free(name);
    return result;
  }

  /** Calls a function with one argument, which it frees. */
  #invoke(callee: Pointer, argument: Pointer): Pointer {
    const { context, cell } = this.#roots;
    new DataView(this.#memory.buffer).setUint32(cell, argument, true);
    const result = this.#c._QTS_Call(context, callee, this.#c._QTS_GetUndefined(), 1, cell);
    this.#free(argument);
    return result;
  }

  #reserve(size: number): Pointer {
    const pointer = this.#c._malloc(size);
    if (!pointer) throw this.#halt ?? new Halt("The page's scripts ran out of memory");
    return pointer;
  }

  /** Makes a C string. */
  #allocate(text: string): Pointer {
    const length = Buffer.byteLength(text);
    const pointer = this.#reserve(length + 1);
    const bytes = Buffer.from(this.#memory.buffer, pointer, length + 1);
    bytes[bytes.write(text)] = 0;
    return pointer;
  }

  #newString(text: string): Pointer {
    const characters = this.#allocate(text);
    const value = this.#c._QTS_NewString(this.#roots.context, characters);
    this.#c._free(characters);
    return value;
  }

  #stringOf(value: Pointer): string {
    const { context } = this.#roots;
    const characters = this.#c._QTS_GetString(context, value);
    const heap = Buffer.from(this.#memory.buffer);
    const text = characters ? heap.toString('utf8', characters, heap.indexOf(0, characters)) : '';
    this.#c._QTS_FreeCString(context, characters);
    return text;
  }

  #free(value: Pointer): void {
    this.#c._QTS_FreeValuePointer(this.#roots.context, value);
  }
}
