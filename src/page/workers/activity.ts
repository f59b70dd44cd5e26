import type { Address } from './link.ts';

const [TAB, SINCE] = [0, 1];

/** In ms, the same on every thread. It wraps around, so only differences mean anything. */
const now = (): number => Number(BigInt.asIntN(32, process.hrtime.bigint() / 1_000_000n));

/** Which tab a worker is busy with, and since when. It lies in shared memory, as a stuck thread answers no message. */
export class Activity {
  readonly cells: Int32Array;

  constructor(cells: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {
    this.cells = cells;
  }

  get tab(): Address {
    return Atomics.load(this.cells, TAB);
  }

  /** For how long that tab has had the thread without a break, in ms. */
  get duration(): number {
    return this.tab ? (now() - Atomics.load(this.cells, SINCE)) | 0 : 0;
  }

  begin(tab: Address): void {
    Atomics.store(this.cells, SINCE, now());
    Atomics.store(this.cells, TAB, tab);
  }

  /** Runs `wait` off the clock. */
  excuse<T>(wait: () => T): T {
    const { tab, duration } = this;
    Atomics.store(this.cells, TAB, 0);
    try {
      return wait();
    } finally {
      Atomics.store(this.cells, SINCE, now() - duration);
      Atomics.store(this.cells, TAB, tab);
    }
  }
}
