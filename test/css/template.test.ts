import { describe, expect, test } from 'vitest';
import { serializeTokens } from '../../src/css/syntax/tokens.ts';
import { styled } from './styled.ts';

/** Styles a page often enough for its sheet to count as a template, and gives a way to style other bodies with it. */
function template(sheet: string, body: string) {
  const page = (markup: string, xHeight?: number) =>
    styled(`<!doctype html><style>${sheet}</style>${markup}`, {}, xHeight);
  page(body);
  return { first: page(body), page };
}

describe('pages of one template', () => {
  test('share their style objects, anonymous ones too', () => {
    const { first, page } = template('.a { color: red }', '<p class=a>one');
    const next = page('<h1>new</h1><p class=a>two');
    const style = first.styles.of(first.find('p'));
    expect(next.styles.of(next.find('p'))).toBe(style);
    expect(next.styles.anonymous(style, 'block')).toBe(first.styles.anonymous(style, 'block'));
  });

  test('match structural and attribute selectors anew', () => {
    const { page } = template('p:empty { order: 1 } p + p { order: 2 } [title=b] { order: 3 }', '<p title=a>x');
    expect(page('<p title=a></p>').value('p', 'order')).toBe('1');
    expect(page('<p>x<p title=a>x').value('[title]', 'order')).toBe('2');
    expect(page('<p title=b>x').value('p', 'order')).toBe('3');
  });

  test('match by ancestors anew, also past a sibling', () => {
    const sheet = '.a b { order: 1 } :is(.c > i) + * > b:first-child { order: 2 } :not(.a *, .c *) > b { order: 3 }';
    const body = (name: string, first = 'i') => `<div class=${name}><${first}></${first}><p><b></div>`;
    const { page } = template(sheet, body('a'));
    const bodies = [body('c', 'u'), body('c'), body('d'), body('a')];
    expect(bodies.map((each) => page(each).value('b', 'order'))).toEqual(['0', '2', '3', '1']);
  });

  test('give a new element the variables of reused ancestors', () => {
    const { page } = template(':root { --a: 4 } div { --b: var(--a) } b { order: var(--b) }', '<div></div>');
    expect(page('<div><b>').value('b', 'order')).toBe('4');
    const { styles, find } = page('<div></div>');
    expect(serializeTokens(styles.customProperty(styles.of(find('div')), '--b') ?? [])).toBe('4');
  });

  test('read attributes and places anew', () => {
    const { page } = template('p { order: attr(title type(<integer>)); z-index: sibling-count() }', '<p title=1>');
    const { value } = page('<p title=2><p>');
    expect([value('p', 'order'), value('p', 'z-index')]).toEqual(['2', '2']);
  });

  test.each([
    'p { width: 1ex } b, i { width: inherit }',
    '@property --w { syntax: "<length>"; inherits: true; initial-value: 0 } p { --w: 1ex } b, i { width: var(--w) }',
    '@keyframes k { to { width: 1ex } } b, i { animation: k 0s forwards }',
  ])('measure their own fonts: %s', (sheet) => {
    const body = '<p><b></b><i></i>';
    const { value } = template(sheet, body).page(body, 1 / 2);
    expect([value('b', 'width'), value('i', 'width')]).toEqual(['8px', '8px']);
  });

  test('each get their warnings, at their own elements', () => {
    const { page } = template('b { order: 5 }', '<p style="colour: red">');
    expect(page('\n\n<p id=x style="colour: red">').warnings).toMatchObject([{ where: { line: 3, element: 'p#x' } }]);
  });
});
