import { expect, test } from 'vitest';
import { bidiLevels, visualOrder } from '../../src/text/bidi.ts';

const levelsOf = (...args: Parameters<typeof bidiLevels>) => bidiLevels(...args)?.levels.join('');

test('left-to-right text needs no levels', () => {
  expect(bidiLevels('abc 日本 😀', 'auto')).toBeUndefined();
});

test('levels are given for each UTF-16 unit', () => {
  expect(levelsOf('a אב 1', 'ltr')).toBe('001112');
  expect(levelsOf('א😀ב', 'ltr')).toBe('1111');
  expect(levelsOf('a\u{1e900}', 'ltr')).toBe('011');
});

test('each paragraph finds its own direction', () => {
  expect(bidiLevels('א\na', 'auto')?.paragraphs).toMatchObject([
    { start: 0, level: 1 },
    { start: 2, level: 0 },
  ]);
});

test('runs are reversed from the highest level down', () => {
  expect(visualOrder([0, 1, 2, 2, 1, 0])).toEqual([0, 4, 2, 3, 1, 5]);
  expect(visualOrder([2, 2])).toEqual([0, 1]);
});
