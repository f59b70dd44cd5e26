import { lookup } from 'node:dns/promises';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { classifyAddress } from '../../src/load/address.ts';
import { isAllowed, type NetworkTarget } from '../../src/load/policy.ts';
import { proxyFor } from '../../src/load/proxy.ts';
import { redirect, reply, serve } from '../support/server.ts';
import { echo, listen, openSession, read, serveTls } from './support.ts';

// No name is ever really looked up: each one leads to this machine.
vi.mock('node:dns/promises', () => ({ lookup: vi.fn() }));
const answer = (address: string) => [{ address, family: 4 }] as never;
beforeEach(() => void vi.mocked(lookup).mockReset().mockResolvedValue(answer('127.0.0.1')));

const BLOCKED = 'ERR_BLOCKED_BY_CLIENT';
const OK = { '/': reply('text/plain', 'ok') };
const named = (origin: string) => origin.replace('127.0.0.1', 'cards.test');

describe('addresses', () => {
  test.each([
    ['public', '8.8.8.8 172.32.0.1 100.128.0.1 2606:4700::1111 ::ffff:8.8.8.8 64:ff9b::808:808'],
    ['loopback', '127.0.0.1 127.9.9.9 0.0.0.0 ::1 :: ::ffff:7f00:1 ::127.0.0.1'],
    ['private', '10.1.2.3 172.31.255.255 192.168.0.1 100.64.0.1 fd12::1 2002:c0a8:1::1'],
    ['link-local', '169.254.0.1 fe80::1 fe80::1%eth0 FEBF::1'],
    ['metadata', '169.254.169.254 ::ffff:a9fe:a9fe 64:ff9b::a9fe:a9fe fd00:ec2::254 100.100.100.200'],
    ['reserved', '224.0.0.1 255.255.255.255 192.0.2.1 ff02::1 2001:db8::1 2001::1 name'],
  ])('%s', (kind, addresses) => {
    for (const address of addresses.split(' ')) expect([address, classifyAddress(address)]).toEqual([address, kind]);
  });

  test('an IPv4 address keeps its kind inside an IPv6 one', () => {
    const property = fc.property(fc.ipV4(), fc.constantFrom('::ffff:', '64:ff9b::'), (address, prefix) => {
      expect(classifyAddress(prefix + address)).toBe(classifyAddress(address));
    });
    fc.assert(property, { seed: 1 });
  });

  test.each([
    [undefined, 'public loopback private reserved'],
    ['any', 'public loopback private link-local metadata reserved'],
    ['public', 'public'],
    ['none', ''],
  ] as const)('the policy %s allows: %s', async (policy, expected) => {
    const allowed = [];
    for (const kind of ['public', 'loopback', 'private', 'link-local', 'metadata', 'reserved'] as const) {
      if (await isAllowed(policy, { hostname: '', address: '', port: 80, kind })) allowed.push(kind);
    }
    expect(allowed.join(' ')).toBe(expected);
  });
});

describe('the guard', () => {
  test.each(['127.0.0.1', 'localhost', 'cards.test', '2130706433', '[::ffff:127.0.0.1]'])(
    'knows %s for loopback',
    async (host) => {
      const { origin, requests } = await serve(OK);
      expect(await read(openSession({ network: 'public' }), origin.replace('127.0.0.1', host))).toBe(BLOCKED);
      expect(requests).toEqual([]);
    },
  );

  test('under none, looks no name up', async () => {
    const { origin } = await serve(OK);
    const session = openSession({ network: 'none' });
    for (const type of ['document', 'stylesheet', 'font', 'image', 'script', 'fetch', 'xhr'] as const) {
      expect(await read(session, named(origin), { type })).toBe(BLOCKED);
    }
    expect(lookup).not.toHaveBeenCalled();
    expect(await read(session, 'data:,ok')).toBe('ok');
  });

  test('judges each hop of a redirect', async () => {
    const inner = await serve(OK);
    const outer = await serve({ '/': redirect(inner.origin) });
    const session = openSession({ network: ({ port }) => outer.origin.endsWith(`:${port}`) });
    expect(await read(session, outer.origin)).toBe(BLOCKED);
    expect([outer.requests, inner.requests]).toEqual([['/'], []]);
  });

  test('connects to the address that it approved, whatever the name says next', async () => {
    const { origin } = await serve(OK);
    vi.mocked(lookup).mockResolvedValueOnce(answer('127.0.0.1')).mockResolvedValue(answer('127.0.0.2'));
    const network = vi.fn((_target: NetworkTarget) => true);
    expect(await read(openSession({ network }), named(origin))).toBe('ok');
    expect(network.mock.calls).toEqual([
      [{ hostname: 'cards.test', address: '127.0.0.1', port: Number(new URL(origin).port), kind: 'loopback' }],
    ]);
  });

  test.each(['max-age=60', 'no-store'])('is asked again for an answer with %s', async (control) => {
    const { origin } = await serve({ '/': reply('text/plain', 'ok', { 'cache-control': control }) });
    const verdicts = [true, false];
    const session = openSession({ network: async () => verdicts.shift() === true });
    expect([await read(session, origin), await read(session, origin)]).toEqual(['ok', BLOCKED]);
  });

  test('refuses when its function throws', async () => {
    const { origin } = await serve(OK);
    expect(await read(openSession({ network: () => Promise.reject(new Error('no')) }), origin)).toBe(BLOCKED);
  });
});

test('a self-signed certificate needs acceptInsecureCerts', async () => {
  const url = `https://localhost:${await serveTls(OK['/'])}/`;
  expect(await read(openSession(), url)).toBe('ERR_CERT_AUTHORITY_INVALID');
  expect(await read(openSession({ acceptInsecureCerts: true }), url)).toBe('ok');
});

describe('proxies', () => {
  /** Answers plain requests itself, and tunnels only to this machine. */
  async function startProxy(authorization?: string) {
    const seen: string[] = [];
    const server = createServer(({ url = '', headers }, response) => {
      seen.push(url);
      response.writeHead(headers['proxy-authorization'] === authorization ? 200 : 407).end('proxied');
    });
    server.on('connect', ({ url = '', headers }, socket) => {
      seen.push(`CONNECT ${url}`);
      if (headers['proxy-authorization'] !== authorization) return void socket.end('HTTP/1.1 407 Who\r\n\r\n');
      const upstream = connect(Number(url.split(':')[1]), '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
      upstream
        .on('error', () => {})
        .pipe(socket.on('error', () => {}))
        .pipe(upstream);
    });
    return { seen, proxyServer: `127.0.0.1:${await listen(server)}` };
  }

  test('get a name that does not resolve here', async () => {
    const { seen, proxyServer } = await startProxy();
    vi.mocked(lookup).mockRejectedValue(new Error('ENOTFOUND'));
    expect(await read(openSession({ proxyServer }), 'http://cards.test/a?b')).toBe('proxied');
    expect(seen).toEqual(['http://cards.test/a?b']);
  });

  test('tunnel https, and get the page’s password when they ask', async () => {
    const { proxyServer } = await startProxy(`Basic ${btoa('a:b')}`);
    const url = `https://cards.test:${await serveTls(echo('proxy-authorization'))}/`;
    const session = openSession({ proxyServer, acceptInsecureCerts: true });
    expect(await read(session, url)).toBe('ERR_INVALID_AUTH_CREDENTIALS');
    session.credentials = { username: 'a', password: 'b' };
    expect(await read(session, url)).toBe('none');
  });

  test('are given only the address that a policy approved', async () => {
    const { seen, proxyServer } = await startProxy();
    const { origin } = await serve({ '/': echo('host') });
    expect(await read(openSession({ proxyServer, network: 'public' }), named(origin))).toBe(BLOCKED);
    expect(await read(openSession({ proxyServer, network: () => true }), named(origin))).toBe(
      new URL(named(origin)).host,
    );
    expect(seen).toEqual([`CONNECT ${new URL(origin).host}`]);
  });

  test.each([
    ['http://a.test', { http_proxy: 'p:1', HTTPS_PROXY: 'http://p:2' }, 'http://p:1'],
    ['https://a.test', { http_proxy: 'p:1', HTTPS_PROXY: 'http://p:2' }, 'http://p:2'],
    ['https://a.test', { http_proxy: 'p:1' }, undefined],
    ['http://localhost', { all_proxy: 'p:1' }, undefined],
    ['http://b.a.test', { all_proxy: 'p:1', NO_PROXY: 'x, a.test' }, undefined],
    ['http://ba.test', { all_proxy: 'p:1', no_proxy: 'a.test,ba.test:81' }, 'http://p:1'],
    ['http://10.1.2.3', { all_proxy: 'p:1', no_proxy: '10.0.0.0/8' }, undefined],
    ['http://a.test', { all_proxy: 'p:1', no_proxy: '*' }, undefined],
  ])('%s with %o takes %s', (url, environment, origin) => {
    expect(proxyFor(new URL(url), {}, environment)?.origin).toBe(origin);
  });

  test('the flag overrides the environment', () => {
    const flags = { proxyServer: 'http=p:1;https=p:2', proxyBypassList: '*.b.test;<-loopback>' };
    const origins = ['https://a.test', 'http://a.b.test', 'http://localhost'].map(
      (url) => proxyFor(new URL(url), flags, { all_proxy: 'p:3' })?.origin,
    );
    expect(origins).toEqual(['http://p:2', undefined, 'http://p:1']);
  });
});
