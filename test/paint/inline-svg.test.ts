import { PNG } from 'pngjs';
import { afterAll, expect, test } from 'vitest';
import { launch } from '../../compat/puppeteer/index.ts';

const browser = await launch({ systemFonts: false, defaultViewport: { width: 100, height: 100 } });
afterAll(() => browser.close());

async function draw(content: string) {
  const page = await browser.newPage();
  await page.setContent(`<!DOCTYPE html><body style="margin:0"><svg width="100" height="100">${content}</svg>`);
  const { data } = PNG.sync.read(Buffer.from(await page.screenshot()));
  const warnings = page.warnings();
  await page.close();
  return { corner: [...data.subarray(0, 3)], warnings };
}

const RED_CORNER = '<rect width="9" height="9" fill="red"/>';
const copiesOfCopies = Array.from(
  { length: 12 },
  (_, i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(10)}</g>`,
);

test.each([
  ['<foreignObject>', '<foreignObject x="2" y="2" width="50" height="50"><svg>'.repeat(6)],
  [
    '<foreignObject>',
    '<pattern id="p" width="1" height="1"><foreignObject width="9" height="9"><svg><rect width="9" height="9" fill="url(#p)"/></svg></foreignObject></pattern><rect x="20" width="9" height="9" fill="url(#p)"/>',
  ],
  ['icons.svg#bell', '<use href="icons.svg#bell"/>'],
  ['<svg>', copiesOfCopies.join('')],
])('warns about %s, and draws the rest', async (what, content) => {
  const { corner, warnings } = await draw(RED_CORNER + content);
  expect(corner).toEqual([255, 0, 0]);
  expect(warnings).toMatchObject([{ code: 'unsupported-html', what: expect.stringContaining(what) }]);
});

test.each([
  [
    'a pattern of itself',
    '<pattern id="p" width="1" height="1"><rect width="9" height="9" fill="url(#p)"/></pattern><rect x="50" width="9" height="9" fill="url(#p)"/>',
  ],
  [
    'gradients that extend each other',
    '<linearGradient id="a" href="#b"/><linearGradient id="b" href="#a"/><rect width="9" height="9" fill="url(#a)"/>',
  ],
  [
    'a clip of itself',
    '<clipPath id="c" clip-path="url(#c)"><rect width="9" height="9"/></clipPath><rect x="50" width="9" height="9" clip-path="url(#c)"/>',
  ],
  [
    'a huge filtered shape',
    '<filter id="f"><feOffset/><feOffset/></filter><rect x="50" width="1e9" height="1e9" filter="url(#f)"/>',
  ],
  [
    'numbers that overflow',
    '<path d="M50 50l1e308 1e308 1e308 0z" transform="scale(1e308)"/><circle cx="1e999" r="1e-999"/>',
  ],
  ['countless dashes', '<path d="M0 50H1e9" stroke="blue" stroke-dasharray="1e-6"/>'],
])('survives %s', async (_, content) => {
  expect(await draw(RED_CORNER + content)).toEqual({ corner: [255, 0, 0], warnings: [] });
});
