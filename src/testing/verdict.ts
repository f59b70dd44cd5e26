/** Holds a picture against its golden, and writes what the rules allow. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { openPng } from './compare/pixels.ts';
import { type CompareOptions, type Comparison, compareImages, InvalidImageError } from './compare.ts';
import { isCi, writeAtomically } from './files.ts';
import { ledgerOf, shown } from './ledger.ts';
import type { GoldenFiles } from './names.ts';
import type { Runner } from './runner.ts';

export interface Verdict {
  readonly pass: boolean;
  message(): string;
}

const ACCEPT = 'To accept the picture, run the tests with -u.';

function removeFailure({ actual, diff }: GoldenFiles): void {
  for (const path of [actual, diff]) rmSync(path, { force: true });
}

function pass(runner: Runner, files: GoldenFiles, tally: 'added' | 'matched' | 'updated'): Verdict {
  const { failed, settled } = ledgerOf(runner);
  // Another test may have failed on the same golden, and its message names these files.
  if (runner.isRetry || !failed.has(files.golden)) removeFailure(files);
  settled.add(files.golden);
  runner.snapshots[tally] += 1;
  return { pass: true, message: () => `The picture matches ${shown(files.golden)}.` };
}

function fail(runner: Runner, files: GoldenFiles, ...lines: string[]): Verdict {
  ledgerOf(runner).failed.add(files.golden);
  return { pass: false, message: () => lines.join('\n') };
}

function whenMissing(runner: Runner, files: GoldenFiles, picture: Uint8Array): Verdict {
  const mode = runner.snapshots._updateSnapshot;
  const inCi = mode === 'none' || (mode === 'new' && isCi());
  removeFailure(files);
  if (inCi || runner.isRetry) {
    writeAtomically(files.actual, picture);
    const why = `The golden ${shown(files.golden)} is missing, and ${inCi ? 'CI' : 'a retry'} never writes one.`;
    return fail(runner, files, why, `  actual: ${shown(files.actual)}`, ACCEPT);
  }
  writeAtomically(files.golden, picture);
  if (mode === 'all') return pass(runner, files, 'added');
  ledgerOf(runner).unseen.add(files.golden);
  runner.snapshots.added += 1;
  return whenUnseen(runner, files);
}

function whenUnseen(runner: Runner, files: GoldenFiles): Verdict {
  const what = `The golden ${shown(files.golden)} was missing, and has been written in this run.`;
  return fail(runner, files, what, 'Look at it, commit it, and run the tests again.');
}

function whenDifferent(runner: Runner, files: GoldenFiles, picture: Uint8Array, comparison: Comparison): Verdict {
  writeAtomically(files.actual, picture);
  writeAtomically(files.diff, comparison.diff);
  const isShared = !runner.isRetry && ledgerOf(runner).settled.has(files.golden);
  return fail(
    runner,
    files,
    `The picture does not match its golden. ${comparison.message}`,
    `  golden: ${shown(files.golden)}`,
    `  actual: ${shown(files.actual)}`,
    `  diff:   ${shown(files.diff)}`,
    isShared ? 'Another call in this file matched that golden: give each picture a name of its own.' : ACCEPT,
  );
}

export function verdictOn(runner: Runner, files: GoldenFiles, picture: Uint8Array, options: CompareOptions): Verdict {
  const { unseen, settled } = ledgerOf(runner);
  // Bytes that are no PNG must not become a golden.
  openPng(picture, 'actual');
  if (unseen.has(files.golden)) return whenUnseen(runner, files);
  if (!existsSync(files.golden)) return whenMissing(runner, files, picture);
  const mayUpdate = runner.snapshots._updateSnapshot === 'all' && !runner.isRetry && !settled.has(files.golden);
  try {
    const comparison = compareImages(picture, readFileSync(files.golden), options);
    if (comparison.pass) return pass(runner, files, 'matched');
    if (!mayUpdate) return whenDifferent(runner, files, picture, comparison);
  } catch (error) {
    if (!(error instanceof InvalidImageError)) throw error;
    if (!mayUpdate)
      return fail(runner, files, `The golden ${shown(files.golden)} is damaged. ${error.message}`, ACCEPT);
  }
  writeAtomically(files.golden, picture);
  return pass(runner, files, 'updated');
}
