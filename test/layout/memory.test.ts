import { expect, test, vi } from 'vitest';
import { flexLayout } from '../../src/layout/flex/flex.ts';
import { open } from '../support/page.ts';

/** Enough pages for styles, then subtrees, then their layouts to be known. */
const PAGES_TO_LEARN = 7;

async function shoot(html: string, width = 400) {
  const page = await open(html, { width, height: 200 });
  const boxes = await Promise.all((await page.$$('body *')).map((element) => element.boundingBox()));
  return { picture: Buffer.from(await page.screenshot()).toString('base64'), boxes, warnings: page.warnings().length };
}

let sheets = 0;

/** The same page with styles that no other has had. */
const unshared = (html: string) => html.replace('<style>', `<style>*{--unshared:${++sheets}}`);

async function learn(html: string) {
  for (let i = 0; i < PAGES_TO_LEARN; i++) await shoot(html);
}

const card = (title: string, foot = 'a <b>bold <i>foot</i></b><br>note') => `<!DOCTYPE html>
<style>.row{display:flex;gap:4px}.box{position:relative;border:1px solid}u{position:absolute;right:0}s{float:left}</style>
<div class=row><p>${title}</p><div class=box><div class=row><span>one</span><span>two <u>up</u></span></div></div></div>
<div><s>float</s>${foot}<ul><li>item</ul><u>out</u></div><div style="columns:2">some text in two columns</div>`;

test('only the boxes around a changed text are laid out again', async () => {
  const page = (title: string) =>
    `<!DOCTYPE html><style>div{display:flex}</style><p>${title}</p><div><div>same</div><div>as ever</div></div>`;
  for (let i = 0; i < PAGES_TO_LEARN; i++) await shoot(page(`title ${i}`));
  const layout = vi.spyOn(flexLayout, 'layout');
  await shoot(page('another'));
  expect(layout).not.toHaveBeenCalled();
  await shoot(unshared(page('another')));
  expect(layout).toHaveBeenCalled();
  layout.mockRestore();
});

test.each([
  ['the same page', card('title'), 400],
  ['a text that takes room from its neighbour', card('a much longer title '.repeat(4)), 400],
  ['more boxes before the known ones', card('<b>a</b><b>b</b>'), 400],
  ['the same boxes, nested otherwise', card('title', 'a <b>bold </b><i>foot</i><br>note'), 400],
  ['another viewport', card('title'), 90],
  ['quirks mode', card('title').replace('<!DOCTYPE html>', ''), 400],
])('a known template gives the layout of a fresh one with %s', async (_, html, width) => {
  await learn(card('title'));
  expect(await shoot(html, width)).toEqual(await shoot(unshared(html), width));
});

test('an image of another size is not taken for the known one', async () => {
  const page = (size: number) =>
    `<!DOCTYPE html><p><img src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='${size}' height='9'/>"> text`;
  await learn(page(10));
  expect((await shoot(page(30))).boxes[1]?.width).toBe(30);
});

test.each([
  ['a missing glyph', '<div><p>\u{10fffd}</p></div>'],
  ['a grid that was cut down', '<div style="display:grid;grid-template-rows:repeat(20000,0)"><p>text</p></div>'],
])('every page hears of %s', async (_, body) => {
  const html = `<!DOCTYPE html>${body}`;
  await learn(html);
  expect((await shoot(html)).warnings).toBe(1);
});
