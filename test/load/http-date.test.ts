import { expect, onTestFinished, test, vi } from 'vitest';
import { parseHttpDate } from '../../src/load/http-date.ts';

test.each([
  'Sun, 31 Mar 2024 23:30:00 GMT',
  'Sunday, 31-Mar-24 23:30:00 GMT',
  'Sun Mar 31 23:30:00 2024',
  'Mon, 01 Apr 2024 01:30:00 +0200',
  '2024-03-31T23:30:00.000Z',
])("%s does not depend on the machine's zone", (text) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(parseHttpDate(text)).toBe(Date.UTC(2024, 2, 31, 23, 30));
});

test.each([undefined, '', 'never'])('%s is no date', (text) => {
  expect(parseHttpDate(text)).toBeNaN();
});
