/** Each contender, set up as its own documentation advises for speed. None may fetch a font or an emoji. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Stillpage from '../../compat/puppeteer/index.ts';
import { INTER, launchChrome, ROOT, STILLPAGE_OPTIONS } from '../support/browsers.ts';

export interface Engine {
  draw(html: string): Promise<Uint8Array>;
  close?(): Promise<void>;
}

const CARD = { width: 1200, height: 630 };

/** By a name that the compiler does not follow, since the peers are installed only for a benchmark. */
// biome-ignore lint/suspicious/noExplicitAny: their types are not installed either.
const load = (name: string): Promise<any> => import(name);

const interFaces = (): object[] =>
  INTER.map(({ weight, file }) => ({ name: 'Inter', weight, data: readFileSync(file) }));

/** The built package, with a new page for every picture. */
async function stillpage(): Promise<Engine> {
  const { launch }: typeof Stillpage = await load(pathToFileURL(join(ROOT, 'dist/index.mjs')).href);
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

export const ENGINES = {
  stillpage,
  Chrome: chrome,
  Takumi: takumi,
  async 'Satori + resvg'(): Promise<Engine> {
    const { Resvg } = await load('@resvg/resvg-js');
    return satori(async (svg) => new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng());
  },
  async 'Satori + sharp'(): Promise<Engine> {
    const { default: sharp } = await load('sharp');
    return satori((svg) => sharp(Buffer.from(svg)).png().toBuffer());
  },
};

export type EngineName = keyof typeof ENGINES;
