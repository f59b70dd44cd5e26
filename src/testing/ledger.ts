/** What one run of one test file has done with its goldens. */
import { relative } from 'node:path';
import type { Runner, RunningTest, SnapshotState } from './runner.ts';
import { ofDeletedFiles, ofDeletedTests } from './unused.ts';

export const shown = (path: string): string => relative(process.cwd(), path);

class Ledger {
  readonly used = new Set<string>();
  /** Written because they were missing. Nobody has looked at them, so nothing passes on them. */
  readonly unseen = new Set<string>();
  /** Written or confirmed in this run, so that an update must not replace them with another picture. */
  readonly settled = new Set<string>();
  readonly failed = new Set<string>();
  readonly #calls = new WeakMap<object, { attempt: string; count: number }>();

  /** Counts from 1, and afresh in each attempt. */
  nextCall({ identity, attempt }: RunningTest): number {
    const last = this.#calls.get(identity);
    const count = last?.attempt === attempt ? last.count + 1 : 1;
    this.#calls.set(identity, { attempt, count });
    return count;
  }
}

const ledgers = new WeakMap<SnapshotState, Ledger>();

function listUnused({ testPath, ranEverything }: Runner, { used }: Ledger): void {
  const unused = [...(ranEverything() ? ofDeletedTests(testPath, used) : []), ...ofDeletedFiles(testPath)];
  if (unused.length === 0) return;
  // Jest's console refuses to print once the tests are over.
  process.stderr.write(`Unused goldens, which can be deleted:\n${unused.map((path) => `  ${shown(path)}\n`).join('')}`);
}

export function ledgerOf(runner: Runner): Ledger {
  const { snapshots } = runner;
  const known = ledgers.get(snapshots);
  if (known) return known;
  const ledger = new Ledger();
  ledgers.set(snapshots, ledger);
  // A running test cannot add an `afterAll`, so the end of the file is learnt from the snapshots.
  const save = snapshots.save.bind(snapshots);
  snapshots.save = () => {
    listUnused(runner, ledger);
    return save();
  };
  return ledger;
}
