import fc from 'fast-check';
import { type DefaultTreeAdapterTypes, parse, serialize } from 'parse5';
import { describe, expect, test } from 'vitest';
import { descendants, type Element } from '../../src/dom/node.ts';
import { parseHtml } from '../../src/dom/parse.ts';
import { serializeDocument, titleOf } from '../../src/dom/serialize.ts';

const depthOf = (element: Element | null): number => (element ? 1 + depthOf(element.parentElement) : 0);

describe('parseHtml', () => {
  test.each([
    ['<!doctype html>', 'no-quirks'],
    ['<p>', 'quirks'],
    ['<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "x">', 'limited-quirks'],
  ])('%s is in %s mode', (html, mode) => {
    expect(parseHtml(html).mode).toBe(mode);
  });

  test('decodes character references as Chrome does', () => {
    expect(parseHtml('&AMP; &notin; &notit; a & b').body?.textContent).toBe('& ∉ ¬it; a & b');
  });

  test.each([
    ['', 'http://a.test/b/c'],
    ['<base target=_top><base href="../d/"><base href="/e/">', 'http://a.test/d/'],
    ['<base href="http://[">', 'http://a.test/b/c'],
    ['<base href="data:,x">', 'http://a.test/b/c'],
    ['<template><base href="/e/"></template>', 'http://a.test/b/c'],
  ])('%j has the base URL %s', (html, baseUrl) => {
    expect(parseHtml(html, 'http://a.test/b/c').baseUrl).toBe(baseUrl);
  });

  test('counts lines through attribute values and style sheets', () => {
    const document = parseHtml('<style>a {\r\n b: c }\n</style>\n<p title="one\ntwo">\r<i>');
    const lines = Object.fromEntries(descendants(document).map(({ localName, line }) => [localName, line]));
    expect(lines).toMatchObject({ style: 1, p: 5, i: 6 });
  });

  test('nests no deeper than Chrome, and loses no element', () => {
    const elements = descendants(parseHtml('<div>'.repeat(600)));
    expect(elements).toHaveLength(603);
    expect(Math.max(...elements.map(depthOf))).toBe(513);
  });

  test.each(['<a><div><i></a>', '<form><div></form>'])('keeps the depth limit when %s is repaired', (markup) => {
    expect(Math.max(...descendants(parseHtml(markup.repeat(700))).map(depthOf))).toBe(513);
  });

  test('reads tags and counts lines as parse5 does alone', () => {
    const parts = [
      '<x-A',
      '</x-a',
      '<svg',
      '<title>',
      ' b',
      '\nB="c\nd"',
      ' e=""',
      '=',
      '/',
      '>',
      '>',
      'f g',
      '\n',
      '\r',
    ];
    const lines = (node: DefaultTreeAdapterTypes.Node): number[] => [
      ...('tagName' in node && node.sourceCodeLocation?.startTag ? [node.sourceCodeLocation.startTag.endLine] : []),
      ...('childNodes' in node ? node.childNodes.flatMap(lines) : []),
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 24, size: 'max' }), (chosen) => {
        const html = `<html><head></head><body>${chosen.join('')}`;
        const [ours, theirs] = [parseHtml(html), parse(html, { sourceCodeLocationInfo: true })];
        expect(serializeDocument(ours)).toBe(serialize(theirs));
        expect(descendants(ours).map(({ line }) => line)).toEqual(lines(theirs));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('builds the same tree as parse5 does alone', () => {
    const pieces = ['<p a="', "<b c='", '"', "'", '>', '<', '<style>', '</style>', '</sty', '<table>', '<td>', '</b>'];
    const text = ['<svg>', '<template>', '<body x>', '&amp;', '&', '\0', '\r', '\n', ' ', 'ab', '🎉', '\ud83c', '<!--'];
    const long = 'long'.repeat(20_000);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces, ...text, long), { maxLength: 30, size: 'max' }), (parts) => {
        const html = parts.join('');
        return serializeDocument(parseHtml(html)) === serialize(parse(html));
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test('serialises the doctype’s identifiers and the comments around the root', () => {
  const html = '<!--a--><!DOCTYPE html PUBLIC "x" "y"><html><head></head><body>&lt;</body></html><!--b-->';
  expect(serializeDocument(parseHtml(html))).toBe(html);
});

test('escapes angle brackets in attribute values, as Chrome does', () => {
  expect(serializeDocument(parseHtml(`<p a='<>"'>`))).toContain('<p a="&lt;&gt;&quot;">');
});

test('the title is the first HTML one, with its white space collapsed', () => {
  expect(titleOf(parseHtml('<svg><title>no</title></svg><title> a \n b\u00a0</title><title>c</title>'))).toBe(
    'a b\u00a0',
  );
  expect(titleOf(parseHtml(''))).toBe('');
});
