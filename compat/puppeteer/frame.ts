import { setTimeout as sleep } from 'node:timers/promises';
import type { Tab } from '../../src/page/tab.ts';
import { type ElementHandle, queryHandles } from './element-handle.ts';
import { type HTTPResponse, toHttpResponse } from './http.ts';
import { checkNonNegative, checkString, checkUrl, toNavigation } from './options.ts';
import type { Page } from './page.ts';
import type { GoToOptions, WaitForOptions } from './types.ts';
import { addUnsupportedMembers, unsupported } from './unsupported.ts';

/** A page's main frame, which is its only one. */
export class Frame {
  readonly #page: Page;
  readonly #tab: Tab;

  /** @internal */
  constructor(page: Page, tab: Tab) {
    this.#page = page;
    this.#tab = tab;
  }

  get detached(): boolean {
    return this.#page.isClosed();
  }

  isDetached(): boolean {
    return this.detached;
  }

  page(): Page {
    return this.#page;
  }

  parentFrame(): Frame | null {
    return null;
  }

  childFrames(): Frame[] {
    return [];
  }

  name(): string {
    return '';
  }

  url(): string {
    return this.#page.url();
  }

  async goto(url: string, options: GoToOptions = {}): Promise<HTTPResponse | null> {
    const navigation = toNavigation(options, this.#page.getDefaultNavigationTimeout());
    return toHttpResponse(await this.#tab.goto(checkUrl(url), navigation), this);
  }

  async setContent(html: string, options: WaitForOptions = {}): Promise<void> {
    const navigation = toNavigation(options, this.#page.getDefaultNavigationTimeout());
    await this.#tab.setContent(checkString('html', html), navigation);
  }

  content(): Promise<string> {
    return this.#tab.content();
  }

  title(): Promise<string> {
    return this.#tab.title();
  }

  async $(selector: string): Promise<ElementHandle | null> {
    return (await queryHandles(this.#tab, this, selector, 1))[0] ?? null;
  }

  $$(selector: string): Promise<ElementHandle[]> {
    return queryHandles(this.#tab, this, selector, Infinity);
  }

  async waitForTimeout(milliseconds: number): Promise<void> {
    await sleep(checkNonNegative('milliseconds', milliseconds));
  }

  async waitFor(milliseconds: number): Promise<void> {
    if (typeof milliseconds !== 'number') throw unsupported('waitFor() with a selector or a function');
    await this.waitForTimeout(milliseconds);
  }
}

addUnsupportedMembers(Frame.prototype, 'frame');
