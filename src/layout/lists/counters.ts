/** The counters in scope while a document is walked in tree order (CSS Lists 3 §4). */
import { type CounterChange, clampCounter } from '../../css/properties/lists.ts';
import type { ComputedStyle } from '../../css/style.ts';

interface Counter {
  readonly name: string;
  /** Of the element that made it. */
  readonly depth: number;
  /** Whether it hides another of its name. Its maker's later siblings then see that other one again. */
  readonly isNested: boolean;
  value: number;
}

/** What an HTML list or list item does to the `list-item` counter, unless its style says otherwise. */
export interface ImpliedChanges {
  readonly reset?: number;
  readonly increment?: number;
}

export const LIST_ITEM = 'list-item';

export const listItemChange = (changes: readonly CounterChange[]): number | undefined =>
  changes.findLast(({ name }) => name === LIST_ITEM)?.value;

export class Counters {
  /** From the outermost in. */
  #counters: Counter[] = [];
  /** How many of them may be read but not changed. */
  #sealed = 0;

  /** Until the result is called, a change to a counter that exists now makes a new one instead. */
  seal(): () => void {
    const before = this.#sealed;
    this.#sealed = this.#counters.length;
    return () => {
      this.#sealed = before;
    };
  }

  /** Applies the style of an element that lies `depth` levels down. */
  apply({ counterReset, counterIncrement, counterSet }: ComputedStyle, implied: ImpliedChanges, depth: number): void {
    if (implied.reset !== undefined) this.#instantiate(LIST_ITEM, depth).value = implied.reset;
    for (const { name, value } of counterReset) this.#instantiate(name, depth).value = value;
    if (implied.increment !== undefined && listItemChange(counterIncrement) === undefined)
      this.#increment(LIST_ITEM, implied.increment, depth);
    for (const { name, value } of counterIncrement) this.#increment(name, value, depth);
    for (const { name, value } of counterSet) this.#innermost(name, depth).value = value;
  }

  /** Ends the scopes that end with an element. */
  leave(depth: number): void {
    if ((this.#counters.at(-1)?.depth ?? -1) < depth) return;
    this.#counters = this.#counters.filter((each) => each.depth < depth || (each.depth === depth && !each.isNested));
  }

  /** The values of the counters with a name, from the outermost in. */
  values(name: string): number[] {
    const values = this.#counters.filter((counter) => counter.name === name).map(({ value }) => value);
    return values.length > 0 ? values : [0];
  }

  #increment(name: string, step: number, depth: number): void {
    const counter = this.#innermost(name, depth);
    // Chrome ignores a step that would overflow.
    if (clampCounter(counter.value + step) === counter.value + step) counter.value += step;
  }

  #innermost(name: string, depth: number): Counter {
    const index = this.#counters.findLastIndex((counter) => counter.name === name);
    return index >= this.#sealed ? this.#counters[index] : this.#instantiate(name, depth);
  }

  /** A counter that the element itself or an earlier sibling made starts afresh. */
  #instantiate(name: string, depth: number): Counter {
    const outer = this.#counters.findLast((counter) => counter.name === name);
    if (outer?.depth === depth) return outer;
    const isNested = outer !== undefined && this.#counters.indexOf(outer) >= this.#sealed;
    const counter = { name, depth, isNested, value: 0 };
    this.#counters.push(counter);
    return counter;
  }
}
