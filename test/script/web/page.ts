import { afterAll } from 'vitest';
import { launch, type Page } from '../../../compat/puppeteer/index.ts';
import { startEchoServer } from './server.ts';

const browser = await launch({ systemFonts: false });
export const home = await startEchoServer();
export const other = await startEchoServer();

afterAll(async () => {
  await browser.close();
  home.close();
  other.close();
});

export async function withPage<T>(url: string, run: (page: Page) => Promise<T>) {
  const page = await browser.newPage();
  await page.emulateTimezone('America/New_York');
  await page.goto(url);
  return run(page).finally(() => page.close());
}

/** Runs a function in a new page in New York, where the global `other` is a second origin. */
export const evaluate = (run: () => unknown) =>
  withPage(`${home.origin}/page`, (page) => page.evaluate(`globalThis.other = '${other.origin}'; (${run})()`));
