import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IDENTITY, type Rect } from '../../src/base/geometry.ts';
import { type Heap, withHeap } from '../../src/kernels/heap.ts';
import type { Shape } from '../../src/paint/display-list.ts';
import { coverFill, coverWithSkia, traceBoxes } from '../../src/raster/shapes.ts';
import type { Mask } from '../../src/raster/surface.ts';
import { box, rect } from './draw.ts';

const AREA = rect(0, 0, 40, 40);

const path = (data: string, fillRule: 'nonzero' | 'evenodd' = 'nonzero'): Shape => ({
  type: 'path',
  data,
  fillRule,
  bounds: AREA,
});

function rowsOf(cover: (heap: Heap) => Mask): number[][] {
  return withHeap((heap) => {
    const { area, address, stride } = cover(heap);
    return Array.from({ length: area.height }, (_, y) => [
      ...heap.bytes.subarray(address + y * stride, address + y * stride + area.width),
    ]);
  });
}

const filled = (shape: Shape, area: Rect = AREA) => rowsOf((heap) => coverFill(heap, shape, IDENTITY, area));

describe('a path', () => {
  test.each([
    ['lines', 'M3.1 2.3L36.4 9.9L20.2 37.6Z'],
    ['quadratics', 'M20 3Q37 3.2 37 20Q30 22 20.3 36.9Q3 37 3 20Q12 19.8 20 3Z'],
    ['cubics', 'M5 20C5 -2 35 4 35 19C25 15 30 45 5 20Z'],
    ['an upright rectangle', 'M3.3 4.1H30.7V20.9H3.3Z'],
  ])('of %s is filled as Skia fills it', (_, data) => {
    const expected = rowsOf((heap) => coverWithSkia(heap, path(data), undefined, IDENTITY, AREA)).flat();
    const errors = filled(path(data))
      .flat()
      .map((value, i) => Math.abs(value - expected[i]));
    expect(Math.max(...errors)).toBeLessThan(16);
  });

  test('follows its fill rule where contours overlap', () => {
    const data = 'M2.5 2H20V20H2.5ZM2.5 10H30V30H2.5Z';
    expect(filled(path(data))[15].slice(1, 4)).toEqual([0, 128, 255]);
    expect(filled(path(data, 'evenodd'))[15].slice(18, 22)).toEqual([0, 0, 255, 255]);
  });

  test('with hundreds of edges in a row is filled in full', () => {
    const bars = Array.from({ length: 160 }, (_, i) => `M${((i * 7) % 160) / 4} 0h0.125v40h-0.125z`);
    expect(new Set(filled(path(bars.join(''))).flat())).toEqual(new Set([128]));
  });

  test('covers the same rows wherever the area begins', () => {
    const numbers = fc.array(fc.double({ min: -50, max: 90, noNaN: true }), { minLength: 14, maxLength: 14 });
    fc.assert(
      fc.property(numbers, fc.integer({ min: 1, max: 39 }), ([x, y, ...rest], top) => {
        const shape = path(`M${x} ${y}C${rest.join(' ')}`);
        expect(filled(shape, rect(0, top, 40, 40 - top))).toEqual(filled(shape).slice(top));
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

test('a tall rounded border is the same as when each row is traced by itself', () => {
  const ring = { type: 'ring', outer: box(1.5, 2.25, 30, 90, 9), inner: box(3.25, 5, 26, 80.5, 6) } as const;
  const whole = rowsOf((heap) => traceBoxes(heap, ring, IDENTITY, rect(0, 0, 40, 100)));
  whole.forEach((row, y) => {
    const [alone] = rowsOf((heap) => traceBoxes(heap, ring, IDENTITY, rect(0, y, 40, 1)));
    expect(Math.max(...row.map((value, x) => Math.abs(value - alone[x])))).toBeLessThanOrEqual(1);
  });
  expect(whole[50].slice(0, 5)).toEqual([0, 128, 255, 64, 0]);
});
