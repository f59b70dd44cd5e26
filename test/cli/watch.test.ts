import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../../compat/puppeteer/index.ts';
import { UsageError } from '../../src/cli/errors.ts';
import { watch } from '../../src/cli/watch/index.ts';

const PATIENCE = { timeout: 10_000 };

async function preview(html: string) {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-watch-'));
  const file = join(folder, 'a.html');
  writeFileSync(file, html);
  const browser = await launch({ defaultViewport: { width: 4, height: 4 } });
  const draw = async (onRequest: (url: string) => void) => {
    const page = await browser.newPage();
    page.on('request', (request) => onRequest(request.url()));
    await page.goto(pathToFileURL(file).href);
    return { bytes: await page.screenshot(), warnings: page.warnings(), ms: 1 };
  };
  const lines: string[] = [];
  const { url, close } = await watch([{ name: 'a.html', draw }], { log: (line) => lines.push(line) });
  onTestFinished(async () => {
    await close();
    await browser.close();
    rmSync(folder, { recursive: true });
  });
  await expect.poll(() => lines.at(-1), PATIENCE).toContain('drawn');
  const color = async () => {
    const bytes = await (await fetch(`${url}pictures/0`)).arrayBuffer();
    return PNG.sync.read(Buffer.from(bytes)).data.toString('hex', 0, 3);
  };
  return { folder, file, url, lines, color };
}

test('redraws when a missing sheet appears, and each time that it is replaced', async () => {
  const { folder, color } = await preview('<link rel=stylesheet href=css/a.css>');
  expect(await color()).toBe('ffffff');
  mkdirSync(join(folder, 'css'));
  for (const wanted of ['ff0000', '0000ff']) {
    writeFileSync(join(folder, 'draft'), `html { background: #${wanted} }`);
    renameSync(join(folder, 'draft'), join(folder, 'css/a.css'));
    await expect.poll(color, PATIENCE).toBe(wanted);
  }
}, 30_000);

test('keeps the last picture through an error, and recovers', async () => {
  const { file, lines, color } = await preview('<body bgcolor=red>');
  rmSync(file);
  await expect.poll(() => lines.at(-1), PATIENCE).toContain('a.html: error:');
  expect(await color()).toBe('ff0000');
  writeFileSync(file, '<body bgcolor=blue>');
  await expect.poll(color, PATIENCE).toBe('0000ff');
}, 30_000);

test('a new tab is told the picture and the warnings', async () => {
  const { url } = await preview('<p style="colr: red">');
  const chunk = await (await fetch(`${url}events`)).body?.getReader().read();
  const state = JSON.parse(new TextDecoder().decode(chunk?.value).split('data: ')[1]);
  expect(state).toMatchObject({ name: 'a.html', picture: { ms: 1 }, warnings: [{ hint: 'Did you mean color?' }] });
});

test('answers only to its own name, and serves no files', async () => {
  const { url } = await preview('');
  const status = (host: string, path = '') =>
    new Promise((resolve) => get(url + path, { headers: { host } }, (answer) => resolve(answer.resume().statusCode)));
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await status('localhost:1')).toBe(200);
  expect(await status('localhost.example')).toBe(403);
  expect(await status('localhost', 'a.html')).toBe(404);
  await expect(watch([], { port: Number(new URL(url).port), log() {} })).rejects.toThrow(UsageError);
});
