/** A worker holds the process for no longer than a page on the program's thread would. */
import { Worker } from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { launch } from '../../../compat/puppeteer/index.ts';

vi.setConfig({ testTimeout: 90_000 });
afterEach(() => vi.restoreAllMocks());

test('an evaluation holds the process while the page has a timer, and not for ever', async () => {
  await using browser = await launch({ workers: 1, systemFonts: false });
  const page = await browser.newPage();
  await page.evaluate('1');
  const [ref, unref] = [vi.spyOn(Worker.prototype, 'ref'), vi.spyOn(Worker.prototype, 'unref')];
  await page.evaluate('new Promise((resolve) => setTimeout(resolve, 100))');
  expect(ref).toHaveBeenCalled();
  expect(unref).not.toHaveBeenCalled();
  page.evaluate('new Promise(() => {})').catch(() => {});
  await vi.waitFor(() => expect(unref).toHaveBeenCalled(), { timeout: 10_000 });
});

test('a worker ends by itself when it is closed with a load under way and a script that asks questions', async () => {
  const browser = await launch({ workers: 1, systemFonts: false });
  const page = await browser.newPage();
  await page.setRequestInterception(true);
  const paused = page.waitForRequest('http://pages.test/a.png');
  await page.setContent('<img src="http://pages.test/a.png">', { waitUntil: 'domcontentloaded' });
  await paused;
  await page.evaluate('void setInterval(() => navigator.userAgent + document.cookie)');
  const terminate = vi.spyOn(Worker.prototype, 'terminate');
  // Without its deadline, `close` can only end by the worker's own exit.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  await browser.close().finally(() => vi.useRealTimers());
  expect(terminate.mock.contexts).toMatchObject([{ threadId: -1 }]);
});
