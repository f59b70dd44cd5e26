/**
 * Draws varied pictures in one process and checks that its memory levels off:
 * `npm run soak -- [COUNT] [--no-yield]`, after a build.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { ROOT, STILLPAGE_OPTIONS } from './support/browsers.ts';
import { importBuilt } from './support/built.ts';

const MAX_MEBIBYTES = 300;
const MAX_GROWTH = 0.1;
/** Memory rises and falls with collections, so the peaks of whole stretches are compared. The first is the warm-up. */
const STRETCHES = 10;

const { resolve } = createRequire(import.meta.url);
const WORDS = 'notes on building faster quiet design systems for small teams Größe naïve Ελλάδα Привет'.split(' ');
const EMOJI = [...'🎉🚀🌍🍋🐙🎨📦🔥🌈🧭🦊🍄🎲🛶🪁🧪'];
const VIEWPORTS = [
  { width: 1200, height: 630 },
  { width: 800, height: 418 },
  { width: 400, height: 400, deviceScaleFactor: 2 },
];
const FONTS = [
  '@fontsource/poppins/files/poppins-latin-400-normal.woff2',
  '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
  '@fontsource-variable/playfair-display/files/playfair-display-latin-wght-normal.woff2',
].map((file) => readFileSync(resolve(file)).toString('base64'));
const PHOTO = readFileSync(join(ROOT, 'golden/assets/photo.jpg'));

let seed = 1;
function below(limit: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

const pick = <T>(items: readonly T[]): T => items[below(items.length)];
const repeat = (count: number, make: () => string): string => Array.from({ length: count }, make).join(' ');
const color = (): string =>
  `#${below(2 ** 24)
    .toString(16)
    .padStart(6, '0')}`;
const words = (count: number): string => repeat(count, () => pick(WORDS) + (below(4) === 0 ? below(1e6) : ''));

function avatar(): string {
  const png = new PNG({ width: 64, height: 64 });
  png.data.fill(Uint8Array.of(below(256), below(256), below(256), 255));
  return `<img width=${40 + below(80)} src="data:image/png;base64,${PNG.sync.write(png).toString('base64')}">`;
}

/** Bytes after its end make it another file. */
function photo(): string {
  const bytes = Buffer.concat([PHOTO, Buffer.from(color())]);
  return `<img width=${200 + below(300)} src="data:image/jpeg;base64,${bytes.toString('base64')}">`;
}

const drawing = (): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="120"><path stroke="${color()}" fill="${color()}"
  d="M0 0 L${repeat(16, () => `${below(120)}`)}"/><circle cx="150" cy="60" r="${5 + below(45)}"/></svg>`;

const webFont = (): string =>
  `<style>@font-face { font-family: Web; font-weight: 100 900; src: url(data:font/woff2;base64,${pick(FONTS)}) }
  h1 { font-family: Web; font-weight: ${100 + below(800)}; color: ${color()} }</style>`;

const script = (): string =>
  `<canvas width=200 height=80></canvas><script>document.querySelector('h1').append(' ${below(1e6)}');
  document.querySelector('canvas').getContext('2d').fillRect(0, 0, ${below(200)}, 40)</script>`;

const bar = (): string => `<i style="width: ${below(90)}px; background: ${color()}"></i>`;

/** Each part, and one in how many pages has it. */
const PARTS: [number, () => string][] = [
  [2, () => `<p>${words(30)}</p>`],
  [2, () => repeat(8, bar)],
  [3, () => `<p style="font-size: ${16 + below(48)}px">${repeat(3, () => pick(EMOJI))}</p>`],
  [3, avatar],
  [3, drawing],
  [3, () => `<style>body { background: linear-gradient(${below(360)}deg, ${color()}, ${color()}) }</style>`],
  [4, () => `<style>h1 { box-shadow: 0 4px ${below(30)}px ${color()}; border-radius: ${below(24)}px }</style>`],
  [5, webFont],
  [6, () => `<img src="data:image/svg+xml,${encodeURIComponent(drawing())}">`],
  [10, photo],
  [50, script],
];

const pageOf = (): string =>
  `<!doctype html><style>body { margin: 32px; font: 20px Inter } i { display: inline-block; height: 24px }</style>
  <h1 style="font-size: ${28 + below(40)}px">${words(6)}</h1>
  ${PARTS.map(([rarity, make]) => (below(rarity) === 0 ? make() : '')).join('')}`;

const { values, positionals } = parseArgs({ options: { 'no-yield': { type: 'boolean' } }, allowPositionals: true });
const stretchLength = Math.ceil(Number(positionals[0] ?? 20_000) / STRETCHES);
const mebibytes = (bytes: number): number => Math.round(bytes / 2 ** 20);

const browser = await (await importBuilt()).default.launch(STILLPAGE_OPTIONS);
const peaks: number[] = [];
for (let stretch = 1; stretch <= STRETCHES; stretch++) {
  let peak = 0;
  for (let i = 0; i < stretchLength; i++) {
    const page = await browser.newPage();
    await page.setViewport(pick(VIEWPORTS));
    await page.setContent(pageOf());
    await page.screenshot({ type: below(5) > 0 ? 'png' : pick(['jpeg', 'webp', 'svg'] as const) });
    await page.close();
    if (!values['no-yield']) await setTimeout(0);
    peak = Math.max(peak, process.memoryUsage.rss());
  }
  peaks.push(mebibytes(peak));
  const { heapUsed, heapTotal, external } = process.memoryUsage();
  const now = `heap ${mebibytes(heapUsed)} of ${mebibytes(heapTotal)}, external ${mebibytes(external)}`;
  console.log(`${stretch * stretchLength} pictures: at most ${mebibytes(peak)} MiB resident (now ${now})`);
}
await browser.close();

const highest = Math.max(...peaks);
const growth = highest / peaks[0] - 1;
console.log(`Peak ${highest} MiB, ${(100 * growth).toFixed(1)}% above that of the first ${stretchLength} pictures.`);
if (highest >= MAX_MEBIBYTES || growth >= MAX_GROWTH) process.exitCode = 1;
