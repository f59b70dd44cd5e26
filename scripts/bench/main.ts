/** Times stillpage and its peers. They take turns, so a busy moment slows them all alike. */
import { type ChildProcess, fork } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import { compareImages } from '../../src/testing/compare.ts';
import type { EngineName, Output } from './engines.ts';
import { CARDS, COMPONENTS } from './templates.ts';
import type { Turn, TurnResult } from './worker.ts';

const ROUNDS = 4;
const TURN_MILLISECONDS = 150;
const SERIALS_PER_TURN = 1000;

interface Race {
  readonly title: string;
  /** Ours, then the one whose pictures are the reference, then any others. */
  readonly engines: readonly EngineName[];
  readonly templates: readonly string[];
  /** How long each engine draws each template before any is timed, in ms. */
  readonly warmUp?: number;
}

const JSX_TEMPLATES = [...CARDS.keys(), ...Object.keys(COMPONENTS)];

const RACES: Record<string, Race> = {
  html: {
    title: 'HTML to PNG',
    engines: ['stillpage', 'Chrome', 'Takumi', 'Satori + resvg', 'Satori + sharp'],
    templates: [...CARDS.keys()],
  },
  svg: { title: 'JSX to SVG', engines: ['stillpage/satori', 'Satori 0.33.5'], templates: JSX_TEMPLATES, warmUp: 500 },
  og: { title: 'JSX to PNG', engines: ['stillpage/og', '@vercel/og'], templates: JSX_TEMPLATES, warmUp: 500 },
};

interface Contender {
  readonly name: string;
  readonly worker: ChildProcess;
  /** By template. */
  readonly medians: number[];
  readonly pictures: Output[];
  firstPicture: number;
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const geometricMean = (values: readonly number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);
const rounded = (value: number): number => Number(value.toPrecision(3));

const toPng = (picture: Output): Uint8Array =>
  typeof picture === 'string' ? new Resvg(picture, { font: { loadSystemFonts: false } }).render().asPng() : picture;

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

async function time(contenders: readonly Contender[], template: string): Promise<void> {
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

function report({ title, templates }: Race, contenders: readonly Contender[]): void {
  const [ours, second] = contenders;
  const countSame = (pictures: readonly Output[]): number =>
    pictures.filter((picture, i) => compareImages(toPng(picture), toPng(second.pictures[i]), { preset: 'chrome' }).pass)
      .length;
  const rows = contenders.map(({ name, medians, pictures, firstPicture }) => [
    name,
    {
      ...Object.fromEntries(templates.map((template, i) => [template, rounded(medians[i])])),
      mean: rounded(geometricMean(medians)),
      '× stillpage': rounded(geometricMean(medians) / geometricMean(ours.medians)),
      'first picture': Math.round(firstPicture),
      KiB: rounded(geometricMean(pictures.map(({ length }) => length / 1024))),
      [`same as ${second.name}`]: countSame(pictures),
    },
  ]);
  console.log(`${title}, in median ms at 1200×630. Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}.`);
  console.table(Object.fromEntries(rows));
}

async function run(race: Race): Promise<void> {
  const contenders: Contender[] = [];
  try {
    for (const name of race.engines) {
      const worker = fork(join(import.meta.dirname, 'worker.ts'), [name], { serialization: 'advanced' });
      const contender = { name, worker, medians: [], pictures: [], firstPicture: 0 };
      contenders.push(contender);
      const first = await ask(contender, { template: race.templates[0], serial: 0, milliseconds: 0 });
      [contender.firstPicture] = first.milliseconds;
    }
    for (const template of race.warmUp ? race.templates : [])
      for (const contender of contenders) await ask(contender, { template, serial: 0, milliseconds: race.warmUp ?? 0 });
    for (const template of race.templates) await time(contenders, template);
    report(race, contenders);
  } finally {
    for (const { worker } of contenders) if (worker.connected) worker.disconnect();
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RACES);
const unknown = chosen.find((name) => !Object.hasOwn(RACES, name));
if (unknown) throw new Error(`There is no race '${unknown}'. Choose from ${Object.keys(RACES).join(', ')}.`);
for (const name of chosen) await run(RACES[name]);
