/** Engines take turns at the same templates, so a busy moment slows them all alike. */
import { Resvg } from '@resvg/resvg-js';
import { compareImages } from '../../src/testing/compare.ts';
import { type Contender, withContenders } from './contender.ts';
import type { EngineName, Output } from './engines.ts';
import { geometricMean, median, rounded } from './figures.ts';
import type { Variety } from './templates.ts';

const ROUNDS = 4;
const STARTS = 3;
const TURN_MILLISECONDS = 150;
const SERIALS_PER_TURN = 1000;

export interface Race {
  readonly title: string;
  /** Ours, then the one whose pictures are the reference, then any others. */
  readonly engines: readonly EngineName[];
  readonly templates: readonly string[];
  readonly variety: Variety;
  /** How long each engine draws each template before any is timed, in ms. */
  readonly warmUp?: number;
}

/** One engine's result for one template. */
interface Lap {
  readonly milliseconds: number;
  readonly picture: Output;
}

const toPng = (picture: Output): Uint8Array =>
  typeof picture === 'string' ? new Resvg(picture, { font: { loadSystemFonts: false } }).render().asPng() : picture;

const looksSame = (a: Lap, b: Lap): boolean =>
  compareImages(toPng(a.picture), toPng(b.picture), { preset: 'chrome' }).pass;

/** From before the engine is imported to the end of its first picture. */
async function timeStart(name: EngineName, { templates: [template], variety }: Race): Promise<number> {
  const times: number[] = [];
  const turn = { template, variety, serial: 0, milliseconds: 0 };
  while (times.length < STARTS) times.push((await withContenders([name], ([it]) => it.take(turn))).milliseconds[0]);
  return median(times);
}

async function timeTemplate(contenders: readonly Contender[], template: string, variety: Variety): Promise<Lap[]> {
  const samples = contenders.map((): number[] => []);
  // Round 0 is the warm-up.
  for (let round = 0; round <= ROUNDS; round++) {
    const turn = { template, variety, serial: (round + 1) * SERIALS_PER_TURN, milliseconds: TURN_MILLISECONDS };
    for (const [i, contender] of contenders.entries()) {
      const { milliseconds } = await contender.take(turn);
      if (round > 0) samples[i].push(...milliseconds);
    }
  }
  const laps: Lap[] = [];
  for (const [i, contender] of contenders.entries()) {
    const { lastPicture } = await contender.take({ template, variety, serial: 1, milliseconds: 0 });
    laps.push({ milliseconds: median(samples[i]), picture: lastPicture });
  }
  return laps;
}

/** By template, then by engine. */
async function timeTemplates(contenders: readonly Contender[], race: Race): Promise<Lap[][]> {
  const { templates, variety, warmUp: milliseconds = 0 } = race;
  for (const template of milliseconds > 0 ? templates : [])
    for (const contender of contenders) await contender.take({ template, variety, serial: 0, milliseconds });
  const laps: Lap[][] = [];
  for (const template of templates) laps.push(await timeTemplate(contenders, template, variety));
  return laps;
}

export async function runRace(race: Race): Promise<void> {
  const { title, engines, templates } = race;
  const starts: number[] = [];
  for (const name of engines) starts.push(await timeStart(name, race));
  const laps = await withContenders(engines, (contenders) => timeTemplates(contenders, race));
  const meanOf = (engine: number): number => geometricMean(laps.map((lap) => lap[engine].milliseconds));
  const rows = engines.map((name, engine) => [
    name,
    {
      ...Object.fromEntries(templates.map((template, i) => [template, rounded(laps[i][engine].milliseconds)])),
      mean: rounded(meanOf(engine)),
      [`× ${engines[0]}`]: rounded(meanOf(engine) / meanOf(0)),
      'first picture': Math.round(starts[engine]),
      KiB: rounded(geometricMean(laps.map((lap) => lap[engine].picture.length / 1024))),
      [`same as ${engines[1]}`]: laps.filter((lap) => looksSame(lap[engine], lap[1])).length,
    },
  ]);
  console.log(`${title}, in median ms.`);
  console.table(Object.fromEntries(rows));
}
