import { EventEmitter } from 'node:events';
import { readFile } from 'node:fs/promises';
import { TargetCloseError } from '../../src/base/errors.ts';
import { CHROME_VERSION } from '../../src/page/network.ts';
import { checkObject } from '../puppeteer/checks.ts';
import * as core from '../puppeteer/index.ts';
import { toViewport } from '../puppeteer/options.ts';
import { unsupported } from '../puppeteer/refusals.ts';
import { BrowserContext, DEFAULT_VIEWPORT } from './context.ts';
import type { Page } from './page.ts';
import type { BrowserContextOptions, CookieParam, LaunchOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export class Browser extends EventEmitter<{ disconnected: [browser: Browser] }> {
  readonly #browser: core.Browser;
  readonly #type: BrowserType;
  readonly #options: LaunchOptions;
  readonly #contexts = new Set<BrowserContext>();

  /** @internal */
  constructor(browser: core.Browser, type: BrowserType, options: LaunchOptions) {
    super();
    this.#browser = browser;
    this.#type = type;
    this.#options = options;
    browser.once('disconnected', () => this.emit('disconnected', this));
  }

  browserType(): BrowserType {
    return this.#type;
  }

  /** The Chrome whose pictures this release matches. */
  version(): string {
    return CHROME_VERSION.replace(/^.*\//, '');
  }

  isConnected(): boolean {
    return this.#browser.connected;
  }

  contexts(): BrowserContext[] {
    return [...this.#contexts];
  }

  async newContext(options: BrowserContextOptions = {}): Promise<BrowserContext> {
    checkContextOptions(options);
    const cookies = await storedCookies(options.storageState);
    if (!this.isConnected()) throw new TargetCloseError('The browser has been closed.');
    // Certificates and proxies are settings of an engine's connections, so such a context has an engine to itself.
    const { ignoreHTTPSErrors, proxy = this.#options.proxy } = options;
    const needsEngine = ignoreHTTPSErrors || options.proxy;
    const own = needsEngine ? await launchEngine({ ignoreHTTPSErrors, ...this.#options, proxy }) : undefined;
    const inner = await (own ?? this.#browser).createBrowserContext();
    const context: BrowserContext = new BrowserContext(this, inner, options, async () => {
      this.#contexts.delete(context);
      await own?.close();
    });
    this.#contexts.add(context);
    await context.addCookies(cookies);
    return context;
  }

  /** Opens a page in a context of its own, which closes with it. */
  async newPage(options?: BrowserContextOptions): Promise<Page> {
    const context = await this.newContext(options);
    const page = await context.newPage().catch(async (error) => {
      await context.close();
      throw error;
    });
    page.ownsContext = true;
    return page;
  }

  async close(_options?: { reason?: string }): Promise<void> {
    await Promise.all(this.contexts().map((context) => context.close()));
    await this.#browser.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

addUnsupportedMembers(Browser.prototype, 'browser');

export class BrowserType {
  readonly #name: string;

  /** @internal */
  constructor(name: string) {
    this.#name = name;
  }

  name(): string {
    return this.#name;
  }

  /** Empty, as there is no executable. */
  executablePath(): string {
    return '';
  }

  /** Starts the engine in this process. */
  async launch(options: LaunchOptions = {}): Promise<Browser> {
    if (this.#name !== 'chromium') throw unsupported(`${this.#name}.launch()`);
    checkObject('options', options);
    return new Browser(await launchEngine(options), this, { ...options });
  }

  /** A context with one page, whose browser closes with it. The folder is neither read nor written. */
  async launchPersistentContext(
    _userDataDir: string,
    options: LaunchOptions & BrowserContextOptions = {},
  ): Promise<BrowserContext> {
    const browser = await this.launch(options);
    const context = await browser.newContext(options);
    context.once('close', () => browser.close());
    await context.newPage();
    return context;
  }
}

addUnsupportedMembers(BrowserType.prototype, 'browserType');

function launchEngine({ proxy, ...options }: LaunchOptions): Promise<core.Browser> {
  if (!proxy) return core.launch(options);
  const { server, bypass = '', username, password = '' } = proxy;
  const url = new URL(server.includes('://') ? server : `http://${server}`);
  const credentials = username ? `${encodeURIComponent(username)}:${encodeURIComponent(password)}@` : '';
  const flags = [`--proxy-server=${url.protocol}//${credentials}${url.host}`, `--proxy-bypass-list=${bypass}`];
  return core.launch({ ...options, args: [...(options.args ?? []), ...flags] });
}

function checkContextOptions(options: BrowserContextOptions): void {
  checkObject('options', options);
  toViewport({ ...(options.viewport ?? DEFAULT_VIEWPORT), deviceScaleFactor: options.deviceScaleFactor });
  for (const name of ['recordHar', 'recordVideo', 'clientCertificates']) {
    if (Reflect.get(options, name)) throw unsupported(`The '${name}' option`);
  }
}

async function storedCookies(storageState: BrowserContextOptions['storageState']): Promise<CookieParam[]> {
  const state = typeof storageState === 'string' ? JSON.parse(await readFile(storageState, 'utf8')) : storageState;
  if (state?.origins?.length) throw unsupported("The 'origins' of 'storageState'");
  return state?.cookies ?? [];
}
