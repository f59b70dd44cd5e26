import { setTimeout as sleep } from 'node:timers/promises';
import { StillpageError } from '../../src/base/errors.ts';
import { checkNonNegative } from './checks.ts';
import type { ElementHandle } from './element-handle.ts';
import { Emitter } from './emitter.ts';
import type { FrameContext } from './frame-context.ts';
import { truthyResult, waitForFunction, waitForNavigation } from './frame-waits.ts';
import type { HTTPResponse } from './http.ts';
import { borrow, type JSHandle } from './js-handle.ts';
import { Locator } from './locator.ts';
import { evaluateOnAll, evaluateOnOne, queryAll, queryOne, waitForSelector } from './query.ts';
import type {
  Awaitable,
  EvaluateFunc,
  EvaluateFuncWith,
  HandleFor,
  NodeFor,
  PageFunction,
  ResultOf,
} from './script-types.ts';
import { addScriptTag, addStyleTag } from './tags.ts';
import type {
  ClickOptions,
  FrameAddScriptTagOptions,
  FrameAddStyleTagOptions,
  FrameWaitForFunctionOptions,
  KeyboardTypeOptions,
  QueryOptions,
  WaitForOptions,
  WaitForSelectorOptions,
} from './types.ts';

/** What a page and its frame both do to the document that they show. */
export abstract class FrameBase<Events extends Record<keyof Events, unknown[]>> extends Emitter<Events> {
  /** @internal */
  protected abstract get context(): FrameContext;

  content(): Promise<string> {
    return this.context.tab.content();
  }

  title(): Promise<string> {
    return this.context.tab.title();
  }

  /** Runs a function or a script in the page, and copies its result, awaiting a promise. */
  evaluate<Params extends unknown[], Func extends EvaluateFunc<Params> = EvaluateFunc<Params>>(
    pageFunction: Func | string,
    ...args: Params
  ): Promise<ResultOf<Func>> {
    return this.context.evaluate(pageFunction, args);
  }

  evaluateHandle<Params extends unknown[], Func extends EvaluateFunc<Params> = EvaluateFunc<Params>>(
    pageFunction: Func | string,
    ...args: Params
  ): Promise<HandleFor<ResultOf<Func>>> {
    return this.context.evaluateHandle(pageFunction, args);
  }

  /** The first element that matches. */
  $<Selector extends string>(selector: Selector): Promise<ElementHandle<NodeFor<Selector>> | null> {
    return queryOne({ context: this.context }, selector);
  }

  $$<Selector extends string>(
    selector: Selector,
    _options?: QueryOptions,
  ): Promise<ElementHandle<NodeFor<Selector>>[]> {
    return queryAll({ context: this.context }, selector);
  }

  $eval<
    Selector extends string,
    Params extends unknown[],
    Func extends EvaluateFuncWith<NodeFor<Selector>, Params> = EvaluateFuncWith<NodeFor<Selector>, Params>,
  >(selector: Selector, pageFunction: Func | string, ...args: Params): Promise<ResultOf<Func>> {
    return evaluateOnOne({ context: this.context }, selector, pageFunction, args);
  }

  $$eval<
    Selector extends string,
    Params extends unknown[],
    Func extends EvaluateFuncWith<NodeFor<Selector>[], Params> = EvaluateFuncWith<NodeFor<Selector>[], Params>,
  >(selector: Selector, pageFunction: Func | string, ...args: Params): Promise<ResultOf<Func>> {
    return evaluateOnAll({ context: this.context }, selector, pageFunction, args);
  }

  locator<Selector extends string>(selector: Selector): Locator<NodeFor<Selector>>;
  locator<Result>(pageFunction: () => Awaitable<Result>): Locator<Result>;
  locator(target: PageFunction): Locator<unknown> {
    const { context } = this;
    return new Locator(context, () =>
      typeof target === 'string' ? queryOne<JSHandle>({ context }, target) : truthyResult(context, target, []),
    );
  }

  addStyleTag(options: Omit<FrameAddStyleTagOptions, 'url'>): Promise<ElementHandle<NodeFor<'style'>>>;
  addStyleTag(options: FrameAddStyleTagOptions): Promise<ElementHandle<NodeFor<'link'>>>;
  addStyleTag(options: FrameAddStyleTagOptions): Promise<unknown> {
    return addStyleTag(this.context, options);
  }

  addScriptTag(options: FrameAddScriptTagOptions): Promise<ElementHandle<NodeFor<'script'>>> {
    return addScriptTag(this.context, options);
  }

  /** Resolves with null only when it waits for `hidden` and nothing matches. */
  waitForSelector<Selector extends string>(
    selector: Selector,
    options: WaitForSelectorOptions = {},
  ): Promise<ElementHandle<NodeFor<Selector>> | null> {
    return waitForSelector({ context: this.context }, selector, options);
  }

  /** Resolves with the function's first truthy result. */
  waitForFunction<Params extends unknown[], Func extends EvaluateFunc<Params> = EvaluateFunc<Params>>(
    pageFunction: Func | string,
    options?: FrameWaitForFunctionOptions,
    ...args: Params
  ): Promise<HandleFor<ResultOf<Func>>> {
    return waitForFunction(this.context, pageFunction, options ?? {}, args);
  }

  waitForNavigation(options: WaitForOptions = {}): Promise<HTTPResponse | null> {
    return waitForNavigation(this.context, options);
  }

  /** Puppeteer has dropped this, but older scripts call it. */
  async waitForTimeout(milliseconds: number): Promise<void> {
    await sleep(checkNonNegative('milliseconds', milliseconds));
  }

  /** Older still: waits for a time, a selector or a function. */
  waitFor(milliseconds: number): Promise<void>;
  waitFor(selector: string, options?: WaitForSelectorOptions): Promise<ElementHandle | null>;
  waitFor(pageFunction: PageFunction, options?: FrameWaitForFunctionOptions, ...args: unknown[]): Promise<JSHandle>;
  waitFor(target: number | PageFunction, options: object = {}, ...args: unknown[]): Promise<unknown> {
    if (typeof target === 'string') return this.waitForSelector(target, options);
    if (typeof target === 'function') return waitForFunction(this.context, target, options, args);
    return this.waitForTimeout(target);
  }

  click(selector: string, options?: Readonly<ClickOptions>): Promise<void> {
    return this.#actOn(selector, (element) => element.click(options));
  }

  tap(selector: string): Promise<void> {
    return this.#actOn(selector, (element) => element.tap());
  }

  hover(selector: string): Promise<void> {
    return this.#actOn(selector, (element) => element.hover());
  }

  focus(selector: string): Promise<void> {
    return this.#actOn(selector, (element) => element.focus());
  }

  type(selector: string, text: string, options?: Readonly<KeyboardTypeOptions>): Promise<void> {
    return this.#actOn(selector, (element) => element.type(text, options));
  }

  select(selector: string, ...values: string[]): Promise<string[]> {
    return this.#actOn(selector, (element) => element.select(...values));
  }

  async #actOn<T>(selector: string, action: (element: ElementHandle) => Promise<T>): Promise<T> {
    const element = await queryOne({ context: this.context }, selector);
    if (!element) throw new StillpageError(`No element found for selector: ${selector}`);
    return borrow([element], () => action(element));
  }
}
