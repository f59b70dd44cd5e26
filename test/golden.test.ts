import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Browser, launch } from '../compat/puppeteer/index.ts';
import { ROOT, STILLPAGE_OPTIONS } from '../scripts/support/browsers.ts';
import { goldenNames, goldenPage } from '../scripts/support/golden-pages.ts';
import { compareImages } from '../src/testing/compare.ts';
import { writeAtomically } from '../src/testing/files.ts';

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

  // Not toMatchGolden: 'vitest -u' would replace Chrome's picture with ours.
  const comparison = compareImages(actual, readFileSync(picture), { preset: 'chrome' });
  const kept = join(ROOT, 'out', 'golden', name);
  if (!comparison.pass) {
    writeAtomically(`${kept}.actual.png`, actual);
    writeAtomically(`${kept}.diff.png`, comparison.diff);
  }
  expect.soft(comparison.pass, `${comparison.message} See ${kept}.*.png`).toBe(true);
  expect(warned.map(({ code }) => code).sort(), JSON.stringify(warned, null, 2)).toEqual(warnings);
});
