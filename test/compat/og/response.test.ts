import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ImageResponse, type ImageResponseOptions, unstable_createNodejsStream } from '../../../compat/og/index.ts';
import { InvalidOptionError, StillpageError } from '../../../src/base/errors.ts';
import { draw as drawPage, type Picture, readPng } from '../../support/page.ts';
import { reply, serve } from '../../support/server.ts';
import { div, FONTS, h, pngBytes } from '../satori/parity/case.ts';

const SMALL = { width: 40, height: 20 };
const RED = [255, 0, 0, 255];
const CLEAR = [0, 0, 0, 0];
const square = div({ width: 10, height: 10, background: 'red' });

async function draw(element, options?: ImageResponseOptions) {
  return readPng(new Uint8Array(await new ImageResponse(element, options).arrayBuffer()));
}

function inkOf({ width, data }: Picture) {
  const inked = [...Array(data.length / 4).keys()].filter((i) => data[4 * i + 3] > 127);
  const [xs, ys] = [inked.map((i) => i % width), inked.map((i) => Math.floor(i / width))];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs) + 1, bottom: Math.max(...ys) + 1 };
}

afterEach(() => vi.unstubAllEnvs());

describe('the response', () => {
  test('is a 1200×630 PNG, transparent where nothing is painted, and cached for a year', async () => {
    const response = new ImageResponse(square);
    expect(response).toBeInstanceOf(Response);
    expect(response.status).toBe(200);
    expect(Object.fromEntries(response.headers)).toEqual({
      'content-type': 'image/png',
      'cache-control': 'public, immutable, no-transform, max-age=31536000',
    });
    const { width, height, pixel } = readPng(new Uint8Array(await response.arrayBuffer()));
    expect([width, height, pixel(9, 9), pixel(10, 10)]).toEqual([1200, 630, RED, CLEAR]);
  });

  test('is not cached in development', () => {
    vi.stubEnv('NODE_ENV', 'development');
    expect(new ImageResponse(square, SMALL).headers.get('cache-control')).toBe('no-cache, no-store');
  });

  test.each([[{ 'Cache-Control': 'private' }], [new Headers({ 'cache-control': 'private' })]])(
    'takes a status and headers: %o',
    (headers) => {
      const response = new ImageResponse(square, { ...SMALL, status: 404, statusText: 'Gone', headers });
      expect([response.status, response.statusText]).toEqual([404, 'Gone']);
      expect(Object.fromEntries(response.headers)).toEqual({ 'content-type': 'image/png', 'cache-control': 'private' });
    },
  );

  test('fits a side that is given as undefined to the content', async () => {
    expect(await draw(square, { height: undefined })).toMatchObject({ width: 1200, height: 10 });
  });

  test('has the same bytes as the Node stream', async () => {
    const streamed = await buffer(await unstable_createNodejsStream(square, SMALL));
    expect(streamed).toEqual(Buffer.from(await new ImageResponse(square, SMALL).arrayBuffer()));
  });
});

describe('errors', () => {
  const Broken = () => {
    throw new Error('no such post');
  };

  test('reject the body, with their type and cause', async () => {
    await expect(draw(square, { width: -1 })).rejects.toThrow(InvalidOptionError);
    await expect(draw(square, { fonts: [{ name: 'Bad', data: new ArrayBuffer(9) }] })).rejects.toThrow(/Bad/);
    await expect(draw(h(Broken, null))).rejects.toThrow(/Broken.*no such post/s);
    await expect(draw(square, { width: 100_000, height: 100_000 })).rejects.toThrow(StillpageError);
  });

  test('include an image with a sound header and no pixels, each time it is drawn', async () => {
    const src = Buffer.from(pngBytes(20, 20)).fill(0, 33);
    for (const _ of ['first', 'second', 'third']) {
      await expect(draw(div({}, h('img', { src, width: 20 })), SMALL)).rejects.toThrow(
        /^div > img: the image given as bytes cannot be decoded/,
      );
    }
  });

  test('leave out an SVG image that refers to another file, which is drawn with a warning', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="red"/>
      <image href="other.png" width="1" height="1"/></svg>`;
    const onWarning = vi.fn();
    const { pixel } = await draw(h('img', { src: Buffer.from(svg), width: 20 }), { ...SMALL, onWarning });
    expect(pixel(5, 5)).toEqual(RED);
    expect(onWarning).toHaveBeenCalledWith(expect.objectContaining({ code: 'bad-image', what: 'other.png' }));
  });

  test('are not unhandled when the body is unread or cancelled', async () => {
    const onRejection = vi.fn();
    process.on('unhandledRejection', onRejection);
    onTestFinished(() => void process.off('unhandledRejection', onRejection));
    const unread = new ImageResponse(h(Broken, null));
    await new ImageResponse(square, SMALL).body?.cancel();
    await draw(square, SMALL);
    await setTimeout(10);
    expect(onRejection).not.toHaveBeenCalled();
    await expect(unread.blob()).rejects.toThrow(StillpageError);
  });
});

test('a private address is refused unless the policy allows it', async () => {
  const server = await serve({ '/a.png': reply('image/png', pngBytes(20, 20)) });
  const image = h('img', { src: `${server.origin}/a.png`, width: 20, height: 20 });
  await expect(draw(image, SMALL)).rejects.toThrow(/network policy/);
  expect(server.requests).toEqual([]);
  expect((await draw(image, { ...SMALL, network: 'any' })).pixel(1, 1)).toEqual([0xe1, 0x1d, 0x48, 255]);
});

describe('text', () => {
  const FITTED = { width: undefined, height: 80 };

  // The sizes are those that @vercel/og 1.0.3 gives.
  test('is in Geist, with each emoji one em wide', async () => {
    const line = div({ fontSize: 60 }, 'Hello 😀 world');
    expect((await draw(line, FITTED)).width).toBe(385);
    expect((await draw(line, { height: undefined })).height).toBe(78);
  });

  test('is in the given fonts instead', async () => {
    const line = div({ fontSize: 60 }, 'Hello');
    const named = div({ fontSize: 60, fontFamily: 'Inter' }, 'Hello');
    const { data } = await draw(line, { ...FITTED, fonts: FONTS });
    expect(data.equals((await draw(named, { ...FITTED, fonts: FONTS })).data)).toBe(true);
    expect(data.equals((await draw(line, FITTED)).data)).toBe(false);
  });

  test.each(['🟥', '😀', '👩🏽‍💻', '🇯🇵', '❤️', '☀'])('%s fills the square of its image', async (emoji) => {
    const picture = await draw(div({ fontSize: 60, opacity: 0.9 }, emoji), { width: 140, height: 80, emoji: 'fluent' });
    const { left, top, right, bottom } = inkOf(picture);
    expect([left >= 0, top >= 9, right <= 61, bottom <= 70, right - left > 50]).toEqual(Array(5).fill(true));
  });

  test.each([
    { fontSize: 33.3, marginLeft: 0.4 },
    { transform: 'rotate(10deg)', overflow: 'hidden' },
    { filter: 'blur(1px)' },
    { backgroundImage: 'linear-gradient(blue, green)', backgroundClip: 'text', color: 'transparent' },
  ])('keeps its emoji under %o', async (style) => {
    const [red, , blue, alpha] = (await draw(div({ fontSize: 40, ...style }, '🟥'), FITTED)).pixel(18, 24);
    expect([red > 200, blue < 100, alpha]).toEqual([true, true, 255]);
  });

  test('takes emoji from loadAdditionalAsset first', async () => {
    const blue = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="blue"/></svg>';
    const loadAdditionalAsset = (_, emoji) => (emoji === '😀' ? `data:image/svg+xml;base64,${btoa(blue)}` : []);
    const { pixel } = await draw(div({ fontSize: 60 }, '😀🟥'), { ...FITTED, loadAdditionalAsset });
    expect(pixel(30, 40)).toEqual([0, 0, 255, 255]);
    expect(pixel(90, 40)[0]).toBeGreaterThan(200);
  });

  test('falls back to the bundled fonts, and warns of a character that no font has', async () => {
    const onWarning = vi.fn();
    await draw(div({}, 'שלום Ωμέγα \u{10fff0}'), { ...FITTED, onWarning });
    expect(onWarning.mock.calls.map(([{ code }]) => code)).toEqual(['missing-glyph']);
  });
});

describe('an HTML string', () => {
  const HTML = `<!--[--><div class="row"><div class="a"></div><div class="a"></div></div><!--]-->
    <style>body { margin: 0 } .a { width: 10px; height: 10px; background: red }</style>`;

  test('has its styles, and is laid out as by Satori', async () => {
    expect(inkOf(await draw(HTML, SMALL))).toEqual({ left: 0, top: 0, right: 20, bottom: 10 });
  });

  test('is laid out as by a browser on request', async () => {
    expect(inkOf(await draw(HTML, { ...SMALL, layout: 'browser' }))).toEqual({
      left: 0,
      top: 0,
      right: 10,
      bottom: 20,
    });
  });

  test('is drawn as a page is, fonts included, if it is a whole document', async () => {
    const html = '<!doctype html><p style="font: 20px sans-serif">Plain <b>bold</b> <code>code</code> 😀';
    const page = await drawPage(html, { width: 300, height: 80, omitBackground: true });
    expect((await draw(html, { width: 300, height: 80 })).data.equals(page.data)).toBe(true);
  });
});
