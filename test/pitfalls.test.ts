/** Kinds of fault that renderers are known for. The tests of paint, load and testing hold more of them. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launch, type Page } from '../compat/puppeteer/index.ts';
import { boxes, draw, newPage, open, type Picture, readPng } from './support/page.ts';
import { reply, serve } from './support/server.ts';

const RED = [255, 0, 0, 255];
const WHITE = [255, 255, 255, 255];
const SMALL = { width: 60, height: 60 };
const inter = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
const poppins = readFileSync('node_modules/@fontsource/poppins/files/poppins-latin-400-normal.woff2');

const face = (bytes: Buffer, more = '') =>
  `@font-face{font-family:f;src:url(data:font/woff2;base64,${bytes.toString('base64')});${more}}`;
const inkOf = ({ data }: Picture) => data.reduce((sum, value) => sum + 255 - value, 0);
const svgUrl = (content: string) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`)}`;

function redPng(): Buffer {
  const png = new PNG({ width: 1, height: 1 });
  png.data.set(RED);
  return PNG.sync.write(png);
}

test('gradient text is moved once by a translate', async () => {
  const text = 'font-size:20px;color:transparent;background:linear-gradient(red,blue) text';
  const at = (place: string) => draw(`<body style="margin:0"><div style="width:30px;${text};${place}">H</div>`, SMALL);
  const moved = await at('translate:20px 10px');
  expect(inkOf(moved)).toBeGreaterThan(0);
  expect(moved.data.equals((await at('margin:10px 20px')).data)).toBe(true);
});

test('balanced text is still clamped', async () => {
  const clamp = 'display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden';
  const html = `<p style="${clamp};text-wrap:balance;width:99px;line-height:20px">${'word '.repeat(10)}`;
  expect((await boxes(html, 'p'))[0]?.height).toBe(40);
});

test('a gradient takes its stops from the initial values of @property', async () => {
  const rules = `@property --from{syntax:"<color>";inherits:false;initial-value:red}
    @property --at{syntax:"<length-percentage>";inherits:false;initial-value:50%}
    html{height:100%;--stops:var(--from) var(--at),blue;background:linear-gradient(var(--stops))}`;
  expect((await draw(`<style>${rules}</style>`, SMALL)).pixel(5, 5)).toEqual(RED);
});

test('one bad value drops only its declaration', async () => {
  const picture = await draw('<body style="background:red;display:sideways">', SMALL);
  expect(picture.pixel(0, 0)).toEqual(RED);
  expect(picture.warnings).toMatchObject([{ code: 'invalid-css' }]);
});

test('entities are read as in Chrome', async () => {
  expect(await (await open('<title>&AMP; &notin; &notit; & b</title>')).title()).toBe('& ∉ ¬it; & b');
});

test('one variable font gives two weights', async () => {
  const at = (weight: number) =>
    draw(`<style>${face(inter, 'font-weight:100 900')}body{font:${weight} 40px f;font-synthesis:none}</style>H`, SMALL);
  expect(inkOf(await at(700))).toBeGreaterThan(1.3 * inkOf(await at(400)));
});

test('subsets under one family name stay with their page', async () => {
  const pageOf = (all: Buffer, some: Buffer) =>
    `<style>${face(all, 'unicode-range:U+61-7A')}${face(some, 'unicode-range:U+61')}body{font:30px f}</style>ag`;
  const [a, b] = [pageOf(inter, poppins), pageOf(poppins, inter)];
  const pictures = [];
  for (const html of [a, b, b, a]) pictures.push((await draw(html, SMALL)).data.toString('base64'));
  expect(pictures[0]).not.toBe(pictures[1]);
  expect(pictures.slice(2)).toEqual([pictures[1], pictures[0]]);
});

test('a font that is served late is used', async () => {
  const { origin } = await serve({
    '/f': (request, response) => void setTimeout(reply('font/woff2', poppins), 2000, request, response),
  });
  const text = 'body{font:30px f}</style>ag';
  const late = await draw(`<style>@font-face{font-family:f;src:url(${origin}/f)}${text}`, SMALL);
  expect(late.data.equals((await draw(`<style>${face(poppins)}${text}`, SMALL)).data)).toBe(true);
}, 30_000);

test('a font that is added after the first picture is used', async () => {
  const text = '<style>body{font:30px f}</style>ag';
  const expected = (await draw(`<style>${face(poppins)}</style>${text}`, SMALL)).data;
  const source = `url(data:font/woff2;base64,${poppins.toString('base64')})`;
  for (const add of [
    (page: Page) => page.addStyleTag({ content: face(poppins) }),
    (page: Page) =>
      page.evaluate(`new FontFace('f', '${source}').load().then((font) => void document.fonts.add(font))`),
  ]) {
    const page = await open(text, SMALL);
    expect(readPng(await page.screenshot()).data.equals(expected)).toBe(false);
    await add(page);
    expect(readPng(await page.screenshot()).data.equals(expected)).toBe(true);
  }
});

test('pictures leave no temporary files', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-test-'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
  const { origin } = await serve({ '/a': reply('image/png', redPng()), '/f': reply('font/woff2', poppins) });
  await using browser = await launch({ systemFonts: false, defaultViewport: SMALL });
  const page = await browser.newPage();
  for (const type of ['png', 'jpeg', 'webp', 'svg'] as const) {
    await page.setContent(`<style>@font-face{font-family:f;src:url(${origin}/f)}</style><img src=${origin}/a>
      <p style="font-family:f">${type} 😀<script>document.createElement('canvas').toDataURL()</script>`);
    await page.screenshot({ type });
    expect(page.warnings()).toEqual([]);
  }
  expect(readdirSync(folder)).toEqual([]);
});

test('an emoji is in colour on a machine without fonts', async () => {
  const [red, green] = (await draw('<body style="margin:0;font-size:50px">🟥', SMALL)).pixel(30, 30);
  expect(red - green).toBeGreaterThan(100);
});

test('an image is known by its bytes', async () => {
  const jpeg = await (await open('<body style="background:red">', SMALL)).screenshot({ type: 'jpeg' });
  const { origin } = await serve({ '/a': reply('text/plain', redPng()), '/b.png': reply('image/png', jpeg) });
  for (const path of ['a', 'b.png']) {
    const [red, green] = (await draw(`<img src="${origin}/${path}" width=40>`, SMALL)).pixel(20, 20);
    expect(red - green).toBeGreaterThan(240);
  }
});

test.each([
  '<div style="position:absolute;left:1e9px;top:-1e9px;width:1e9px;height:9px;opacity:.5;background:red">a</div>',
  '<div style="translate:1e9px 0;height:1e9px;filter:blur(9px);opacity:.5;background:red"></div>',
  '<svg style="overflow:visible"><g opacity=".5"><circle cx="1e9" cy="1e9" r="1e8"/><path d="M-1e9-9H1e9V-1e9z"/></g></svg>',
])('what lies far outside the picture leaves it blank: %s', async (html) => {
  expect(inkOf(await draw(`<body style="margin:0">${html}`, SMALL))).toBe(0);
});

test('a tall page is whole, with nothing repeated', async () => {
  const rows = Array.from({ length: 200 }, (_, i) => `<div style="height:100px;background:rgb(${i} 0 0)">${i}</div>`);
  const picture = await draw(`<body style="margin:0">${rows.join('')}`, { width: 100, fullPage: true });
  expect(picture.height).toBe(20_000);
  expect(rows.map((_, i) => picture.pixel(90, 100 * i + 50)[0])).toEqual([...rows.keys()]);
});

test('a series of element shots has no blank one, and moves no box', async () => {
  const page = await open('<div style="height:900px;background:red"></div>'.repeat(10), SMALL);
  for (const [i, element] of (await page.$$('div')).entries()) {
    expect(readPng(await element.screenshot()).pixel(20, 899)).toEqual(RED);
    expect(await element.boundingBox()).toMatchObject({ y: 8 + 900 * i, height: 900 });
  }
});

test('text, ids, font names and addresses stay text in SVG output', async () => {
  const odd = '&quot;&apos;]]>&lt;script>';
  const html = `<a id="${odd}" href="${odd}" style="font-family:']]>&lt;script>&quot;'">${odd}</a>
    <svg><linearGradient id="${odd}"/><text y="20">${odd}</text></svg><img alt="${odd}" src="${svgUrl('')}#${odd}">`;
  const svg = Buffer.from(await (await open(html)).screenshot({ type: 'svg' })).toString();
  expect(svg).not.toMatch(/<script|\]\]>/);
  const page = await newPage();
  const isWellFormed = `!new DOMParser().parseFromString(${JSON.stringify(svg)}, 'image/svg+xml').querySelector('parsererror')`;
  expect(await page.evaluate(isWellFormed)).toBe(true);
});

test('an SVG reads no file for a page that is not a file', async () => {
  const path = 'node_modules/pngjs/package.json';
  const image = `<image href="${pathToFileURL(path)}" width="99" height="99"/>`;
  const cases = [
    `<svg>${image}</svg>`,
    `<img src="${svgUrl(`<image href="${svgUrl(image)}" width="99" height="99"/>`)}">`,
  ];
  for (const html of cases) {
    const { warnings } = await draw(html, SMALL);
    expect(warnings.map(({ why }) => why).join()).toMatch(/only a file: page|outside itself/);
  }
});

test('fonts and imported sheets are refused by the network policy', async () => {
  const { origin, requests } = await serve({});
  await using browser = await launch({ systemFonts: false, network: 'public' });
  const page = await browser.newPage();
  await page.setContent(
    `<style>@import "${origin}/a";@font-face{font-family:f;src:url(${origin}/f)}*{font-family:f}</style>a`,
  );
  expect(page.warnings().map(({ what }) => what)).toEqual([`${origin}/a`, `${origin}/f`]);
  expect(requests).toEqual([]);
});

test('a tiny PNG that claims 60,000 by 60,000 pixels is refused', async () => {
  const png = redPng();
  for (const offset of [16, 20]) png.writeUInt32BE(60_000, offset);
  const { warnings } = await draw(`<img src="data:image/png;base64,${png.toString('base64')}">`, SMALL);
  expect(warnings[0].why).toContain('limits.imagePixels');
});

test('sheets and SVGs that include each other are loaded once', async () => {
  const drawing = (other: string) =>
    reply('image/svg+xml', `<svg xmlns="http://www.w3.org/2000/svg"><use id="x" href="${other}#x"/></svg>`);
  const { origin, requests } = await serve({
    '/': reply('text/html', '<link rel=stylesheet href=a.css><svg><use href="a.svg#x"/></svg>'),
    '/a.css': reply('text/css', '@import "b.css";'),
    '/b.css': reply('text/css', '@import "a.css";body{background:red;margin:0}'),
    '/a.svg': drawing('b.svg'),
    '/b.svg': drawing('a.svg'),
  });
  const page = await newPage(SMALL);
  await page.goto(origin);
  expect(readPng(await page.screenshot()).pixel(0, 0)).toEqual(RED);
  expect(new Set(requests).size).toBe(requests.length);
});

test('var() that doubles thirty times is invalid', async () => {
  const chain = Array.from({ length: 30 }, (_, i) => `--v${i + 1}:var(--v${i}),var(--v${i});`).join('');
  const picture = await draw(`<body style="--v0:red,red;${chain}background:linear-gradient(var(--v30))">`, SMALL);
  expect(picture.pixel(9, 9)).toEqual(WHITE);
  expect(picture.warnings[0].why).toContain('limits.varTokens');
});

test('<use> that multiplies by ten nine times is cut short', async () => {
  const levels = Array.from({ length: 9 }, (_, i) => `<g id="a${i + 1}">${`<use href="#a${i}"/>`.repeat(10)}</g>`);
  const html = `<svg><defs><rect id="a0" width="9" height="9"/>${levels.join('')}</defs><use href="#a9"/></svg>`;
  expect((await draw(html, SMALL)).warnings[0].why).toContain('limits.svgElements');
}, 60_000);

test('100,000 nested elements are flattened', async () => {
  const { warnings } = await draw('<span>'.repeat(99_990), SMALL);
  expect(warnings[0].why).toContain('limits.nesting');
}, 60_000);
