import { readFileSync } from 'node:fs';
import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { render } from '../../compat/puppeteer/index.ts';
import { BLACK } from '../../src/base/color.ts';
import type { Warning } from '../../src/base/warning.ts';
import type { Font } from '../../src/fonts/font.ts';
import type { DisplayItem } from '../../src/paint/display-list.ts';
import { relative } from '../../src/svg/outline.ts';
import { toSvg } from '../../src/svg/svg.ts';
import { CLOSE, compareImages } from '../../src/testing/compare.ts';
import { open, readPng } from '../support/page.ts';
import { drawSvg, elementsOf, idsOf, shoot } from './support.ts';

const area = { x: 0, y: 0, width: 200, height: 120 };
const asset = (name: string) => readFileSync(new URL(`../../golden/assets/${name}`, import.meta.url));
const dataUrl = (bytes: Buffer) => `data:;base64,${bytes.toString('base64')}`;
const box = (style: string, content = '') =>
  `<div style="position:absolute;left:30px;top:20px;width:100px;height:70px;${style}">${content}</div>`;
const STRIPES = '<div style="height:120px;background:repeating-linear-gradient(90deg,red 0 20px,blue 0 40px)"></div>';

async function expectAsPng(...input: Parameters<typeof shoot>) {
  const shot = await shoot(...input);
  const { pass, message } = compareImages(drawSvg(shot.svg), shot.png, CLOSE);
  expect(pass, message).toBe(true);
  return shot;
}

describe('drawn by resvg, the SVG looks like the PNG', () => {
  test.each(
    Object.entries({
      'a conic gradient': box('background:conic-gradient(from 30deg,red,#00f8,lime 70%,gold 0)'),
      'an elliptical gradient': box('background:radial-gradient(60px 20px at 30% 40%,red,blue)'),
      'tiles of a fractional size': box('background:linear-gradient(90deg,#800,#008,#800) 0 0/12.3px 100%'),
      'an inset shadow': box('border-radius:12px;box-shadow:inset 20px 10px 8px red'),
      'a blur that spreads out of the picture': box('left:0;top:0;background:#000;filter:blur(20px)'),
      'a chain of filters': box('background:red;filter:drop-shadow(8px 8px 3px teal) hue-rotate(90deg) blur(2px)'),
      'a blend inside a clip': STRIPES + box('overflow:clip', box('background:#0f8;mix-blend-mode:difference')),
      'an isolated blend': STRIPES + box('isolation:isolate', box('background:#0f8;mix-blend-mode:multiply')),
      'a backdrop filter': STRIPES + box('border-radius:20px;backdrop-filter:blur(3px) invert(1)'),
      'a backdrop filter in a transform': STRIPES + box('translate:9px 4px', box('backdrop-filter:grayscale(1)')),
      'a luminance mask': box('background:red;mask:linear-gradient(#fff8,#000) luminance'),
      'an excluded mask': box(
        'background:red;padding:9px;mask:linear-gradient(red,red) content-box exclude,linear-gradient(red,red)',
      ),
      'made-up bold and italic': '<p style="font:italic bold 40px DejaVu Sans;color:#f008">Slant</p>',
      'stroked text': '<p style="font:50px Arimo;color:gold;-webkit-text-stroke:2px blue;margin:0">Edge</p>',
      'upright glyphs': '<p style="font:30px Arimo;writing-mode:vertical-rl;text-orientation:upright;margin:0">Up</p>',
      'colour glyphs': '<p style="font-size:60px;margin:0">🎉🌍</p>',
      'a WebP image': `<img src="${dataUrl(asset('lake.webp'))}" style="width:200px;filter:blur(1px)">`,
      'a canvas': `<canvas></canvas><script>const c = document.querySelector('canvas').getContext('2d');
        c.fillStyle = '#f008'; c.fillRect(10, 20, 100, 50)</script>`,
      'a layer inside one that starts far away': box(
        'left:-2000px;top:-2000px;width:2200px;height:2200px;background:gold;opacity:.8',
        box('left:2050px;top:2030px;background:red;filter:blur(2px)'),
      ),
      'layers outside the picture': STRIPES + box('left:5000px;background:red;filter:blur(2px);opacity:.5', 'far'),
    }),
  )('%s', async (_, html) => {
    expect((await expectAsPng(html)).warnings).toEqual([]);
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('a JPEG of EXIF orientation %i', async (orientation) => {
    const canvas = createCanvas(96, 64);
    const context = canvas.getContext('2d');
    context.fillStyle = '#fff';
    context.fillRect(0, 0, 48, 16);
    const jpeg = canvas.encodeSync('jpeg');
    const exif = Buffer.from(
      `ffe100224578696600004d4d002a0000000800010112000300000001000${orientation}000000000000`,
      'hex',
    );
    const turned = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
    const { svg } = await expectAsPng(`<img src="${dataUrl(turned)}">`);
    expect(svg).toContain(jpeg.toString('base64'));
  });

  test('at a device scale, clipped and transparent', async () => {
    const clip = { x: 20, y: 10, width: 90, height: 60 };
    const html = box('background:red;border-radius:20px');
    const { svg } = await expectAsPng(html, { deviceScaleFactor: 2 }, { clip, omitBackground: true });
    expect(elementsOf(svg)[0].attributes).toMatchObject({ width: '180', height: '120' });
  });

  test('perspective, with a warning', async () => {
    const { warnings } = await expectAsPng(box('background:#f008;transform:perspective(200px) rotateY(40deg)'));
    expect(warnings).toMatchObject([{ code: 'unsupported-css', what: 'perspective' }]);
  });
});

test('glyphs and images are written once', async () => {
  const image = `<img width=20 src="${dataUrl(asset('tile.png'))}">`;
  const names = elementsOf((await shoot(`abab${image}${image}`)).svg).map(({ name }) => name);
  const count = (name: string) => names.filter((each) => each === name).length;
  expect([count('path'), count('image'), count('use')]).toEqual([2, 1, 6]);
});

test('a page always gives the same text, and two pages share no id', async () => {
  const [first, other, again] = [await shoot('one'), await shoot('neo'), await shoot('one')];
  expect(again.svg).toBe(first.svg);
  expect(idsOf(first.svg)).toHaveLength(3);
  expect(idsOf(other.svg).filter((id) => idsOf(first.svg).includes(id))).toEqual([]);
});

test('elements and render() give SVG too, and it has no quality', async () => {
  const page = await open(box('background:red'));
  const picture = readPng(drawSvg((await (await page.$('div'))?.screenshot({ type: 'svg' })) ?? ''));
  expect([picture.width, picture.height, picture.pixel(0, 0)]).toEqual([100, 70, [255, 0, 0, 255]]);
  expect(Buffer.from(await render('<p>Hi', { type: 'svg' })).toString()).toMatch(/^<svg /);
  await expect(page.screenshot({ type: 'svg', quality: 50 })).rejects.toThrow(
    "svg screenshots do not support 'quality'",
  );
});

test('a format that resvg skips is inlined as it is, with a warning', () => {
  const warnings: Warning[] = [];
  const bytes = asset('lake.webp');
  const image = { id: 'lake', bytes, format: 'webp', width: 4, height: 3, ratio: 4 / 3 } as const;
  const items = [{ type: 'image', image, rect: area, smooth: true } as const];
  const svg = toSvg({ area, items }, { ...area, scale: 1, warn: (warning) => warnings.push(warning) });
  expect(svg).toContain(`"data:image/webp;base64,${bytes.toString('base64')}"`);
  expect(warnings).toMatchObject([{ code: 'bad-image' }]);
});

test('outlines become relative', () => {
  expect(relative('M10 20L30 20L30 5Q20 0 10 5ZM1.5 2L0 0Z')).toBe('m10 20h20v-15q-10-5-20 0zm-8.5-18l-1.5-2z');
});

test('no text, family or path data can break the XML', () => {
  const anything = fc
    .array(
      fc.oneof(
        fc.constantFrom('<', '>', '&', '"', "'", ']]>', '</text>', '\0', '\r', '\n', '\ufffe', '\ud800', '$&', '😀'),
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
      { minLength: 1 },
    )
    .map((parts) => parts.join(''));
  const typeface = { id: 'box', unitsPerEm: 1000, bounds: () => area, colorGlyph: () => undefined };
  const legal = (text: string) => text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
  fc.assert(
    fc.property(anything, anything, anything, (text, family, data) => {
      const run = { font: { typeface, family, size: 16 } as unknown as Font, glyphs: [1], x: [0], y: [0], text };
      const items: DisplayItem[] = [{ type: 'glyphs', run, origin: { x: 5, y: 50 }, color: BLACK }];
      const clip = { type: 'path', data, fillRule: 'nonzero', bounds: area } as const;
      const list = { area, items: [{ type: 'group', items, clip } as const] };
      const elements = elementsOf(toSvg(list, { ...area, scale: 1, embedFont: false, warn: () => {} }));
      expect(elements.map(({ name }) => name)).toEqual(['svg', 'defs', 'clipPath', 'path', 'g', 'text']);
      expect(elements[3].attributes.d).toBe(legal(data));
      expect(elements[4].attributes['clip-path']).toBe(`url(#${elements[2].attributes.id})`);
      expect(elements[5].text).toBe(legal(text));
    }),
    { seed: 1, numRuns: 300 },
  );
});
