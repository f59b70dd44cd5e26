import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Browser, launch } from '../compat/puppeteer/index.ts';
import { ROOT, STILLPAGE_OPTIONS } from '../scripts/support/browsers.ts';
import { comparePictures } from '../scripts/support/compare.ts';
import { goldenNames, goldenPage } from '../scripts/support/golden-pages.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launch(STILLPAGE_OPTIONS);
});
afterAll(() => browser.close());

test("every page has a picture, from 'npm run golden:record', and every picture a page", () => {
  expect(goldenNames('.png')).toEqual(goldenNames('.html'));
});

test.each(goldenNames('.html'))('%s looks as it does in Chrome', async (name) => {
  const { url, picture, viewport, screenshot, warnings } = goldenPage(name);
  const page = await browser.newPage();
  await page.setViewport(viewport);
  await page.goto(url);
  const actual = await page.screenshot(screenshot);
  const warned = page.warnings();
  await page.close();

  const { same, summary, diff } = comparePictures(actual, readFileSync(picture));
  const kept = join(ROOT, 'out', 'golden', name);
  if (!same) {
    mkdirSync(dirname(kept), { recursive: true });
    writeFileSync(`${kept}.actual.png`, actual);
    if (diff) writeFileSync(`${kept}.diff.png`, PNG.sync.write(diff));
  }
  expect.soft(same, `The picture ${summary}. See ${kept}.*.png`).toBe(true);
  expect(warned.map(({ code }) => code).sort(), JSON.stringify(warned, null, 2)).toEqual(warnings);
});
