import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type * as reference from 'puppeteer-core';
import { describe, expect, test } from 'vitest';
import puppeteer, * as stillpage from '../../compat/puppeteer/index.ts';
import { newPage, open } from '../support/page.ts';
import { hang, serve } from '../support/server.ts';

const { InvalidOptionError, launch, TargetCloseError, UnsupportedError } = stillpage;

describe('life cycle', () => {
  test('a browser starts with one page, and closes its pages before it disconnects', async () => {
    const browser = await puppeteer.launch({ headless: 'new', args: ['--no-sandbox'], executablePath: '/no/chrome' });
    const [first] = await browser.pages();
    const second = await browser.newPage();
    await first.close();
    expect(await browser.pages()).toEqual([second]);

    const events: string[] = [];
    second.on('close', () => events.push('close'));
    browser.on('disconnected', () => events.push('disconnected'));
    await browser.close();
    await browser.close();
    expect([events, second.isClosed(), browser.connected]).toEqual([['close', 'disconnected'], true, false]);
    await expect(browser.newPage()).rejects.toThrow(TargetCloseError);
    await expect(second.screenshot()).rejects.toThrow(TargetCloseError);
  });

  test('closing the browser in the middle of a load lets the process exit', async () => {
    const { origin } = await serve({ '/': hang });
    const script = `
      const { launch } = await import(${JSON.stringify(new URL('../../compat/puppeteer/index.ts', import.meta.url))});
      const browser = await launch();
      const page = await browser.newPage();
      await page.setContent('<img src="${origin}">', { waitUntil: 'domcontentloaded', timeout: 0 });
      await page.waitForTimeout(200);
      await browser.close();
      console.log('closed');`;
    const run = promisify(execFile)(process.execPath, ['--import=tsx', '--input-type=module', '-e', script]);
    expect((await run).stdout).toBe('closed\n');
  });

  test('each setViewport replaces the whole setting, without being awaited', async () => {
    const browser = await launch({ defaultViewport: { width: 30, height: 20, deviceScaleFactor: 2 } });
    const page = await browser.newPage();
    expect((await page.screenshot()).readUInt32BE(16)).toBe(60);
    void page.setViewport({ width: 40, height: 20 });
    expect((await page.screenshot()).readUInt32BE(16)).toBe(40);
    await page.setViewport(null);
    expect([page.viewport(), (await page.screenshot()).readUInt32BE(16)]).toEqual([null, 800]);
    await browser.close();
  });
});

test.each<[string, (page: stillpage.Page) => Promise<unknown>]>([
  ['fonts', () => launch({ fonts: 'a.ttf' as never })],
  ['fonts[1]', () => launch({ fonts: ['a.ttf', 1 as never] })],
  ['systemFonts', () => launch({ systemFonts: 'no' as never })],
  ['defaultViewport.height', () => launch({ defaultViewport: { width: 1 } as never })],
  ['viewport.width', (page) => page.setViewport({ width: 480.5, height: 1 })],
  ['viewport.deviceScaleFactor', (page) => page.setViewport({ width: 1, height: 1, deviceScaleFactor: -1 })],
  ['html', (page) => page.setContent(undefined as never)],
  ['waitUntil', (page) => page.setContent('', { waitUntil: ['load', 'idle' as never] })],
  ['timeout', (page) => page.setContent('', { timeout: Number.NaN })],
  ['url', (page) => page.goto('card.html')],
  ['idleTime', (page) => page.waitForNetworkIdle({ idleTime: '1' as never })],
  ['selector', (page) => page.$(null as never)],
])('a bad %s is refused by name', async (name, call) => {
  const failure = call(await newPage());
  await expect(failure).rejects.toThrow(InvalidOptionError);
  await expect(failure).rejects.toThrow(`Expected '${name}' to be`);
});

describe('Puppeteer’s members', () => {
  test('those that are not built say so, in the way that each fails in Puppeteer', async () => {
    const page = (await open('')) as unknown as reference.Page;
    await expect(page.pdf()).rejects.toThrow(new UnsupportedError('page.pdf() is not supported by stillpage.'));
    expect(() => page.workers()).toThrow('page.workers() is not supported');
    expect(() => page.tracing).toThrow('page.tracing is not supported');
    await expect(stillpage.connect()).rejects.toThrow('puppeteer.connect() is not supported');
  });
});
