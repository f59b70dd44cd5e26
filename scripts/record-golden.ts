/**
 * Records Chrome's picture of golden pages: `npm run golden:record` for those that have none, or
 * `npm run golden:record -- PATTERN` for those whose GROUP/NAME matches.
 */
import { existsSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { launchChrome } from './support/browsers.ts';
import { goldenNames, goldenPage } from './support/golden-pages.ts';

const RGB = 2;
const RGBA = 6;

/** The same pixels in fewer bytes, since the pictures are committed. */
function recompress(bytes: Uint8Array): Uint8Array {
  const picture = PNG.sync.read(Buffer.from(bytes));
  const colorType = picture.data.every((value, i) => i % 4 !== 3 || value === 255) ? RGB : RGBA;
  const candidates = [0, 2, -1].map((filterType) =>
    PNG.sync.write(picture, { colorType, filterType, deflateLevel: 9, deflateStrategy: 0 }),
  );
  return [bytes, ...candidates].reduce((best, next) => (next.length < best.length ? next : best));
}

const pattern = process.argv[2];
const names = goldenNames('.html').filter((name) =>
  pattern ? new RegExp(pattern).test(name) : !existsSync(goldenPage(name).picture),
);
const browser = await launchChrome();
try {
  console.log(`Recording ${names.length} pages with ${await browser.version()}`);
  for (const name of names) {
    const { url, picture, viewport, screenshot } = goldenPage(name);
    const page = await browser.newPage();
    await page.setViewport(viewport);
    await page.goto(url, { waitUntil: 'networkidle0' });
    writeFileSync(picture, recompress(await page.screenshot(screenshot)));
    await page.close();
    console.log(name);
  }
} finally {
  await browser.close();
}
