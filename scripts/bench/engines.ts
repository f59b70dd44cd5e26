/** Each contender, set up as its own documentation advises for speed. None may fetch a font or an emoji. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Stillpage from '../../compat/puppeteer/index.ts';
import { INTER, launchChrome, ROOT, STILLPAGE_OPTIONS } from '../support/browsers.ts';
import { importVercelOg } from '../support/vercel-og.ts';
import { elementOf, htmlOf } from './templates.ts';

/** A PNG or an SVG. */
export type Output = Uint8Array | string;

export interface Engine<Input = string> {
  draw(input: Input): Promise<Output>;
  close?(): Promise<void>;
}

const CARD = { width: 1200, height: 630 };

/** By a name that the compiler does not follow, since the peers are installed only for a benchmark. */
// biome-ignore lint/suspicious/noExplicitAny: their types are not installed either.
const load = (name: string): Promise<any> => import(name);

const built = (entry: string): string => pathToFileURL(join(ROOT, `dist/${entry}.mjs`)).href;

const interFaces = (): object[] =>
  INTER.map(({ weight, file }) => ({ name: 'Inter', weight, data: readFileSync(file) }));

/** The built package, with a new page for every picture. */
async function stillpage(): Promise<Engine> {
  const { launch }: typeof Stillpage = await load(built('index'));
  const browser = await launch({ ...STILLPAGE_OPTIONS, defaultViewport: CARD });
  return {
    async draw(html) {
      const page = await browser.newPage();
      await page.setContent(html);
      const picture = await page.screenshot();
      await page.close();
      return picture;
    },
    close: () => browser.close(),
  };
}

/** One page for all pictures, which is Chrome's best case. */
async function chrome(): Promise<Engine> {
  const browser = await launchChrome();
  const page = await browser.newPage();
  await page.setViewport(CARD);
  return { draw: (html) => page.setContent(html).then(() => page.screenshot()), close: () => browser.close() };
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

/** Satori keeps its parsed fonts only for as long as it is given the same array. */
function svgEngine(toSvg: (element: object, options: object) => Promise<string>): Engine<object> {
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
  stillpage: { prepare: htmlOf, start: stillpage },
  Chrome: { prepare: htmlOf, start: chrome },
  Takumi: { prepare: htmlOf, start: takumi },
  'Satori + resvg': { prepare: htmlOf, start: satoriWithResvg },
  'Satori + sharp': { prepare: htmlOf, start: satoriWithSharp },
  'stillpage/satori': { prepare: elementOf, start: async () => svgEngine((await load(built('satori'))).default) },
  'Satori 0.33.5': { prepare: elementOf, start: yogaSatori },
  'stillpage/og': { prepare: elementOf, start: async () => responseEngine((await load(built('og'))).ImageResponse) },
  '@vercel/og': { prepare: elementOf, start: async () => responseEngine((await importVercelOg()).ImageResponse) },
};

export type EngineName = keyof typeof ENGINES;
