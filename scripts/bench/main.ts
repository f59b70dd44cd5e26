/** Times HTML to PNG for stillpage and its peers. They take turns, so a busy moment slows them all alike. */
import { type ChildProcess, fork } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { ROOT } from '../support/browsers.ts';
import { comparePictures } from '../support/compare.ts';
import { ENGINES } from './engines.ts';
import type { Turn, TurnResult } from './worker.ts';

const ROUNDS = 4;
const TURN_MILLISECONDS = 150;
const SERIALS_PER_TURN = 1000;
const FOLDER = join(ROOT, 'scripts/bench');

interface Contender {
  readonly name: string;
  readonly worker: ChildProcess;
  /** By card. */
  readonly medians: number[];
  readonly pictures: Uint8Array[];
  firstPicture: number;
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const geometricMean = (values: readonly number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);
const rounded = (value: number): number => Number(value.toPrecision(3));

function ask({ name, worker }: Contender, turn: Turn): Promise<TurnResult> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`${name} stopped.`));
    worker.once('exit', fail).once('message', (result: TurnResult) => {
      worker.off('exit', fail);
      resolve(result);
    });
    worker.send(turn);
  });
}

async function race(contenders: readonly Contender[], template: string): Promise<void> {
  const samples = contenders.map((): number[] => []);
  // Round 0 is the warm-up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, contender] of contenders.entries()) {
      const turn = { template, serial: (round + 1) * SERIALS_PER_TURN, milliseconds: TURN_MILLISECONDS };
      const { milliseconds } = await ask(contender, turn);
      if (round > 0) samples[i].push(...milliseconds);
    }
  }
  for (const [i, contender] of contenders.entries()) {
    contender.medians.push(median(samples[i]));
    contender.pictures.push((await ask(contender, { template, serial: 1, milliseconds: 0 })).lastPicture);
  }
}

function report(contenders: readonly Contender[], cardNames: readonly string[]): void {
  const [ours, chrome] = contenders;
  const rows = contenders.map(({ name, medians, pictures, firstPicture }) => [
    name,
    {
      ...Object.fromEntries(cardNames.map((card, i) => [card, rounded(medians[i])])),
      mean: rounded(geometricMean(medians)),
      '× stillpage': rounded(geometricMean(medians) / geometricMean(ours.medians)),
      'first picture': Math.round(firstPicture),
      KiB: rounded(geometricMean(pictures.map(({ length }) => length / 1024))),
      'same as Chrome': pictures.filter((picture, i) => comparePictures(picture, chrome.pictures[i]).same).length,
    },
  ]);
  console.log(`Median ms for a 1200×630 PNG. Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}.`);
  console.table(Object.fromEntries(rows));
}

const files = readdirSync(join(FOLDER, 'cards'));
const templates = files.map((file) => readFileSync(join(FOLDER, 'cards', file), 'utf8'));
const contenders: Contender[] = [];
try {
  for (const name of Object.keys(ENGINES)) {
    const worker = fork(join(FOLDER, 'worker.ts'), [name], { serialization: 'advanced' });
    const contender = { name, worker, medians: [], pictures: [], firstPicture: 0 };
    contenders.push(contender);
    [contender.firstPicture] = (
      await ask(contender, { template: templates[0], serial: 0, milliseconds: 0 })
    ).milliseconds;
  }
  for (const template of templates) await race(contenders, template);
  report(
    contenders,
    files.map((file) => basename(file, '.html')),
  );
} finally {
  for (const { worker } of contenders) if (worker.connected) worker.disconnect();
}
