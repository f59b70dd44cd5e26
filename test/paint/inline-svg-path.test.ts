import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/base/geometry.ts';
import { parseTransform } from '../../src/image/svg-syntax.ts';
import { measurePath, pathBounds, pathData } from '../../src/paint/inline-svg/path.ts';
import { parsePathData } from '../../src/paint/inline-svg/path-data.ts';

test.each([
  ['repeats a move as lines', 'm1 1 2 0,0 2z', 'M1 1L3 1L3 3Z'],
  ['needs no separators', 'M.5.5h-1V1e1', 'M0.5 0.5L-0.5 0.5L-0.5 10'],
  ['goes on from the start of a closed subpath', 'M1 1h2zv2', 'M1 1L3 1ZM1 1L1 3'],
  ['mirrors control points', 'M0 0C0 1 1 2 2 2s2 0 2 2', 'M0 0C0 1 1 2 2 2C3 2 4 2 4 4'],
  ['raises quadratic curves', 'M0 0Q3 3 6 0t6 0', 'M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0'],
  ['stops at the first error', 'M0 0L1 1L2 x L3 3', 'M0 0L1 1'],
  ['must begin with a move', 'L1 1', ''],
])('path data %s', (_, source, expected) => {
  expect(pathData(parsePathData(source))).toBe(expected);
});

test('an arc with packed flags and too small a radius is a half circle', () => {
  const path = parsePathData('M0 0a1 1 0 0120 0');
  expect(pathBounds(path)).toEqual({ x: 0, y: expect.closeTo(-10), width: 20, height: expect.closeTo(10) });
  expect(measurePath(path).length).toBeCloseTo(10 * Math.PI, 1);
});

test('every point along a path lies within its bounds', () => {
  const numbers = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 11, maxLength: 11 });
  const property = fc.property(numbers, fc.constantFrom('00', '01', '10', '11'), (n, flags) => {
    const path = parsePathData(`M0 0c${n.slice(0, 6)}a${n.slice(6, 9)} ${flags} ${n.slice(9)}`);
    const { x, y, width, height } = pathBounds(path) ?? expect.unreachable();
    const measure = measurePath(path);
    for (let share = 0; share < 1; share += 0.05) {
      const point = measure.at(share * measure.length) ?? { x, y };
      expect(Math.max(x - point.x, point.x - x - width, y - point.y, point.y - y - height)).toBeLessThan(1e-6);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a transform list applies from right to left, and is void if any of it is bad', () => {
  expect(parseTransform('translate(10),scale(2 3)')).toEqual([2, 0, 0, 3, 10, 0]);
  expect(parseTransform('translate(10) spin(3)')).toBe(IDENTITY);
});
