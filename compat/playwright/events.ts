import type * as core from '../puppeteer/index.ts';
import * as waiting from '../puppeteer/waiting.ts';
import type { JSHandle } from './handle.ts';
import type { Page } from './page.ts';
import type { TimeoutOptions } from './types.ts';

type Predicate<Value> = (value: Value) => boolean | Promise<boolean>;

export type EventOptions<Value> = Predicate<Value> | (TimeoutOptions & { predicate?: Predicate<Value> });

/** Resolves to the first event that passes the test. It rejects if the emitter closes first. */
export async function waitForEvent<Value>(
  source: object,
  name: string,
  options: EventOptions<Value>,
  defaultTimeout: number,
): Promise<Value> {
  const given: TimeoutOptions & { predicate?: Predicate<Value> } =
    typeof options === 'function' ? { predicate: options } : options;
  const limit = waiting.toLimit(given, defaultTimeout);
  const matches = given.predicate ?? (() => true);
  // The wait for `close` itself must not be ended by it.
  return waiting.waitForEvent(limit, { source, names: [name], last: name === 'close' ? '' : 'close', matches });
}

export class ConsoleMessage {
  readonly #message: core.ConsoleMessage;
  readonly #page: Page;

  /** @internal */
  constructor(message: core.ConsoleMessage, page: Page) {
    this.#message = message;
    this.#page = page;
  }

  type(): string {
    const type = this.#message.type();
    return type === 'warn' ? 'warning' : type;
  }

  text(): string {
    return this.#message.text();
  }

  args(): JSHandle[] {
    return this.#message.args().map((handle) => this.#page.world.wrap(handle));
  }

  location(): { url: string; lineNumber: number; columnNumber: number } {
    const { url = '', lineNumber = 0, columnNumber = 0 } = this.#message.location();
    return { url, lineNumber, columnNumber };
  }

  page(): Page {
    return this.#page;
  }

  toString(): string {
    return this.text();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.text();
  }
}
