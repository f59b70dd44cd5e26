// Every expected value is Chrome's.
import { expect, test } from 'vitest';
import { evaluate } from './page.ts';

test('parses and changes an address', async () => {
  const result = await evaluate(() => {
    const url = new URL('../a b?x=1#h', 'https://Example.com:443/p/q/');
    url.searchParams.append('y', 'é &~');
    url.port = 81;
    const first = url.href;
    url.search = '?z=2';
    return [first, url.origin, [...url.searchParams], JSON.stringify(url), URL.canParse('x'), URL.parse('x')];
  });
  expect(result).toEqual([
    'https://example.com:81/p/a%20b?x=1&y=%C3%A9+%26%7E#h',
    'https://example.com:81',
    [['z', '2']],
    '"https://example.com:81/p/a%20b?z=2#h"',
    false,
    null,
  ]);
});

test('edits a query', async () => {
  const result = await evaluate(() => {
    const query = new URLSearchParams('?b=1&a=%zz+x&b=2&c');
    query.set('b', 3);
    query.sort();
    query.delete('c', 'no');
    return [
      `${query}`,
      query.size,
      query.get('d'),
      `${new URLSearchParams({ a: [1, 2] })}`,
      `${new URLSearchParams(query)}`,
    ];
  });
  expect(result).toEqual(['a=%25zz+x&b=3&c=', 3, null, 'a=1%2C2', 'a=%25zz+x&b=3&c=']);
});

test("rewrites the document's address", async () => {
  const result = await evaluate(() => {
    history.pushState({ n: 1 }, '', '/other?q=1');
    return [
      location.pathname,
      location.search,
      history.state,
      document.URL === location.href,
      document.location === location,
    ];
  });
  expect(result).toEqual(['/other', '?q=1', { n: 1 }, true, true]);
});

test('refuses another origin in the history', async () => {
  const result = await evaluate(() => {
    try {
      history.replaceState(null, '', 'http://127.0.0.1:1/');
    } catch (error) {
      return [error.name, location.pathname];
    }
  });
  expect(result).toEqual(['SecurityError', '/page']);
});

test('announces a new fragment and the way back', async () => {
  const result = await evaluate(async () => {
    const next = () =>
      new Promise((resolve) =>
        addEventListener('hashchange', (event) => resolve(new URL(event.newURL).hash), { once: true }),
      );
    location.hash = 'two';
    const forth = await next();
    history.back();
    return [forth, await next(), location.hash];
  });
  expect(result).toEqual(['#two', '', '']);
});
