import type { ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { TargetCloseError } from '../../src/base/errors.ts';
import { CHROME_VERSION, Engine, USER_AGENT } from '../../src/page/engine.ts';
import { DEFAULT_VIEWPORT, toEngineOptions } from './options.ts';
import { Page } from './page.ts';
import type { LaunchOptions, Viewport } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export interface BrowserEvents {
  disconnected: [];
}

/** A set of pages that share fonts and connections. */
export class Browser extends EventEmitter<BrowserEvents> {
  readonly #engine: Engine;
  readonly #defaultViewport: Viewport | null;
  readonly #pages = new Set<Page>();
  #isConnected = true;

  /** @internal */
  constructor(engine: Engine, defaultViewport: Viewport | null) {
    super();
    this.#engine = engine;
    this.#defaultViewport = defaultViewport;
    this.#openPage();
  }

  get connected(): boolean {
    return this.#isConnected;
  }

  isConnected(): boolean {
    return this.#isConnected;
  }

  async newPage(): Promise<Page> {
    if (!this.#isConnected) throw new TargetCloseError('The browser has been closed.');
    return this.#openPage();
  }

  /** The open pages. A new browser has one. */
  async pages(): Promise<Page[]> {
    return [...this.#pages];
  }

  /** The Chrome whose pictures this release matches. */
  async version(): Promise<string> {
    return CHROME_VERSION;
  }

  async userAgent(): Promise<string> {
    return USER_AGENT;
  }

  /** Always null: there is no other process. */
  process(): ChildProcess | null {
    return null;
  }

  /** Closes every page and connection. */
  async close(): Promise<void> {
    if (!this.#isConnected) return;
    this.#isConnected = false;
    await Promise.all([...this.#pages].map((page) => page.close()));
    await this.#engine.close();
    this.emit('disconnected');
  }

  /** The same as `close`, since nothing could connect again. */
  disconnect(): Promise<void> {
    return this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #openPage(): Page {
    const page: Page = new Page(this, this.#engine, this.#defaultViewport, () => this.#pages.delete(page));
    this.#pages.add(page);
    return page;
  }
}

addUnsupportedMembers(Browser.prototype, 'browser');

/** Starts the engine in this process. Chrome's own options are accepted and ignored. */
export async function launch(options: LaunchOptions = {}): Promise<Browser> {
  const engine = await Engine.start(toEngineOptions(options));
  const { defaultViewport = DEFAULT_VIEWPORT } = options;
  return new Browser(engine, defaultViewport ? { ...defaultViewport } : null);
}
