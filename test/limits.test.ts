import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ImageResponse } from '../compat/og/index.ts';
import { chromium } from '../compat/playwright/index.ts';
import {
  InvalidOptionError,
  LimitError,
  type Limits,
  launch,
  render,
  ScreenshotError,
  ScriptLimitError,
} from '../compat/puppeteer/index.ts';
import satori from '../compat/satori/index.ts';
import { Budget, checkTime } from '../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../src/base/limits.ts';
import { readPng } from './support/page.ts';
import { hang, redirect, reply, serve } from './support/server.ts';

async function pageWith(limits: Partial<Limits>) {
  const browser = await launch({ systemFonts: false, limits, defaultViewport: { width: 50, height: 50 } });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

/** The reasons of the warnings that `html` gives. */
async function warningsOf(html: string, limits: Partial<Limits>) {
  const page = await pageWith(limits);
  await page.setContent(html);
  await page.screenshot();
  return page
    .warnings()
    .map(({ why }) => why)
    .join('\n');
}

const pngUrl = (side: number) =>
  `data:image/png;base64,${PNG.sync.write(new PNG({ width: side, height: side })).toString('base64')}`;

test.each([5, { element: 1 }, { elements: -1 }, { elements: 1.5 }, { nesting: 513 }, { pageTime: '1' }])(
  'limits: %j is refused',
  async (limits) => {
    await expect(launch({ limits } as never)).rejects.toThrow(InvalidOptionError);
    await expect(satori('<p>', { width: 9, limits } as never)).rejects.toThrow(InvalidOptionError);
  },
);

describe('a LimitError', () => {
  test.each<[keyof Limits, number, string]>([
    ['outputPixels', 5000, '<div style="height:999px">'],
    ['elements', 50, '<p>'.repeat(60)],
    ['elements', 50, `<style>p::before,p::after{content:"x"}</style>${'<p>'.repeat(20)}`],
    ['elements', 50, '<body><script>for(let i=0;i<60;i++)document.body.append(document.createElement("p"))</script>'],
    ['totalBytes', 100, `<img src="${pngUrl(1)}"><img src="${pngUrl(2)}">`],
  ])('names %s, and the page can be used again', async (limit, maximum, html) => {
    const page = await pageWith({ [limit]: maximum });
    const drawing = page.setContent(html).then(() => page.screenshot({ fullPage: true }));
    const error = await drawing.then(() => undefined).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({
      limit,
      maximum,
      message: expect.stringContaining(`'limits.${limit}' is ${maximum}`),
    });
    expect(error instanceof ScreenshotError).toBe(limit === 'outputPixels');
    await page.setContent('<body style="background:red">');
    expect(readPng(await page.screenshot()).pixel(0, 0)).toEqual([255, 0, 0, 255]);
  });

  test('comes from every entry', async () => {
    const [html, limits] = [`<div>${'<p></p>'.repeat(60)}</div>`, { elements: 50 }];
    await expect(render(html, { limits, systemFonts: false })).rejects.toThrow(LimitError);
    await expect(satori(html, { width: 9, limits })).rejects.toThrow(LimitError);
    await expect(new ImageResponse('<p>', { limits: { outputPixels: 9 } }).arrayBuffer()).rejects.toThrow(LimitError);
    const browser = await chromium.launch({ limits, systemFonts: false });
    onTestFinished(() => browser.close());
    await expect((await browser.newPage()).setContent(html)).rejects.toThrow(LimitError);
  });

  test.each([
    ['scriptTime', 300, 'for (;;);'],
    ['scriptMemory', 2 ** 25, 'new Uint8Array(2 ** 26)'],
  ])('of %s is a ScriptLimitError', async (limit, maximum, source) => {
    const failure = (await pageWith({ [limit]: maximum })).evaluate(source);
    await expect(failure).rejects.toThrow(ScriptLimitError);
    await expect(failure).rejects.toThrow(LimitError);
    await expect(failure).rejects.toMatchObject({ limit, maximum });
  });

  test('ends work that passes pageTime', async () => {
    const page = await pageWith({ pageTime: 50 });
    await expect(page.setContent('<div>'.repeat(300_000))).rejects.toMatchObject({ limit: 'pageTime' });
  });

  test('ends a wait that passes pageTime', async () => {
    const { origin } = await serve({ '/a.png': hang });
    const options = { width: 9, network: 'any', limits: { pageTime: 300 } } as const;
    await expect(satori(`<img src="${origin}/a.png">`, options)).rejects.toMatchObject({ limit: 'pageTime' });
  });

  test('ends a step before the heap is full', () => {
    let used = 0;
    const budget = new Budget({ limits: DEFAULT_LIMITS, warn() {}, measureHeap: () => ({ used: used++, size: 2 }) });
    const work = () => {
      for (;;) checkTime();
    };
    expect(() => budget.spend(work)).toThrow("'limits.pageMemory'");
  });

  test('takes the place of a stack overflow', () => {
    const descend = (): number => descend() + 1;
    expect(() => new Budget({ limits: DEFAULT_LIMITS, warn() {} }).spend(descend)).toThrow("'limits.nesting'");
  });
});

describe('a warning', () => {
  const font = readFileSync('node_modules/@fontsource/poppins/files/poppins-latin-400-normal.woff2');
  const fontFace = `@font-face{font-family:f;src:url(data:font/woff2;base64,${font.toString('base64')})}`;

  test.each<[keyof Limits, number, string]>([
    ['imagePixels', 99, `<img src="${pngUrl(10)}">`],
    ['resourceBytes', 9, `<img src="${pngUrl(10)}">`],
    ['resourceBytes', font.length, `<style>${fontFace}</style><p style="font-family:f">a`],
    ['nesting', 8, '<div>'.repeat(12)],
    ['importDepth', 0, '<style>@import "data:text/css,p{color:red}";</style>'],
    ['varTokens', 3, '<style>p{--a:1px 1px;margin:var(--a) var(--a)}</style><p>'],
    ['gridTracks', 5, '<div style="display:grid;grid-template-columns:repeat(9,1px)"><p></div>'],
    ['svgElements', 5, `<svg><rect id="a" width="9" height="9"/>${'<use href="#a"/>'.repeat(4)}</svg>`],
  ])('names %s, whatever was drawn before under other limits', async (limit, maximum, html) => {
    for (let round = 0; round < 3; round++) {
      expect(await warningsOf(html, {})).toBe('');
      expect(await warningsOf(html, { [limit]: maximum })).toContain(`'limits.${limit}' is ${maximum}`);
    }
  });
});

describe('loads', () => {
  test('are cut off when they are endless, or unpack to too much', async () => {
    const { origin } = await serve({
      '/packed': reply('image/png', gzipSync(new Uint8Array(2 ** 20)), { 'content-encoding': 'gzip' }),
      '/endless': (_request, response) => {
        const write = () => response.write(new Uint8Array(2 ** 16));
        response.on('drain', write);
        write();
      },
    });
    for (const path of ['packed', 'endless']) {
      const html = `<img src="${origin}/${path}">`;
      expect(await warningsOf(html, { resourceBytes: 200_000 })).toContain('limits.resourceBytes');
    }
    const page = await pageWith({ totalBytes: 200_000 });
    await expect(page.setContent(`<img src="${origin}/endless">`)).rejects.toMatchObject({ limit: 'totalBytes' });
  });

  test('are counted for each picture', async () => {
    const { origin } = await serve({});
    const page = await pageWith({ resources: 2 });
    await page.setContent('<body>');
    for (let i = 0; i < 5; i++) {
      await page.evaluate(`document.body.style.background = 'url(${origin}/${i})'`);
      await page.screenshot();
    }
    const html = [1, 2, 3].map((i) => `<img src="${origin}/${i}">`).join('');
    await expect(page.setContent(html)).rejects.toMatchObject({ limit: 'resources', maximum: 2 });
  });

  test('of a script pass the CORS check on every redirect', async () => {
    const shared = { 'access-control-allow-origin': '*' };
    const home = await serve({ '/': reply('text/html', ''), '/secret': reply('text/plain', 'secret') });
    const { origin } = await serve({
      '/text': reply('text/plain', 'text', shared),
      '/closed': redirect('/text'),
      '/open': (_request, response) => response.writeHead(302, { location: '/text', ...shared }).end(),
      '/back': (_request, response) => response.writeHead(302, { location: `${home.origin}/secret`, ...shared }).end(),
    });
    const page = await pageWith({});
    await page.goto(home.origin);
    const read = (path: string) => page.evaluate(`fetch('${origin}/${path}').then((r) => r.text(), (e) => e.name)`);
    expect([await read('open'), await read('closed'), await read('back')]).toEqual(['text', 'TypeError', 'TypeError']);
  });
});
