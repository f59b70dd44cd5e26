/** Waiting for a function to hold, for the next document, and for what a page loads. */
import { closedError } from '../../src/page/tab.ts';
import { checkNonNegative, checkOneOf, checkString } from './checks.ts';
import { type FrameContext, sourceOf } from './frame-context.ts';
import type { HTTPResponse } from './http.ts';
import { type JSHandle, keepIf } from './js-handle.ts';
import { toNavigation } from './options.ts';
import type { Page } from './page.ts';
import type { Awaitable, PageFunction } from './script-types.ts';
import type { FrameWaitForFunctionOptions, WaitForOptions, WaitTimeoutOptions } from './types.ts';
import { listen, poll, toLimit, waitForEvent, withLimit } from './waiting.ts';

/** The function's result, unless that is falsy. */
export async function truthyResult(
  context: FrameContext,
  code: PageFunction,
  args: unknown[],
): Promise<JSHandle | null> {
  const source = typeof code === 'string' ? `() => (${code.replace(/;\s*$/, '')}\n)` : sourceOf(code);
  return keepIf(await context.callForHandle(source, ...args), (handle) => {
    const { objectId, value } = handle.remoteObject();
    return objectId ?? value;
  });
}

export async function waitForFunction<T>(
  context: FrameContext,
  code: PageFunction,
  options: FrameWaitForFunctionOptions,
  args: unknown[],
): Promise<T> {
  const limit = toLimit(options, context.timeout);
  const { polling = 'raf' } = options;
  if (typeof polling === 'number') checkNonNegative('polling', polling);
  else checkOneOf('polling', ['raf', 'mutation'], polling);
  return poll(limit, `Waiting failed: ${limit.timeout}ms exceeded`, {
    attempt: async () => ((await truthyResult(context, code, args)) as T) ?? undefined,
    interval: typeof polling === 'number' ? polling : undefined,
    survivesNavigation: true,
  });
}

export async function waitForNavigation(context: FrameContext, options: WaitForOptions): Promise<HTTPResponse | null> {
  const page = context.frame.page();
  const { until, timeout } = toNavigation(options, page.getDefaultNavigationTimeout());
  const from = page.url();
  const movedInPlace = (to: string): boolean =>
    to !== from && to.includes('#') && to.split('#')[0] === from.split('#')[0];
  return withLimit({ timeout, signal: options.signal }, `Navigation timeout of ${timeout} ms exceeded`, (over) => {
    return new Promise((resolve, reject) => {
      let response: HTTPResponse | null = null;
      listen(page, 'response', over, (received: HTTPResponse) => {
        if (received.request().isNavigationRequest()) response = received;
      });
      listen(page, 'framenavigated', over, () => movedInPlace(page.url()) && resolve(null));
      listen(page, until === 'parsed' ? 'domcontentloaded' : 'load', over, () => resolve(response));
      listen(page, 'close', over, () => reject(closedError()));
    });
  });
}

/** An address, or a test. */
export type UrlMatch<T> = string | ((candidate: T) => Awaitable<boolean>);

export async function waitForMatch<T extends { url(): string }>(
  page: Page,
  event: string,
  match: UrlMatch<T>,
  options: WaitTimeoutOptions,
  present?: T[],
): Promise<T> {
  if (typeof match !== 'function') checkString('urlOrPredicate', match);
  const matches = typeof match === 'function' ? match : (candidate: T): boolean => candidate.url() === match;
  const limit = toLimit(options, page.getDefaultTimeout());
  return waitForEvent(limit, { source: page, names: [event], last: 'close', present, matches });
}
