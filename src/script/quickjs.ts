/** The part of quickjs-emscripten's C interface that a machine uses. It is unstable, so the package's version is pinned. */
import load from '@jitl/quickjs-wasmfile-release-sync/emscripten-module';

export type Pointer = number;

type CFunction =
  | 'ArgvGetJSValueConstPointer'
  | 'Call'
  | 'Dump'
  | 'DupValuePointer'
  | 'Eval'
  | 'ExecutePendingJob'
  | 'FreeCString'
  | 'FreeValuePointer'
  | 'GetArrayBuffer'
  | 'GetArrayBufferLength'
  | 'GetFalse'
  | 'GetFloat64'
  | 'GetString'
  | 'GetTrue'
  | 'GetUndefined'
  | 'IsJobPending'
  | 'NewArrayBuffer'
  | 'NewContext'
  | 'NewFunction'
  | 'NewObject'
  | 'NewRuntime'
  | 'NewString'
  | 'ResolveException'
  | 'RuntimeEnableInterruptHandler'
  | 'RuntimeEnableModuleLoader'
  | 'RuntimeSetMaxStackSize'
  | 'SetProp'
  | 'Throw';

export interface Emscripten extends Record<`_QTS_${CFunction}` | '_malloc' | '_free', (...args: number[]) => number> {
  readonly HEAPU8: Uint8Array;
  UTF8ToString(pointer: Pointer): string;
  callbacks: {
    callFunction(_: undefined, context: Pointer, self: Pointer, count: number, args: Pointer, id: number): Pointer;
    shouldInterrupt(): number;
    normalizeModule(_: undefined, runtime: Pointer, context: Pointer, referrer: string, specifier: string): Pointer;
    loadModuleSource(_: undefined, runtime: Pointer, context: Pointer, key: string): Pointer;
    freeHostRef(): void;
  };
}

export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  link: (instance: WebAssembly.Instance) => void,
): Promise<Emscripten> {
  return (load as unknown as (options: object) => Promise<Emscripten>)({
    wasmMemory: memory,
    // Otherwise the process's own path ends up in the memory, and so in a saved snapshot.
    thisProgram: 'stillpage',
    printErr: () => {},
    instantiateWasm(imports: object, done: (instance: WebAssembly.Instance) => void): void {
      const instance = new WebAssembly.Instance(module, imports);
      link(instance);
      done(instance);
    },
  });
}
