import { InvalidOptionError } from '../../src/base/errors.ts';
import type { Point } from '../../src/base/geometry.ts';
import type { Warning } from '../../src/base/warning.ts';
import type { Backend, TabControl } from '../../src/page/backend.ts';
import { Session } from '../../src/page/network.ts';
import { refuseWarnings } from '../../src/page/strict.ts';
import type { Binding, TabEvent } from '../../src/page/types.ts';
import type { Browser } from './browser.ts';
import type { BrowserContext } from './browser-context.ts';
import { checkNonNegative, checkObject, checkString, reject } from './checks.ts';
import { ConsoleMessage, Dialog } from './console.ts';
import type { Cookie, CookieJar, CookieParam, DeleteCookiesRequest } from './cookies.ts';
import { toLocale, toMediaFeatures, toMediaType, toTimezone } from './emulation.ts';
import { Frame } from './frame.ts';
import { FrameBase } from './frame-base.ts';
import { FrameContext, scriptOf, toError } from './frame-context.ts';
import { type UrlMatch, waitForMatch } from './frame-waits.ts';
import { type HTTPRequest, type HTTPResponse, toHttpResponse } from './http.ts';
import { Keyboard, Mouse } from './input.ts';
import { type Credentials, type NetworkConditions, type NetworkEvents, PageNetwork } from './network.ts';
import { toNavigation, toNetworkIdle, toViewport } from './options.ts';
import { takeScreenshot } from './screenshot.ts';
import { Target, type TargetEvents } from './target.ts';
import type {
  Device,
  GoToOptions,
  MediaFeature,
  NewDocumentScriptEvaluation,
  ScreenshotOptions,
  Viewport,
  WaitForNetworkIdleOptions,
  WaitForOptions,
  WaitTimeoutOptions,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export interface PageEvents extends NetworkEvents {
  /** Something was dropped, replaced by a fallback, or not drawn as Chrome draws it. */
  warning: [warning: Warning];
  console: [message: ConsoleMessage];
  dialog: [dialog: Dialog];
  /** A script threw, and nothing caught it. */
  pageerror: [error: Error];
  framenavigated: [frame: Frame];
  domcontentloaded: [];
  load: [];
  close: [];
  /** With `workers`: the page was lost with its thread. */
  error: [error: Error];
}

type Announce = (name: keyof TargetEvents) => void;
type Exposable = (...args: never[]) => unknown;

export class Page extends FrameBase<PageEvents> {
  readonly keyboard: Keyboard;
  readonly mouse: Mouse;
  /** @internal */
  protected readonly context: FrameContext;
  readonly #browserContext: BrowserContext;
  readonly #tab: TabControl;
  readonly #frame: Frame;
  readonly #network: PageNetwork;
  readonly #target = new Target(this);
  readonly #announce: Announce;
  readonly #exposed = new Set<string>();
  #viewport: Viewport | null;
  #warnings: Warning[] = [];
  #navigationTimeout: number | undefined;
  #isJavaScriptEnabled = true;
  #isClosed = false;

  /** @internal */
  constructor(
    owner: BrowserContext,
    backend: Backend,
    cookies: CookieJar,
    viewport: Viewport | null,
    announce: Announce,
  ) {
    super();
    this.#browserContext = owner;
    this.#viewport = viewport && { ...viewport };
    this.#announce = announce;
    const session = new Session(backend.fetcher);
    this.#tab = backend.tabs.open(session, toViewport(viewport), (event) => this.#handle(event));
    this.context = new FrameContext(
      this.#tab,
      (context) => new Frame(this, context),
      (warning) => this.#warnOnce(warning),
      () => {
        if (backend.options.strict) refuseWarnings(this.warnings());
      },
    );
    this.#frame = this.context.frame;
    this.#network = new PageNetwork(session, cookies, this);
    this.keyboard = new Keyboard(this.context);
    this.mouse = new Mouse(this.context);
  }

  browser(): Browser {
    return this.#browserContext.browser();
  }

  browserContext(): BrowserContext {
    return this.#browserContext;
  }

  target(): Target {
    return this.#target;
  }

  mainFrame(): Frame {
    return this.#frame;
  }

  frames(): Frame[] {
    return [this.#frame];
  }

  url(): string {
    return this.#tab.url;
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

  /** Waits for the fonts and images that the picture needs, then draws it. */
  screenshot(options: Readonly<ScreenshotOptions> & { encoding: 'base64' }): Promise<string>;
  screenshot(options?: Readonly<ScreenshotOptions>): Promise<Buffer>;
  screenshot(options: Readonly<ScreenshotOptions> = {}): Promise<Buffer | string> {
    return takeScreenshot(this.context, options);
  }

  /** @internal */
  scrollPosition(): Promise<Point> {
    return this.#tab.scrollPosition();
  }

  /** The current document's warnings so far, each once. */
  warnings(): Warning[] {
    return [...this.#warnings];
  }

  async waitForNetworkIdle(options: WaitForNetworkIdleOptions = {}): Promise<void> {
    const { timeout, ...idle } = toNetworkIdle(options, this.context.timeout);
    await this.#tab.waitForNetworkIdle(idle, timeout);
  }

  waitForRequest(match: UrlMatch<HTTPRequest>, options: WaitTimeoutOptions = {}): Promise<HTTPRequest> {
    return waitForMatch(this, 'request', match, options);
  }

  waitForResponse(match: UrlMatch<HTTPResponse>, options: WaitTimeoutOptions = {}): Promise<HTTPResponse> {
    return waitForMatch(this, 'response', match, options);
  }

  waitForFrame(match: UrlMatch<Frame>, options: WaitTimeoutOptions = {}): Promise<Frame> {
    return waitForMatch(this, 'framenavigated', match, options, this.frames());
  }

  /** Runs a function or a script before the scripts of each document that `goto` or `reload` brings. */
  async evaluateOnNewDocument<
    Params extends unknown[],
    Func extends (...args: Params) => unknown = (...args: Params) => unknown,
  >(pageFunction: Func | string, ...args: Params): Promise<NewDocumentScriptEvaluation> {
    return { identifier: String(this.#tab.addInitScript(scriptOf(pageFunction, args))) };
  }

  async removeScriptToEvaluateOnNewDocument(identifier: string): Promise<void> {
    this.#tab.removeInitScript(Number(identifier));
  }

  /** Gives the page a global function that calls `callback` and returns a promise of its result. */
  async exposeFunction(name: string, callback: Exposable | { default: Exposable }): Promise<void> {
    const binding = typeof callback === 'object' ? callback?.default : callback;
    if (typeof binding !== 'function') reject('callback', 'a function', callback);
    if (this.#exposed.has(checkString('name', name))) {
      throw new InvalidOptionError(`Failed to add page binding with name ${name}: window['${name}'] already exists!`);
    }
    this.#exposed.add(name);
    this.#tab.addBinding(name, binding as Binding);
  }

  async removeExposedFunction(name: string): Promise<void> {
    if (!this.#exposed.delete(name)) throw new InvalidOptionError(`Function with name "${name}" does not exist`);
    this.#tab.removeBinding(name);
  }

  /** Whether the scripts of later documents run. `evaluate` works either way. */
  async setJavaScriptEnabled(enabled: boolean): Promise<void> {
    this.#isJavaScriptEnabled = Boolean(enabled);
    this.#tab.setJavaScriptEnabled(this.#isJavaScriptEnabled);
  }

  isJavaScriptEnabled(): boolean {
    return this.#isJavaScriptEnabled;
  }

  async emulate(device: Device): Promise<void> {
    checkObject('device', device);
    await Promise.all([this.setUserAgent(device.userAgent), this.setViewport(device.viewport)]);
  }

  async emulateMediaType(type?: string | null): Promise<void> {
    this.#tab.emulate(toMediaType(type));
  }

  /** The older name of `emulateMediaType`. */
  emulateMedia(type?: string | null): Promise<void> {
    return this.emulateMediaType(type);
  }

  async emulateMediaFeatures(features?: MediaFeature[]): Promise<void> {
    this.#tab.emulate(toMediaFeatures(features));
  }

  async emulateTimezone(timezoneId?: string): Promise<void> {
    this.#tab.emulate(toTimezone(timezoneId));
  }

  async emulateLocale(locale?: string): Promise<void> {
    this.#tab.emulate(toLocale(locale));
  }

  async setRequestInterception(value: boolean): Promise<void> {
    this.#network.setRequestInterception(value);
  }

  async setExtraHTTPHeaders(headers: Record<string, string>): Promise<void> {
    this.#network.setExtraHTTPHeaders(headers);
  }

  async setUserAgent(options: string | { userAgent?: string; platform?: string }, _metadata?: object): Promise<void> {
    this.#network.setUserAgent(options);
  }

  async authenticate(credentials: Credentials | null): Promise<void> {
    this.#network.authenticate(credentials);
  }

  async setOfflineMode(enabled: boolean): Promise<void> {
    this.#network.setOfflineMode(enabled);
  }

  async emulateNetworkConditions(conditions: NetworkConditions | null): Promise<void> {
    this.#network.emulateNetworkConditions(conditions);
  }

  async setCacheEnabled(enabled?: boolean): Promise<void> {
    this.#network.setCacheEnabled(enabled);
  }

  async cookies(...urls: string[]): Promise<Cookie[]> {
    return this.#network.cookies(...urls);
  }

  async setCookie(...cookies: CookieParam[]): Promise<void> {
    this.#network.setCookie(...cookies);
  }

  async deleteCookie(...cookies: DeleteCookiesRequest[]): Promise<void> {
    this.#network.deleteCookie(...cookies);
  }

  setDefaultTimeout(timeout: number): void {
    this.context.timeout = checkNonNegative('timeout', timeout);
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#navigationTimeout = checkNonNegative('timeout', timeout);
  }

  getDefaultTimeout(): number {
    return this.context.timeout;
  }

  getDefaultNavigationTimeout(): number {
    return this.#navigationTimeout ?? this.context.timeout;
  }

  /** Has no effect: every page can be captured at any time. */
  async bringToFront(): Promise<void> {}

  /** Has no effect: there are no service workers. */
  async setBypassServiceWorker(_bypass: boolean): Promise<void> {}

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
    this.#announce('targetdestroyed');
    this.emit('close');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #handle(event: TabEvent): void {
    switch (event.type) {
      case 'navigated':
        this.#announce('targetchanged');
        this.emit('framenavigated', this.#frame);
        break;
      case 'crashed':
        if (this.listenerCount('error') > 0) this.emit('error', event.error);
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
      case 'console':
        this.#log(new ConsoleMessage(this.context, event));
        break;
      case 'dialog':
        this.emit('dialog', new Dialog(event));
        break;
      case 'pageerror':
        this.emit('pageerror', toError(event.thrown) as Error);
        break;
      case 'warning':
        this.#warn(event.warning);
    }
  }

  /** A message that nobody hears should not keep its values alive in the page. */
  #log(message: ConsoleMessage): void {
    if (!this.emit('console', message)) for (const handle of message.args()) void handle.dispose();
  }

  /** For the facade's own warnings. The engine drops its repeats itself. */
  #warnOnce(warning: Warning): void {
    if (!this.#warnings.some(({ what, why }) => what === warning.what && why === warning.why)) this.#warn(warning);
  }

  #warn(warning: Warning): void {
    this.#warnings.push(warning);
    this.emit('warning', warning);
  }
}

addUnsupportedMembers(Page.prototype, 'page');
