/** `stillpage/satori` in Node. */
import type { InitInput } from './init-input.ts';
import { nodePlatform } from './platform-node.ts';
import { satori as render } from './satori.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';

export * from './exports.ts';

/** Does nothing, as in Satori: only `stillpage/satori/standalone` needs it. */
export async function init(_input?: InitInput): Promise<void> {}

export default async function satori(element: SatoriInput, options: SatoriOptions): Promise<string> {
  return render(element, options, await nodePlatform());
}
