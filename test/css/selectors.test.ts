import { expect, test } from 'vitest';
import { querySelectorAll } from '../../src/css/query.ts';
import { parseHtml } from '../../src/dom/parse.ts';

const document = parseHtml(`<!doctype html><main id=m lang=en-GB>
  <p id=a class="x y" data-k="one two"></p><b id=b dir=rtl>t</b><p id=c class=xy><i id=d></i></p><p id=e class=x></p>
  <fieldset id=f disabled><input id=g type=CHECKBOX checked></fieldset><a id=h href=""></a>
  <svg id=s><linearGradient id=t viewBox="0"/></svg></main>`);

const ids = (selector: string, root = document) =>
  querySelectorAll(root, selector)
    .map((element) => element.getAttribute('id'))
    .join('');

test.each([
  ['.x', 'ae'],
  ['P.x.y', 'a'],
  ['main > p i', 'd'],
  ['b + p, b ~ .x', 'ce'],
  ['[data-k~=two]', 'a'],
  ['[data-k^="ONE" i]', 'a'],
  ['[data-k*=""]', ''],
  ['[type=checkbox]:checked:disabled', 'g'],
  ['p:nth-child(odd)', 'ac'],
  ['p:nth-of-type(-n + 2)', 'ac'],
  [':nth-last-child(1 of .x)', 'e'],
  ['p:not(.x, :empty)', 'c'],
  [':is(b, :nonsense)', 'b'],
  ['p:has(> i), :has(+ b)', 'ac'],
  ['main:has(b ~ p i)', 'm'],
  ['i:lang(en), :dir(rtl)', 'bd'],
  [':link, :visited, :hover', 'h'],
  ['*|linearGradient[viewBox]', 't'],
  ['#\\61', 'a'],
  ['p::before', ''],
])('%s finds "%s"', (selector, expected) => {
  expect(ids(selector)).toBe(expected);
});

test.each([
  '',
  'a,',
  '> a',
  'a >',
  '#1',
  '. a',
  ':nonsense',
  '::-moz-selection',
  'x|a',
  ':not(:nonsense)',
  '::before a',
  ':has(:has(a))',
])('"%s" is a syntax error', (selector) => {
  expect(() => ids(selector)).toThrow(SyntaxError);
});

test('classes and ids ignore case in quirks mode only', () => {
  expect(ids('.X#A', parseHtml('<p id=a class=x>'))).toBe('a');
  expect(ids('.X')).toBe('');
});

test(':scope is the element that is searched', () => {
  const [paragraph] = querySelectorAll(document, '#c');
  expect(querySelectorAll(paragraph, 'main :scope > *').map(({ localName }) => localName)).toEqual(['i']);
});

test('a long chain that fails at its start does not backtrack', () => {
  expect(ids(`b ${'div '.repeat(40)}`, parseHtml('<div>'.repeat(100)))).toBe('');
});
