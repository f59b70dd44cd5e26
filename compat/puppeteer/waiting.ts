import type { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DetachedError, NavigationError, TargetCloseError, TimeoutError } from '../../src/base/errors.ts';
import { MAX_DELAY } from '../../src/page/timeout.ts';
import { checkNonNegative, checkObject } from './checks.ts';
import type { Awaitable } from './script-types.ts';
import type { WaitTimeoutOptions } from './types.ts';

const FRAME_TIME = 16;

export interface Limit {
  /** In ms; 0 for none. */
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
}

export function toLimit(options: WaitTimeoutOptions, defaultTimeout: number): Limit {
  checkObject('options', options);
  return { timeout: checkNonNegative('timeout', options.timeout ?? defaultTimeout), signal: options.signal };
}

export const timedOut = ({ timeout }: Limit): string => `Timed out after waiting ${timeout}ms`;

/** Runs `work` until it settles, the time is up or the signal aborts. Its own signal then tells it to stop. */
export async function withLimit<T>(limit: Limit, message: string, work: (over: AbortSignal) => Promise<T>): Promise<T> {
  const { timeout, signal } = limit;
  signal?.throwIfAborted();
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      if (timeout > 0 && timeout <= MAX_DELAY) timer = setTimeout(() => reject(new TimeoutError(message)), timeout);
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: controller.signal });
      work(controller.signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    // With a reason, no DOMException and its stack trace are made.
    controller.abort('over');
  }
}

export interface Poll<T> {
  /** Gives undefined to be asked again. */
  attempt(): Promise<T | undefined>;
  /** Between attempts, in ms. The default is a frame's time. */
  readonly interval?: number | undefined;
  /** Whether the wait goes on in the next document. */
  readonly survivesNavigation: boolean;
}

export function poll<T>(limit: Limit, message: string, options: Poll<T>): Promise<T> {
  const { attempt, interval = FRAME_TIME, survivesNavigation } = options;
  return withLimit(limit, message, async (over) => {
    for (;;) {
      try {
        over.throwIfAborted();
        const result = await attempt();
        if (result !== undefined) return result;
      } catch (error) {
        if (!survivesNavigation || !(error instanceof DetachedError || error instanceof NavigationError)) throw error;
      }
      await sleep(interval, undefined, { signal: over });
    }
  });
}

/** Listens until `over` aborts. */
export function listen<T>(source: object, name: string, over: AbortSignal, listener: (event: T) => void): void {
  const emitter = source as EventEmitter;
  emitter.on(name, listener);
  over.addEventListener('abort', () => emitter.removeListener(name, listener));
}

export interface EventWait<T> {
  readonly source: object;
  readonly names: readonly string[];
  /** The event after which no other can come. */
  readonly last: string;
  /** Candidates that were there before the wait. */
  readonly present?: readonly T[];
  matches(event: T): Awaitable<boolean>;
}

export function waitForEvent<T>(
  limit: Limit,
  { source, names, last, present = [], matches }: EventWait<T>,
): Promise<T> {
  return withLimit(limit, timedOut(limit), (over) => {
    return new Promise<T>((resolve, reject) => {
      const test = async (event: T): Promise<void> => {
        if (await matches(event)) resolve(event);
      };
      const consider = (event: T): void => void test(event).catch(reject);
      for (const name of names) listen(source, name, over, consider);
      listen(source, last, over, () => reject(new TargetCloseError('The target was closed during the wait.')));
      present.forEach(consider);
    });
  });
}
