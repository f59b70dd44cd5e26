/**
 * The limits of the page that is being worked on. The stages from parsing to raster never await, so the page sets its
 * limits around each call to them, and they need not be handed down through every function.
 */
import { LimitError } from './errors.ts';
import { DEFAULT_LIMITS, describeLimit, type LimitName, type Limits } from './limits.ts';
import type { Warn } from './warning.ts';

/** Reading the clock costs as much as dozens of calls of `tick`. */
const TICKS_PER_CHECK = 32;
/** In ms of work. Most steps are over before the heap is looked at even once. */
const HEAP_CHECK_INTERVAL = 30;
/** V8 aborts the process when its heap is full, so a step ends at this share of it. */
const HEAP_SHARE = 0.75;

/** The JavaScript heap, in bytes. */
export interface HeapUse {
  readonly used: number;
  readonly size: number;
}

export interface BudgetOptions {
  readonly limits: Limits;
  readonly warn: Warn;
  /** Absent in a runtime that does not tell. */
  readonly measureHeap?: (() => HeapUse) | undefined;
  /** The limit that sets the step's time. By default, `pageTime`. */
  readonly clock?: 'pageTime' | 'scriptTime' | undefined;
}

/** The time and memory of one step of a page. Its time runs only while the step works, not while it waits. */
export class Budget {
  readonly options: BudgetOptions;
  #spent = 0;
  /** When the step would have begun, had it never waited. */
  #origin = 0;
  #nextHeapCheck = HEAP_CHECK_INTERVAL;
  #leastHeap = Infinity;

  constructor(options: BudgetOptions) {
    this.options = options;
  }

  /** Runs synchronous work under the page's limits. */
  spend<T>(work: () => T): T {
    if (active === this) return work();
    const outer = active;
    active = this;
    this.#origin = performance.now() - this.#spent;
    try {
      return work();
    } catch (error) {
      throw this.#explain(error);
    } finally {
      this.#spent = performance.now() - this.#origin;
      active = outer;
    }
  }

  check(): void {
    const { limits, clock = 'pageTime' } = this.options;
    const spent = performance.now() - this.#origin;
    if (spent > limits[clock]) throw new LimitError('The page took too long', clock, limits[clock]);
    if (spent < this.#nextHeapCheck) return;
    this.#nextHeapCheck = spent + HEAP_CHECK_INTERVAL;
    this.#checkHeap();
  }

  #checkHeap(): void {
    const heap = this.options.measureHeap?.();
    if (!heap) return;
    this.#leastHeap = Math.min(this.#leastHeap, heap.used);
    // A step always gets a little, since a heap that was nearly full before is not the page's fault.
    const room = Math.max(heap.size * HEAP_SHARE - this.#leastHeap, heap.size / 16);
    const maximum = Math.min(this.options.limits.pageMemory, Math.floor(room));
    if (heap.used - this.#leastHeap > maximum)
      throw new LimitError('The page took too much memory', 'pageMemory', maximum);
  }

  /** The runtime has limits of its own, which no count of ours foresees in every case. */
  #explain(error: unknown): unknown {
    if (!(error instanceof RangeError)) return error;
    const { nesting, pageMemory } = this.options.limits;
    if (/call stack/.test(error.message))
      return new LimitError('The page is too deep for the call stack', 'nesting', nesting, { cause: error });
    if (/^Invalid string length|maximum size exceeded|allocation failed/.test(error.message))
      return new LimitError('The page needs a larger value than there can be', 'pageMemory', pageMemory, {
        cause: error,
      });
    return error;
  }
}

let active: Budget | undefined;
let cuts = 0;
let ticksLeft = TICKS_PER_CHECK;

export const activeLimits = (): Limits => active?.options.limits ?? DEFAULT_LIMITS;

/**
 * For the key of a cache whose values a limit may have clamped. It changes with each clamping too, so that the next
 * page works such a value out anew, and gets its own warning.
 */
export function limitsKey(): string {
  const { imagePixels, resourceBytes, elements, svgElements, nesting, varTokens, gridTracks } = activeLimits();
  return `${imagePixels},${resourceBytes},${elements},${svgElements},${nesting},${varTokens},${gridTracks},${cuts}`;
}

/** To be called before an `await`. Gives a function that runs the work after it under the same budget. */
export function keepBudget(): <T>(work: () => T) => T {
  const budget = active;
  return (work) => (budget ? budget.spend(work) : work());
}

/** For loops whose every turn may be slow. Throws a LimitError when the page's time or memory is used up. */
export function checkTime(): void {
  active?.check();
}

/** `checkTime` for loops with many quick turns. */
export function tick(): void {
  if (--ticksLeft > 0) return;
  ticksLeft = TICKS_PER_CHECK;
  active?.check();
}

/** Throws a LimitError if a count has passed its limit. */
export function checkCount(limit: LimitName, count: number, cause: string): void {
  const maximum = activeLimits()[limit];
  if (count > maximum) throw new LimitError(cause, limit, maximum);
}

/** Rises with each `warnOfLimit`. Work that raised it must not be cached, or the next page would miss the warning. */
export const cutCount = (): number => cuts;

/** Tells that `what` was cut down to a limit. `outcome` is a sentence without its full stop. */
export function warnOfLimit(limit: LimitName, what: string, outcome: string): void {
  cuts++;
  const why = `${outcome}: ${describeLimit(limit, activeLimits()[limit])}.`;
  active?.options.warn({ code: 'limit', what, where: {}, why });
}
