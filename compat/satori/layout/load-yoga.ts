import type { Yoga } from 'yoga-layout/load';
// The package's own loader takes no options, and its `exports` hide the two halves that do.
// @ts-expect-error Emscripten's output has no declarations.
import startModule from '../../../node_modules/yoga-layout/dist/binaries/yoga-wasm-base64-esm.js';
import wrapAssembly from '../../../node_modules/yoga-layout/dist/src/wrapAssembly.js';

type Imports = Record<string, object>;

/** Starts Yoga on the instance that `instantiate` makes, in place of the one that it would compile. */
export async function startYoga(instantiate: (imports: Imports) => WebAssembly.Instance): Promise<Yoga> {
  const instantiateWasm = (imports: Imports, receive: (instance: WebAssembly.Instance) => void): object => {
    const instance = instantiate(imports);
    receive(instance);
    return instance.exports;
  };
  return wrapAssembly(await startModule({ instantiateWasm }));
}
