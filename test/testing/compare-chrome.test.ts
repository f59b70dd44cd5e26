import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { compareImages } from '../../src/testing/compare.ts';

function card(background: string, draw?: (context: SKRSContext2D) => void): Uint8Array {
  const canvas = createCanvas(1200, 630);
  const context = canvas.getContext('2d');
  context.fillStyle = background;
  context.fillRect(0, 0, 1200, 630);
  draw?.(context);
  return new Uint8Array(canvas.encodeSync('png'));
}

const border = (color: string, x = 100.5) =>
  card('white', (context) => {
    context.strokeStyle = color;
    context.strokeRect(x, 100.5, 200, 200);
  });

test.each([
  ['a missing light-grey border', card('white'), border('#e5e5e5')],
  ['an extra light-grey border', border('#e5e5e5'), card('white')],
  ['a border one pixel off', border('#333', 101.5), border('#333')],
  ['black against transparent', card('black'), card('transparent')],
  ['white against transparent', card('white'), card('transparent')],
  ['a slight tint all over', card('#fafafa'), card('white')],
  ['another size', createCanvas(1200, 631).encodeSync('png'), card('transparent')],
])('the chrome preset sees %s', (_, actual, expected) => {
  expect(compareImages(actual, expected, { preset: 'chrome' }).pass).toBe(false);
});

test('the chrome preset forgives rounding', () => {
  expect(compareImages(border('#e5e5e5'), border('#e4e6e5'), { preset: 'chrome' }).pass).toBe(true);
});
