/** `stillpage/satori` in a page or a Web Worker. It carries its WebAssembly, so that a bundler needs no settings. */
import { fromBase64 } from '../../src/page/still.ts';
import type { InitInput } from './init-input.ts';
import render, { init as start } from './standalone.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';

/** `yoga.wasm` in base64, put in by the build. */
declare const EMBEDDED_WASM: string;

let started: Promise<void> | undefined;

export * from './exports.ts';

/** Does nothing, as in Satori: only `stillpage/satori/standalone` needs it. */
export async function init(_input?: InitInput): Promise<void> {}

export default async function satori(element: SatoriInput, options: SatoriOptions): Promise<string> {
  started ??= start(fromBase64(EMBEDDED_WASM));
  await started;
  return render(element, options);
}
