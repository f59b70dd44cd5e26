import { EventEmitter } from 'node:events';
import type { Warning } from '../../src/base/warning.ts';
import type { Engine } from '../../src/page/engine.ts';
import { Tab } from '../../src/page/tab.ts';
import type { TabEvent } from '../../src/page/types.ts';
import type { Browser } from './browser.ts';
import type { ElementHandle } from './element-handle.ts';
import { Frame } from './frame.ts';
import { type HTTPResponse, toHttpResponse } from './http.ts';
import { checkNonNegative, toNavigation, toNetworkIdle, toViewport } from './options.ts';
import { takeScreenshot } from './screenshot.ts';
import type { GoToOptions, ScreenshotOptions, Viewport, WaitForNetworkIdleOptions, WaitForOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

const DEFAULT_TIMEOUT = 30_000;

export interface PageEvents {
  /** Something was dropped, replaced by a fallback, or not drawn as Chrome draws it. */
  warning: [warning: Warning];
  framenavigated: [frame: Frame];
  domcontentloaded: [];
  load: [];
  close: [];
}

export class Page extends EventEmitter<PageEvents> {
  readonly #browser: Browser;
  readonly #tab: Tab;
  readonly #frame: Frame;
  readonly #onClose: () => void;
  #viewport: Viewport | null;
  #url = 'about:blank';
  #warnings: Warning[] = [];
  #timeout = DEFAULT_TIMEOUT;
  #navigationTimeout: number | undefined;
  #isClosed = false;

  /** @internal */
  constructor(browser: Browser, engine: Engine, viewport: Viewport | null, onClose: () => void) {
    super();
    this.#browser = browser;
    this.#viewport = viewport && { ...viewport };
    this.#onClose = onClose;
    this.#tab = new Tab(engine, toViewport(viewport), (event) => this.#handle(event));
    this.#frame = new Frame(this, this.#tab);
  }

  browser(): Browser {
    return this.#browser;
  }

  mainFrame(): Frame {
    return this.#frame;
  }

  frames(): Frame[] {
    return [this.#frame];
  }

  url(): string {
    return this.#url;
  }

  viewport(): Viewport | null {
    return this.#viewport;
  }

  /** Replaces the whole setting, at once. */
  async setViewport(viewport: Viewport | null): Promise<void> {
    this.#tab.setViewport(toViewport(viewport));
    this.#viewport = viewport && { ...viewport };
  }

  /** Replaces the document and keeps its address, which relative addresses resolve against. */
  setContent(html: string, options?: WaitForOptions): Promise<void> {
    return this.#frame.setContent(html, options);
  }

  /** Opens an `http:`, `https:`, `file:` or `data:` address. It resolves whatever the status is. */
  goto(url: string, options?: GoToOptions): Promise<HTTPResponse | null> {
    return this.#frame.goto(url, options);
  }

  async reload(options: WaitForOptions = {}): Promise<HTTPResponse | null> {
    const response = await this.#tab.reload(toNavigation(options, this.getDefaultNavigationTimeout()));
    return toHttpResponse(response, this.#frame);
  }

  content(): Promise<string> {
    return this.#frame.content();
  }

  title(): Promise<string> {
    return this.#frame.title();
  }

  /** The first element that matches a CSS selector. */
  $(selector: string): Promise<ElementHandle | null> {
    return this.#frame.$(selector);
  }

  $$(selector: string): Promise<ElementHandle[]> {
    return this.#frame.$$(selector);
  }

  /** Waits for the fonts and images that the picture needs, then draws it. */
  screenshot(options: Readonly<ScreenshotOptions> & { encoding: 'base64' }): Promise<string>;
  screenshot(options?: Readonly<ScreenshotOptions>): Promise<Buffer>;
  screenshot(options: Readonly<ScreenshotOptions> = {}): Promise<Buffer | string> {
    return takeScreenshot(this.#tab, options);
  }

  /** The current document's warnings so far, each once. */
  warnings(): Warning[] {
    return [...this.#warnings];
  }

  async waitForNetworkIdle(options: WaitForNetworkIdleOptions = {}): Promise<void> {
    const { timeout, ...idle } = toNetworkIdle(options, this.#timeout);
    await this.#tab.waitForNetworkIdle(idle, timeout);
  }

  /** Puppeteer has dropped this, but older scripts call it. */
  waitForTimeout(milliseconds: number): Promise<void> {
    return this.#frame.waitForTimeout(milliseconds);
  }

  /** The still older name of `waitForTimeout`. */
  waitFor(milliseconds: number): Promise<void> {
    return this.#frame.waitFor(milliseconds);
  }

  setDefaultTimeout(timeout: number): void {
    this.#timeout = checkNonNegative('timeout', timeout);
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#navigationTimeout = checkNonNegative('timeout', timeout);
  }

  getDefaultTimeout(): number {
    return this.#timeout;
  }

  getDefaultNavigationTimeout(): number {
    return this.#navigationTimeout ?? this.#timeout;
  }

  /** Has no effect: every page can be captured at any time. */
  async bringToFront(): Promise<void> {}

  /** Has no effect: each document loads its resources anew. */
  async setCacheEnabled(_enabled?: boolean): Promise<void> {}

  /** Has no effect: content security policies are never enforced. */
  async setBypassCSP(_enabled: boolean): Promise<void> {}

  isClosed(): boolean {
    return this.#isClosed;
  }

  /** Ends the page's loads. Calls that were waiting for them reject with a TargetCloseError. */
  async close(_options?: { runBeforeUnload?: boolean }): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#tab.close();
    this.#onClose();
    this.emit('close');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #handle(event: TabEvent): void {
    switch (event.type) {
      case 'navigated':
        this.#url = event.url;
        this.emit('framenavigated', this.#frame);
        break;
      case 'opened':
        this.#warnings = [];
        break;
      case 'parsed':
        this.emit('domcontentloaded');
        break;
      case 'loaded':
        this.emit('load');
        break;
      case 'warning':
        this.#warnings.push(event.warning);
        this.emit('warning', event.warning);
    }
  }
}

addUnsupportedMembers(Page.prototype, 'page');
