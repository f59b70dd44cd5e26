/** What becomes of pages when their thread is lost. Each worker is given a listener that misbehaves on a cue. */
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { type Browser, LimitError, launch, PageCrashError } from '../../../compat/puppeteer/index.ts';
import { reply, serve } from '../../support/server.ts';

vi.mock('node:worker_threads', async (original) => {
  const threads = await original<typeof import('node:worker_threads')>();
  const misbehave = `.then(() => require('node:worker_threads').parentPort.on('message', ({ args }) => {
    const cue = args?.[0] === 'setContent' && args[1][0];
    if (cue === 'hang') for (;;);
    if (cue === 'throw') throw new Error('boom');
    if (cue === 'hoard') for (const all = []; ; ) all.push(new Array(1e6).fill(0.5));
  }))`;
  class Worker extends threads.Worker {
    constructor(code: string, options: object) {
      super(code + misbehave, { ...options, resourceLimits: { maxOldGenerationSizeMb: 200 } });
    }
  }
  return { ...threads, Worker };
});
vi.setConfig({ testTimeout: 90_000, hookTimeout: 90_000 });

const PAGE_TIME = 5000;
let browser: Browser;
beforeAll(async () => {
  browser = await launch({ workers: 1, systemFonts: false, limits: { pageTime: PAGE_TIME } });
});
afterAll(() => browser.close());

test('a page that hangs is ended, and those beside it go on where no script has run', async () => {
  const { origin, requests } = await serve({
    '/': reply('text/html', '<link rel=stylesheet href=a.css><h1>One</h1><img src=gone.png>'),
    '/a.css': reply('text/css', 'h1 { color: red }'),
  });
  const [still, scripted, waiting, hog] = await Promise.all([1, 2, 3, 4].map(() => browser.newPage()));
  const heard: string[] = [];
  for (const name of ['load', 'warning', 'request'] as const) still.on(name, () => heard.push(name));
  await still.setViewport({ width: 120, height: 80 });
  await still.goto(origin);
  const heading = await still.$('h1');
  const before = { picture: await heading?.screenshot(), heard: [...heard], requestCount: requests.length };
  const handle = await scripted.evaluateHandle('({ old: true })');
  const crashes: Error[] = [];
  hog.on('error', (error) => crashes.push(error));

  const hanging = hog.setContent('hang').catch((error) => error);
  const queued = waiting.setContent('<title>Behind</title>');
  expect(await hanging).toBeInstanceOf(LimitError);
  expect(crashes).toMatchObject([{ limit: 'pageTime', maximum: PAGE_TIME }]);
  await queued;
  expect(await waiting.title()).toBe('Behind');
  expect({ picture: await heading?.screenshot(), heard, requestCount: requests.length }).toEqual(before);
  expect(still.url()).toBe(`${origin}/`);

  await expect(scripted.title()).rejects.toThrow(PageCrashError);
  await scripted.setContent('<title>Again</title>');
  await scripted.evaluateHandle('({ old: false })');
  await expect(handle.jsonValue()).rejects.toThrow();
  await expect(hog.screenshot()).rejects.toThrow(LimitError);
  await hog.setContent('<title>Well</title>');
  expect(await hog.title()).toBe('Well');
});

test('a navigation that is under way when its thread crashes ends on the next, with each request made once', async () => {
  const [page, culprit] = await Promise.all([browser.newPage(), browser.newPage()]);
  const asked: string[] = [];
  let crash: Promise<unknown> | undefined;
  await page.setRequestInterception(true);
  page.on('request', async (request) => {
    asked.push(request.url());
    if (request.isNavigationRequest()) {
      return request.respond({ contentType: 'text/html', body: '<link rel=stylesheet href=a.css><p>' });
    }
    crash = culprit.setContent('throw').catch((error) => error);
    await crash;
    await request.respond({ contentType: 'text/css', body: 'p { width: 7px }' });
  });
  const response = await page.goto('http://pages.test/');
  expect(await crash).toMatchObject({ name: 'PageCrashError', cause: { message: 'boom' } });
  expect(response?.status()).toBe(200);
  expect(await (await page.$('p'))?.boundingBox()).toMatchObject({ width: 7 });
  expect(asked).toEqual(['http://pages.test/', 'http://pages.test/a.css']);
});

test('a thread that runs out of memory is replaced', async () => {
  const page = await browser.newPage();
  await expect(page.setContent('hoard')).rejects.toThrow('ran out of memory');
  await page.setContent('<title>Well</title>');
  expect(await page.title()).toBe('Well');
});

test('a page that waits behind a stalled one moves to another thread', async () => {
  await using two = await launch({ workers: 2, systemFonts: false, limits: { pageTime: Infinity } });
  const [hog, other, neighbour] = await Promise.all([1, 2, 3].map(() => two.newPage()));
  for (const page of [hog, other, neighbour]) await page.setContent('<title>Here</title>');
  const hanging = hog.setContent('hang').catch((error) => error.name);
  expect(await neighbour.title()).toBe('Here');
  await hog.close();
  expect(await hanging).toBe('TargetCloseError');
});
