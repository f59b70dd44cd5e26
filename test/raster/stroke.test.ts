import type { SKRSContext2D } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/base/geometry.ts';
import { drawWithSkia, traceWithSkia } from '../../src/raster/skia.ts';
import { draw } from '../support/page.ts';

const SIZE = { width: 40, height: 40 };
const inSvg = (attributes: string) =>
  draw(`<body style="margin:0"><svg><path fill="none" stroke="black" stroke-width="10" ${attributes}/>`, SIZE);
const onCanvas = (script: string) =>
  draw(
    `<body style="margin:0"><canvas></canvas><script>
    const context = document.querySelector('canvas').getContext('2d'); context.lineWidth = 10; ${script}</script>`,
    SIZE,
  );

test('a huge curve is stroked where it passes', async () => {
  const data = 'M-1e6 1000020Q0-999980 1e6 1000020';
  for (const { pixel } of [await inSvg(`d="${data}"`), await onCanvas(`context.stroke(new Path2D('${data}'))`)])
    expect([13, 16, 23, 26].map((y) => pixel(20, y)[0])).toEqual([255, 0, 0, 255]);
});

test('dashes that are too fine to see make a line fainter, unless their caps fill the gaps', async () => {
  const dashed = 'd="M0 20H40" stroke-dasharray=".0001 .0003"';
  expect((await inSvg(dashed)).pixel(20, 20)[0]).toBeCloseTo(191, -1);
  expect((await inSvg(`${dashed} stroke-linecap="round"`)).pixel(20, 20)[0]).toBe(0);
  const script = 'context.setLineDash([.0001, .0003]); context.strokeRect(0, 20, 99, 99); context.fillRect(0, 0, 5, 5)';
  const { pixel } = await onCanvas(script);
  expect(pixel(20, 20)[0]).toBeCloseTo(191, -1);
  expect(pixel(2, 2)[0]).toBe(0);
});

test('a canvas leaves out a filter whose shadows would multiply without end', async () => {
  const { pixel, warnings } = await onCanvas(
    `context.filter = 'drop-shadow(1px 1px 2px red)'.repeat(30); context.fillRect(0, 0, 9, 9)`,
  );
  expect([pixel(5, 5)[0], pixel(12, 12)[1]]).toEqual([0, 255]);
  expect(warnings).toMatchObject([{ why: expect.stringContaining('more than 8 blurs') }]);
});

test('too many dashes in view make a fainter line, but those out of sight do not count', async () => {
  const dashed = (data: string) => inSvg(`stroke-dasharray="2" stroke-linejoin="bevel" d="${data}"`);
  expect((await dashed(`M0 20${'H40H0'.repeat(6000)}`)).pixel(20, 20)[0]).toBeCloseTo(127, -1);
  const { pixel } = await dashed('M0 20H900000V0');
  expect([pixel(20, 20)[0], pixel(22, 20)[0]]).toEqual([0, 255]);
});

test('the shared canvas gives the pixels of a new one, whatever it held', () => {
  const sizes = [20, 20, 9, 30, 30, 300, 30];
  const drawAll = (method: typeof drawWithSkia) =>
    sizes
      .map((side, i) =>
        method({ x: 1, y: 2, width: side, height: side + 3 }, IDENTITY, (context: SKRSContext2D) =>
          context.strokeRect(i + 0.3, 4, 7, 7),
        ),
      )
      .map((pixels) => Buffer.from(pixels).toString('hex'));
  expect(drawAll(traceWithSkia)).toEqual(drawAll(drawWithSkia));
});
