/** What is kept between pages must never show: a wrong reuse would put one user's content in another's picture. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import * as color from '@texel/color';
import colorNames from 'color-name';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { beforeAll, expect, test } from 'vitest';
import type * as Stillpage from '../../compat/puppeteer/index.ts';
import { bundleLibrary } from '../../scripts/fuzz/bundle.ts';
import { ROOT } from '../../scripts/support/browsers.ts';
import { PARTS, pageOf, SENSITIVE_PARTS } from './template.ts';

/** Layouts are reused from the fifth picture on. */
const WARM_UP = 5;

const fontOf = (weight: number) =>
  readFileSync(`node_modules/@fontsource/poppins/files/poppins-latin-${weight}-normal.woff2`);
const pngOf = (width: number, shade: number) =>
  PNG.sync.write(Object.assign(new PNG({ width, height: 9 }), { data: Buffer.alloc(width * 36, shade) }));
const svgOf = (fill: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><text y="8" fill="${fill}">a</text></svg>`;

const BASE = {
  versions: PARTS.map(() => 0),
  prologue: '<!doctype html>',
  origin: 'http://a.test',
  width: 640,
  deviceScaleFactor: 1,
  media: 'screen',
  scheme: 'light',
  image: pngOf(9, 100),
  drawing: svgOf('red'),
  font: fontOf(400),
  fonts: [fontOf(400)],
  limits: {} as Partial<Stillpage.Limits>,
  script: '',
};
type Scene = typeof BASE;

const CHANGES: Partial<Scene>[] = [
  { image: pngOf(9, 200), drawing: svgOf('blue'), font: fontOf(700) },
  { fonts: [fontOf(700)] },
  { width: 650 },
  { deviceScaleFactor: 1.5 },
  { media: 'print' },
  { scheme: 'dark' },
  { prologue: '\n\n<html lang=tr dir=rtl>', origin: 'http://b.test' },
  { limits: { imagePixels: 50, gridTracks: 1, nesting: 6 } },
  {
    script: `document.querySelector('b').firstChild.data = 'Bob';
      document.styleSheets[0].cssRules[1].style.color = 'brown';
      document.querySelector('canvas').getContext('2d').fillRect(0, 0, 9, 9)`,
  },
];

/** `require` cannot load the one, and wraps the other. */
const IMPORTED: Record<string, object> = { '@texel/color': color, 'color-name': colorNames };

/** Runs the library's modules anew, so that all their caches are empty. */
let instantiate: () => typeof Stillpage;
beforeAll(async () => {
  const path = await bundleLibrary(join(ROOT, 'out', 'fuzz', 'build-test'));
  const run = compileFunction(readFileSync(path, 'utf8'), ['module', 'require']);
  const require = createRequire(path);
  instantiate = () => {
    const module = { exports: {} as typeof Stillpage };
    run(module, (name: string) => IMPORTED[name] ?? require(name));
    return module.exports;
  };
});

/** An instance of the library, with a browser for each set of launch options. */
function createArtist() {
  const { launch } = instantiate();
  const browsers = new Map<string, Stillpage.Browser>();
  return async (scene: Scene) => {
    const { fonts, limits, width, deviceScaleFactor } = scene;
    const key = JSON.stringify([fonts[0].length, limits]);
    const browser = browsers.get(key) ?? (await launch({ systemFonts: false, network: 'none', fonts, limits }));
    browsers.set(key, browser);
    await using page = await browser.newPage();
    const { image, drawing, font } = scene;
    const files: Record<string, object> = {
      '/': { contentType: 'text/html; charset=utf-8', body: pageOf(scene.versions, scene.prologue) },
      '/image': { body: image },
      '/drawing': { contentType: 'image/svg+xml', body: drawing },
      '/font': { body: font },
    };
    await page.setRequestInterception(true);
    page.on('request', (request) => request.respond(files[new URL(request.url()).pathname] ?? { status: 404 }));
    await page.setViewport({ width, height: 50 * Math.ceil((scene.versions.length + 4) / 8), deviceScaleFactor });
    await page.emulateMediaType(scene.media);
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scene.scheme }]);
    await page.goto(scene.origin);
    if (scene.script) await page.evaluate(scene.script);
    return { png: Buffer.from(await page.screenshot()), warnings: page.warnings() };
  };
}

/** The markup of the parts in which two pictures differ. */
function differingParts(a: Buffer, b: Buffer): string[] {
  const [first, second] = [PNG.sync.read(a), PNG.sync.read(b)];
  const parts = new Set<string>();
  for (let i = 0; i < first.data.length; i++) {
    if (first.data[i] === second.data[i]) continue;
    const [x, y] = [(i >> 2) % first.width, (i >> 2) / first.width];
    parts.add(PARTS[Math.floor(y / 50) * 8 + Math.floor(x / 80)]?.[0]);
  }
  return [...parts];
}

async function expectNoTrace(before: Scene, scenes: readonly Scene[]) {
  const draw = createArtist();
  const usual = await draw(before);
  for (let i = 1; i < WARM_UP; i++) expect((await draw(before)).png.equals(usual.png)).toBe(true);
  for (const [i, scene] of scenes.entries()) {
    const [warm, fresh] = [await draw(scene), await createArtist()(scene)];
    expect(fresh.png.equals(usual.png), `scene ${i} changes nothing`).toBe(false);
    if (!warm.png.equals(fresh.png))
      expect.fail(`Scene ${i} differs in ${differingParts(warm.png, fresh.png).join('\n')}`);
    expect(warm.warnings, `scene ${i}`).toEqual(fresh.warnings);
  }
}

test('each version of each part is drawn as by a fresh instance, and so is a mixture', async () => {
  const [mixture] = fc.sample(fc.tuple(...PARTS.map(() => fc.nat(11))), { seed: 1, numRuns: 1 });
  const scenes = [PARTS.map(() => 1), PARTS.map(() => 2), mixture].map((versions) => ({ ...BASE, versions }));
  await expectNoTrace(BASE, scenes);
}, 120_000);

test('so is the same markup with other files, fonts, media, limits or changes by a script', async () => {
  const short = { ...BASE, versions: Array(SENSITIVE_PARTS).fill(0) };
  await expectNoTrace(
    short,
    CHANGES.map((change) => ({ ...short, ...change })),
  );
}, 120_000);
