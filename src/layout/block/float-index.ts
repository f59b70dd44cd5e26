/** Floats in the order of their placing, searchable by block offset without a look at each one. */
import type { Exclusion } from './exclusions.ts';

/** A run of floats, with the block offsets that they span together. */
interface Run {
  readonly top: number;
  readonly bottom: number;
  readonly count: number;
  readonly parts: Exclusion | readonly [Run, Run];
}

const isPair = (parts: Run['parts']): parts is readonly [Run, Run] => Array.isArray(parts);

export class FloatIndex {
  /** Balanced trees of falling sizes, which join as the digits of a binary counter carry. */
  readonly #runs: Run[] = [];

  add(float: Exclusion): void {
    let run: Run = { top: float.top, bottom: float.bottom, count: 1, parts: float };
    for (let last = this.#runs.at(-1); last?.count === run.count; last = this.#runs.at(-1)) {
      this.#runs.pop();
      const [top, bottom] = [Math.min(last.top, run.top), Math.max(last.bottom, run.bottom)];
      run = { top, bottom, count: 2 * run.count, parts: [last, run] };
    }
    this.#runs.push(run);
  }

  /** The floats that end below `from` and start no lower than `to`. */
  between(from: number, to: number): Exclusion[] {
    const found: Exclusion[] = [];
    const search = ({ top, bottom, parts }: Run): void => {
      if (bottom <= from || top > to) return;
      if (isPair(parts)) parts.forEach(search);
      else found.push(parts);
    };
    this.#runs.forEach(search);
    return found;
  }

  /** The first offset below `from` at which a float ends, or infinity. */
  nextBottom(from: number): number {
    let next = Infinity;
    const search = ({ top, bottom, parts }: Run): void => {
      if (bottom <= from || top >= next) return;
      if (isPair(parts)) parts.forEach(search);
      else next = Math.min(next, bottom);
    };
    this.#runs.forEach(search);
    return next;
  }

  /** The top of the last float that ends below `from`. */
  lastTop(from: number): number | undefined {
    const reaches = ({ bottom }: Run): boolean => bottom > from;
    let run = this.#runs.findLast(reaches);
    while (run && isPair(run.parts)) run = run.parts.findLast(reaches);
    return run?.top;
  }
}
