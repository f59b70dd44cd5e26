import { afterAll, beforeAll, expect, test } from 'vitest';
import { Checker } from '../../scripts/fuzz/check.ts';

/** Pages that once broke a property. */
const PAGES = {
  'an SVG number beyond single precision': '<svg><text x="1e308,2" transform="rotate(0.5)">Some',
  'a broken image as a table row': '<style>*{display:table-row}</style><img srcset=-50>',
  'stroked text of no size': '<svg><text font-size="0" stroke="red">ß',
  'a stroked curve of a hundred million pixels':
    '<svg><path stroke="blue" d="M8 60C44e6 60 8e7-36e6 8e7-8e7S44e6-16e7 8-16e7C11-5e7 11 62 8 59"/>',
  'a curve with a stroke of a billion pixels': `<svg><path stroke="red" stroke-width="1e9" d="M0 0${'C1e9 5-1e9 1e9 7 7'.repeat(30)}"/>`,
  'a million dashes in one place':
    '<svg><path stroke="red" stroke-width="30" stroke-linecap="round" stroke-dasharray=".0002" d="M0 0L140 140L280 0"/>',
};

let checker: Checker;
beforeAll(async () => {
  checker = await Checker.start();
});
afterAll(() => checker.close());

test.each(Object.entries(PAGES))('draws %s', async (_, html) => {
  const subject = { html, sibling: html, width: 320, height: 240, deviceScaleFactor: 1, omitBackground: false };
  expect(await checker.check(subject)).toBeDefined();
});
