/**
 * The limits of the page that is being worked on. The stages from parsing to raster never await, so the page sets its
 * limits around each call to them, and they need not be handed down through every function.
 */
import { LimitError } from './errors.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';

/** Reading the clock costs as much as some fifty calls of `tick`. */
const TICKS_PER_CHECK = 64;

let limits = DEFAULT_LIMITS;
let deadline = Infinity;
let ticksLeft = TICKS_PER_CHECK;

export const activeLimits = (): Limits => limits;

/** The time that one step of a page has left. It runs down only while the step is working, not while it waits. */
export class Budget {
  readonly #limits: Limits;
  #timeLeft: number;

  constructor(pageLimits: Limits) {
    this.#limits = pageLimits;
    this.#timeLeft = pageLimits.pageTime;
  }

  /** Runs synchronous work under the page's limits. */
  spend<T>(work: () => T): T {
    const outerLimits = limits;
    const outerDeadline = deadline;
    limits = this.#limits;
    deadline = performance.now() + this.#timeLeft;
    try {
      return work();
    } finally {
      this.#timeLeft = deadline - performance.now();
      limits = outerLimits;
      deadline = outerDeadline;
    }
  }
}

/** Runs a step that is done in one go. */
export const withLimits = <T>(pageLimits: Limits, work: () => T): T => new Budget(pageLimits).spend(work);

/** For loops whose every turn may be slow. Throws a LimitError when the page's time is up. */
export function checkTime(): void {
  if (performance.now() > deadline) throw new LimitError('The page took too long', 'pageTime', limits.pageTime);
}

/** `checkTime` for loops with many quick turns. */
export function tick(): void {
  if (--ticksLeft > 0) return;
  ticksLeft = TICKS_PER_CHECK;
  checkTime();
}
