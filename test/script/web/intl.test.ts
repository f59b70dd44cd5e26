// Every expected value is Chrome's.
import { expect, test } from 'vitest';
import { evaluate } from './page.ts';

test('formats currency', async () => {
  const result = await evaluate(() => [
    new Intl.NumberFormat('de-DE', { style: 'currency', currency: 'EUR' }).format(1234.5),
    (1234567.891).toLocaleString(),
    (0.256).toLocaleString('en', { style: 'percent' }),
  ]);
  expect(result).toEqual(['1.234,50\u00a0€', '1,234,567.891', '26%']);
});

test('formats special and exact numbers', async () => {
  const result = await evaluate(() =>
    [NaN, -Infinity, -0, 12345678901234567890n, '1.0005'].map(Intl.NumberFormat('en').format),
  );
  expect(result).toEqual(['NaN', '-∞', '-0', '12,345,678,901,234,567,890', '1.001']);
});

test('formats compact numbers in parts', async () => {
  const result = await evaluate(() => new Intl.NumberFormat('en', { notation: 'compact' }).formatToParts(15300));
  expect(result).toEqual([
    { type: 'integer', value: '15' },
    { type: 'compact', value: 'K' },
  ]);
});

test("formats a date by default in the page's zone", async () => {
  const result = await evaluate(() =>
    ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'].map((name) => new Date(1709650000000)[name]()),
  );
  expect(result).toEqual(['3/5/2024, 9:46:40 AM', '3/5/2024', '9:46:40 AM']);
});

test('adds defaults only to the half that lacks fields', async () => {
  const result = await evaluate(() => [
    new Date(0).toLocaleDateString('en-GB', { hour: 'numeric' }),
    new Date(0).toLocaleString('fr', { month: 'long' }),
    new Date(0).toLocaleTimeString('en', { weekday: 'short', timeZone: 'Asia/Tokyo' }),
    new Date(NaN).toLocaleString(),
  ]);
  expect(result).toEqual(['31/12/1969, 19', 'décembre', 'Thu 9:00:00 AM', 'Invalid Date']);
});

test('formats times in parts and ranges', async () => {
  const result = await evaluate(() => {
    const format = new Intl.DateTimeFormat('en', { timeStyle: 'short' });
    return [format.formatToParts(0), format.formatRange(0, 36e5)];
  });
  expect(result).toEqual([
    [
      { type: 'hour', value: '7' },
      { type: 'literal', value: ':' },
      { type: 'minute', value: '00' },
      { type: 'literal', value: ' ' },
      { type: 'dayPeriod', value: 'PM' },
    ],
    '7:00 – 8:00 PM',
  ]);
});

test("falls back to the page's locale", async () => {
  const result = await evaluate(() => {
    const { locale, timeZone } = Intl.DateTimeFormat('zz').resolvedOptions();
    return [locale, timeZone];
  });
  expect(result).toEqual(['en-US', 'America/New_York']);
});

test('has the smaller services', async () => {
  const result = await evaluate(() => [
    new Intl.RelativeTimeFormat('en', { numeric: 'auto' }).format(-1, 'day'),
    new Intl.PluralRules('en', { type: 'ordinal' }).select(22),
    new Intl.ListFormat('en').format(new Set(['a', 'b', 'c'])),
    new Intl.DisplayNames(['en'], { type: 'region' }).of('NZ'),
  ]);
  expect(result).toEqual(['yesterday', 'two', 'a, b, and c', 'New Zealand']);
});

test('collates', async () => {
  const result = await evaluate(() => [
    ['z', 'ä', 'B', 'a'].sort((a, b) => a.localeCompare(b)),
    ['a10', 'a2'].sort(new Intl.Collator('en', { numeric: true }).compare),
    'i'.toLocaleUpperCase('tr'),
    [1000, null].toLocaleString('de'),
  ]);
  expect(result).toEqual([['a', 'ä', 'B', 'z'], ['a2', 'a10'], 'İ', '1.000,']);
});

test('segments text', async () => {
  const result = await evaluate(() => [
    [...new Intl.Segmenter('en', { granularity: 'word' }).segment('Hi, you')],
    [...new Intl.Segmenter().segment('a👩‍👩‍👧🇳🇿'.repeat(900))].length,
  ]);
  expect(result).toEqual([
    [
      { segment: 'Hi', index: 0, input: 'Hi, you', isWordLike: true },
      { segment: ',', index: 2, input: 'Hi, you', isWordLike: false },
      { segment: ' ', index: 3, input: 'Hi, you', isWordLike: false },
      { segment: 'you', index: 4, input: 'Hi, you', isWordLike: true },
    ],
    2700,
  ]);
});

test('describes a locale', async () => {
  const result = await evaluate(() => {
    const locale = new Intl.Locale('zh-TW', { hourCycle: 'h23' });
    return [
      locale.maximize().script,
      locale.region,
      `${locale}`,
      new Intl.Locale('ar').getTextInfo(),
      Intl.getCanonicalLocales('EN-us'),
    ];
  });
  expect(result).toEqual(['Hant', 'TW', 'zh-TW-u-hc-h23', { direction: 'rtl' }, ['en-US']]);
});

test('throws what V8 throws', async () => {
  const result = await evaluate(() =>
    [
      () => new Intl.NumberFormat('en', { style: 'currency' }),
      () => (1).toLocaleString('en', { style: 'currency', currency: '$' }),
      () => new Intl.DateTimeFormat().format(NaN),
      () => new Date().toLocaleDateString('en', { timeStyle: 'short' }),
    ].map((run) => {
      try {
        return run();
      } catch (error) {
        return String(error);
      }
    }),
  );
  expect(result).toEqual([
    'TypeError: Currency code is required with currency style.',
    'RangeError: Invalid currency code : $',
    'RangeError: Invalid time value',
    'TypeError: Invalid option : timeStyle',
  ]);
});

test('writes midnight as 00 and noon as 12, but counts from 0 in Japan', async () => {
  const result = await evaluate(() => [
    new Date(2024, 0, 1, 0).toLocaleTimeString('en-US', { hour12: false }),
    new Date(2024, 0, 1, 12).toLocaleTimeString('en-GB', { hour12: true }),
    new Date(2024, 0, 1, 0).toLocaleTimeString('ja', { hour12: true }),
  ]);
  expect(result).toEqual(['00:00:00', '12:00:00 pm', '午前0:00:00']);
});
