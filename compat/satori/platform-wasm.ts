/**
 * The platform in `yoga.wasm`, which holds Yoga and HarfBuzz so that `init` takes one file, as Satori's does. Each
 * runs in an instance of its own, whose memory is filled with its own data. See scripts/build/satori-wasm.ts.
 */
import { InvalidOptionError, StillpageError } from '../../src/base/errors.ts';
import type { PrecompiledHarfBuzz } from '../../src/fonts/harfbuzz.ts';
import { webFont } from '../../src/page/still.ts';
import { startYoga } from './layout/load-yoga.ts';
import type { Platform } from './platform.ts';

type Imports = Record<string, object>;
type Callback = Parameters<PrecompiledHarfBuzz['wrap']>[1];

function instantiate(module: WebAssembly.Module, part: 'yoga' | 'harfbuzz', own: Imports): WebAssembly.Instance {
  const others: Record<string, Record<string, () => void>> = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    others[from] ??= {};
    others[from][name] = () => {};
  }
  const instance = new WebAssembly.Instance(module, { ...others, ...own });
  (instance.exports[`fill_${part}`] as () => void)();
  return instance;
}

/** The module exports a few imports of each signature again, and a callback takes the first that is free. */
function harfBuzzIn(module: WebAssembly.Module): PrecompiledHarfBuzz {
  const slots = WebAssembly.Module.imports(module).flatMap((entry) => (entry.module === 'slots' ? entry.name : []));
  const taken: Record<string, Callback> = {};
  let exports: Record<string, unknown>;
  return {
    instantiate(imports) {
      const relays = slots.map((name) => [name, (...values: number[]) => taken[name](...values)]);
      exports = instantiate(module, 'harfbuzz', { ...imports, slots: Object.fromEntries(relays) }).exports;
      return exports;
    },
    wrap(parameters, callback, returns) {
      const signature = `${parameters}:${returns ? 'i' : ''}`;
      const slot = slots.find((name) => name.startsWith(`${signature}#`) && !(name in taken));
      if (!slot) throw new StillpageError(`yoga.wasm has no room for a callback of the type ${signature}.`);
      taken[slot] = callback;
      return exports[slot];
    },
  };
}

export async function platformIn(module: WebAssembly.Module): Promise<Platform> {
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === 'fill_harfbuzz')) {
    throw new InvalidOptionError(
      "init() needs the file 'stillpage/satori/yoga.wasm', which also holds the text shaper. It was given another module, perhaps Satori's own yoga.wasm.",
    );
  }
  return {
    library: { harfbuzzWasm: harfBuzzIn(module), bundled: [], provided: [], system: () => [], webFont },
    yoga: await startYoga((imports) => instantiate(module, 'yoga', imports)),
  };
}
