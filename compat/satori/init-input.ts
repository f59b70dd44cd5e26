/** A `WebAssembly.Module`, which Node's types do not declare. */
type CompiledModule = object;
type Binary = Response | ArrayBuffer | ArrayBufferView | CompiledModule;

/** `yoga.wasm`, or where to fetch it. */
export type InitInput = string | URL | Request | Binary | Promise<Binary>;
