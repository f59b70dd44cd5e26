import { expect, test } from 'vitest';
import { userAgentSheets } from '../../src/css/html/user-agent.ts';
import { deferUserAgentSelectors } from '../../src/css/selectors/deferred.ts';
import { parseSelectorList } from '../../src/css/selectors/parse.ts';
import { parseTokens } from '../../src/css/syntax/tokens.ts';

test("every selector of the user-agent sheets compiles, though none is checked as they're read", () => {
  const rules = userAgentSheets(true).flatMap((sheet) => [...sheet.rules.values()].flat());
  expect(rules.length).toBeGreaterThan(200);
  for (const { selector } of rules) expect(selector.matches).toBeTypeOf('function');
});

test.each([
  'a, b > i,\nq::before',
  '[hidden]:not(embed, [hidden=until-found i]), dialog:not([open])',
  '[hidden=until-found i]:not(embed)',
  'details:not([open]) > :not(summary:first-of-type)',
  ':is(ul, ol) :is(ul, ol) ul',
  'li:not(ul *, ol *)',
  'svg|foreignObject, svg|svg:root:not([width]), svg|* > svg|*',
])('reads the keys of %j as the parser does', (list) => {
  const scope = { namespaces: new Map([['svg', 'http://www.w3.org/2000/svg']]), parent: undefined };
  const keys = parseSelectorList(parseTokens(list), scope)?.map(({ key }) => key);
  expect(deferUserAgentSelectors(list, scope).map(({ key }) => key)).toEqual(keys);
});
