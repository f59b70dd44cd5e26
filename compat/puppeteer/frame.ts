import { checkString, checkUrl } from './checks.ts';
import { FrameBase } from './frame-base.ts';
import type { FrameContext } from './frame-context.ts';
import { type HTTPResponse, toHttpResponse } from './http.ts';
import { toNavigation } from './options.ts';
import type { Page } from './page.ts';
import type { GoToOptions, WaitForOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

/** A page's main frame, which is its only one. */
export class Frame extends FrameBase<Record<never, never>> {
  /** @internal */
  protected readonly context: FrameContext;
  readonly #page: Page;

  /** @internal */
  constructor(page: Page, context: FrameContext) {
    super();
    this.#page = page;
    this.context = context;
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
    return toHttpResponse(await this.context.tab.goto(checkUrl(url), navigation), this);
  }

  async setContent(html: string, options: WaitForOptions = {}): Promise<void> {
    const navigation = toNavigation(options, this.#page.getDefaultNavigationTimeout());
    await this.context.tab.setContent(checkString('html', html), navigation);
  }

  /** Always null: the main frame is in no element. */
  async frameElement(): Promise<null> {
    return null;
  }
}

addUnsupportedMembers(Frame.prototype, 'frame');
