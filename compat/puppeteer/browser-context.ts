import { StillpageError, TargetCloseError } from '../../src/base/errors.ts';
import type { Backend } from '../../src/page/backend.ts';
import type { Browser } from './browser.ts';
import {
  type Cookie,
  type CookieData,
  CookieJar,
  type DeleteCookiesRequest,
  deleteCookies,
  getCookies,
  setCookies,
} from './cookies.ts';
import { Emitter } from './emitter.ts';
import { Page } from './page.ts';
import type { Awaitable } from './script-types.ts';
import type { Target, TargetEvents } from './target.ts';
import type { Viewport, WaitTimeoutOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export type BrowserContextEvents = TargetEvents;

/** A set of pages that share cookies. */
export class BrowserContext extends Emitter<BrowserContextEvents> {
  /** Undefined for the default context. */
  readonly id: string | undefined;
  readonly #browser: Browser;
  readonly #backend: Backend;
  readonly #viewport: Viewport | null;
  readonly #onClose: () => void;
  readonly #cookies = new CookieJar();
  readonly #pages = new Set<Page>();
  #isClosed = false;

  /** @internal */
  constructor(browser: Browser, backend: Backend, viewport: Viewport | null, id?: string, onClose = (): void => {}) {
    super();
    this.id = id;
    this.#browser = browser;
    this.#backend = backend;
    this.#viewport = viewport;
    this.#onClose = onClose;
  }

  get closed(): boolean {
    return this.#isClosed || !this.#browser.connected;
  }

  browser(): Browser {
    return this.#browser;
  }

  /** Puppeteer has dropped this, but older scripts call it. */
  isIncognito(): boolean {
    return this.id !== undefined;
  }

  async newPage(_options?: object): Promise<Page> {
    if (this.closed) throw new TargetCloseError(`The browser${this.#isClosed ? ' context' : ''} has been closed.`);
    const page: Page = new Page(this, this.#backend, this.#cookies, this.#viewport, (name) => {
      if (name === 'targetdestroyed') this.#pages.delete(page);
      this.#announce(name, page.target());
    });
    this.#pages.add(page);
    this.#announce('targetcreated', page.target());
    return page;
  }

  async pages(_includeAll?: boolean): Promise<Page[]> {
    return [...this.#pages];
  }

  targets(): Target[] {
    return [...this.#pages].map((page) => page.target());
  }

  waitForTarget(predicate: (target: Target) => Awaitable<boolean>, options?: WaitTimeoutOptions): Promise<Target> {
    return this.#browser.waitForTarget((target) => target.browserContext() === this && predicate(target), options);
  }

  async cookies(): Promise<Cookie[]> {
    return getCookies(this.#cookies);
  }

  async setCookie(...cookies: CookieData[]): Promise<void> {
    setCookies(this.#cookies, cookies);
  }

  async deleteCookie(...cookies: Cookie[]): Promise<void> {
    deleteCookies(this.#cookies, cookies);
  }

  async deleteMatchingCookies(...filters: DeleteCookiesRequest[]): Promise<void> {
    deleteCookies(this.#cookies, filters);
  }

  /** Has no effect: pages have nothing that needs a permission. */
  async overridePermissions(_origin: string, _permissions: string[]): Promise<void> {}

  /** Has no effect, for the same reason. */
  async clearPermissionOverrides(): Promise<void> {}

  async close(): Promise<void> {
    if (this.id === undefined) throw new StillpageError('Default BrowserContext cannot be closed!');
    this.#isClosed = true;
    this.#onClose();
    await Promise.all([...this.#pages].map((page) => page.close()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #announce(name: keyof TargetEvents, target: Target): void {
    this.emit(name, target);
    this.#browser.emit(name, target);
  }
}

addUnsupportedMembers(BrowserContext.prototype, 'browserContext');
