import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import type { RequestListener, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { NavigationError, TargetCloseError, TimeoutError } from '../../compat/puppeteer/index.ts';
import { layoutDocument } from '../../src/layout/document.ts';
import { newPage, open, readPng } from '../support/page.ts';
import { hang, redirect, reply, serve } from '../support/server.ts';

vi.mock('../../src/layout/document.ts', { spy: true });

const RED = [255, 0, 0, 255];
const WHITE = [255, 255, 255, 255];
const redPng = PNG.sync.write(Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from(RED) }));
const image = reply('image/png', redPng);
const img = (src: string) => `<body style="margin:0"><img src="${src}" width=20 height=20>`;
const late =
  (listener: RequestListener): RequestListener =>
  (request, response) =>
    setTimeout(listener, 50, request, response);

/** A route that never answers, and a promise of the response that it holds. */
function held() {
  let route = hang;
  const response = new Promise<ServerResponse>((resolve) => {
    route = (_request, pending) => resolve(pending);
  });
  return { route, response };
}

describe('goto', () => {
  test('gives the final response, and the chain that led to it', async () => {
    const { origin } = await serve({ '/a': redirect('/b'), '/b': reply('text/html', '<title>B</title>') });
    const page = await newPage();
    const response = await page.goto(`${origin}/a#top`);
    expect([page.url(), await page.title()]).toEqual([`${origin}/b#top`, 'B']);
    expect([response?.status(), response?.statusText(), await response?.text()]).toEqual([
      200,
      'OK',
      '<title>B</title>',
    ]);
    const chain = response?.request().redirectChain() ?? [];
    expect(chain.map((request) => request.response().status())).toEqual([302]);
    await expect(chain[0].response().text()).rejects.toThrow('unavailable for redirect responses');
  });

  test('shows the page of an error status', async () => {
    const page = await newPage();
    expect((await page.goto((await serve({})).origin))?.ok()).toBe(false);
    expect(await page.title()).toBe('Not found');
  });

  test('gives null for about:blank and for a change of fragment, and reload asks again', async () => {
    const { origin, requests } = await serve({ '/': reply('text/html', 'a') });
    const page = await newPage();
    await page.goto(origin);
    expect(await page.goto(`${origin}/#b`)).toBeNull();
    expect(requests).toHaveLength(1);
    expect((await page.reload())?.status()).toBe(200);
    expect(await page.goto('about:blank')).toBeNull();
    expect(await page.content()).toBe('<html><head></head><body></body></html>');
  });

  test('a failure has Chrome’s name, and leaves the document alone', async () => {
    const page = await open('<title>Kept</title>');
    const failure = page.goto(new URL('missing.html', import.meta.url).href);
    await expect(failure).rejects.toThrow(NavigationError);
    await expect(failure).rejects.toThrow(/^net::ERR_FILE_NOT_FOUND at file:/);
    expect([page.url(), await page.title()]).toEqual(['about:blank', 'Kept']);
  });

  test('shows text, an image and an SVG file', async () => {
    const svg =
      '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path fill="red" d="M0 0H1V1H0"/></svg>';
    const routes = { '/text': reply('text/plain', '<b>'), '/png': image, '/svg': reply('image/svg+xml', svg) };
    const { origin, requests } = await serve(routes);
    const page = await newPage({ width: 21, height: 21 });
    await page.goto(`${origin}/text`);
    expect(await page.content()).toContain('&lt;b&gt;</pre>');
    await page.goto(`${origin}/png`);
    expect(readPng(await page.screenshot()).pixel(10, 10)).toEqual(RED);
    await page.goto(`${origin}/svg`);
    expect(readPng(await page.screenshot()).pixel(20, 20)).toEqual(RED);
    expect(requests).toEqual(Object.keys(routes));
  });
});

describe('waiting', () => {
  test('load waits for a background that an imported sheet names, even below the viewport', async () => {
    const { origin, requests } = await serve({
      '/a.css': reply('text/css', '@import "in/b.css";'),
      '/in/b.css': reply('text/css', 'p { margin-top: 5000px; height: 9px; background: url(c.png) }'),
      '/in/c.png': image,
    });
    await open(`<link rel=stylesheet href="${origin}/a.css"><p>`);
    expect(requests).toEqual(['/a.css', '/in/b.css', '/in/c.png']);
  });

  test('an image loads while a style sheet is still on its way', async () => {
    const sheet = held();
    const { origin } = await serve({
      '/a.css': sheet.route,
      '/a.png': async (request, response) => {
        image(request, response);
        (await sheet.response).end();
      },
    });
    const page = await open(`<link rel=stylesheet href="${origin}/a.css">${img(`${origin}/a.png`)}`);
    expect(readPng(await page.screenshot()).pixel(5, 5)).toEqual(RED);
  });

  test('domcontentloaded does not wait for an image, but a screenshot does', async () => {
    const { origin } = await serve({ '/a.png': late(image) });
    const page = await newPage();
    const events: string[] = [];
    page.on('domcontentloaded', () => events.push('domcontentloaded')).on('load', () => events.push('load'));
    await page.setContent(img(`${origin}/a.png`), { waitUntil: 'domcontentloaded' });
    expect(events).toEqual(['domcontentloaded']);
    expect(readPng(await page.screenshot()).pixel(5, 5)).toEqual(RED);
    await page.waitForNetworkIdle();
    expect(events).toEqual(['domcontentloaded', 'load']);
  });

  test('waitForNetworkIdle covers a navigation that is under way', async () => {
    const { origin, requests } = await serve({ '/': late(reply('text/html', img('a.png'))), '/a.png': image });
    const page = await newPage();
    void page.goto(origin, { waitUntil: 'domcontentloaded' });
    await page.waitForNetworkIdle();
    expect(requests).toEqual(['/', '/a.png']);
  });

  test('networkidle2 and a concurrency tolerate a load that never ends', async () => {
    const { origin } = await serve({ '/a.png': hang });
    const page = await newPage();
    await page.setContent(img(`${origin}/a.png`), { waitUntil: 'networkidle2' });
    await page.waitForNetworkIdle({ concurrency: 1, idleTime: 1 });
    await expect(page.waitForNetworkIdle({ idleTime: 1, timeout: 30 })).rejects.toThrow(TimeoutError);
  });

  test('after a timeout, the page is drawn without what was late', async () => {
    const { origin } = await serve({ '/a.png': hang });
    const page = await newPage();
    page.setDefaultNavigationTimeout(30);
    await expect(page.setContent(img(`${origin}/a.png`))).rejects.toThrow(
      new TimeoutError('Navigation timeout of 30 ms exceeded'),
    );
    expect(readPng(await page.screenshot()).pixel(50, 50)).toEqual(WHITE);
    expect(page.warnings()).toMatchObject([{ code: 'load-failed', why: expect.stringContaining('timed out') }]);
  });

  test('a new navigation ends the one before it', async () => {
    const { origin } = await serve({ '/': hang });
    const page = await newPage();
    const first = page.goto(origin);
    await page.setContent('<title>Second</title>');
    await expect(first).rejects.toThrow('net::ERR_ABORTED');
    expect(await page.title()).toBe('Second');
  });

  test('closing the page drops its connections and rejects what was waiting', async () => {
    const { route, response } = held();
    const { origin } = await serve({ '/a.png': route });
    const page = await newPage();
    const rejected = expect(page.setContent(img(`${origin}/a.png`))).rejects.toThrow(TargetCloseError);
    const dropped = once(await response, 'close');
    await Promise.all([page.close(), rejected, dropped]);
    expect(page.warnings()).toEqual([]);
  });
});

test('layout runs once, and again only for another viewport', async () => {
  vi.mocked(layoutDocument).mockClear();
  const page = await open(img(`data:image/png;base64,${redPng.toString('base64')}`));
  await page.setViewport({ width: 800, height: 600 });
  await page.screenshot();
  await (await page.$('img'))?.screenshot();
  expect(layoutDocument).toHaveBeenCalledTimes(1);
  await page.setViewport({ width: 400, height: 600 });
  await page.screenshot();
  expect(layoutDocument).toHaveBeenCalledTimes(2);
});

test('files are read only after a goto to a file: address', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'stillpage-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'a b.png'), redPng);
  await writeFile(join(folder, 'index.html'), '');
  const address = pathToFileURL(join(folder, 'a b.png')).href;
  const { origin } = await serve({ '/a.css': reply('text/css', `body { background: url("${address}") }`) });
  const html = `<link rel=stylesheet href="${origin}/a.css">`;

  const page = await open(html);
  expect(readPng(await page.screenshot()).pixel(5, 5)).toEqual(WHITE);
  expect(page.warnings()).toMatchObject([{ code: 'load-failed', what: address }]);

  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  for (const content of [html, img('a b.png')]) {
    await page.setContent(content);
    expect(readPng(await page.screenshot()).pixel(5, 5)).toEqual(RED);
  }
});

describe('warnings', () => {
  test('name what is not drawn, once, until the next document', async () => {
    const page = await newPage();
    const heard: unknown[] = [];
    page.on('warning', (warning) => heard.push(warning));
    await page.setContent('<script type="application/ld+json">{}</script>\n<math></math>\n<iframe id=chart></iframe>');
    await page.screenshot();
    expect(page.warnings()).toMatchObject([
      { code: 'unsupported-html', what: '<math>', where: { line: 2 } },
      { code: 'unsupported-html', what: '<iframe>', where: { line: 3, element: 'iframe#chart' } },
    ]);
    expect(heard).toEqual(page.warnings());
    await page.setContent('');
    expect(page.warnings()).toEqual([]);
  });

  test('are not repeated when the page is laid out again', async () => {
    const page = await open('<p style="color: nope">a');
    await page.setViewport({ width: 100, height: 100 });
    await page.screenshot();
    expect(page.warnings()).toMatchObject([{ code: 'invalid-css' }]);
  });

  test('say why a relative address did not load', async () => {
    expect((await open(img('logo.png'))).warnings()).toMatchObject([
      { code: 'load-failed', what: 'logo.png', where: { element: 'img' }, why: expect.stringContaining('relative') },
    ]);
  });

  test('leave out a glyph that was missing only while its font was loading', async () => {
    const font = '@fontsource/poppins/files/poppins-devanagari-400-normal.woff2';
    const bytes = await readFile(createRequire(import.meta.url).resolve(font));
    const { origin } = await serve({ '/a.woff2': late(reply('font/woff2', bytes)) });
    const text = '<p style="font-family: A">क';
    expect((await open(text)).warnings()).toMatchObject([{ code: 'missing-glyph' }]);
    const page = await open(`<style>@font-face { font-family: A; src: url(${origin}/a.woff2) }</style>${text}`);
    expect(page.warnings()).toEqual([]);
  });
});
