import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deferSelectorList } from '../../src/css/selectors/deferred.ts';
import { parseSelectorList } from '../../src/css/selectors/parse.ts';
import { splitStatements } from '../../src/css/syntax/statements.ts';
import { parseTokens } from '../../src/css/syntax/tokens.ts';

test.each([
  ['a:"b;c";d:e', ['a:"b;c"', 'd:e']],
  ['a:"b\n;d:e', ['a:"b\n', 'd:e']],
  ["a:url(b';c);d:e", ["a:url(b';c)", 'd:e']],
  ['a:url( ")" );d:e', ['a:url( ")" )', 'd:e']],
  ['/*;*/a:b/*;*/;;d:\\;e/*', ['a:b/*;*/', 'd:\\;e/*']],
  ['--a:{b;c};d{e:f}g:[};]', ['--a:{b;c}', 'd', 'g:[};]']],
])('%j is split into its statements', (text, expected) => {
  expect(splitStatements({ text, line: 1 }, 'declarations').map((each) => each.text)).toEqual(expected);
});

test('only valid selectors are deferred', () => {
  const piece = fc.constantFrom(...'a|B|.c|#d|*| |>|+|,|-|1|.|:hover|:not(.e)|::before|:after|:focus'.split('|'));
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 5 }), (pieces) => {
      const text = pieces.join('');
      const deferred = deferSelectorList(text);
      if (deferred) expect(parseSelectorList(parseTokens(text))).toHaveLength(deferred.length);
    }),
    { seed: 1, numRuns: 5000 },
  );
});
