import { expect, test } from 'vitest';
import type { DisplayItem, Paint } from '../../src/paint/display-list.ts';
import { BLUE, box, draw, fill, RED, square } from './draw.ts';

const ramp = (end: number): Paint => ({
  type: 'linear',
  from: { x: 0, y: 0 },
  to: { x: end, y: 0 },
  stops: [
    { offset: 0, color: BLUE },
    { offset: 1, color: { ...RED, a: 0.5 } },
  ],
});

const card = (textX: number, end = 100): DisplayItem[] => [
  { type: 'group', clip: box(0, 0, 100, 100, 30), items: [fill(box(0, 0, 100, 100), ramp(end)), square(textX, 60)] },
];

test('what lies under changing text is the same when it is reused, and keeps nothing of earlier text', async () => {
  const first = await draw(card(0));
  for (const x of [40, 50, 60]) await draw(card(x));
  const later = await draw(card(1));
  const rightOfText = ({ data }: typeof first) => data.filter((_, i) => i % 400 >= 4 * 22);
  expect(rightOfText(later)).toEqual(rightOfText(first));
  expect(later.at(10, 50)).toEqual([255, 0, 0, 255]);
  expect((await draw(card(1, 50))).at(50, 10)).not.toEqual(later.at(50, 10));
});

test('glyphs stay whole when their cache fills up in the midst of a picture', async () => {
  const size = (i: number) => 200 + i / 4;
  const items = Array.from({ length: 200 }, (_, i) => {
    const item = square(0, 0, { size: size(i) });
    const run = { ...item.run, glyphs: [1, 1, 2], x: [-300, 2 * i - size(i) + 1, 1000], y: [0, 0, 0] };
    return { type: 'group', clip: box(2 * i, 0, 2, 10), items: [{ ...item, run, origin: { x: 0, y: 100 } }] } as const;
  });
  const { alpha } = await draw(items, { width: 400, height: 10 });
  for (let i = 0; i < 200; i++) expect([alpha(2 * i, 5) > 200, alpha(2 * i + 1, 5) < 55]).toEqual([true, true]);
});

test('shapes after a text are kept with the background only where the text does not reach', async () => {
  const chart = (textX: number, height: number): DisplayItem[] => [
    fill(box(0, 0, 100, 100), ramp(100)),
    square(textX, 30),
    fill(box(0, 10, 10, 20), BLUE),
    ...[0, 1, 2, 3].map((i) => fill(box(20 * i, 50, 10, height, 3), BLUE)),
  ];
  const first = await draw(chart(0, 40));
  expect([first.at(5, 20), first.at(15, 20)]).toEqual([
    [0, 0, 255, 255],
    [255, 0, 0, 255],
  ]);
  for (const height of [10, 20, 30, 40, 40]) await draw(chart(50, height));
  expect((await draw(chart(1, 40))).at(5, 80)).toEqual([0, 0, 255, 255]);
  expect((await draw(chart(1, 20))).at(5, 80)).toEqual(first.at(5, 95));
  expect((await draw(chart(1, 40))).at(60, 20)).toEqual(first.at(60, 20));
});
