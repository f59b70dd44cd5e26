/** One step of a page, within its limits. */
import { Budget, type BudgetOptions } from '../base/budget.ts';
import { LimitError } from '../base/errors.ts';
import type { Limits } from '../base/limits.ts';
import type { Warn } from '../base/warning.ts';
import type { Loader } from '../load/loader.ts';
import { measureHeap } from '../load/native.ts';
import { MAX_DELAY } from './timeout.ts';

/** A wait is counted in slices, so that another page which blocks the thread meanwhile costs it only one. */
const SLICES = 8;

export const startStep = (limits: Limits, warn: Warn, clock?: BudgetOptions['clock']): Budget =>
  new Budget({ limits, warn, measureHeap, clock });

/** Repeats `attempt` as loads end, until it gives a value. It may wait for as long as it may work. */
export async function whenLoaded<T>(
  budget: Budget,
  loader: Loader,
  attempt: () => { value: T } | undefined,
): Promise<T> {
  const { pageTime } = budget.options.limits;
  let timer: ReturnType<typeof setInterval> | undefined;
  let slices = 0;
  const countSlice = (): void => {
    if (++slices === SLICES) loader.stop("the page's time was up");
  };
  try {
    for (;;) {
      const result = budget.spend(attempt);
      loader.checkLimits();
      if (result) return result.value;
      timer ??= setInterval(countSlice, Math.min(pageTime / SLICES, MAX_DELAY));
      await loader.changed();
      if (slices >= SLICES) throw new LimitError('The page waited too long for its resources', 'pageTime', pageTime);
    }
  } finally {
    clearInterval(timer);
  }
}
