// Every expected value is Chrome's.
import { expect, test } from 'vitest';
import { evaluate, withPage } from './page.ts';

test('reads local fields', async () => {
  const result = await evaluate(() => {
    const date = new Date('2024-07-01T02:30:00Z');
    return [
      date.getDate(),
      date.getDay(),
      date.getHours(),
      date.getTimezoneOffset(),
      String(date),
      date.toDateString(),
    ];
  });
  expect(result).toEqual([
    30,
    0,
    22,
    240,
    'Sun Jun 30 2024 22:30:00 GMT-0400 (Eastern Daylight Time)',
    'Sun Jun 30 2024',
  ]);
});

test('resolves skipped and repeated times', async () => {
  const result = await evaluate(() =>
    [
      new Date(2024, 2, 10, 2, 30),
      new Date(2024, 10, 3, 1, 30),
      new Date(2024, 10, 3, 2),
      new Date(99, 0),
      new Date(1800, 0),
    ].map((date) => date.toISOString()),
  );
  expect(result).toEqual([
    '2024-03-10T07:30:00.000Z',
    '2024-11-03T05:30:00.000Z',
    '2024-11-03T07:00:00.000Z',
    '1999-01-01T05:00:00.000Z',
    '1800-01-01T04:56:02.000Z',
  ]);
});

test('sets local fields across a change of offset', async () => {
  const result = await evaluate(() => {
    const date = new Date(2024, 2, 9, 12);
    date.setDate(11);
    const invalid = new Date(NaN);
    invalid.setFullYear(2020);
    return [date.toJSON(), date.setHours(0, 0, 0, 0), invalid.toJSON()];
  });
  expect(result).toEqual(['2024-03-11T16:00:00.000Z', 1710129600000, '2020-01-01T05:00:00.000Z']);
});

test('parses as leniently as V8', async () => {
  const result = await evaluate(() =>
    [
      '2024-03-05',
      '2024-03-05T10:00',
      '2024-03-05 10:00',
      '2024-3-5',
      '2024/03/05',
      'March 5, 2024 3:04 PM',
      '5 Mar 2024 10:00 +0530',
      'Tue, 05 Mar 2024 10:00:00 GMT',
      '3/5/24 10:00 PST',
      '2024-03-05 10:00:00.123456Z',
      '2024-03-05T10:00:00-0800',
      'Mar 2024 (UTC)',
      '10:00 2024-03-05',
      '2024',
      '31/12/2024',
      'soon',
      '',
    ].map((text) => new Date(text).toJSON()),
  );
  expect(result).toEqual([
    '2024-03-05T00:00:00.000Z',
    '2024-03-05T15:00:00.000Z',
    '2024-03-05T15:00:00.000Z',
    '2024-03-05T05:00:00.000Z',
    '2024-03-05T05:00:00.000Z',
    '2024-03-05T20:04:00.000Z',
    '2024-03-05T04:30:00.000Z',
    '2024-03-05T10:00:00.000Z',
    '2024-03-05T18:00:00.000Z',
    '2024-03-05T10:00:00.123Z',
    '2024-03-05T18:00:00.000Z',
    '2024-03-01T05:00:00.000Z',
    '2024-03-05T15:00:00.000Z',
    '2024-01-01T00:00:00.000Z',
    null,
    null,
    null,
  ]);
});

test('is still a Date', async () => {
  const result = await evaluate(() => {
    class Day extends Date {}
    return [
      new Day(0) instanceof Date,
      new Day(0).constructor.name,
      new Date().constructor === Date,
      typeof Date(),
      Object.prototype.toString.call(new Date()),
      +new Date(new Date(7)),
      +new Date(null),
      String(new Date(undefined)),
    ];
  });
  expect(result).toEqual([true, 'Day', true, 'string', '[object Date]', 7, 0, 'Invalid Date']);
});

test('follows a change of zone', () =>
  withPage('about:blank', async (page) => {
    const hours = [];
    for (const zone of ['UTC', 'Asia/Tokyo', 'Europe/Paris']) {
      await page.emulateTimezone(zone);
      hours.push(await page.evaluate(() => new Date(0).getHours()));
    }
    expect(hours).toEqual([0, 9, 1]);
  }));
