import { EventEmitter } from 'node:events';
import { checkNonNegative } from '../puppeteer/checks.ts';
import type * as core from '../puppeteer/index.ts';
import type { Browser } from './browser.ts';
import { type EventOptions, waitForEvent } from './events.ts';
import { Page, type SharedEvents } from './page.ts';
import { type RouteHandler, Router } from './route.ts';
import { initScriptSource } from './script.ts';
import type {
  BrowserContextOptions,
  Cookie,
  CookieParam,
  InitScript,
  PageValue,
  TextPattern,
  UrlPattern,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export const DEFAULT_VIEWPORT = { width: 1280, height: 720 };

export interface BrowserContextEvents extends SharedEvents {
  page: [page: Page];
  close: [context: BrowserContext];
}

type Setting = (page: core.Page) => unknown;

/** Pages that share settings, routes and cookies. */
export class BrowserContext extends EventEmitter<BrowserContextEvents> {
  /** @internal */
  readonly options: BrowserContextOptions;
  /** @internal */
  readonly router: Router;
  readonly #browser: Browser;
  readonly #context: core.BrowserContext;
  readonly #onClose: () => Promise<void>;
  readonly #pages = new Set<Page>();
  /** What calls have set so far, for pages yet to come. */
  readonly #settings: Setting[] = [];
  #hasInitScripts = false;
  #timeout = 30_000;
  #isClosed = false;

  /** @internal */
  constructor(
    browser: Browser,
    context: core.BrowserContext,
    options: BrowserContextOptions,
    onClose: () => Promise<void>,
  ) {
    super();
    this.#browser = browser;
    this.#context = context;
    this.#onClose = onClose;
    this.options = { ...options };
    this.router = new Router(options.baseURL);
  }

  browser(): Browser {
    return this.#browser;
  }

  pages(): Page[] {
    return [...this.#pages];
  }

  async newPage(): Promise<Page> {
    const inner = await this.#context.newPage();
    const page = new Page(this, inner);
    try {
      await this.#applyOptions(page, inner);
      for (const setting of this.#settings) await setting(inner);
      // They run in a new page's blank document too, whose globals `setContent` keeps.
      if (this.#hasInitScripts) await inner.goto('about:blank');
    } catch (error) {
      await inner.close();
      throw error;
    }
    this.#pages.add(page);
    inner.once('close', () => this.#pages.delete(page));
    this.emit('page', page);
    return page;
  }

  async addInitScript<Arg>(script: InitScript<Arg>, arg?: Arg): Promise<void> {
    const source = await initScriptSource(script, arg);
    this.#hasInitScripts = true;
    await this.#set((page) => page.evaluateOnNewDocument(source));
  }

  exposeFunction(name: string, callback: (...args: PageValue[]) => unknown): Promise<void> {
    return this.#set((page) => page.exposeFunction(name, callback));
  }

  async setExtraHTTPHeaders(headers: Record<string, string>): Promise<void> {
    this.options.extraHTTPHeaders = { ...headers };
    await Promise.all(this.pages().map((page) => page.applyHeaders()));
  }

  setOffline(offline: boolean): Promise<void> {
    return this.#set((page) => page.setOfflineMode(offline));
  }

  setHTTPCredentials(credentials: core.Credentials | null): Promise<void> {
    return this.#set((page) => page.authenticate(credentials));
  }

  setDefaultTimeout(timeout: number): void {
    this.#timeout = checkNonNegative('timeout', timeout);
    void this.#set((page) => page.setDefaultTimeout(timeout));
  }

  setDefaultNavigationTimeout(timeout: number): void {
    checkNonNegative('timeout', timeout);
    void this.#set((page) => page.setDefaultNavigationTimeout(timeout));
  }

  async route(url: UrlPattern, handler: RouteHandler, { times }: { times?: number } = {}): Promise<void> {
    const isFirst = this.router.isEmpty;
    this.router.add(url, handler, times);
    if (isFirst) await this.#set((page) => page.setRequestInterception(true));
  }

  async unroute(url: UrlPattern, handler?: RouteHandler): Promise<void> {
    this.router.remove(url, handler);
  }

  async unrouteAll(_options?: { behavior?: string }): Promise<void> {
    this.router.clear();
  }

  /** All cookies, or those that go to any of `urls`. */
  async cookies(urls: string | readonly string[] = []): Promise<Cookie[]> {
    const targets = [urls].flat().map((url) => new URL(url));
    return (await this.#context.cookies())
      .filter((cookie) => targets.length === 0 || targets.some((url) => goesTo(cookie, url)))
      .map(({ name, value, domain, path, expires, httpOnly = false, secure, sameSite }) => {
        const site = sameSite === 'Strict' || sameSite === 'None' ? sameSite : 'Lax';
        return { name, value, domain, path, expires, httpOnly, secure, sameSite: site };
      });
  }

  async addCookies(cookies: readonly CookieParam[]): Promise<void> {
    await this.#context.setCookie(...(cookies as core.CookieData[]));
  }

  async clearCookies(filter: Partial<Record<'name' | 'domain' | 'path', TextPattern>> = {}): Promise<void> {
    const matches = (cookie: core.Cookie): boolean =>
      (['name', 'domain', 'path'] as const).every((key) => {
        const pattern = filter[key] ?? cookie[key];
        return pattern instanceof RegExp ? cookie[key].search(pattern) >= 0 : pattern === cookie[key];
      });
    await this.#context.deleteCookie(...(await this.#context.cookies()).filter(matches));
  }

  /** Has no effect: a page has no API that needs a permission. */
  async grantPermissions(_permissions: readonly string[], _options?: { origin?: string }): Promise<void> {}

  /** Has no effect. */
  async clearPermissions(): Promise<void> {}

  waitForEvent<Name extends keyof BrowserContextEvents>(
    name: Name,
    options: EventOptions<BrowserContextEvents[Name][0]> = {},
  ): Promise<BrowserContextEvents[Name][0]> {
    return waitForEvent(this, name, options, this.#timeout);
  }

  isClosed(): boolean {
    return this.#isClosed;
  }

  async close(_options?: { reason?: string }): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    await this.#context.close();
    await this.#onClose();
    this.emit('close', this);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #set(setting: Setting): Promise<void> {
    this.#settings.push(setting);
    await Promise.all(this.pages().map((page) => setting(page.world.page)));
  }

  async #applyOptions(page: Page, inner: core.Page): Promise<void> {
    const { viewport, deviceScaleFactor, isMobile, locale, timezoneId, userAgent, httpCredentials } = this.options;
    await inner.setViewport({ ...(viewport ?? DEFAULT_VIEWPORT), deviceScaleFactor, isMobile });
    await page.emulateMedia(this.options);
    await page.applyHeaders();
    if (locale) await inner.emulateLocale(locale);
    if (timezoneId) await inner.emulateTimezone(timezoneId);
    if (userAgent) await inner.setUserAgent(userAgent);
    if (httpCredentials) await inner.authenticate(httpCredentials);
    if (this.options.offline) await inner.setOfflineMode(true);
    if (this.options.javaScriptEnabled === false) await inner.setJavaScriptEnabled(false);
  }
}

addUnsupportedMembers(BrowserContext.prototype, 'context');

const goesTo = ({ domain, path, secure }: core.Cookie, url: URL): boolean =>
  `.${url.hostname}`.endsWith(domain.replace(/^\.?/, '.')) &&
  url.pathname.startsWith(path) &&
  (!secure || url.protocol === 'https:' || url.hostname === 'localhost');
