/** Each card in golden/ against Chrome. Nothing in them varies, so only a card's first picture is free of caches. */
import { goldenNames } from '../support/golden-pages.ts';
import { type Contender, withContenders } from './contender.ts';
import { geometricMean, median, rounded } from './figures.ts';
import { CARDS } from './templates.ts';

const RUNS = 3;
const WARM_UP_MILLISECONDS = 200;
const NAMES = goldenNames('.html').filter((name) => name.startsWith('cards/'));

/** By card: the times of its first and its second picture, in a process that has drawn other pages. */
async function timeCards([contender]: readonly Contender[]): Promise<number[][]> {
  for (const template of CARDS.keys())
    await contender.take({ template, variety: 'title', serial: 0, milliseconds: WARM_UP_MILLISECONDS });
  const times: number[][] = [];
  for (const template of NAMES) {
    const turn = { template, variety: 'none', serial: 0, milliseconds: 0 } as const;
    times.push([...(await contender.take(turn)).milliseconds, ...(await contender.take(turn)).milliseconds]);
  }
  return times;
}

export async function runGolden(): Promise<void> {
  const [ours, chromes]: number[][][][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await withContenders(['stillpage'], timeCards));
    chromes.push(await withContenders(['Chrome'], timeCards));
  }
  const rows = NAMES.map((_, card) => {
    const [first, again, chromeFirst, chromeAgain] = [ours, chromes].flatMap((runs) =>
      [0, 1].map((picture) => rounded(median(runs.map((times) => times[card][picture])))),
    );
    return {
      first,
      "Chrome's first": chromeFirst,
      '× first': rounded(chromeFirst / first),
      again,
      "Chrome's again": chromeAgain,
      '× again': rounded(chromeAgain / again),
    };
  });
  console.log('The golden cards, in median ms.');
  console.table(Object.fromEntries(NAMES.map((name, card) => [name, rows[card]])));
  for (const column of ['× first', '× again'] as const) {
    const ratios = rows.map((row) => row[column]);
    console.log(`${column}: mean ${rounded(geometricMean(ratios))}, least ${Math.min(...ratios)}`);
  }
}
