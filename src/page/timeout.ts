import { TimeoutError } from '../base/errors.ts';

/** Node runs a longer timer at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** How long one load may take, in ms, unless its navigation may take longer. */
export const RESOURCE_TIMEOUT = 30_000;

/** Settles as `work` does, or rejects with a TimeoutError after `timeout` ms, unless that is 0. */
export function withTimeout<T>(work: Promise<T>, timeout: number, message: string): Promise<T> {
  if (timeout === 0 || timeout > MAX_DELAY) return work;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new TimeoutError(message)), timeout);
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
