import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import React from 'react';
import reference from 'satori';
import { describe, expect, test } from 'vitest';
import { CallbackError, ElementError } from '../../../compat/satori/errors.ts';
import satori from '../../../compat/satori/index.ts';
import { createElement, Fragment } from '../../../compat/satori/jsx/index.ts';
import { jsx } from '../../../compat/satori/jsx/jsx-runtime.ts';
import { InvalidOptionError } from '../../../src/base/errors.ts';
import { div, FONTS, h, pngBytes, pngUrl } from './parity/case.ts';

const OPTIONS = { width: 200, height: 100, fonts: FONTS };
const render = (element, options = {}) => satori(element, { ...OPTIONS, ...options });
const failure = (element, options = {}) => render(element, options).then(expect.unreachable, (error) => error);

async function nodesOf(element, options = {}, engine = satori) {
  const nodes = [];
  await engine(element, { ...OPTIONS, ...options, onNodeDetected: (node) => nodes.push(node) });
  return nodes;
}

/** The boxes of the elements that have an id. */
async function boxesOf(element, options = {}) {
  const nodes = (await nodesOf(element, options)).filter(({ props }) => props.id);
  return Object.fromEntries(nodes.map(({ props, left, top, width, height }) => [props.id, [left, top, width, height]]));
}

const box = (id, style = {}) => h('div', { id, style: { height: 10, ...style } });

describe('components', () => {
  const Theme = React.createContext('default');
  const Text = ({ text }) => h('p', {}, text);
  class Themed extends React.Component {
    static contextType = Theme;
    static getDerivedStateFromProps = ({ mark }) => ({ mark });
    render() {
      return h(Text, { text: `${this.context}${this.state.mark}` });
    }
  }
  const theme19 = { $$typeof: Symbol.for('react.context'), _currentValue: 'default' };
  theme19.Provider = theme19;
  const consumer19 = { $$typeof: Symbol.for('react.consumer'), _context: theme19 };
  const show = (text) => h(Text, { text });
  function* both() {
    yield show('a');
    yield show('b');
  }

  test.each([
    ['a fragment', h(React.Fragment, {}, show('a'), show('b')), 'a b'],
    ['memo', h(React.memo(Text), { text: 'a' }), 'a'],
    ['an iterator', both(), 'a b'],
    ['a promise', Promise.resolve(show('a')), 'a'],
    ['a list from a component', h(() => [show('a'), show('b')], {}), 'a b'],
    [
      'lazy in Suspense',
      h(
        React.Suspense,
        {},
        h(
          React.lazy(async () => ({ default: Text })),
          { text: 'a' },
        ),
      ),
      'a',
    ],
    [
      'a class',
      [h(Theme.Provider, { value: 'dark' }, h(Themed, { mark: '!' })), h(Themed, { mark: '?' })],
      'dark! default?',
    ],
    [
      'a consumer',
      h(
        Theme.Provider,
        { value: 'dark' },
        h(async () => h(Theme.Consumer, {}, show), {}),
      ),
      'dark',
    ],
    ['a context of React 19', h(theme19, { value: 'dark' }, h(consumer19, {}, show)), 'dark'],
    ['our own runtime', createElement(Fragment, null, jsx(Text, { text: 'a' }, 1)), 'a'],
  ])('draws %s', async (_name, element, text) => {
    expect((await nodesOf(element)).map((node) => node.textContent).join(' ')).toBe(text);
  });

  test('runs async siblings at once, and keeps their order', async () => {
    let release: (value?: unknown) => void;
    const gate = new Promise((resolve) => {
      release = resolve;
    });
    const nodes = await nodesOf([h(() => gate.then(() => show('a')), {}), h(async () => release() ?? show('b'), {})]);
    expect(nodes.map((node) => node.textContent)).toEqual(['a', 'b']);
  });

  test('makes the same objects as the runtime of Satori', async () => {
    const theirs = await import('satori/jsx');
    for (const args of [
      ['a', null],
      ['a', { key: 1, x: 2 }, 'c'],
      ['a', { children: 'k' }, 'a', 'b'],
    ])
      expect(createElement(...args)).toEqual(theirs.createElement(...args));
  });
});

describe.each(['yoga', 'browser'])('what Satori refuses, in %s layout', (layout) => {
  const boxes = (element) => boxesOf(element, { layout });
  const parent = (style, ...children) => h('div', { style: { width: 200, ...style } }, ...children);

  test('blocks stack', async () => {
    expect((await boxes(parent({ display: 'block' }, box('a'), box('b')))).b).toEqual([0, 10, 200, 10]);
  });

  test('a div needs no display', async () => {
    const { b } = await boxes(parent({}, box('a', { width: 30 }), box('b', { width: 30 })));
    expect(b).toEqual(layout === 'yoga' ? [30, 0, 30, 10] : [0, 10, 30, 10]);
  });

  test('grid', async () => {
    const { b } = await boxes(parent({ display: 'grid', gridTemplateColumns: '1fr 3fr' }, box('a'), box('b')));
    expect(b).toEqual([50, 0, 150, 10]);
  });

  test('the cells of a table line up', async () => {
    const row = (width, id) => h('tr', {}, h('td', {}, box('', { width })), h('td', { id }, 'x'));
    const { a, b } = await boxes(parent({}, h('table', {}, row(20, 'a'), row(60, 'b'))));
    expect(a[0]).toBe(b[0]);
    expect(a[0]).toBeCloseTo(66, 0);
  });

  test('calc()', async () => {
    expect((await boxes(parent({}, box('a', { width: 'calc(50% - 10px)' })))).a[2]).toBe(90);
  });

  test('right to left', async () => {
    const { a } = await boxes(h('div', { dir: 'rtl', style: { width: 200 } }, box('a', { width: 30 })));
    expect(a[0]).toBe(170);
  });

  test('z-index', async () => {
    const layer = (backgroundColor, zIndex) => box('', { position: 'absolute', width: 10, backgroundColor, zIndex });
    const svg = await render(parent({}, layer('#123456', 2), layer('#654321', 1)), { layout });
    expect(svg).toMatch(/#654321.*#123456/);
  });

  test('style elements and inner HTML', async () => {
    const inner = h('div', { className: 'card', dangerouslySetInnerHTML: { __html: '<div id="a"></div>' } });
    const { a } = await boxes([h('style', {}, '.card > div { width: 40px; height: 2em }'), inner]);
    expect(a).toEqual([0, 0, 40, 32]);
  });

  test('a fragment of HTML is drawn as its JSX is', async () => {
    const element = h('div', { style: { height: '100%', padding: 8, color: 'red' } }, h('b', {}, 'a < b'));
    const html = '<div style="height: 100%; padding: 8px; color: red"><b>a &lt; b</b></div>';
    expect(await render(html, { layout })).toBe(await render(element, { layout }));
  });

  test('a missing side fits the content', async () => {
    const element = box('a', { width: 30, margin: 5 });
    expect(await render(element, { layout, height: undefined })).toMatch(/^<svg[^>]* width="200" height="20"/);
    expect(await render(element, { layout, width: undefined })).toMatch(/^<svg[^>]* width="40" height="100"/);
  });

  test('graphemeImages among inline elements', async () => {
    const element = parent({ display: 'block' }, 'a ★ ', h('b', {}, 'b'));
    const options = { layout, graphemeImages: { '★': pngUrl(4, 4) } };
    expect(await render(element, options)).toContain('<image');
    expect((await nodesOf(element, options)).map(({ type }) => type)).toEqual(['div', 'b']);
  });
});

test('a whole document is laid out as in a browser, and runs no script', async () => {
  const html = '<!doctype html><div id="a" style="height:10px"></div><script>a.remove()</script>';
  expect(await boxesOf(html)).toEqual({ a: [8, 8, 184, 10] });
});

test('a whole document fills the picture under Yoga', async () => {
  const html = '<html><body><div id="a" style="width:100%;height:100%"></div></body></html>';
  expect(await boxesOf(html, { layout: 'yoga' })).toEqual({ a: [0, 0, 200, 100] });
});

test('text in an element is never markup', async () => {
  expect((await nodesOf(div({}, '<b>a</b>'))).map(({ type }) => type)).toEqual(['div']);
});

test('xlinkHref reaches its target', async () => {
  const shapes = [
    h('defs', {}, h('rect', { id: 'r', width: 5, height: 5 })),
    h('use', { xlinkHref: '#r', fill: '#123456' }),
  ];
  expect(await render(h('svg', { viewBox: '0 0 9 9' }, shapes))).toContain('#123456');
});

test('onNodeDetected is told what Satori tells it', async () => {
  const element = div(
    { margin: 5, transform: 'translate(10px, 0)' },
    { ...h('p', { id: 'p' }, h('b', {}, 'a', 'b'), h('i', {}, 'q')), key: 'k' },
    div({ display: 'none' }, h('i', {}, 'z')),
    h('svg', { width: 10, height: 10, viewBox: '0 0 1 1' }, h('rect', {})),
    h(() => h('span', {}, 4), {}),
  );
  expect(await nodesOf(element)).toEqual(await nodesOf(element, {}, reference));
});

test('loadAdditionalAsset is called as Satori calls it', async () => {
  const element = div(
    {},
    'a 你好你 こんにちは 한국 👋👋 👨‍👩‍👧 🇯🇵 1️⃣ สวัสดี مرحبا שלום नमस्ते ಕನ್ನಡ বাংলা தமிழ் മല తెలు ⠿ 𝐀 ქა 。，।\n',
    h('b', { lang: 'zh-TW' }, h('i', {}, '骨')),
    h('b', { lang: 'zh' }, '文'),
    h('b', { style: { textTransform: 'uppercase' } }, 'ⰰ'),
  );
  const callsOf = async (engine) => {
    const calls = [];
    const loadAdditionalAsset = async (...args) => calls.push(args) && [];
    await engine(element, { ...OPTIONS, fonts: [FONTS[0]], loadAdditionalAsset });
    return calls;
  };
  expect(await callsOf(satori)).toEqual(await callsOf(reference));
});

test('warnings go to onWarning and onStyleError', async () => {
  const [warnings, errors] = [[], []];
  await render(div({ color: 'blurple' }), { onWarning: (w) => warnings.push(w), onStyleError: (e) => errors.push(e) });
  expect(warnings).toMatchObject([{ code: 'invalid-css' }]);
  expect(errors[0].message).toContain('blurple');
});

test('calls at the same time do not disturb each other', async () => {
  const Late = async ({ size }) => div({}, 'Text 👋', h('img', { src: pngBytes(size, 4), width: 20 }));
  const jobs = FONTS.map(
    (font, index) => () =>
      render(h(Late, { size: index + 1 }), {
        width: 50 + 30 * index,
        fonts: [font],
        loadAdditionalAsset: async () => pngUrl(index + 1, 2),
      }),
  );
  const alone = [];
  for (const job of jobs) alone.push(await job());
  expect(await Promise.all(jobs.map((job) => job()))).toEqual(alone);
});

test('a buffer that is filled anew gives the new image', async () => {
  const buffer = Buffer.alloc(400);
  const heightOf = async (png) => {
    buffer.set(png);
    return (await boxesOf(h('img', { id: 'a', src: buffer, width: 20 }))).a[3];
  };
  expect([await heightOf(pngBytes(4, 4)), await heightOf(pngBytes(4, 8))]).toEqual([20, 40]);
});

test('tw lies under style, and takes tailwindConfig, in JSX and in HTML', async () => {
  const options = { tailwindConfig: { theme: { extend: { width: { card: '70px' } } } } };
  const element = h('div', { id: 'a', tw: 'w-card h-4', style: { height: 30 } });
  const html = '<div id="a" tw="w-card h-4" style="height: 30px"></div>';
  for (const input of [element, html]) expect(await boxesOf(input, options)).toEqual({ a: [0, 0, 70, 30] });
});

test('WebP becomes PNG, which every SVG renderer reads', async () => {
  const src = readFileSync(new URL('../../../golden/assets/lake.webp', import.meta.url));
  expect(await render(h('img', { src, width: 20 }))).toContain('data:image/png;base64,');
});

describe('bad input', () => {
  const cause = new Error('no title');
  const thrower = () => {
    throw cause;
  };
  const Card = ({ children }) => div({}, children);

  test.each([
    [
      'throws',
      function Title() {
        return thrower();
      },
    ],
    [
      'rejects',
      async function Title() {
        return thrower();
      },
    ],
  ])('a component that %s', async (_name, Title) => {
    const error = await failure(h(Card, {}, h(Title, {}), h(Title, {})));
    expect(error).toBeInstanceOf(ElementError);
    expect(error).toMatchObject({ path: '<Card> > div > <Title>', cause });
    expect(error.message).toContain('no title');
  });

  const Endless = () => div({}, h(Endless, {}));

  test.each([
    [h('img', {}), /^<Card> > div > img: src must be/],
    [h('img', { src: new Uint8Array(9) }), /^<Card> > div > img: the image given as bytes /],
    [h('img', { src: 'data:image/svg+xml,<svg viewBox="0 0 1 1"></svg>' }), /img: the image .* has no root <svg xmlns/],
    [h('img', { src: '/logo.png' }), /^<Card> > div > img: the image \/logo.png was not loaded: .*relative/],
    [h('img', { src: `data:image/png;base64,${'A'.repeat(400)}` }), /^<Card> > div > img: the image data:/],
    [
      h('p', { style: { height: 9, width: 9, backgroundImage: 'url(data:,x)' } }),
      /^<Card> > div > p: the image data:,x /,
    ],
    [h(undefined, {}), /^<Card> > div: an element's type .* undefined/],
    [{ title: 'a' }, /^<Card> > div: a child must be .*\{title\}/],
    [h('p', { style: 4 }), /^<Card> > div > p: style must be/],
    [h(Endless, {}), /^<Card> > div > … > .*nested more than 512 deep/],
  ])('an element that is wrong, %#', async (element, message) => {
    const error = await failure(h(Card, {}, element));
    expect(error).toBeInstanceOf(ElementError);
    expect(error.message).toMatch(message);
    expect(error.cause).toBeInstanceOf(Error);
  });

  test.each([
    [{ width: -1 }, 'width must be'],
    [{ height: Number.NaN }, 'height must be'],
    [{ width: undefined, height: undefined }, 'width or height'],
    [{ fonts: {} }, 'fonts must be'],
    [{ fonts: [{ name: 'Broken', data: new Uint8Array(40) }] }, 'Broken'],
    [{ layout: 'taffy' }, 'layout must be'],
    [{ network: true }, 'network must be'],
    [{ pointScaleFactor: -1 }, 'pointScaleFactor must be'],
    [{ graphemeImages: { a: 1 } }, 'graphemeImages["a"]'],
    [{ onWarning: 1 }, 'onWarning must be'],
  ])('an option that is wrong, %#', async (options, message) => {
    const error = await failure(div({}, 'a'), options);
    expect(error).toBeInstanceOf(InvalidOptionError);
    expect(error.message).toContain(message);
  });

  test('a loadAdditionalAsset that throws', async () => {
    const error = await failure(div({}, '👋'), { loadAdditionalAsset: thrower });
    expect(error).toBeInstanceOf(CallbackError);
    expect(error).toMatchObject({ cause, message: 'loadAdditionalAsset("emoji", "👋") threw: no title' });
  });

  test('an image is fetched from a local server only if the policy allows it', async () => {
    const server = createServer(({ url }, response) =>
      response.writeHead(url === '/a.png' ? 200 : 404).end(pngBytes(4, 4)),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const image = (name) => h(Card, {}, h('img', { src: `http://127.0.0.1:${server.address().port}/${name}` }));
    try {
      expect((await failure(image('a.png'))).message).toMatch(/^<Card> > div > img: .*network policy/);
      expect(await render(image('a.png'), { network: 'any' })).toContain('data:image/png;base64,');
      expect((await failure(image('b.png'), { network: 'any' })).message).toMatch(/img: .*404/);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});
