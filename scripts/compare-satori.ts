/**
 * Compares stillpage/satori with Satori, case by case.
 *
 *     npm run compare-satori -- [pattern] [--out out/satori] [--all]
 *
 * For each case that is not close (with --all, for every case) it prints the verdict, and writes both SVGs and one
 * picture: Satori's, ours and their difference, from left to right.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { compareImages } from '../src/testing/compare.ts';
import { compareCase, loadCases, type Outcome, stopResvg } from '../test/compat/satori/parity/harness.ts';

const GAP = 8;

function sideBySide({ theirs, ours, comparison }: Outcome): Buffer {
  const pictures: PNG[] = [theirs.png, ours.png, comparison.diff].map((png) => PNG.sync.read(Buffer.from(png)));
  const sheet = new PNG({
    width: pictures.reduce((sum, { width }) => sum + width + GAP, -GAP),
    height: Math.max(...pictures.map(({ height }) => height)),
  });
  let left = 0;
  for (const picture of pictures) {
    PNG.bitblt(picture, sheet, 0, 0, picture.width, picture.height, left, 0);
    left += picture.width + GAP;
  }
  return PNG.sync.write(sheet);
}

function save(stem: string, outcome: Outcome): void {
  writeFileSync(`${stem}.png`, sideBySide(outcome));
  writeFileSync(`${stem}.satori.svg`, outcome.theirs.svg);
  writeFileSync(`${stem}.stillpage.svg`, outcome.ours.svg);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { out: { type: 'string', default: 'out/satori' }, all: { type: 'boolean' } },
});
const pattern = new RegExp(positionals[0] ?? '');
const cases = (await loadCases()).filter(({ name }) => pattern.test(name));
const counts = { same: 0, close: 0, known: 0, DIFFERS: 0, ERROR: 0 };
mkdirSync(values.out, { recursive: true });

for (const subject of cases) {
  try {
    const outcome = await compareCase(subject);
    const shortfall = subject.difference ? 'known' : 'DIFFERS';
    const { pass: isClose, message } = outcome.comparison;
    const isSame = compareImages(outcome.ours.png, outcome.theirs.png, { preset: 'chrome' }).pass;
    const verdict = isSame ? 'same' : isClose ? 'close' : shortfall;
    counts[verdict]++;
    if (isClose && !subject.difference && !values.all) continue;
    console.log(`${verdict.padEnd(8)}${subject.name} ${message}`);
    save(join(values.out, subject.name.replace(/[^\w-]+/g, '-')), outcome);
  } catch (error) {
    counts.ERROR++;
    console.log(`ERROR   ${subject.name} ${(error as Error).message}`);
  }
}
stopResvg();

console.log(`${counts.same + counts.close} of ${cases.length} are close, and ${counts.same} of those the same.`);
if (counts.DIFFERS + counts.ERROR > 0) process.exitCode = 1;
