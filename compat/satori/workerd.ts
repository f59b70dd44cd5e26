/** `stillpage/satori` in workerd, which compiles only the WebAssembly that a worker imports. */

import type { InitInput } from './init-input.ts';
import render, { init as start } from './standalone.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';
// @ts-expect-error The build puts the file beside this one.
import wasm from './yoga.wasm';

export * from './exports.ts';

/** Does nothing, as in Satori: only `stillpage/satori/standalone` needs it. */
export async function init(_input?: InitInput): Promise<void> {}

export default async function satori(element: SatoriInput, options: SatoriOptions): Promise<string> {
  await start(wasm);
  return render(element, options);
}
