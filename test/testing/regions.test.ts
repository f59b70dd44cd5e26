import { expect, test } from 'vitest';
import { chromium } from '../../compat/playwright/index.ts';
import { launch } from '../../compat/puppeteer/index.ts';
import { compareImages } from '../../src/testing/compare.ts';
import { regionsOf } from '../../src/testing/regions.ts';

const html = (color) => `<body style="margin:0;height:900px">
  <div id=card style="position:absolute;left:20.4px;top:330.6px;width:100px;height:80px">
  <p style="margin:10.3px;width:30px;height:20px;background:${color}"></p><p hidden></p></div>`;

const clip = { x: 10, y: 320, width: 150, height: 100 };
const viewport = { width: 200, height: 450 };

test.each([
  ['puppeteer', 1, false, {}],
  ['puppeteer', 2, false, { fullPage: true }],
  ['puppeteer', 1.5, false, { clip: { ...clip, scale: 2 } }],
  ['puppeteer', 3, true, {}],
  ['playwright', 2, false, { clip: { ...clip, y: 20 } }],
  ['playwright', 2, false, { scale: 'css' }],
  ['playwright', 2, true, {}],
])('covers the element and little else: %s at %d, element %s, %j', async (api, deviceScaleFactor, isElement, shot) => {
  const isPuppeteer = api === 'puppeteer';
  const browser = await (isPuppeteer
    ? launch({ defaultViewport: { ...viewport, deviceScaleFactor } })
    : chromium.launch());
  const page = await browser.newPage(isPuppeteer ? undefined : { viewport, deviceScaleFactor });
  async function shoot(color) {
    await page.setContent(html(color));
    await page.evaluate('scrollTo(0, 300)');
    const subject = isElement ? await (isPuppeteer ? page.$('#card') : page.locator('#card')) : page;
    return [await subject.screenshot(shot), await regionsOf(subject, ['p'], shot)];
  }
  const [[red], [blue, ignoreRegions]] = [await shoot('red'), await shoot('blue')];
  await browser.close();
  const { diffPixels } = compareImages(red, blue);
  expect(compareImages(red, blue, { ignoreRegions }).diffPixels).toBe(0);
  expect(ignoreRegions).toHaveLength(1);
  expect(ignoreRegions[0].width * ignoreRegions[0].height).toBeLessThan(1.25 * diffPixels);
});
