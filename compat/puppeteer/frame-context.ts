import { InvalidOptionError } from '../../src/base/errors.ts';
import type { Warn } from '../../src/base/warning.ts';
import type { TabControl } from '../../src/page/backend.ts';
import type { Argument, Remote, Thrown } from '../../src/page/types.ts';
import { reject } from './checks.ts';
import { ElementHandle } from './element-handle.ts';
import type { Frame } from './frame.ts';
import { JSHandle } from './js-handle.ts';
import type { PageFunction } from './script-types.ts';

export const DEFAULT_TIMEOUT = 30_000;
/** The start of a method, such as `async read(`, which is no expression without `function`. */
const METHOD = /^(async\s+)?(?!(?:async|function)\b)([\w$]+\s*\()/;

/** What a page, its frame and their handles share: the tab, the timeouts, and the way into the page's scripts. */
export class FrameContext {
  readonly tab: TabControl;
  readonly frame: Frame;
  readonly warn: Warn;
  /** Throws if the browser is strict and the document has given warnings. */
  readonly checkWarnings: () => void;
  timeout = DEFAULT_TIMEOUT;

  constructor(tab: TabControl, createFrame: (context: FrameContext) => Frame, warn: Warn, checkWarnings: () => void) {
    this.tab = tab;
    this.warn = warn;
    this.checkWarnings = checkWarnings;
    this.frame = createFrame(this);
  }

  /** As in Puppeteer, a string is a script and takes no arguments. */
  async evaluate<T>(code: PageFunction, args: unknown[]): Promise<T> {
    return (await this.#run(sourceOf(code), typeof code === 'string' ? undefined : args, true)).value as T;
  }

  async evaluateHandle<T = JSHandle>(code: PageFunction, args: unknown[]): Promise<T> {
    return this.toHandle(await this.#run(sourceOf(code), typeof code === 'string' ? undefined : args, false)) as T;
  }

  /** Calls a function that is given as its source. */
  async call<T = void>(source: string, ...args: unknown[]): Promise<T> {
    return (await this.#run(source, args, true)).value as T;
  }

  async callForHandle<T = JSHandle>(source: string, ...args: unknown[]): Promise<T> {
    return this.toHandle(await this.#run(source, args, false)) as T;
  }

  toHandle(remote: Remote): JSHandle {
    return remote.subtype === 'node' ? new ElementHandle(this, remote) : new JSHandle(this, remote);
  }

  async #run(source: string, args: unknown[] | undefined, byValue: boolean): Promise<Remote> {
    const completion = await this.tab.evaluate({ source, args: args?.map((arg) => this.#toArgument(arg)), byValue });
    if ('thrown' in completion) throw toError(completion.thrown);
    return completion.result;
  }

  #toArgument(value: unknown): Argument {
    if (!(value instanceof JSHandle)) return { value };
    if (value.context !== this) {
      throw new InvalidOptionError('JSHandles can be evaluated only in the context they were created!');
    }
    return value.toArgument();
  }
}

export function sourceOf(code: PageFunction): string {
  if (typeof code === 'string') return code;
  if (typeof code !== 'function') reject('pageFunction', 'a function or a string', code);
  return String(code).replace(METHOD, '$1function $2');
}

/** A script that calls the function with copies of the arguments. */
export function scriptOf(code: PageFunction, args: unknown[]): string {
  if (typeof code === 'string') return code;
  return `(${sourceOf(code)})(${args.map((arg) => JSON.stringify(arg) ?? 'undefined').join(', ')})`;
}

/** What the page threw, as the program catches it. */
export function toError(thrown: Thrown): unknown {
  if ('value' in thrown) return thrown.value;
  const { name, message, stack } = thrown;
  return Object.assign(new Error(message), { name, stack: `${name}: ${message}\n${stack}`.trimEnd() });
}
