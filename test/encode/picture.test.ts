import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/base/geometry.ts';
import { drawWithSkia, skia } from '../../src/raster/skia.ts';
import { box, draw, encode, fill, rect } from '../raster/draw.ts';

test('a very tall picture is whole', async () => {
  const colorOf = (row: number) => ({ r: row % 256, g: row >> 8, b: 7, a: 1 });
  const rows = Array.from({ length: 2000 }, (_, row) => fill(box(0, row * 20, 64, 20), colorOf(row)));
  const { at } = await draw(rows, { width: 64, height: 40_000 });
  const wrong = rows.filter((_, row) => `${at(63, row * 20 + 19)}` !== `${[row % 256, row >> 8, 7, 255]}`);
  expect(wrong).toEqual([]);
});

test('a shadow has no seam between bands', async () => {
  const { data } = await draw([{ ...fill(box(100, -500, 400, 9000)), blur: 13 }], { width: 1024, height: 1100 });
  const row = (y: number) => data.subarray(y * 4096, (y + 1) * 4096);
  for (let y = 1000; y < 1100; y++) expect(row(y).equals(row(0))).toBe(true);
});

test('the scale multiplies every length', async () => {
  expect((await draw([fill(box(5, 5, 10, 10))], { scale: 3 })).ink()).toBe(900);
});

test.each([
  ['jpeg', 'JFIF', 255],
  ['webp', 'WEBP', 0],
] as const)('%s keeps colours, and has alpha if it can', async (type, mark, alpha) => {
  const file = await encode([fill(box(0, 0, 48, 100))], { type });
  expect(Buffer.from(file).toString('latin1', 0, 12)).toContain(mark);
  const image = await skia().loadImage(file);
  const pixels = drawWithSkia(rect(0, 0, 100, 1), IDENTITY, (context) => context.drawImage(image, 0, 0));
  expect(pixels[0]).toBeGreaterThan(250);
  expect([...pixels.subarray(-4)]).toEqual([0, 0, 0, alpha]);
});

test.each(['jpeg', 'webp'] as const)('a lower quality makes a smaller %s', async (type) => {
  const items = [fill(box(9, 9, 80, 80, 30))];
  const sizes = await Promise.all([0, 1, 80].map(async (quality) => (await encode(items, { type, quality })).length));
  expect(Math.max(sizes[0], sizes[1])).toBeLessThan(sizes[2]);
});

test('impossible sizes are refused', async () => {
  await expect(encode([], { width: 0 })).rejects.toThrow('0 by 100');
  await expect(encode([], { type: 'webp', height: 20_000 })).rejects.toThrow('at most 16383');
});

test('loading Skia leaves the environment as it was', () => {
  skia();
  expect(process.env.DISABLE_SYSTEM_FONTS_LOAD).toBeUndefined();
});
