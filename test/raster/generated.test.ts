import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { DisplayItem } from '../../src/paint/display-list.ts';
import { box, draw, encode, fill, square } from './draw.ts';

const length = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: 0, max: 800 }).map((eighths) => eighths / 8) },
  { weight: 1, arbitrary: fc.constantFrom(0, 1e-7, 3000, 1e9) },
);
const offset = fc.tuple(length, length).map(([a, b]) => a - b / 3);
const point = fc.record({ x: offset, y: offset });
const size = fc.record({ x: length, y: length });
const share = fc.constantFrom(0, 0.3, 1, 1);
const color = fc.record({ r: fc.nat(255), g: fc.nat(255), b: fc.nat(255), a: share });
const stops = fc.tuple(color, color, share).map(([from, to, at]) => [
  { offset: 0, color: from },
  { offset: at, color: to },
  { offset: 1, color: from },
]);
const rect = fc
  .tuple(offset, offset, length, length, share)
  .map(([x, y, width, height, round]) => box(x, y, width, height, (round * Math.min(width, height)) / 2));
const shape = fc.oneof(rect, fc.record({ type: fc.constant('ring'), outer: rect, inner: rect }));
const factor = fc.constantFrom(0, 1, 1, -0.6, 2.5, 1e-6, 1e6);
const filter = fc.oneof(
  fc.record({ type: fc.constant('blur'), deviation: length }),
  fc.record({ type: fc.constant('drop-shadow'), x: offset, y: offset, deviation: length, color }),
  fc.record({ type: fc.constant('sepia'), amount: share }),
);

const projection = fc.record({
  x: fc.tuple(factor, factor, offset),
  y: fc.tuple(factor, factor, offset),
  w: fc.tuple(fc.constantFrom(0, 0.01, -0.02), fc.constantFrom(0, 0.003, -1), factor),
});

const { items } = fc.letrec((tie) => {
  const paint = fc.oneof(
    fc.record({ type: fc.constant('color'), color }),
    fc.record({ type: fc.constant('linear'), from: point, to: point, stops }),
    fc.record({ type: fc.constant('radial'), center: point, radius: size, stops }),
    fc.record({ type: fc.constant('conic'), center: point, angle: offset, stops }),
    fc.record({
      type: fc.constant('pattern'),
      tile: rect.map(({ rect }) => rect),
      step: size,
      items: fc.tuple(rect.map((tile) => fill(tile))),
    }),
  );
  const effects = {
    filters: fc.array(filter, { maxLength: 2 }),
    clip: shape,
    mask: tie('items'),
    opacity: share,
    blend: fc.constantFrom('multiply', 'hue', 'color-burn', 'xor'),
    isolated: fc.boolean(),
    backdrop: fc.record({ shape, filters: fc.array(filter, { maxLength: 2 }) }),
    transform: fc.tuple(factor, factor, factor, factor, offset, offset),
  };
  const item = fc.oneof(
    { maxDepth: 2 },
    fc.record({ type: fc.constant('fill'), shape, paint }),
    fc.tuple(shape, color, length).map(([cast, tint, blur]) => ({ ...fill(cast, tint), blur })),
    fc.record({ type: fc.constant('stroke'), shape, paint, stroke: fc.record({ width: length }) }),
    fc
      .tuple(offset, offset, length, fc.boolean())
      .map(([x, y, size, syntheticBold]) => square(x, y, { size, syntheticBold })),
    fc.record({ type: fc.constant('group'), items: tie('items'), projection }),
    {
      weight: 3,
      arbitrary: fc.record(
        { type: fc.constant('group'), items: tie('items'), ...effects },
        { requiredKeys: ['type', 'items'] },
      ),
    },
  );
  return { items: fc.array(item, { minLength: 1, maxLength: 3 }) };
});

test('any display list is drawn, and never from what an earlier picture left in memory', {
  timeout: 60_000,
}, async () => {
  const property = fc.asyncProperty(items, color, async (list, litter) => {
    const { data } = await draw(list as DisplayItem[], { width: 67, height: 53 });
    await encode([{ ...fill(box(0, 0, 300, 300, 40), { ...litter, a: 0.9 }), blur: 2 }], { width: 300, height: 300 });
    expect((await draw(list as DisplayItem[], { width: 67, height: 53 })).data.equals(data)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
