import type { ChildProcess } from 'node:child_process';
import { TargetCloseError } from '../../src/base/errors.ts';
import { type Backend, startBackend } from '../../src/page/backend.ts';
import { CHROME_VERSION, USER_AGENT } from '../../src/page/network.ts';
import { BrowserContext } from './browser-context.ts';
import type { Cookie, CookieData, DeleteCookiesRequest } from './cookies.ts';
import { Emitter } from './emitter.ts';
import { DEFAULT_TIMEOUT } from './frame-context.ts';
import { DEFAULT_VIEWPORT, toEngineOptions, toWorkerCount } from './options.ts';
import type { Page } from './page.ts';
import type { Awaitable } from './script-types.ts';
import type { Target, TargetEvents } from './target.ts';
import type { LaunchOptions, Viewport, WaitTimeoutOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';
import { toLimit, waitForEvent } from './waiting.ts';

export interface BrowserEvents extends TargetEvents {
  disconnected: [];
}

/** A set of pages that share fonts and connections. */
export class Browser extends Emitter<BrowserEvents> {
  readonly #backend: Backend;
  readonly #defaultViewport: Viewport | null;
  readonly #defaultContext: BrowserContext;
  readonly #otherContexts = new Set<BrowserContext>();
  #lastContextId = 0;
  #isConnected = true;

  /** @internal */
  constructor(backend: Backend, defaultViewport: Viewport | null) {
    super();
    this.#backend = backend;
    this.#defaultViewport = defaultViewport;
    this.#defaultContext = new BrowserContext(this, backend, defaultViewport);
  }

  get connected(): boolean {
    return this.#isConnected;
  }

  isConnected(): boolean {
    return this.#isConnected;
  }

  newPage(_options?: object): Promise<Page> {
    return this.#defaultContext.newPage();
  }

  /** The open pages of every context. A new browser has one. */
  async pages(_includeAll?: boolean): Promise<Page[]> {
    return (await Promise.all(this.browserContexts().map((context) => context.pages()))).flat();
  }

  /** A context with cookies of its own. Its options are accepted and ignored. */
  async createBrowserContext(_options?: object): Promise<BrowserContext> {
    if (!this.#isConnected) throw new TargetCloseError('The browser has been closed.');
    const id = String(++this.#lastContextId);
    const forget = (): void => void this.#otherContexts.delete(context);
    const context = new BrowserContext(this, this.#backend, this.#defaultViewport, id, forget);
    this.#otherContexts.add(context);
    return context;
  }

  /** The older name of `createBrowserContext`. */
  createIncognitoBrowserContext(options?: object): Promise<BrowserContext> {
    return this.createBrowserContext(options);
  }

  defaultBrowserContext(): BrowserContext {
    return this.#defaultContext;
  }

  browserContexts(): BrowserContext[] {
    return [this.#defaultContext, ...this.#otherContexts];
  }

  targets(): Target[] {
    return this.browserContexts().flatMap((context) => context.targets());
  }

  async waitForTarget(
    predicate: (target: Target) => Awaitable<boolean>,
    options: WaitTimeoutOptions = {},
  ): Promise<Target> {
    return waitForEvent(toLimit(options, DEFAULT_TIMEOUT), {
      source: this,
      names: ['targetcreated', 'targetchanged'],
      last: 'disconnected',
      present: this.targets(),
      matches: predicate,
    });
  }

  /** The cookie methods act on the default context. */
  cookies(): Promise<Cookie[]> {
    return this.#defaultContext.cookies();
  }

  setCookie(...cookies: CookieData[]): Promise<void> {
    return this.#defaultContext.setCookie(...cookies);
  }

  deleteCookie(...cookies: Cookie[]): Promise<void> {
    return this.#defaultContext.deleteCookie(...cookies);
  }

  deleteMatchingCookies(...filters: DeleteCookiesRequest[]): Promise<void> {
    return this.#defaultContext.deleteMatchingCookies(...filters);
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
    await Promise.all((await this.pages()).map((page) => page.close()));
    await Promise.all([this.#backend.tabs.close(), this.#backend.fetcher.close()]);
    this.emit('disconnected');
  }

  /** The same as `close`, since nothing could connect again. */
  disconnect(): Promise<void> {
    return this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

addUnsupportedMembers(Browser.prototype, 'browser');

/** Starts the engine in this process. Chrome's own options are accepted and ignored. */
export async function launch(options: LaunchOptions = {}): Promise<Browser> {
  const backend = await startBackend(toEngineOptions(options), toWorkerCount(options.workers));
  const { defaultViewport = DEFAULT_VIEWPORT } = options;
  const browser = new Browser(backend, defaultViewport ? { ...defaultViewport } : null);
  await browser.newPage();
  return browser;
}
