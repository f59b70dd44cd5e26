import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Browser, launch } from '../../compat/puppeteer/index.ts';
import { STILLPAGE_OPTIONS } from '../../scripts/support/browsers.ts';
import { goldenNames, goldenPage } from '../../scripts/support/golden-pages.ts';
import { CLOSE, compareImages } from '../../src/testing/compare.ts';
import { drawSvg } from './support.ts';

/** Pages that show what SVG or resvg cannot do, as docs/svg.md says. */
const BEYOND_RESVG = [
  // It has no mipmaps, and blurs by less than a pixel too little.
  'css/fractional-effects',
  // Chrome fades a backdrop's blur at two edges on a dense screen.
  'effects/dense-backdrop',
  // Its noise is not Chrome's.
  'effects/filter-primitives',
  // Thin lines in strong perspective.
  'effects/perspective-3d',
];

let browser: Browser;
beforeAll(async () => {
  browser = await launch(STILLPAGE_OPTIONS);
});
afterAll(() => browser.close());

const names = goldenNames('.html').filter((name) => !BEYOND_RESVG.includes(name));

test.each(names)("the SVG of %s, drawn by resvg, is close to Chrome's picture", async (name) => {
  const { url, picture, viewport, screenshot } = goldenPage(name);
  const page = await browser.newPage();
  await page.setViewport(viewport);
  await page.goto(url);
  const svg = await page.screenshot({ ...screenshot, type: 'svg' });
  await page.close();
  const { pass, message } = compareImages(drawSvg(svg), readFileSync(picture), CLOSE);
  expect(pass, message).toBe(true);
});
