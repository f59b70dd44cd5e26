import { sourceOf } from '../puppeteer/frame-context.ts';
import type { PageValue } from './types.ts';

export type Script = string | ((...args: PageValue[]) => unknown);

/** Only a function's text is sent to the page, so this one stands for `source`. */
export const functionOf = (source: string): (() => PageValue) => Object.assign(() => {}, { toString: () => source });

/** An expression that calls `script` with `args`, itself an expression. A string is evaluated, and never called. */
export function callOf(script: Script, args: string): string {
  if (typeof script === 'string') return `(0, eval)(${JSON.stringify(script)})`;
  // Bundlers that keep names wrap inner functions in calls to `__name`.
  return `((__name) => (${sourceOf(script)}))((f) => f)(...${args})`;
}
