import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { afterAll, describe, expect, test } from 'vitest';
import { IDENTITY } from '../../src/base/geometry.ts';
import type { Warning } from '../../src/base/warning.ts';
import type { Bitmap } from '../../src/image/image.ts';
import { identifyImage } from '../../src/image/images.ts';
import { openFontLibrary } from '../../src/load/font-files.ts';
import { toBitmap } from '../../src/raster/bitmaps.ts';
import { type Drawable, prepareImage } from '../../src/raster/images.ts';
import { imageNow } from '../../src/raster/images-now.ts';
import { drawOnCanvas } from '../../src/raster/svg.ts';
import { bitmap, contentOf, svg, withOrientation } from '../image/fixtures.ts';

const fonts = await openFontLibrary({ systemFonts: false });

const RED = [255, 0, 0, 255];
const CLEAR = [0, 0, 0, 0];
const SIZE = { width: 100, height: 100 };

function onCanvas(image: Bitmap) {
  const rect = { x: 0, y: 0, width: image.width, height: image.height };
  const item = { type: 'image', image, rect, smooth: false } as const;
  return drawOnCanvas({ ...rect, items: [item], matrix: IDENTITY, bitmaps: new Map([[item, image]]) });
}

async function draw(bytes: Uint8Array, deviceSize = SIZE, cssSize = SIZE) {
  const warnings: Warning[] = [];
  const drawable = await prepareImage(
    { ...identifyImage(contentOf(bytes)), fonts },
    deviceSize,
    (it) => warnings.push(it),
    cssSize,
  );
  const context = createCanvas(100, 100).getContext('2d');
  if (drawable) context.drawImage('pixels' in drawable ? onCanvas(drawable) : drawable, 0, 0, 100, 100);
  const at = (x: number, y: number) => [...context.getImageData(x, y, 1, 1).data];
  return { drawable, warnings, at, pixels: Buffer.from(context.getImageData(0, 0, 100, 100).data) };
}

const dataUrl = (bytes: Buffer) => `data:text/plain;base64,${bytes.toString('base64')}`;
const imageAt = (url: string) => `<image href="${url}" width="100" height="100" preserveAspectRatio="none"/>`;

test('a JPEG is turned upright', async () => {
  const { drawable, at } = await draw(withOrientation(bitmap('jpeg'), 6));
  expect([drawable?.width, drawable?.height]).toEqual([20, 40]);
  expect(at(90, 5)[0]).toBeGreaterThan(250);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('a canvas gets a JPEG of orientation %i as a page does', async (orientation) => {
  const bytes = withOrientation(bitmap('jpeg'), orientation);
  const now = imageNow(identifyImage(contentOf(bytes)), SIZE, () => {}, SIZE);
  const seen = (drawable = now) => drawable && toBitmap(drawable, drawable);
  const atOnce = seen();
  expect(atOnce?.width).toBe(orientation < 5 ? 40 : 20);
  expect(atOnce).toEqual(seen((await draw(bytes)).drawable as Drawable));
});

test('a bitmap with a good header and a bad body warns each time', async () => {
  const bytes = bitmap('png').subarray(0, 26);
  for (const { drawable, warnings } of [await draw(bytes), await draw(bytes)]) {
    expect(drawable).toBeUndefined();
    expect(warnings).toMatchObject([{ code: 'bad-image' }]);
  }
});

const square = (content: string) => svg('width="100" height="100"', content);

describe('SVG images', () => {
  test('keep the ratio of their viewBox, and stretch without one', async () => {
    const rect = '<rect width="20" height="10" fill="red"/>';
    const fitted = await draw(svg('viewBox="0 0 20 10"', rect));
    expect([fitted.at(50, 10), fitted.at(50, 50)]).toEqual([CLEAR, RED]);
    expect((await draw(svg('width="20" height="10"', rect))).at(95, 95)).toEqual(RED);
  });

  test.each([
    'fill="var(--absent, red)"',
    'style="--a: var(--b); --b: red; fill: var(--a)"',
    'fill="blue" style="fill: hwb(0 0% 0%)"',
  ])('understand %s', async (paint) => {
    expect((await draw(square(`<rect width="100" height="100" ${paint}/>`))).at(50, 50)).toEqual(RED);
  });

  test('keep translucent colours', async () => {
    const { at } = await draw(square('<rect width="100" height="100" fill="#fff" opacity=".5"/>'));
    expect(at(50, 50)).toEqual([255, 255, 255, 128]);
  });

  test.each([
    '<rect y="1000" width="50" height="50" opacity=".5"/>',
    '<g opacity=".5"><rect x="80" width="9" height="9"/><g transform="translate(1e6)" opacity=".5"><circle r="9"/></g></g>',
    '<filter id="f"><feGaussianBlur stdDeviation="2"/></filter><rect x="-9000" width="9" height="9" filter="url(#f)"/>',
  ])('are still drawn around %s', async (far) => {
    const { at, warnings } = await draw(square(`<rect width="50" height="50" fill="red"/>${far}`));
    expect([at(25, 25), warnings]).toEqual([RED, []]);
  });

  test('are drawn smaller at a huge size', async () => {
    const { drawable, at } = await draw(square('<rect width="50" height="100" fill="red"/>'), {
      width: 1e9,
      height: 8,
    });
    expect([drawable?.width, at(25, 50)]).toEqual([16_384, RED]);
  });

  test.each(['png', 'webp'] as const)('may hold a %s, also one level down', async (format) => {
    const inner = square(imageAt(dataUrl(bitmap(format))));
    expect((await draw(inner)).at(10, 50)).toEqual(RED);
    expect((await draw(square(imageAt(dataUrl(inner))))).at(10, 50)).toEqual(RED);
  });

  test('set their text in the bundled fonts', async () => {
    const text = async (family: string) =>
      (await draw(square(`<text y="50" font-family="${family}">Ag</text>`))).pixels;
    expect((await text('Arial')).equals(await text('sans-serif'))).toBe(true);
    expect((await text('Nowhere')).equals(await text('serif'))).toBe(true);
    expect((await text('Arial')).equals(await text('serif'))).toBe(false);
  });
});

describe('an SVG image reads no file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-'));
  const file = join(folder, 'private.png');
  writeFileSync(file, bitmap('png'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    ['<image>', imageAt(file)],
    ['a prefixed href', `<image xmlns:q="http://www.w3.org/1999/xlink" q:href="${file}" width="100" height="100"/>`],
    ['<feImage>', `<filter id="f"><feImage href="${file}"/></filter><rect width="100" height="100" filter="url(#f)"/>`],
    ['a nested image', imageAt(dataUrl(square(imageAt(file))))],
  ])('through %s', async (_, content) => {
    const { pixels, warnings } = await draw(square(content));
    expect(pixels.every((value) => value === 0)).toBe(true);
    expect(warnings).toMatchObject([{ code: 'bad-image', what: file }]);
  });
});
