import { setTimeout as sleep } from 'node:timers/promises';
import { checkNonNegative, checkObject, checkOneOf } from '../puppeteer/checks.ts';
import type * as core from '../puppeteer/index.ts';
import type { ElementHandle, JSHandle } from './handle.ts';
import { Finder } from './locator.ts';
import { type Response, toResponse } from './network.ts';
import { toQuery } from './selector.ts';
import type {
  ClickOptions,
  InputOptions,
  KeyOptions,
  LoadState,
  NavigationOptions,
  OptionChoices,
  PageFunction,
  PageFunctionOn,
  PageValue,
  TimeoutOptions,
  UrlPattern,
  WaitForOptions,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';
import { resolveUrl, urlMatcher } from './url-pattern.ts';
import { World } from './world.ts';

const LIFE_CYCLE = {
  load: 'load',
  domcontentloaded: 'domcontentloaded',
  networkidle: 'networkidle0',
  networkidle0: 'networkidle0',
  commit: 'domcontentloaded',
} as const;

const toLifeCycleEvent = (name: string, state: unknown = 'load'): core.PuppeteerLifeCycleEvent =>
  LIFE_CYCLE[checkOneOf(name, Object.keys(LIFE_CYCLE) as (keyof typeof LIFE_CYCLE)[], state)];

function toNavigation(options: NavigationOptions): core.GoToOptions {
  checkObject('options', options);
  const { waitUntil, timeout, referer } = options;
  return { waitUntil: toLifeCycleEvent('waitUntil', waitUntil), timeout, referer };
}

export interface TagOptions {
  url?: string;
  path?: string;
  content?: string;
}

/** What a page does to its document. A page has one frame, and is that frame. */
export abstract class Frame extends Finder {
  readonly #page: core.Page;
  readonly #baseURL: string | undefined;
  #isLoaded = true;

  /** @internal */
  constructor(page: core.Page, baseURL: string | undefined) {
    super(new World(page), { steps: [], description: '' });
    this.#page = page;
    this.#baseURL = baseURL;
    page.on('domcontentloaded', () => {
      this.#isLoaded = false;
    });
    page.on('load', () => {
      this.#isLoaded = true;
    });
  }

  name(): string {
    return '';
  }

  parentFrame(): Frame | null {
    return null;
  }

  childFrames(): Frame[] {
    return [];
  }

  isDetached(): boolean {
    return this.#page.isClosed();
  }

  url(): string {
    return this.#page.url();
  }

  title(): Promise<string> {
    return this.#page.title();
  }

  content(): Promise<string> {
    return this.#page.content();
  }

  async setContent(html: string, options: NavigationOptions = {}): Promise<void> {
    await this.#page.setContent(html, toNavigation(options));
  }

  async goto(url: string, options: NavigationOptions = {}): Promise<Response | null> {
    return toResponse(await this.#page.goto(resolveUrl(url, this.#baseURL), toNavigation(options)), this);
  }

  async reload(options: NavigationOptions = {}): Promise<Response | null> {
    return toResponse(await this.#page.reload(toNavigation(options)), this);
  }

  evaluate<Result, Arg>(fn: PageFunction<Arg, Result>, arg?: Arg): Promise<Result> {
    return this.world.evaluate(fn, arg);
  }

  evaluateHandle<Result, Arg>(fn: PageFunction<Arg, Result>, arg?: Arg): Promise<JSHandle<Result>> {
    return this.world.evaluateHandle(fn, arg);
  }

  async addStyleTag(options: TagOptions): Promise<ElementHandle> {
    return this.world.wrap(await this.#page.addStyleTag(options)) as ElementHandle;
  }

  async addScriptTag(options: TagOptions & { type?: string }): Promise<ElementHandle> {
    return this.world.wrap(await this.#page.addScriptTag(options)) as ElementHandle;
  }

  async $(selector: string, { strict }: { strict?: boolean } = {}): Promise<ElementHandle | null> {
    return this.world.findOne(toQuery(selector, { strict }));
  }

  async $$(selector: string): Promise<ElementHandle[]> {
    return this.world.find(toQuery(selector));
  }

  async $eval<Result, Arg>(selector: string, fn: PageFunctionOn<PageValue, Arg, Result>, arg?: Arg): Promise<Result> {
    return this.world.evaluateOnFirst(toQuery(selector), fn, arg);
  }

  async $$eval<Result, Arg>(
    selector: string,
    fn: PageFunctionOn<PageValue[], Arg, Result>,
    arg?: Arg,
  ): Promise<Result> {
    return this.world.evaluateOnAll(toQuery(selector), fn, arg);
  }

  waitForSelector(
    selector: string,
    options?: TimeoutOptions & { state?: 'attached' | 'visible'; strict?: boolean },
  ): Promise<ElementHandle>;
  waitForSelector(selector: string, options: WaitForOptions & { strict?: boolean }): Promise<ElementHandle | null>;
  async waitForSelector(
    selector: string,
    options: WaitForOptions & { strict?: boolean } = {},
  ): Promise<ElementHandle | null> {
    return this.world.waitFor(toQuery(selector, { strict: options.strict }), options);
  }

  waitForFunction<Result, Arg>(
    fn: PageFunction<Arg, Result>,
    arg?: Arg,
    options: TimeoutOptions & { polling?: number | 'raf' } = {},
  ): Promise<JSHandle<Result>> {
    return this.world.waitForFunction(fn, arg, options);
  }

  /** Resolves at once if the document has reached the state. */
  async waitForLoadState(state: LoadState = 'load', options: TimeoutOptions = {}): Promise<void> {
    const event = toLifeCycleEvent('state', state);
    const { timeout = this.#page.getDefaultNavigationTimeout() } = options;
    if (event !== 'domcontentloaded') await this.world.poll('the load event', { timeout }, () => this.#isLoaded);
    if (event === 'networkidle0') await this.#page.waitForNetworkIdle({ timeout });
  }

  async waitForNavigation(options: NavigationOptions & { url?: UrlPattern } = {}): Promise<Response | null> {
    const matches = urlMatcher(options.url ?? '', this.#baseURL);
    for (;;) {
      const response = await this.#page.waitForNavigation(toNavigation(options));
      if (matches(this.url())) return toResponse(response, this);
    }
  }

  async waitForURL(url: UrlPattern, options: NavigationOptions = {}): Promise<void> {
    if (!urlMatcher(url, this.#baseURL)(this.url())) await this.waitForNavigation({ ...options, url });
    else if (options.waitUntil !== 'commit') await this.waitForLoadState(options.waitUntil, options);
  }

  async waitForTimeout(milliseconds: number): Promise<void> {
    await sleep(checkNonNegative('timeout', milliseconds));
  }

  async textContent(selector: string, options?: TimeoutOptions): Promise<string | null> {
    return this.locator(selector).first().textContent(options);
  }

  async innerText(selector: string, options?: TimeoutOptions): Promise<string> {
    return this.locator(selector).first().innerText(options);
  }

  async innerHTML(selector: string, options?: TimeoutOptions): Promise<string> {
    return this.locator(selector).first().innerHTML(options);
  }

  async inputValue(selector: string, options?: TimeoutOptions): Promise<string> {
    return this.locator(selector).first().inputValue(options);
  }

  async getAttribute(selector: string, name: string, options?: TimeoutOptions): Promise<string | null> {
    return this.locator(selector).first().getAttribute(name, options);
  }

  async dispatchEvent(selector: string, type: string, init?: object, options?: TimeoutOptions): Promise<void> {
    return this.locator(selector).first().dispatchEvent(type, init, options);
  }

  async click(selector: string, options?: ClickOptions): Promise<void> {
    return this.locator(selector).first().click(options);
  }

  async dblclick(selector: string, options?: ClickOptions): Promise<void> {
    return this.locator(selector).first().dblclick(options);
  }

  async hover(selector: string, options?: InputOptions): Promise<void> {
    return this.locator(selector).first().hover(options);
  }

  async focus(selector: string, options?: InputOptions): Promise<void> {
    return this.locator(selector).first().focus(options);
  }

  async fill(selector: string, value: string, options?: InputOptions): Promise<void> {
    return this.locator(selector).first().fill(value, options);
  }

  async type(selector: string, text: string, options?: KeyOptions): Promise<void> {
    return this.locator(selector).first().type(text, options);
  }

  async press(selector: string, key: string, options?: KeyOptions): Promise<void> {
    return this.locator(selector).first().press(key, options);
  }

  async setChecked(selector: string, checked: boolean, options?: InputOptions): Promise<void> {
    return this.locator(selector).first().setChecked(checked, options);
  }

  async check(selector: string, options?: InputOptions): Promise<void> {
    return this.locator(selector).first().check(options);
  }

  async uncheck(selector: string, options?: InputOptions): Promise<void> {
    return this.locator(selector).first().uncheck(options);
  }

  async selectOption(selector: string, choices: OptionChoices, options?: InputOptions): Promise<string[]> {
    return this.locator(selector).first().selectOption(choices, options);
  }

  async isVisible(selector: string): Promise<boolean> {
    return this.locator(selector).first().isVisible();
  }

  async isHidden(selector: string): Promise<boolean> {
    return this.locator(selector).first().isHidden();
  }

  async isChecked(selector: string, options?: TimeoutOptions): Promise<boolean> {
    return this.locator(selector).first().isChecked(options);
  }

  async isDisabled(selector: string, options?: TimeoutOptions): Promise<boolean> {
    return this.locator(selector).first().isDisabled(options);
  }

  async isEnabled(selector: string, options?: TimeoutOptions): Promise<boolean> {
    return this.locator(selector).first().isEnabled(options);
  }
}

addUnsupportedMembers(Frame.prototype, 'frame');
