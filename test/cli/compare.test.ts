import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { launch } from '../../compat/puppeteer/index.ts';
import type { Browser } from '../../src/cli/browser.ts';
import { chromePlaces } from '../../src/cli/chrome/find.ts';
import type { Chrome } from '../../src/cli/compare/chrome.ts';
import { runCompare } from '../../src/cli/compare/run.ts';
import { run } from '../../src/cli/program.ts';
import { box, testHost, workspace } from './workspace.ts';

/** Stands in for a Chrome that draws every page as if it had this CSS too. */
async function drawingWith(content: string): Promise<Browser> {
  const browser = await launch({ systemFonts: false });
  return {
    close: () => browser.close(),
    async newPage() {
      const page = await browser.newPage();
      const goto = page.goto.bind(page);
      page.goto = (...args) => goto(...args).finally(() => page.addStyleTag({ content }));
      return page;
    },
  };
}

async function standIn(css: string, cssWithOurFonts?: string): Promise<Chrome> {
  const [browser, second] = [await drawingWith(css), await drawingWith(cssWithOurFonts ?? 'p{}')];
  return {
    version: 'Chrome/1',
    browser,
    withOurFonts: cssWithOurFonts === undefined ? undefined : async () => second,
    installedFontsOf: async () => ['Helvetica'],
    close: async () => void (await Promise.all([browser.close(), second.close()])),
  };
}

async function compare(folder: string, chrome: Chrome | string, report?: string) {
  const { host, printed } = testHost();
  const code = await runCompare([folder], { json: true, report }, { ...host, exitCode: 0 }, async () => chrome);
  return { code, text: printed.stderr, ...JSON.parse(printed.stdout) };
}

const NOTHING = 'p{}';
const SLIGHT = '#box{width:11px!important}';
const GROSS = '#box{width:40px!important}';

test.each([
  [NOTHING, NOTHING, 'same', undefined, 0],
  [SLIGHT, SLIGHT, 'close', undefined, 0],
  [GROSS, GROSS, 'different', undefined, 1],
  [GROSS, NOTHING, 'different', 'whole', 1],
  [GROSS, SLIGHT, 'different', 'part', 1],
  [GROSS, undefined, 'different', 'likely', 1],
])('Chrome with %s, and %s given our fonts, is %s (fonts: %s)', async (css, withOurFonts, verdict, cause, status) => {
  const { folder } = workspace({ 'a.html': box('red') });
  const { code, pages, text } = await compare(folder, await standIn(css, withOurFonts));
  expect(pages).toMatchObject([{ verdict, ms: expect.any(Number), chromeMs: expect.any(Number) }]);
  expect(pages[0].fonts?.cause).toBe(cause);
  expect(text.includes('Helvetica')).toBe(cause !== undefined);
  expect(text.includes('can switch')).toBe(verdict === 'same');
  expect(code).toBe(status);
});

test('a bad page does not stop the rest or the report', async () => {
  const { folder, at } = workspace({ 'a.html': '<meta name="shot" content="{">', 'b.html': box('red') });
  const { code, pages } = await compare(folder, await standIn(NOTHING), at('out'));
  expect([code, pages]).toMatchObject([1, [{ verdict: 'error' }, { verdict: 'same' }]]);
  expect(existsSync(at('out/index.html'))).toBe(true);
});

test('without Chrome it says so, and still lists the warnings', async () => {
  const { folder } = workspace({ 'a.html': box('red', 'background-image:url(gone.png)') });
  const { code, chrome, pages, text } = await compare(folder, 'there is no Chrome');
  expect([code, chrome, pages]).toMatchObject([
    0,
    null,
    [{ verdict: 'uncompared', warnings: [{ code: 'load-failed' }] }],
  ]);
  expect(text).toMatch(/^Not compared with Chrome: there is no Chrome\.\n.*gone\.png/s);
});

test('a --chrome that is no file is a usage error', async () => {
  const { folder, at } = workspace({ 'a.html': box('red') });
  const { host, printed } = testHost();
  expect(await run(['compare', folder, '--chrome', at('nothing')], host)).toBe(2);
  expect(printed.stderr).toMatch(/^error: --chrome .*\n$/);
});

test('Chrome is looked for in the environment, then on PATH, then where it is installed', () => {
  const PATH = ['one', 'two'].join(delimiter);
  expect(chromePlaces({ PATH, CHROME_PATH: 'a', PUPPETEER_EXECUTABLE_PATH: 'b' }, 'linux')).toEqual(['a']);
  expect(chromePlaces({ PATH, PUPPETEER_EXECUTABLE_PATH: 'b' }, 'linux')).toEqual(['b']);
  expect(chromePlaces({ PATH }, 'linux')[1]).toBe(join('two', 'chromium-headless-shell'));
  expect(chromePlaces({}, 'darwin')[0]).toBe(join('/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'));
  expect(chromePlaces({ PROGRAMFILES: 'C' }, 'win32')[0]).toBe(join('C/Google/Chrome/Application/chrome.exe'));
});
