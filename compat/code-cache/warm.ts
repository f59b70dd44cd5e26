#!/usr/bin/env node
/** The `stillpage-warm` command: draws a few pages, and saves the code that V8 compiled on the way for this Node. */
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CachingLoader } from './loader.ts';
import { SAMPLE_ELEMENT, SAMPLE_PAGE, SAMPLE_SCRIPT } from './samples.ts';

async function drawSamples(loader: CachingLoader): Promise<void> {
  const { launch } = loader.load('index.cjs') as typeof import('../puppeteer/index.ts');
  const browser = await launch({ systemFonts: false });
  for (const html of [SAMPLE_PAGE, SAMPLE_SCRIPT]) {
    const page = await browser.newPage();
    await page.setViewport({ width: 1200, height: 630 });
    await page.setContent(html);
    await page.screenshot();
    await page.close();
  }
  await browser.close();

  const { default: satori } = loader.load('satori.cjs') as typeof import('../satori/index.ts');
  await satori(SAMPLE_ELEMENT, { width: 1200, height: 630 });
  const { ImageResponse } = loader.load('og.cjs') as typeof import('../og/index.ts');
  await new ImageResponse(SAMPLE_ELEMENT).arrayBuffer();
}

async function warm(): Promise<void> {
  const loader = new CachingLoader(dirname(fileURLToPath(import.meta.url)));
  await drawSamples(loader);
  loader.save();
  console.log(`Saved compiled code for Node ${process.version} on ${process.platform} ${process.arch}.`);
}

warm().catch((error: Error) => {
  console.error(`error: cannot save compiled code: ${error.message}`);
  process.exitCode = 1;
});
