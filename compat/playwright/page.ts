import { EventEmitter } from 'node:events';
import type { Warning } from '../../src/base/warning.ts';
import { checkObject } from '../puppeteer/checks.ts';
import type * as core from '../puppeteer/index.ts';
import type { BrowserContext } from './context.ts';
import { ConsoleMessage, type EventOptions, waitForEvent } from './events.ts';
import { Frame } from './frame.ts';
import { type Request, type Response, toRequest, toResponse } from './network.ts';
import { type RouteHandler, Router } from './route.ts';
import { pageScreenshot } from './screenshot.ts';
import { initScriptSource } from './script.ts';
import type {
  InitScript,
  MediaOptions,
  PageScreenshotOptions,
  PageValue,
  TimeoutOptions,
  UrlPattern,
  ViewportSize,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';
import { urlMatcher } from './url-pattern.ts';

/** The events that a page's context emits too. */
export interface SharedEvents {
  console: [message: ConsoleMessage];
  dialog: [dialog: core.Dialog];
  request: [request: Request];
  response: [response: Response];
  requestfinished: [request: Request];
  requestfailed: [request: Request];
}

export interface PageEvents extends SharedEvents {
  close: [page: Page];
  domcontentloaded: [page: Page];
  load: [page: Page];
  framenavigated: [frame: Frame];
  pageerror: [error: Error];
  /** Something was dropped, replaced by a fallback, or not drawn as Chrome draws it. */
  warning: [warning: Warning];
  /** This and `popup` never occur. */
  crash: [page: Page];
  popup: [page: Page];
}

type Listener<Name extends keyof PageEvents> = (...args: PageEvents[Name]) => unknown;
type MessagePattern<Message> = string | RegExp | ((message: Message) => boolean | Promise<boolean>);

const MEDIA_FEATURES = {
  colorScheme: 'prefers-color-scheme',
  reducedMotion: 'prefers-reduced-motion',
  forcedColors: 'forced-colors',
  contrast: 'prefers-contrast',
} as const;

export class Page extends Frame {
  readonly #page: core.Page;
  readonly #context: BrowserContext;
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #router: Router;
  readonly #mediaFeatures = new Map<string, string>();
  #headers: Record<string, string> = {};
  /** @internal Whether the context was made for this page alone, and so closes with it. */
  ownsContext = false;

  /** @internal */
  constructor(context: BrowserContext, page: core.Page) {
    super(page, context.options.baseURL);
    this.#page = page;
    this.#context = context;
    this.#router = new Router(context.options.baseURL);
    this.#forwardEvents();
  }

  /** It has `type` and `press`. */
  get keyboard(): core.Page['keyboard'] {
    return this.#page.keyboard;
  }

  /** It has `click`. */
  get mouse(): core.Page['mouse'] {
    return this.#page.mouse;
  }

  page(): Page {
    return this;
  }

  context(): BrowserContext {
    return this.#context;
  }

  mainFrame(): Frame {
    return this;
  }

  frames(): Frame[] {
    return [this];
  }

  async opener(): Promise<Page | null> {
    return null;
  }

  viewportSize(): ViewportSize | null {
    const viewport = this.#page.viewport();
    return viewport && { width: viewport.width, height: viewport.height };
  }

  async setViewportSize(size: ViewportSize): Promise<void> {
    checkObject('viewportSize', size);
    await this.#page.setViewport({ ...this.#page.viewport(), width: size.width, height: size.height });
  }

  /** Changes only what `options` names. */
  async emulateMedia(options: MediaOptions = {}): Promise<void> {
    checkObject('options', options);
    for (const [option, name] of Object.entries(MEDIA_FEATURES)) {
      const value = options[option as keyof typeof MEDIA_FEATURES];
      if (value === null || (option === 'colorScheme' && value === 'no-preference')) this.#mediaFeatures.delete(name);
      else if (value !== undefined) this.#mediaFeatures.set(name, value);
    }
    await Promise.all([
      this.#page.emulateMediaFeatures([...this.#mediaFeatures].map(([name, value]) => ({ name, value }))),
      options.media !== undefined && this.#page.emulateMediaType(options.media ?? undefined),
    ]);
  }

  /** Waits for the fonts and images that the picture needs, then draws it. */
  screenshot(options: PageScreenshotOptions = {}): Promise<Buffer> {
    return pageScreenshot(this.world, options);
  }

  /** The script runs before those of each document that `goto` opens from now on. */
  async addInitScript<Arg>(script: InitScript<Arg>, arg?: Arg): Promise<void> {
    await this.#page.evaluateOnNewDocument(await initScriptSource(script, arg));
  }

  async exposeFunction(name: string, callback: (...args: PageValue[]) => unknown): Promise<void> {
    await this.#page.exposeFunction(name, callback);
  }

  async setExtraHTTPHeaders(headers: Record<string, string>): Promise<void> {
    await this.applyHeaders(headers);
    this.#headers = { ...headers };
  }

  /** @internal A page's headers add to its context's. */
  applyHeaders(headers = this.#headers): Promise<void> {
    const { locale, extraHTTPHeaders } = this.#context.options;
    const language = locale ? { 'accept-language': locale } : undefined;
    return this.#page.setExtraHTTPHeaders({ ...language, ...extraHTTPHeaders, ...headers });
  }

  /** The newest handler that matches goes first, and a page's go before its context's. */
  async route(url: UrlPattern, handler: RouteHandler, { times }: { times?: number } = {}): Promise<void> {
    this.#router.add(url, handler, times);
    await this.#page.setRequestInterception(true);
  }

  async unroute(url: UrlPattern, handler?: RouteHandler): Promise<void> {
    this.#router.remove(url, handler);
  }

  async unrouteAll(_options?: { behavior?: string }): Promise<void> {
    this.#router.clear();
  }

  waitForEvent<Name extends keyof PageEvents>(
    name: Name,
    options: EventOptions<PageEvents[Name][0]> = {},
  ): Promise<PageEvents[Name][0]> {
    return waitForEvent(this.#events, name, options, this.#page.getDefaultTimeout());
  }

  async waitForRequest(pattern: MessagePattern<Request>, options: TimeoutOptions = {}): Promise<Request> {
    return this.waitForEvent('request', { ...options, predicate: this.#predicateOf(pattern) });
  }

  async waitForResponse(pattern: MessagePattern<Response>, options: TimeoutOptions = {}): Promise<Response> {
    return this.waitForEvent('response', { ...options, predicate: this.#predicateOf(pattern) });
  }

  setDefaultTimeout(timeout: number): void {
    this.#page.setDefaultTimeout(timeout);
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#page.setDefaultNavigationTimeout(timeout);
  }

  /** The current document's warnings so far, each once. */
  warnings(): Warning[] {
    return this.#page.warnings();
  }

  /** Has no effect: every page can be captured at any time. */
  async bringToFront(): Promise<void> {}

  isClosed(): boolean {
    return this.#page.isClosed();
  }

  async close(_options?: { runBeforeUnload?: boolean; reason?: string }): Promise<void> {
    await (this.ownsContext ? this.#context : this.#page).close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  on<Name extends keyof PageEvents>(name: Name, listener: Listener<Name>): this {
    this.#events.on(name, listener as Listener<PageValue>);
    return this;
  }

  once<Name extends keyof PageEvents>(name: Name, listener: Listener<Name>): this {
    this.#events.once(name, listener as Listener<PageValue>);
    return this;
  }

  off<Name extends keyof PageEvents>(name: Name, listener: Listener<Name>): this {
    this.#events.off(name, listener as Listener<PageValue>);
    return this;
  }

  addListener<Name extends keyof PageEvents>(name: Name, listener: Listener<Name>): this {
    return this.on(name, listener);
  }

  removeListener<Name extends keyof PageEvents>(name: Name, listener: Listener<Name>): this {
    return this.off(name, listener);
  }

  removeAllListeners(...name: [name?: keyof PageEvents]): this {
    this.#events.removeAllListeners(...name);
    return this;
  }

  #predicateOf<Message extends Request | Response>(
    pattern: MessagePattern<Message>,
  ): (message: Message) => boolean | Promise<boolean> {
    if (typeof pattern === 'function') return pattern;
    const matches = urlMatcher(pattern, this.#context.options.baseURL);
    return (message) => matches(message.url());
  }

  #forwardEvents(): void {
    const page = this.#page;
    for (const name of ['close', 'domcontentloaded', 'load', 'framenavigated'] as const) {
      page.on(name, () => this.#events.emit(name, this));
    }
    page.on('warning', (warning) => this.#events.emit('warning', warning));
    page.on('pageerror', (error) => this.#events.emit('pageerror', error));
    page.on('console', (message) => this.#share('console', new ConsoleMessage(message, this)));
    page.on('dialog', (dialog) => this.#share('dialog', dialog) || dialog.dismiss());
    page.on('request', (request) => this.#onRequest(request));
    page.on('response', (response) => {
      if (isAnnounced(response)) this.#share('response', toResponse(response, this));
    });
    for (const name of ['requestfinished', 'requestfailed'] as const) {
      page.on(name, (request) => isAnnounced(request) && this.#share(name, toRequest(request, this)));
    }
  }

  /** Whether anybody listens. */
  #share(name: keyof SharedEvents, value: PageValue): boolean {
    return [this.#context.emit(name, value), this.#events.emit(name, value)].includes(true);
  }

  #onRequest(paused: core.HTTPRequest): void {
    if (!isAnnounced(paused)) return;
    const request = toRequest(paused, this);
    this.#share('request', request);
    if (paused.interceptResolutionState().action === 'disabled') return;
    const sendOn = (): void => void paused.continue(request.overrides);
    // Playwright routes only the first request of a chain of redirects.
    if (request.redirectedFrom()) sendOn();
    else this.#router.dispatch(paused, request, () => this.#context.router.dispatch(paused, request, sendOn));
  }
}

addUnsupportedMembers(Page.prototype, 'page');

const isAnnounced = (message: { url(): string }): boolean => !message.url().startsWith('data:');
