import { expect, test } from 'vitest';
import { flatten, paint } from './support.ts';

/** Enough pages for styles, subtrees, their layouts and then their items to be known. */
const PAGES_TO_LEARN = 8;

let sheets = 0;

/** The same page with styles that no other has had. */
const unshared = (html: string) => html.replace('<style>', `<style>*{--unshared:${++sheets}}`);

const card = (title: string, css = '', attributes = '') => `<style>section{display:flex;flex-direction:column}
b{display:block;border:1px solid;border-radius:3px;background:red;box-shadow:0 0 2px}${css}</style>
<section ${attributes}><div>${title}</div><nav><b>same</b>as <i>ever</i></nav></section>`;

function learn(page: (title: string) => string) {
  for (let i = 0; i < PAGES_TO_LEARN; i++) paint(page(`t${i}`));
}

const lastText = (html: string) => flatten(paint(html).items).findLast((item) => item.type === 'glyphs');

/** Fonts are compared by name, as they are large. */
const describe = (html: string) =>
  JSON.stringify(paint(html).items, (name, value) => (name === 'typeface' ? value.id : value));

test('a subtree that stands where it stood is not painted again', () => {
  learn(card);
  expect(lastText(card('one'))).toBe(lastText(card('two')));
  expect(lastText(card('one'))).not.toBe(lastText(card('two<br>lines')));
});

test.each([
  ['nothing else', ''],
  ['an underline from above', 'section{text-decoration:underline}'],
  ['a background cut to its text', 'section{background:blue;background-clip:text;color:transparent}'],
  ['a clip around it', 'section{overflow:hidden;height:30px}'],
  ['a transform around it', 'section{rotate:5deg}'],
  ['a layer of its own', 'nav{opacity:.5}'],
  ['a layer inside', 'i{position:relative;z-index:-1}'],
  ['a clip inside', 'b{overflow:hidden;height:5px}'],
  ['an outline and a float inside', 'i{outline:1px solid}b{float:left}'],
  ['a fixed gradient inside', 'b{background:linear-gradient(red,blue) fixed}'],
])('a known subtree paints as a fresh one does, with %s', (_, css) => {
  learn((title) => card(title, css));
  for (const title of ['one', 'two<br>lines', 'one', 'two<br>lines', '<br><br><br>', '<br><br><br><br>'])
    expect(describe(card(title, css))).toBe(describe(unshared(card(title, css))));
});

test('a decoration that comes later reaches a known subtree', () => {
  learn(card);
  const html = card('one', '', 'style="text-decoration:underline"');
  expect(describe(html)).toBe(describe(unshared(html)));
});
