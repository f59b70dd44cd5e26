import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { afterAll, expect, test } from 'vitest';
import chromium, * as named from '../../compat/chromium/index.ts';
import { InvalidOptionError } from '../../compat/puppeteer/index.ts';

const { resolve } = createRequire(import.meta.url);
const POPPINS = resolve('@fontsource/poppins/files/poppins-latin-400-normal.woff2');
const PLAYFAIR = resolve('@fontsource-variable/playfair-display/files/playfair-display-latin-wght-normal.woff2');

const browser = await chromium.puppeteer.launch({
  args: chromium.args,
  defaultViewport: chromium.defaultViewport,
  executablePath: await chromium.executablePath,
  headless: chromium.headless,
  systemFonts: false,
});
afterAll(() => browser.close());

async function widthIn(family: string) {
  const page = await browser.newPage();
  await page.setContent(`<span style='font: 40px "${family}", monospace'>Hamburgefonstiv</span>`);
  return (await (await page.$('span'))?.boundingBox())?.width;
}

test('pages start at the size that the serverless packages give', async () => {
  expect((await browser.newPage()).viewport()).toMatchObject({ width: 1920, height: 1080 });
});

test('executablePath can be called or awaited, and is not empty', async () => {
  expect(await chromium.executablePath('/opt/bin')).toBe('stillpage');
  expect(await named.executablePath).toBe('stillpage');
});

test('a font from a path serves the later pages of a running browser', async () => {
  const fallback = await widthIn('Absent');
  expect(await widthIn('Poppins')).toBe(fallback);
  expect(await named.font(POPPINS)).toBe('poppins-latin-400-normal.woff2');
  expect(await widthIn('Poppins')).not.toBe(fallback);
});

test('a font is downloaded once, and again only after a failure', async () => {
  let requests = 0;
  const server = createServer((_, response) =>
    ++requests === 1 ? response.writeHead(503).end() : response.end(readFileSync(PLAYFAIR)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/playfair.woff2`;
  await expect(chromium.font(url)).rejects.toThrow('the server answered 503');
  await Promise.all([chromium.font(url), chromium.font(url)]);
  server.close();
  expect(requests).toBe(2);
  expect(await widthIn('Playfair Display')).not.toBe(await widthIn('Absent'));
});

test('what is no font is rejected by name', async () => {
  await expect(chromium.font('no-such.ttf')).rejects.toThrow(/no-such\.ttf.*no such file/);
  await expect(chromium.font('package.json')).rejects.toThrow(InvalidOptionError);
  await expect(chromium.font(undefined as never)).rejects.toThrow(InvalidOptionError);
});
