import type { Browser } from './browser.ts';
import type { BrowserContext } from './browser-context.ts';
import type { Page } from './page.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export interface TargetEvents {
  targetcreated: [target: Target];
  targetchanged: [target: Target];
  targetdestroyed: [target: Target];
}

/** Every target is a page. */
export class Target {
  readonly #page: Page;

  /** @internal */
  constructor(page: Page) {
    this.#page = page;
  }

  type(): string {
    return 'page';
  }

  url(): string {
    return this.#page.url();
  }

  async page(): Promise<Page | null> {
    return this.#page;
  }

  async asPage(): Promise<Page> {
    return this.#page;
  }

  async worker(): Promise<null> {
    return null;
  }

  opener(): Target | undefined {
    return undefined;
  }

  browser(): Browser {
    return this.#page.browser();
  }

  browserContext(): BrowserContext {
    return this.#page.browserContext();
  }
}

addUnsupportedMembers(Target.prototype, 'target');
