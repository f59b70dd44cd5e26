import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import type { ResourceType } from '../../src/base/resources.ts';
import type { Warning } from '../../src/base/warning.ts';
import { Fetcher } from '../../src/load/fetcher.ts';
import { Loader, type LoaderOptions } from '../../src/load/loader.ts';
import { Session } from '../../src/load/session.ts';
import { hang, redirect, reply, serve } from '../support/server.ts';

const THIS_FILE = import.meta.url;

function createLoader(options: Partial<LoaderOptions> = {}) {
  const fetcher = new Fetcher({ acceptInsecureCerts: false });
  onTestFinished(() => fetcher.close());
  const warnings: Warning[] = [];
  const warn = (warning: Warning) => void warnings.push(warning);
  const loader = new Loader(new Session(fetcher), {
    limits: DEFAULT_LIMITS,
    url: 'about:blank',
    quirks: false,
    timeout: 20_000,
    warn,
    ...options,
  });
  /** The text that was loaded, or why it was not. */
  const load = async (url: string, type: ResourceType = 'image') => {
    loader.get(url, type);
    while (loader.pendingCount > 0) await loader.changed();
    const resource = loader.get(url, type);
    return resource.state === 'loaded' ? Buffer.from(resource.bytes).toString() : warnings.at(-1)?.why;
  };
  return { loader, load, warnings };
}

test('answers a data: address at once', () => {
  expect(createLoader().loader.get('data:,a', 'image').state).toBe('loaded');
});

describe('http', () => {
  test.each([
    ['gzip', gzipSync('text')],
    ['deflate', deflateSync('text')],
    ['deflate', deflateRawSync('text')],
    ['br', brotliCompressSync('text')],
    ['gzip, br', brotliCompressSync(gzipSync('text'))],
    ['identity', 'text'],
  ])('undoes the content encoding %s', async (coding, body) => {
    const { origin } = await serve({ '/': reply('text/plain', body, { 'content-encoding': coding }) });
    expect(await createLoader().load(origin)).toBe('text');
  });

  test('follows redirects, and loads an address once', async () => {
    const { origin, requests } = await serve({ '/a': redirect('b'), '/b': reply('text/plain', 'b') });
    const { loader, load } = createLoader();
    expect(await load(`${origin}/a#one`)).toBe('b');
    expect(loader.get(`${origin}/a#two`, 'image')).toMatchObject({ url: `${origin}/b`, contentType: 'text/plain' });
    expect(requests).toEqual(['/a', '/b']);
  });

  test('content that changes gets another id', async () => {
    const bodies = ['a', 'a', 'b'];
    const { origin } = await serve({ '/': (_request, response) => response.end(bodies.shift()) });
    const ids = [];
    while (bodies.length > 0) {
      const { loader, load } = createLoader();
      await load(origin);
      const resource = loader.get(origin, 'image');
      ids.push(resource.state === 'loaded' && resource.id);
    }
    expect(ids[1]).toBe(ids[0]);
    expect(ids[2]).not.toBe(ids[0]);
  });

  test('sends a Chrome user agent, the referer and an address’s credentials', async () => {
    const { origin } = await serve({ '/': ({ headers }, response) => response.end(JSON.stringify(headers)) });
    const echo = await createLoader({ url: `${origin}/page?q#hash` }).load(origin.replace('//', '//me:p%40ss@'));
    expect(JSON.parse(echo ?? '')).toMatchObject({
      'user-agent': expect.stringMatching(/Chrome\/\d+/),
      referer: `${origin}/page?q`,
      authorization: `Basic ${btoa('me:p@ss')}`,
    });
  });

  test.each([
    ['/missing', 'the server answered 404'],
    ['/loop', 'it redirects more than 20 times'],
    ['/corrupt', 'its body is not valid gzip'],
    ['/cut', 'other side closed'],
  ])('%s fails because %s', async (path, cause) => {
    const { origin } = await serve({
      '/loop': redirect('/loop'),
      '/corrupt': reply('text/plain', 'not gzip', { 'content-encoding': 'gzip' }),
      '/cut': (request) => request.socket.end(),
    });
    const { load, warnings } = createLoader();
    expect(await load(origin + path)).toContain(cause);
    expect(warnings).toMatchObject([{ code: 'load-failed', what: origin + path }]);
  });

  test('gives up on a silent server', async () => {
    const { origin } = await serve({ '/': hang });
    expect(await createLoader({ timeout: 20 }).load(origin)).toBe('The image was not loaded: it took over 20 ms.');
  });

  test('a style sheet must come as text/css, except in quirks mode', async () => {
    const { origin } = await serve({ '/plain': reply('text/plain', 'p{}'), '/untyped': reply(undefined, 'p{}') });
    expect(await createLoader().load(`${origin}/plain`, 'stylesheet')).toContain('text/plain, not text/css');
    expect(await createLoader().load(`${origin}/untyped`, 'stylesheet')).toBe('p{}');
    expect(await createLoader({ quirks: true }).load(`${origin}/plain`, 'stylesheet')).toBe('p{}');
  });
});

describe('files', () => {
  test('a file: page may read them', async () => {
    expect(await createLoader({ url: THIS_FILE }).load(THIS_FILE)).toContain('a file: page may read them');
  });

  test.each(['about:blank', 'http://127.0.0.1/', 'data:text/html,'])('%s may not', async (url) => {
    expect(await createLoader({ url }).load(THIS_FILE)).toBe(
      'The image was not loaded: only a file: page may read files.',
    );
  });

  test('no redirect leads to one, even on a file: page', async () => {
    const { origin } = await serve({ '/': redirect(THIS_FILE) });
    const why = await createLoader({ url: THIS_FILE }).load(origin);
    expect(why).toBe('The image was not loaded: it redirects to a file: address.');
  });

  test('a folder is not one', async () => {
    const why = await createLoader({ url: THIS_FILE }).load(new URL('.', THIS_FILE).href);
    expect(why).toBe('The image was not loaded: it is not a regular file.');
  });
});
