/**
 * Compares the boxes of seeded random pages with Chrome's, and prints the first few that differ, made as small as
 * they can be: `npm run compare-layouts -- --features block,flex --seed 1 --count 200 --show 5 [--quirks]`.
 */
import { parseArgs } from 'node:util';
import { launch } from '../compat/puppeteer/index.ts';
import { type Box, differences, measure } from './geometry/cases.ts';
import { FEATURES } from './geometry/features.ts';
import { type RandomElement, randomPage, simplerThan, toHtml } from './geometry/random-page.ts';
import { launchChrome } from './support/browsers.ts';

const TOLERANCE = 0.1;
/** One round trip, where a handle for each element would take many. */
const READ_BOXES = `[...document.querySelectorAll('html, body, body :not(br)')].map((element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.getClientRects().length > 0 ? [x, y, width, height] : null;
})`;

const { values } = parseArgs({
  options: {
    features: { type: 'string', default: Object.keys(FEATURES).join() },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '200' },
    show: { type: 'string', default: '5' },
    quirks: { type: 'boolean', default: false },
  },
});
const features = values.features.split(',');
const unknown = features.find((name) => !(name in FEATURES));
if (unknown) throw new Error(`No feature "${unknown}". There are: ${Object.keys(FEATURES).join(', ')}.`);

const [chrome, engine] = await Promise.all([launchChrome(), launch({ systemFonts: false })]);
const [theirs, ours] = await Promise.all([chrome.newPage(), engine.newPage()]);
const start = values.quirks ? '<body>' : '<!DOCTYPE html><body>';
await theirs.setContent(start);

/** Where a box without area stands shows in no picture. */
const visible = (box: Box): Box => (box && box[2] > 0 && box[3] > 0 ? box : null);

async function compare({ children }: RandomElement): Promise<string[]> {
  const body = `<div style="width:400px">${children.map(toHtml).join('')}</div>`;
  const expected = await theirs.evaluate(`document.body.innerHTML = ${JSON.stringify(body)}; ${READ_BOXES}`);
  return differences((await measure(ours, start + body)).map(visible), (expected as Box[]).map(visible), TOLERANCE);
}

async function reduce(page: RandomElement): Promise<RandomElement> {
  for (const simpler of simplerThan(page)) if ((await compare(simpler)).length > 0) return reduce(simpler);
  return page;
}

try {
  const [first, count] = [Number(values.seed), Number(values.count)];
  let failures = 0;
  for (let seed = first; seed < first + count; seed++) {
    const page = randomPage(seed, features);
    if ((await compare(page)).length === 0 || ++failures > Number(values.show)) continue;
    const small = await reduce(page);
    console.log(
      `seed ${seed}: ${small.children.map(toHtml).join('')}\n  ${(await compare(small)).slice(-2).join('\n  ')}`,
    );
  }
  console.log(`${count - failures} of ${count} pages have every box within ${TOLERANCE}px of Chrome's.`);
} finally {
  await Promise.all([chrome.close(), engine.close()]);
}
