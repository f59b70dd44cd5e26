import { setImmediate } from 'node:timers/promises';
import { startProgress } from './progress.ts';
import type { Terminal } from './terminal.ts';

export type Outcome<Item, Value> =
  | { readonly item: Item; readonly ok: true; readonly value: Value }
  | { readonly item: Item; readonly ok: false; readonly error: unknown };

export interface BatchOptions<Item, Value> {
  readonly terminal: Terminal;
  /** How many items may be under way at once. 1 by default. */
  readonly jobs?: number;
  /** Shows no bar. */
  readonly quiet?: boolean;
  /** Called for each item, in their order. `log` prints a line on stderr without spoiling the bar. */
  readonly onOutcome?: (outcome: Outcome<Item, Value>, log: (line: string) => void) => void;
}

/** Runs every item, whichever of them fail. The outcomes are in the order of the items. */
export async function runBatch<Item, Value>(
  items: readonly Item[],
  run: (item: Item) => Promise<Value>,
  { terminal, jobs = 1, quiet, onOutcome }: BatchOptions<Item, Value>,
): Promise<Outcome<Item, Value>[]> {
  const progress = await startProgress(terminal, items.length, quiet);
  const outcomes: Outcome<Item, Value>[] = [];
  const queue = items.entries();
  let reported = 0;
  const work = async (): Promise<void> => {
    for (const [index, item] of queue) {
      try {
        outcomes[index] = { item, ok: true, value: await run(item) };
      } catch (error) {
        outcomes[index] = { item, ok: false, error };
      }
      for (; outcomes[reported]; reported++) onOutcome?.(outcomes[reported], progress.log);
      progress.advance();
      // Lets Ctrl-C be heard, however little the items wait.
      await setImmediate();
    }
  };
  try {
    await Promise.all(Array.from({ length: jobs }, work));
  } finally {
    progress.stop();
  }
  return outcomes;
}
