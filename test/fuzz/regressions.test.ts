import { afterAll, beforeAll, expect, test } from 'vitest';
import { Checker } from '../../scripts/fuzz/check.ts';

/** Pages that once broke a property. */
const PAGES = {
  'an SVG number beyond single precision': '<svg><text x="1e308,2" transform="rotate(0.5)">Some',
  'a broken image as a table row': '<style>*{display:table-row}</style><img srcset=-50>',
  'stroked text of no size': '<svg><text font-size="0" stroke="red">ß',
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
