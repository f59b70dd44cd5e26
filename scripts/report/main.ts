/** Tries every view and key of the report in Chrome. With `--picture`, it redraws docs/report.png instead. */
import { deepEqual } from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Browser } from 'puppeteer-core';
import { saveReport } from '../../src/cli/run-files.ts';
import { buildViewer } from '../build/viewer.ts';
import { launchChrome } from '../support/browsers.ts';
import { CHECKS, PASSES } from './checks.ts';
import { drawPicture } from './picture.ts';
import { Reader } from './reader.ts';
import { sampleReport } from './sample.ts';

async function runChecks(browser: Browser, folder: string): Promise<void> {
  await buildViewer();
  const file = join(folder, 'index.html');
  await saveReport(file, sampleReport(PASSES));
  const address = pathToFileURL(file).href;
  await browser.defaultBrowserContext().overridePermissions(address, ['clipboard-read', 'clipboard-sanitized-write']);
  for (const [name, check] of Object.entries(CHECKS)) {
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on('pageerror', (error) => faults.push(error));
    // Whatever the content security policy blocks is logged.
    page.on('console', (message) => faults.push(message.text()));
    page.on('request', (request) => {
      if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(address);
    try {
      await check(new Reader(page));
      deepEqual(faults, []);
      console.log(`ok    ${name}`);
    } catch (error) {
      console.error(`FAIL  ${name}\n`, error);
      process.exitCode = 1;
    }
    await page.close();
  }
}

const { values } = parseArgs({ options: { picture: { type: 'boolean' } } });
const folder = mkdtempSync(join(tmpdir(), 'stillpage-report-'));
const browser = await launchChrome();
try {
  await (values.picture ? drawPicture : runChecks)(browser, folder);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
