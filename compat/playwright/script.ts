import { readFile } from 'node:fs/promises';
import { checkString } from '../puppeteer/checks.ts';
import { sourceOf } from '../puppeteer/frame-context.ts';
import type { InitScript, PageValue } from './types.ts';

export type Script = string | ((...args: PageValue[]) => unknown);

/** Bundlers that keep names wrap inner functions in calls to `__name`, which a page lacks. */
const standalone = (source: string): string => `((__name) => (${source}))((f) => f)`;

/** Only a function's text is sent to the page, so this one stands for `source`. */
export const functionOf = (source: string): (() => PageValue) =>
  Object.assign(() => {}, { toString: () => standalone(source) });

/** An expression that calls `script` with `args`, itself an expression. A string is evaluated, and never called. */
export const callOf = (script: Script, args: string): string =>
  typeof script === 'string' ? `(0, eval)(${JSON.stringify(script)})` : `${standalone(sourceOf(script))}(...${args})`;

export async function initScriptSource<Arg>(script: InitScript<Arg>, arg: Arg | undefined): Promise<string> {
  if (typeof script === 'function') return callOf(script, `[${JSON.stringify(arg) ?? ''}]`);
  if (typeof script === 'string') return script;
  return script?.content ?? readFile(checkString('script.path', script?.path), 'utf8');
}
