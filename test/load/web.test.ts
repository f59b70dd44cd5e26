/** The modules that stand in for Node's in other runtimes. `npm run check:runtimes` runs them in the real ones. */

import { brotliCompressSync, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import { Allowance } from '../../src/load/allowance.ts';
import { Gateway } from '../../src/load/gateway.web.ts';
import * as node from '../../src/load/native.ts';
import * as web from '../../src/load/native.web.ts';
import type { NetworkPolicy } from '../../src/load/policy.ts';

afterEach(() => void vi.unstubAllGlobals());

test('the Brotli decoder is loaded for WOFF2 alone', async () => {
  const [woff, woff2] = ['wOFF', 'wOF2'].map((tag) => Buffer.from(tag));
  expect([web.canDecode(woff), web.canDecode(woff2)]).toEqual([true, false]);
  await web.loadDecoders();
  expect(web.canDecode(woff2)).toBe(true);
});

test('digests and decoders agree with those of Node', async () => {
  await web.loadDecoders();
  const agree = (bytes: Uint8Array) => {
    expect(web.digest(bytes)).toBe(node.digest(bytes));
    expect(web.fromBase64(Buffer.from(bytes).toString('base64'))).toEqual(bytes);
    expect(web.inflate(deflateSync(bytes), bytes.length)).toEqual(bytes);
    expect(web.unbrotli(brotliCompressSync(bytes), bytes.length)).toEqual(bytes);
  };
  fc.assert(fc.property(fc.uint8Array({ minLength: 1, maxLength: 500, size: 'max' }), agree), { seed: 1, numRuns: 30 });
});

test('data that unpacks to more than its limit is refused', async () => {
  await web.loadDecoders();
  expect(() => web.inflate(deflateSync(new Uint8Array(1000)), 100)).toThrow();
  expect(() => web.unbrotli(brotliCompressSync(new Uint8Array(1000)), 100)).toThrow();
});

/** `fetch` is a mock, so nothing is sent. */
function send(url: string, network: NetworkPolicy, ...answers: object[]) {
  const fetch = vi.fn(async () => answers.shift() ?? new Response('ok'));
  vi.stubGlobal('fetch', fetch);
  const message = { url, method: 'GET', headers: {}, body: undefined };
  const { signal } = new AbortController();
  return {
    fetch,
    exchange: new Gateway({ acceptInsecureCerts: false, network }).send(
      message,
      { meter: new Allowance(DEFAULT_LIMITS).open() },
      signal,
    ),
  };
}

test.each([
  ['http://127.0.0.1/', 'the loopback address 127.0.0.1'],
  ['http://[::ffff:10.0.0.1]/', 'the private address 10.0.0.1'],
  ['http://app.localhost/', 'the loopback address 127.0.0.1'],
  ['http://printer.local/', 'the private host printer.local'],
])("'public' refuses %s before it fetches", async (url, what) => {
  const { fetch, exchange } = send(url, 'public');
  await expect(exchange).rejects.toThrow(`the network policy refuses ${what}`);
  expect(fetch).not.toHaveBeenCalled();
});

test('a function is shown a name without an address', async () => {
  const policy = vi.fn(() => true);
  const { body } = await send('https://cdn.example/a.png', policy).exchange;
  expect(new TextDecoder().decode(body)).toBe('ok');
  expect(policy.mock.calls).toEqual([[{ hostname: 'cdn.example', address: '', port: 443, kind: 'public' }]]);
});

test('where redirects are hidden, the last address is judged', async () => {
  const { exchange } = send('https://cdn.example/', 'public', { type: 'opaqueredirect' }, { url: 'http://localhost/' });
  await expect(exchange).rejects.toThrow('the loopback address');
});
