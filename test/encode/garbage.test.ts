import { expect, test } from 'vitest';
import { GarbageWatch } from '../../src/encode/garbage.ts';

/** The largest heap over 1,000 pictures, and the number of prompts. All sizes are in MiB. */
function simulate({ resident = 220, alive = 40, perPicture = 0.25, obeys = true }) {
  let tenured = alive;
  const result = { peak: 0, prompts: 0 };
  const watch = new GarbageWatch({
    residentBytes: () => resident * 2 ** 20,
    tenuredBytes: () => tenured * 2 ** 20,
    promptCollection() {
      result.prompts++;
      if (obeys) tenured = alive;
    },
  });
  for (let i = 0; i < 1000; i++) {
    tenured += perPicture;
    result.peak = Math.max(result.peak, tenured);
    watch.notePicture();
  }
  return result;
}

test('a growing heap is kept near what is alive, with few prompts', () => {
  const { peak, prompts } = simulate({});
  expect(peak).toBeLessThan(60);
  expect(prompts).toBeLessThan(25);
});

test('a larger process gives its heap less room', () => {
  expect(simulate({ resident: 280 }).peak).toBeLessThan(50);
});

test.each([
  ['a small process', { resident: 150 }],
  ['a heap that does not grow', { perPicture: 0 }],
  ["a host's large heap", { resident: 900, alive: 500 }],
])('%s is left alone', (_, setting) => {
  expect(simulate(setting).prompts).toBe(0);
});

test('prompts that free nothing come to an end', () => {
  expect(simulate({ obeys: false, perPicture: 2 }).prompts).toBeLessThan(6);
});
