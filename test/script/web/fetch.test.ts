// Every expected value is Chrome's.
import { expect, test } from 'vitest';
import { evaluate, other as otherServer, withPage } from './page.ts';

test('posts to its own origin', async () => {
  const result = await evaluate(async () => {
    const response = await fetch('/echo?status=201', {
      method: 'post',
      headers: { 'X-Key': 'k', Cookie: 'forged=1' },
      body: new URLSearchParams({ a: 'é' }),
    });
    return [response.status, response.statusText, response.type, await response.clone().json(), response.bodyUsed];
  });
  expect(result).toEqual([
    201,
    'Created',
    'basic',
    { method: 'POST', type: 'application/x-www-form-urlencoded;charset=UTF-8', key: 'k', body: 'a=%C3%A9' },
    false,
  ]);
});

test('posts a multipart form', async () => {
  const result = await evaluate(async () => {
    const body = new FormData();
    body.append('f', new Blob(['x']), 'a"b');
    const echo = await (await fetch('/echo', { method: 'POST', body })).json();
    return echo.body.replaceAll(echo.type.split('=')[1], 'B');
  });
  expect(result).toEqual(
    '--B\r\nContent-Disposition: form-data; name="f"; filename="a%22b"\r\nContent-Type: application/octet-stream\r\n\r\nx\r\n--B--\r\n',
  );
});

test('follows a redirect unless told not to', async () => {
  const result = await evaluate(async () => {
    const url = '/echo?status=302&location=/end';
    const response = await fetch(url);
    return [
      response.redirected,
      new URL(response.url).pathname,
      (await fetch(url, { redirect: 'manual' })).type,
      await fetch(url, { redirect: 'error' }).catch(String),
    ];
  });
  expect(result).toEqual([true, '/end', 'opaqueredirect', 'TypeError: Failed to fetch']);
});

test('reads a body once', async () => {
  const result = await evaluate(async () => {
    const response = await fetch('data:text/plain,hi');
    return [await response.text(), await response.text().catch((error) => error.name)];
  });
  expect(result).toEqual(['hi', 'TypeError']);
});

test('is aborted by a signal', async () => {
  const result = await evaluate(() => fetch('/never', { signal: AbortSignal.timeout(5) }).catch((error) => error.name));
  expect(result).toEqual('TimeoutError');
});

test("needs another origin's consent", async () => {
  const result = await evaluate(() =>
    Promise.all(
      [
        `${other}/echo`,
        `${other}/echo?access-control-allow-origin=*`,
        `${other}/echo?access-control-allow-origin=${origin}`,
        `/echo?status=302&location=${other}/echo`,
      ].map((url) => fetch(url).then((response) => response.type, String)),
    ),
  );
  expect(result).toEqual(['TypeError: Failed to fetch', 'cors', 'cors', 'TypeError: Failed to fetch']);
});

test('takes no wildcard with credentials', async () => {
  const result = await evaluate(() =>
    fetch(`${other}/echo?access-control-allow-origin=*`, { credentials: 'include' }).catch(String),
  );
  expect(result).toEqual('TypeError: Failed to fetch');
});

test('shows only exposed headers', async () => {
  const result = await evaluate(async () => {
    const { headers } = await fetch(
      `${other}/echo?access-control-allow-origin=*&x-a=1&x-b=2&access-control-expose-headers=X-B`,
    );
    return [[...headers], (await fetch('/echo?set-cookie=a%3D1%3Bpath%3D/none')).headers.get('set-cookie')];
  });
  expect(result).toEqual([
    [
      ['content-type', 'application/json'],
      ['x-b', '2'],
    ],
    null,
  ]);
});

test('asks first for unusual requests', async () => {
  const result = await evaluate(() =>
    Promise.all(
      [
        '',
        '&access-control-allow-methods=PUT',
        '&access-control-allow-methods=PUT&access-control-allow-headers=X-Key',
      ].map((allow) =>
        fetch(`${other}/echo?access-control-allow-origin=*${allow}`, { method: 'PUT', headers: { 'x-key': 'k' } }).then(
          (response) => response.json(),
          String,
        ),
      ),
    ),
  );
  expect(result).toEqual([
    'TypeError: Failed to fetch',
    'TypeError: Failed to fetch',
    { method: 'PUT', key: 'k', body: '' },
  ]);
});

test('hides a no-cors response', async () => {
  const result = await evaluate(async () => {
    const response = await fetch(`${other}/echo`, { mode: 'no-cors' });
    return [response.type, response.status, await response.text()];
  });
  expect(result).toEqual(['opaque', 0, '']);
});

test('takes XMLHttpRequest through its states', async () => {
  const result = await evaluate(
    () =>
      new Promise((resolve) => {
        const request = new XMLHttpRequest();
        const steps = [];
        request.onreadystatechange = () => steps.push(request.readyState);
        request.onload = () =>
          resolve([steps, request.status, request.response, request.getResponseHeader('Content-Type')]);
        request.open('POST', '/echo');
        request.responseType = 'json';
        request.send('hi');
      }),
  );
  expect(result).toEqual([
    [1, 2, 3, 4],
    200,
    { method: 'POST', type: 'text/plain;charset=UTF-8', body: 'hi' },
    'application/json',
  ]);
});

test('tells how an XMLHttpRequest failed', async () => {
  const result = await evaluate(() =>
    Promise.all(
      [
        [`${other}/echo`, 0],
        ['/never', 5],
      ].map(
        ([url, timeout]) =>
          new Promise((resolve) => {
            const request = new XMLHttpRequest();
            request.onerror = request.ontimeout = ({ type }) => resolve([type, request.status, request.readyState]);
            request.open('GET', url);
            request.timeout = timeout;
            request.send();
          }),
      ),
    ),
  );
  expect(result).toEqual([
    ['error', 0, 4],
    ['timeout', 0, 4],
  ]);
});

test('sends nothing after a refused preflight', async () => {
  await evaluate(() => fetch(`${other}/guarded`, { method: 'DELETE' }).catch(String));
  expect(otherServer.seen.filter((line) => line.endsWith('/guarded'))).toEqual(['OPTIONS /guarded']);
});

test('lets no file: page fetch a file', async () => {
  const url = new URL('../../../LICENSE', import.meta.url).href;
  const result = await withPage(new URL('blank.html', import.meta.url).href, (page) =>
    page.evaluate((file) => fetch(file).catch(String), url),
  );
  expect(result).toBe('TypeError: Failed to fetch');
});

test('asks first when a redirect leads to another origin', async () => {
  await evaluate(() => fetch(`/echo?status=307&location=${other}/moved`, { method: 'DELETE' }).catch(String));
  expect(otherServer.seen.filter((line) => line.endsWith('/moved'))).toEqual(['OPTIONS /moved']);
});
