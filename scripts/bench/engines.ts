/** Each contender, set up as its own documentation advises for speed. None may fetch a font or an emoji. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Og from '../../compat/og/index.ts';
import { INTER, launchChrome, ROOT, STILLPAGE_OPTIONS } from '../support/browsers.ts';
import { importBuilt } from '../support/built.ts';
import type { GoldenPage } from '../support/golden-pages.ts';
import { importVercelOg } from '../support/vercel-og.ts';
import { CARDS, elementOf, htmlOf, pageOf, type Variety } from './templates.ts';

/** A PNG or an SVG. */
export type Output = Uint8Array | string;

export interface Engine<Input = string> {
  draw(input: Input): Promise<Output>;
  close?(): Promise<void>;
}

const PEERS = pathToFileURL(join(ROOT, 'scripts/bench/peers.mjs')).href;
export const BATCH = 48;
const CARD = { width: 1200, height: 630 };

/** By a name that the compiler does not follow, since the peers are installed only for a benchmark. */
// biome-ignore lint/suspicious/noExplicitAny: their types are not installed either.
const load = async (name: string): Promise<any> => (await import(PEERS)).load(name);

const interFaces = (): object[] =>
  INTER.map(({ weight, file }) => ({ name: 'Inter', weight, data: readFileSync(file) }));

/** What Puppeteer's page and ours have in common. */
interface Page {
  setContent(html: string): Promise<void>;
  setViewport(viewport: GoldenPage['viewport']): Promise<void>;
  goto(url: string): Promise<unknown>;
  screenshot(options?: GoldenPage['screenshot']): Promise<Uint8Array>;
}

async function shoot(page: Page, input: string | GoldenPage): Promise<Output> {
  if (typeof input === 'string') return page.setContent(input).then(() => page.screenshot());
  await page.setViewport(input.viewport);
  await page.goto(input.url);
  return page.screenshot(input.screenshot);
}

/** The built package, with a new page for every picture. */
async function stillpage(workers?: number): Promise<Engine<string | GoldenPage>> {
  const browser = await (await importBuilt()).launch({ ...STILLPAGE_OPTIONS, defaultViewport: CARD, workers });
  return {
    async draw(input) {
      const page = await browser.newPage();
      const picture = await shoot(page, input);
      await page.close();
      return picture;
    },
    close: () => browser.close(),
  };
}

/** Draws a batch with two pages under way for each worker, and gives its first picture. */
function batches(workers: number): { prepare: typeof batchOf; start(): Promise<Engine<string[]>> } {
  async function start(): Promise<Engine<string[]>> {
    const { draw, close } = await stillpage(workers);
    async function drawAll(batch: string[]): Promise<Output> {
      const [queue, pictures] = [batch.entries(), [] as Output[]];
      const work = async (): Promise<void> => {
        for (const [index, html] of queue) pictures[index] = await draw(html);
      };
      await Promise.all(Array.from({ length: 2 * workers }, work));
      return pictures[0];
    }
    return { draw: drawAll, close };
  }
  return { prepare: batchOf, start };
}

/** The cards in turn. */
const batchOf = (_: string, serial: number, variety: Variety): string[] =>
  Array.from({ length: BATCH }, (_, i) => htmlOf([...CARDS.keys()][i % CARDS.size], serial * BATCH + i, variety));

/** One page for all pictures, which is Chrome's best case. */
async function chrome(): Promise<Engine<string | GoldenPage>> {
  const browser = await launchChrome();
  const page = await browser.newPage();
  await page.setViewport(CARD);
  return { draw: (input) => shoot(page, input), close: () => browser.close() };
}

async function takumi(): Promise<Engine> {
  const [{ render }, { Renderer }] = await Promise.all([load('takumi-js'), load('@takumi-rs/core')]);
  const renderer = new Renderer();
  await Promise.all(interFaces().map((face) => renderer.registerFont(face)));
  return { draw: (html) => render(html, { ...CARD, renderer, emoji: 'from-font' }) };
}

async function satori(toPng: (svg: string) => Promise<Uint8Array>): Promise<Engine> {
  const [{ default: toSvg }, { html: toElements }] = await Promise.all([load('satori'), load('satori-html')]);
  const fonts = interFaces();
  return { draw: (html) => toSvg(toElements(html.replace('<!DOCTYPE html>', '')), { ...CARD, fonts }).then(toPng) };
}

async function satoriWithResvg(): Promise<Engine> {
  const { Resvg } = await load('@resvg/resvg-js');
  return satori(async (svg) => new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng());
}

async function satoriWithSharp(): Promise<Engine> {
  const { default: sharp } = await load('sharp');
  return satori((svg) => sharp(Buffer.from(svg)).png().toBuffer());
}

type ToSvg = (element: object, options: object) => Promise<string>;

/** Satori keeps its parsed fonts only for as long as it is given the same array. */
function svgEngine(toSvg: ToSvg): Engine<object> {
  const fonts = interFaces();
  return { draw: (element) => toSvg(element, { ...CARD, fonts }) };
}

function responseEngine(ImageResponse: new (element: never, options: object) => Response): Engine<object> {
  const fonts = interFaces();
  return {
    draw: async (element) => new Uint8Array(await new ImageResponse(element as never, { fonts }).arrayBuffer()),
  };
}

/** The project's own Satori is the last release on Yoga, and this folder's is the newest. */
const yogaSatori = async (): Promise<Engine<object>> =>
  svgEngine(createRequire(join(ROOT, 'package.json'))('satori').default);

/** `prepare` makes a picture's input, and is not timed. */
export const ENGINES = {
  stillpage: { prepare: pageOf, start: () => stillpage() },
  Chrome: { prepare: pageOf, start: chrome },
  'one worker': batches(1),
  'two workers': batches(2),
  Takumi: { prepare: htmlOf, start: takumi },
  'Satori + resvg': { prepare: htmlOf, start: satoriWithResvg },
  'Satori + sharp': { prepare: htmlOf, start: satoriWithSharp },
  'stillpage/satori': {
    prepare: elementOf,
    start: async () => svgEngine((await importBuilt<{ default: ToSvg }>('satori')).default),
  },
  'Satori 0.33.5': { prepare: elementOf, start: yogaSatori },
  'stillpage/og': {
    prepare: elementOf,
    start: async () => responseEngine((await importBuilt<typeof Og>('og')).ImageResponse),
  },
  '@vercel/og': { prepare: elementOf, start: async () => responseEngine((await importVercelOg()).ImageResponse) },
};

export type EngineName = keyof typeof ENGINES;
