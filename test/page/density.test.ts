import { expect, test } from 'vitest';
import { open, readPng } from '../support/page.ts';

test.each([
  [1, 2, 17],
  [2, 2, 15],
  [2, 1, 7],
  [1, 1, 8],
])('text laid out at scale %i and drawn at %i starts on row %i, as in Chrome', async (first, scale, top) => {
  const size = { width: 99, height: 60 };
  const page = await open('<body style="margin: 0; font: bold 24px/36px monospace">F', {
    ...size,
    deviceScaleFactor: first,
  });
  await page.setViewport({ ...size, deviceScaleFactor: scale });
  const { height, pixel } = readPng(await page.screenshot());
  expect(Array.from({ length: height }, (_, y) => pixel(7 * scale, y)[0] <= 100).indexOf(true)).toBe(top);
});
