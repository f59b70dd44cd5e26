import { expect, test } from 'vitest';
import { RecurringCache } from '../../src/base/recurring-cache.ts';

const keys = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);

function cacheOf(size: number) {
  const cache = new RecurringCache<object>({ maxSize: 2400, sizeCalculation: () => size });
  const use = (all: string[]) => {
    for (const key of all) if (!cache.get(key)) cache.set(key, {});
  };
  return { cache, use, kept: (all: string[]) => all.filter((key) => cache.get(key)).length };
}

test.each([
  [10, 10],
  [500, 1],
  [2401, 0],
])('of entries of %i bytes that come once, %i stay', (size, count) => {
  const { use, kept } = cacheOf(size);
  use(keys('once', 300));
  expect(kept(keys('once', 300))).toBe(count);
});

test('what comes back stays, whatever passes through', () => {
  const { use, kept } = cacheOf(10);
  use([...keys('again', 100), ...keys('once', 50), ...keys('again', 100), ...keys('later', 1000)]);
  expect(kept(keys('again', 100))).toBe(100);
});

test('a new value replaces the old one, whatever their sizes', () => {
  const { cache } = cacheOf(1);
  for (const size of [10, 500, 10, 3000]) {
    const value = {};
    cache.set('key', value, { size });
    expect(cache.get('key')).toBe(size < 3000 ? value : undefined);
  }
});
