import { expect, test } from 'vitest';
import { isGolden, stemOfName, stemOfTest } from '../../src/testing/names.ts';

test('a plain name is the file name', () => {
  expect(['card', 'og-card_2.png'].map(stemOfName)).toEqual(['card', 'og-card_2']);
});

test('any name is safe, and distinct even where case is ignored', () => {
  const long = 'x'.repeat(300);
  const names = [
    'a',
    'A',
    'á',
    'a.',
    '../a',
    'a\\',
    'a.diff',
    'a.actual',
    'con',
    'NUL',
    '日本',
    '中国',
    long,
    `${long}y`,
  ];
  const stems = names.flatMap((name) => [
    stemOfName(name),
    ...[1, 2].map((call) => stemOfTest({ titles: [name], namesakes: 0 }, call)),
  ]);
  expect(new Set(stems).size).toBe(stems.length);
  for (const stem of stems) {
    expect(stem).toMatch(/^(?!(con|nul)(\.|$))[a-z0-9][a-z0-9._-]{0,99}$/);
    expect(isGolden(`${stem}.png`)).toBe(true);
  }
});
