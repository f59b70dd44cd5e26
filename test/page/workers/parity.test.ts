/** Pages in workers behave as pages on the program's thread. */
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import * as stillpage from '../../../compat/puppeteer/index.ts';
import { installFont } from '../../../src/page/installed-fonts.ts';
import { redirect, reply, serve } from '../../support/server.ts';

vi.setConfig({ testTimeout: 90_000, hookTimeout: 90_000 });

let browsers: stillpage.Browser[];
beforeAll(async () => {
  const options = { systemFonts: false, strict: true };
  browsers = await Promise.all([0, 2].map((workers) => stillpage.launch({ ...options, workers })));
});
afterAll(() => Promise.all(browsers.map((browser) => browser.close())));

/** What `use` gives, which must be the same with and without workers. */
async function alike<T>(use: (page: stillpage.Page, context: stillpage.BrowserContext) => Promise<T>) {
  const results: T[] = [];
  for (const browser of browsers) {
    const context = await browser.createBrowserContext();
    results.push(await use(await context.newPage(), context));
    await context.close();
  }
  expect(results[1]).toStrictEqual(results[0]);
  return results[1];
}

test('pictures have the same bytes, also with a font that is installed after the launch', async () => {
  const draw = () =>
    alike(async (page) => {
      await page.setViewport({ width: 200, height: 100, deviceScaleFactor: 2 });
      await page.setContent('<h1 style="font-family: Inter, serif; box-shadow: 0 2px 8px red">Hello</h1>');
      const pictures = [];
      for (const type of ['png', 'jpeg', 'webp', 'svg'] as const) pictures.push(await page.screenshot({ type }));
      return pictures.map((picture) => Buffer.from(picture).toString('base64'));
    });
  const before = await draw();
  await installFont('node_modules/@expo-google-fonts/inter/700Bold/Inter_700Bold.ttf');
  const after = await draw();
  expect(after[0]).not.toBe(before[0]);
});

test('events come in the same order, and dialogs are answered', async () => {
  const log = await alike(async (page) => {
    const log: string[] = [];
    for (const name of ['domcontentloaded', 'load', 'pageerror'] as const) page.on(name, () => log.push(name));
    page.on('console', (message) => log.push(message.text()));
    page.on('dialog', (dialog) => dialog.accept(`${dialog.message()}!`));
    await page.setUserAgent('Tester');
    await page.setContent('<script>console.log(prompt("yes"), navigator.userAgent); fail()</script>');
    return log;
  });
  expect(log).toEqual(['yes! Tester', 'pageerror', 'domcontentloaded', 'load']);
});

test('arguments and results are copied as JSON', async () => {
  const result = await alike(async (page) => {
    await page.exposeFunction('give', () => ({ date: new Date(0), dropped() {} }));
    await page.exposeFunction('refuse', () => Promise.reject(new Error('no')));
    const source = new Function('...args', 'return Promise.all([...args, give(), refuse().catch((e) => e.message)])');
    return page.evaluate(source as (...args: unknown[]) => unknown, new URL('http://a.test/'), { dropped() {} });
  });
  expect(result).toEqual(['http://a.test/', {}, { date: '1970-01-01T00:00:00.000Z' }, 'no']);
});

test('pages on different threads share cookies and local storage', async () => {
  const { origin } = await serve({ '/': reply('text/html', '<p>'), '/hop': redirect('/') });
  const seen = await alike(async (page, context) => {
    const other = await context.newPage();
    await Promise.all([page.goto(origin), other.goto(origin)]);
    await page.evaluate(
      'document.cookie = "a=1"; localStorage.b = 2; sessionStorage.c = 3; history.pushState(0, "", "/x")',
    );
    const read = 'fetch("/hop").then((r) => [r.redirected, document.cookie, localStorage.b, sessionStorage.length])';
    return [page.url(), await other.evaluate(read)];
  });
  expect(seen).toEqual([`${origin}/x`, [true, 'a=1', '2', 0]]);
});

test('errors keep their classes and fields', async () => {
  const errors = await alike(async (page) => {
    const failure = (work: Promise<unknown>) =>
      work.then(
        () => undefined,
        (error) => ({ ...error, type: error.constructor, message: error.message }),
      );
    return [
      await failure(page.screenshot({ clip: { x: 0, y: 0, width: 1e6, height: 1e6 } })),
      await failure(page.goto('file:///no/such/page.html')),
      await failure(page.setContent('<img src="nowhere.png">').then(() => page.screenshot())),
      await failure(page.$('p >')),
    ];
  });
  expect(errors[0].type.prototype).toBeInstanceOf(stillpage.StillpageError);
  expect(errors[1].type).toBe(stillpage.NavigationError);
  expect(errors[2]).toMatchObject({ type: stillpage.StrictError, warnings: [{ code: 'load-failed' }] });
});

test('launch refuses a bad count, and reports a bad font', async () => {
  for (const workers of [-1, 1.5, '2', Infinity]) {
    await expect(stillpage.launch({ workers } as never)).rejects.toThrow(/workers.*'auto' or a whole number/);
  }
  await expect(stillpage.launch({ workers: 1, fonts: ['none.ttf'] })).rejects.toThrow(stillpage.InvalidOptionError);
});
