import type { RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { CookieJar } from '../../src/load/cookies.ts';
import { Session } from '../../src/load/session.ts';
import { redirect, reply, serve } from '../support/server.ts';
import { echo, openFetcher, openSession, read } from './support.ts';

describe('the cache', () => {
  const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toUTCString();

  test.each<[Record<string, string>, number]>([
    [{}, 2],
    [{ 'cache-control': 'private, max-age=60' }, 1],
    [{ 'cache-control': 'max-age=60', age: '61' }, 2],
    [{ 'cache-control': 'max-age=60, no-store' }, 2],
    [{ 'cache-control': 'max-age=60, no-cache' }, 2],
    [{ 'cache-control': 'max-age=60', vary: '*' }, 2],
    [{ expires: inDays(1) }, 1],
    [{ expires: '0' }, 2],
    [{ 'last-modified': inDays(-1) }, 1],
  ])('with %o, two pages make %i requests', async (headers, count) => {
    const { origin, requests } = await serve({ '/': reply('text/plain', 'a', headers) });
    const fetcher = openFetcher();
    expect([await read(new Session(fetcher), origin), await read(new Session(fetcher), origin)]).toEqual(['a', 'a']);
    expect(requests).toHaveLength(count);
  });

  test('asks whether a stale answer is still good', async () => {
    const { origin, requests } = await serve({
      '/': ({ headers }, response) =>
        headers['if-none-match'] === '"1"'
          ? response.writeHead(304, { 'cache-control': 'max-age=60' }).end()
          : response.writeHead(200, { etag: '"1"' }).end(`body ${requests.length}`),
    });
    const session = openSession();
    for (let i = 0; i < 3; i++) expect(await read(session, origin)).toBe('body 1');
    expect(requests).toHaveLength(2);
  });

  test('is passed over when it is off, after a POST, and for another variant', async () => {
    const { origin } = await serve({
      '/': (_request, response) =>
        response.writeHead(200, { 'cache-control': 'max-age=60', vary: 'User-Agent' }).end(String(++count)),
    });
    let count = 0;
    const session = openSession();
    const bodies = [
      await read(session, origin),
      await read(session, origin, { method: 'POST' }),
      await read(session, origin),
    ];
    session.userAgent = 'other';
    bodies.push(await read(session, origin), await read(session, origin));
    session.usesCache = false;
    expect([...bodies, await read(session, origin)].join('')).toBe('123445');
  });

  test('keeps what a cookie earned within its context', async () => {
    const { origin } = await serve({
      '/': (request, response) => echo('cookie')(request, response.setHeader('cache-control', 'max-age=60')),
    });
    const fetcher = openFetcher();
    const member = new Session(fetcher);
    member.setDocumentCookie(origin, 'a=1');
    expect([await read(member, origin), await read(new Session(fetcher), origin)]).toEqual(['a=1', 'none']);
  });
});

describe('cookies', () => {
  test.each([
    ['a=1', 'http://www.a.test/x/z', 'a=1'],
    ['a=1', 'http://www.a.test/xy', ''],
    ['a=1; Path=/', 'http://sub.www.a.test/', ''],
    ['a=1; path=/; Domain=A.test', 'http://b.a.test/', 'a=1'],
    ['a=1; Path=/; Domain=test', 'http://b.test/', ''],
    ['a=1; Path=/; Domain=b.test', 'http://b.test/', ''],
    ['a=1; Secure', 'http://www.a.test/x', ''],
    ['a=1; Max-Age=0; Expires=Fri, 01 Jan 2100 00:00:00 GMT', 'http://www.a.test/x', ''],
    ['a=1; Expires=Thu, 01-Jan-1970 00:00:01 GMT', 'http://www.a.test/x', ''],
    ['__Host-a=1; Secure', 'https://www.a.test/x', ''],
    [' a = b=c ', 'http://www.a.test/x', 'a=b=c'],
  ])('%s gives %s “%s”', (line, url, expected) => {
    const jar = new CookieJar();
    jar.receive(line, new URL('https://www.a.test/x/y'), 'same-site');
    expect(jar.header(new URL(url), 'same-site')).toBe(expected);
  });

  test('an HttpOnly one follows a redirect, and is closed to scripts and other sites', async () => {
    const { origin } = await serve({
      '/in': (request, response) => redirect('/')(request, response.setHeader('set-cookie', ['a=1; HttpOnly', 'b=2'])),
      '/': echo('cookie'),
    });
    const session = openSession();
    expect(await read(session, `${origin}/in`)).toBe('a=1; b=2');
    session.setDocumentCookie(origin, 'a=3');
    expect(session.documentCookie(origin)).toBe('b=2');
    expect(await read(session, origin, { type: 'image', initiator: origin })).toBe('a=1; b=2');
    expect(await read(session, origin, { type: 'image', initiator: 'about:blank' })).toBe('none');
    expect(await read(session, origin, { type: 'fetch', initiator: origin, credentials: 'omit' })).toBe('none');
  });
});

test.each([
  [302, 'GET '],
  [303, 'GET '],
  [307, 'POST data'],
])('after a %i, a POST is “%s”', async (status, expected) => {
  const { origin } = await serve({
    '/a': (_request, response) => response.writeHead(status, { location: '/b' }).end(),
    '/b': async (request, response) => response.end(`${request.method} ${await text(request)}`),
  });
  expect(await read(openSession(), `${origin}/a`, { method: 'POST', body: Buffer.from('data') })).toBe(expected);
});

test('a script cannot forge a cookie, read a file, or carry its token to another origin', async () => {
  const other = await serve({ '/': echo('authorization') });
  const { origin } = await serve({ '/': echo('cookie'), '/away': redirect(other.origin) });
  const request = { type: 'fetch', initiator: origin, headers: { Cookie: 'a=1', Authorization: 'token' } } as const;
  expect(await read(openSession(), origin, request)).toBe('none');
  expect(await read(openSession(), `${origin}/away`, request)).toBe('none');
  expect(await read(openSession(), import.meta.url, { type: 'xhr', initiator: import.meta.url })).toBe(
    'ERR_ACCESS_DENIED',
  );
});

test('a password goes only to a server that asks', async () => {
  const guarded: RequestListener = ({ headers }, response) =>
    response
      .writeHead(headers.authorization ? 200 : 401, { 'www-authenticate': 'Basic realm="a"' })
      .end(headers.authorization);
  const open = await serve({ '/': echo('authorization') });
  const { origin } = await serve({ '/': guarded });
  const session = openSession();
  session.credentials = { username: 'a', password: 'b' };
  expect([await read(session, origin), await read(session, open.origin)]).toEqual([`Basic ${btoa('a:b')}`, 'none']);
});
