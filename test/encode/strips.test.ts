import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { withHeap } from '../../src/kernels/heap.ts';
import type { DisplayItem, GroupItem } from '../../src/paint/display-list.ts';
import { drawBands, type Picture } from '../../src/raster/picture.ts';
import { cutIntoStrips } from '../../src/raster/strips.ts';
import { BLUE, box, draw, encode, fill, RED, rect, square } from '../raster/draw.ts';

const SIZE = { width: 2048, height: 200 };
const WHITE = fill(box(0, 0, 2048, 200), { r: 255, g: 255, b: 255, a: 1 });

const pictureOf = (items: DisplayItem[]): Picture => ({
  ...SIZE,
  items,
  matrix: [1, 0, 0, 1, 0, 0],
  bitmaps: new Map(),
});
const group = (items: DisplayItem[], effects: Partial<GroupItem>): GroupItem => ({ type: 'group', items, ...effects });

function canvas(red: number, y: number): DisplayItem {
  const image = { width: 1, height: 1, pixels: Uint8Array.of(red, 0, 0, 255) };
  return { type: 'image', image, rect: rect(10, y, 30, 30), smooth: false };
}

const y = fc.integer({ min: -40, max: 800 }).map((quarters) => quarters / 4);
const color = fc.constantFrom(RED, BLUE, { ...RED, a: 0.5 });
const shape = fc
  .tuple(y, fc.constantFrom(20, 90), fc.constantFrom(0, 8))
  .map(([top, size, r]) => box(5, top, 60, size, r));
const leaf: fc.Arbitrary<DisplayItem> = fc.oneof(
  fc.tuple(shape, color, fc.constantFrom(undefined, 2, 9)).map(([form, ink, blur]) => ({ ...fill(form, ink), blur })),
  fc.tuple(y, color, fc.constantFrom(12, 20)).map(([top, ink, size]) => ({ ...square(20, top, { size }), color: ink })),
);
const effects: fc.Arbitrary<Partial<GroupItem>> = fc.oneof(
  fc.constantFrom<Partial<GroupItem>>(
    { opacity: 0.5 },
    { blend: 'multiply' },
    { transform: [1, 0, 0, 0.5, 3, 40] },
    { filters: [{ type: 'blur', deviation: 5 }] },
    { filters: [{ type: 'drop-shadow', x: 0, y: 50, deviation: 1, color: BLUE }] },
  ),
  shape.map((clip) => ({ clip })),
  leaf.map((item) => ({ mask: [item] })),
  shape.map((form) => ({ backdrop: { shape: form, filters: [{ type: 'blur', deviation: 4 } as const] } })),
);
const grouped = (inner: fc.Arbitrary<DisplayItem>) =>
  fc.tuple(fc.array(inner, { minLength: 1, maxLength: 3 }), effects).map(([items, each]) => group(items, each));
const item = fc.oneof(leaf, grouped(leaf), grouped(fc.oneof(leaf, grouped(leaf))));
const page = fc.array(item, { minLength: 2, maxLength: 6 });

test('a picture has the same bytes whichever of its strips were seen before', async () => {
  await fc.assert(
    fc.asyncProperty(page, item, fc.boolean(), async (items, other, isOpaque) => {
      const base = isOpaque ? [WHITE] : [fill(box(0, 0, 2048, 120))];
      // Like pages, which differ in one item, in their transparency or in their compression.
      await encode([...base, ...items.slice(1)], SIZE);
      await encode([WHITE, ...items], { ...SIZE, optimizeForSpeed: true });
      await encode([fill(box(0, 0, 2048, 120)), fill(box(0, 120, 2048, 80)), ...items], SIZE);
      await encode([...base, ...items.slice(0, -1), other], SIZE);
      const warm = await encode([...base, ...items], SIZE);
      const picture = pictureOf([...base, ...items]);
      vi.resetModules();
      const { drawPng } = await import('../../src/encode/png.ts');
      expect(Buffer.from(warm).equals(withHeap((heap) => drawPng(heap, picture, false)))).toBe(true);
    }),
    { seed: 1, numRuns: 25 },
  );
}, 60_000);

test('strips show what the picture shows when it is drawn in one piece', async () => {
  await fc.assert(
    fc.asyncProperty(page, async (items) => {
      const { data } = PNG.sync.read(Buffer.from(await encode([WHITE, ...items], SIZE)));
      let worst = 0;
      withHeap((heap) => {
        for (const { address } of drawBands(heap, pictureOf([WHITE, ...items]))) {
          for (let row = 0; row < data.length; row += SIZE.width * 4) {
            for (let i = row; i < row + 600; i++) worst = Math.max(worst, Math.abs(data[i] - heap.bytes[address + i]));
          }
        }
      });
      expect(worst).toBeLessThanOrEqual(2);
    }),
    { seed: 2, numRuns: 25 },
  );
}, 60_000);

test('changed text changes only its own strip, also within a group', () => {
  const keysWith = (x: number) => {
    const changed = square(x, 110);
    const items = [WHITE, square(10, 30), { ...changed, run: { ...changed.run, y: [2] } }, square(10, 180)];
    return cutIntoStrips(pictureOf([group(items, { opacity: 0.9, clip: box(0, 0, 2048, 200, 9) })])).map(
      ({ key }) => key,
    );
  };
  const before = keysWith(10);
  expect(before.length).toBeGreaterThan(3);
  expect(keysWith(10.25).filter((key) => !before.includes(key))).toHaveLength(1);
});

test.each<[string, (item: DisplayItem) => DisplayItem]>([
  ['by itself', (item) => item],
  ['under a filter', (item) => group([item], { filters: [{ type: 'opacity', amount: 1 }] })],
  [
    'in a pattern',
    (item) =>
      fill(box(0, 0, 50, 50), { type: 'pattern', tile: rect(0, 0, 50, 50), step: { x: 50, y: 50 }, items: [item] }),
  ],
])('a canvas %s shows its present pixels', async (_name, wrap) => {
  for (const red of [10, 200]) expect((await draw([wrap(canvas(red, 10))])).at(20, 20)).toEqual([red, 0, 0, 255]);
});

test('whatever tells two items apart changes the key, at any depth', () => {
  const text = square(10, 30);
  const { run } = text;
  const image = (id: string) => ({ ...canvas(0, 10), image: { id } }) as DisplayItem;
  const variants: DisplayItem[] = [
    text,
    square(11, 30),
    square(10, 30.5),
    square(10, 30, { size: 21 }),
    square(10, 30, { syntheticBold: true }),
    square(10, 30, { syntheticItalic: true }),
    square(10, 30, { typeface: { ...run.font.typeface, id: 'other' } }),
    ...[{ r: 1 }, { g: 1 }, { b: 1 }, { a: 0.5 }].map((change) => ({ ...text, color: { ...RED, ...change } })),
    ...[{ glyphs: [2] }, { x: [0.1] }, { y: [0.1] }].map((change) => ({ ...text, run: { ...run, ...change } })),
    { ...text, stroke: { width: 1 } },
    image('one'),
    image('two'),
  ];
  const region = rect(0, 0, 50, 50);
  const cover = fill(box(0, 0, 50, 50));
  const keys = variants.flatMap((each) => {
    const primitive = { type: 'image', items: [each], inputs: [], region, isLinear: false } as const;
    return [
      each,
      group([each], { opacity: 0.5 }),
      group([each], { filters: [{ type: 'blur', deviation: 1 }] }),
      group([cover], { mask: [each] }),
      group([cover], { filters: [{ type: 'graph', region, primitives: [primitive] }] }),
      fill(cover.shape, { type: 'pattern', tile: region, step: { x: 50, y: 50 }, items: [each] }),
    ].map((outer) => cutIntoStrips({ ...pictureOf([outer]), width: 100 })[0].key);
  });
  expect(keys).not.toContain(undefined);
  expect(new Set(keys).size).toBe(keys.length);
});
