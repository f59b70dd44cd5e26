import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../../compat/puppeteer/index.ts';
import { redirect, reply, serve } from '../support/server.ts';

async function open(options: Parameters<typeof launch>[0] = {}) {
  const browser = await launch({ systemFonts: false, ...options });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

test('reports each hop, and continues with overrides', async () => {
  const { origin } = await serve({ '/a': redirect('/b'), '/c': ({ method }, response) => response.end(method) });
  const page = await open();
  const log: string[] = [];
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    request.continue(request.url().endsWith('/b') ? { url: `${origin}/c`, method: 'PUT' } : {}),
  );
  page.on('response', (response) => log.push(`${response.status()} ${response.url()}`));
  const response = await page.goto(`${origin}/a`);
  expect(await response?.text()).toBe('PUT');
  expect(log).toEqual([`302 ${origin}/a`, `200 ${origin}/b`]);
});

test('the highest priority wins, and an abort wins a tie', async () => {
  const { origin, requests } = await serve({});
  const page = await open();
  await page.setRequestInterception(true);
  page.on('request', (request) => request.abort('blockedbyclient', request.url().endsWith('/tie') ? 1 : 0));
  page.on('request', (request) => request.respond({ contentType: 'text/html', body: '<title>Mock</title>' }, 1));
  await page.goto(origin);
  expect(await page.title()).toBe('Mock');
  await expect(page.goto(`${origin}/tie`)).rejects.toThrow('net::ERR_BLOCKED_BY_CLIENT');
  expect(requests).toEqual([]);
});

test('the policy covers what a page asks for', async () => {
  const { origin, requests } = await serve({});
  const page = await open({ network: 'public' });
  const failed: string[] = [];
  page.on('requestfailed', (request) => failed.push(request.resourceType()));
  await page.setContent(`<style>@import '${origin}/a'; @font-face { font-family: a; src: url(${origin}/b) }</style>
    <p style="font-family: a">a<img src="${origin}/c"><script src="${origin}/d"></script>`);
  await page.evaluate((url) => fetch(url).catch(() => {}), origin);
  expect(failed.sort()).toEqual(['fetch', 'font', 'image', 'script', 'stylesheet']);
  expect(requests).toEqual([]);
});

test('a font service sends WOFF2, and only the needed subset is fetched, once for two pages', async () => {
  const cached = { 'cache-control': 'max-age=60' };
  const font = readFileSync('node_modules/@fontsource/poppins/files/poppins-latin-400-normal.woff2');
  const { origin, requests } = await serve({
    '/css': (request, response) => {
      const format = /Chrome\/\d{3}/.test(request.headers['user-agent'] ?? '') ? 'woff2' : 'ttf';
      const face = (name: string, range: string) =>
        `@font-face { font-family: P; src: url(${name}.${format}); unicode-range: ${range} }`;
      reply('text/css', face('ext', 'U+100-2AF') + face('latin', 'U+0-FF'), cached)(request, response);
    },
    '/latin.woff2': reply('font/woff2', font, cached),
  });
  const first = await open();
  for (const page of [first, await first.browser().newPage()]) {
    await page.setContent(`<link rel="stylesheet" href="${origin}/css"><p style="font-family: P">Tides`);
    expect(page.warnings()).toEqual([]);
  }
  expect(requests).toEqual(['/css', '/latin.woff2']);
});

test('a reload asks the server, though the document is fresh', async () => {
  const { origin, requests } = await serve({ '/': reply('text/html', 'a', { 'cache-control': 'max-age=60' }) });
  const page = await open();
  await page.goto(origin);
  expect((await page.goto(origin))?.fromCache()).toBe(true);
  await page.reload();
  expect(requests).toEqual(['/', '/']);
});
