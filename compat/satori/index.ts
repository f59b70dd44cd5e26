/** `stillpage/satori` in Node. */
import { nodePlatform } from './platform-node.ts';
import { satori as render } from './satori.ts';
import type { SatoriOptions } from './types.ts';

export type * from './types.ts';

export default async function satori(element: Parameters<typeof render>[0], options: SatoriOptions): Promise<string> {
  return render(element, options, await nodePlatform());
}
