import { describe, expect, test } from 'vitest';
import { BASE, styled } from './styled.ts';

const page = (css: string, body = '<p id=a class=b></p>') => styled(`<!doctype html><style>${css}</style>${body}`);

describe('precedence', () => {
  test.each([
    '#a { order: 1 } p.b.b.b { order: 2 }',
    'p { order: 2 } p { order: 1 }',
    'p { order: 1 !important } #a { order: 2 }',
    'p { order: 1 } :where(#a) { order: 2 }',
    ':is(p, #z) { order: 1 } .b { order: 2 }',
    'p { order: 1; order: nonsense }',
    'p { order: 1 } p, :nonsense { order: 2 }',
    'p { order: 1 } @layer x { #a { order: 2 } }',
    '@layer x, y; @layer y { p { order: 1 } } @layer x { #a { order: 2 } }',
    '@layer x { p { order: 1 !important } } p { order: 2 !important }',
    '@layer x { p { order: 1 } } p { order: 2; order: revert-layer }',
    'body { order: 1 } p { order: inherit }',
    'body { > p { order: 1 } } p { order: 2 }',
    'p { order: 2; @media (width > 10px) { order: 1 } }',
    '@supports (display: grid) and (not (display: nonsense)) { p { order: 1 } }',
    'body { --x: 1; --y: var(--x) } p { --x: 2; order: var(--y) }',
    '<!-- p { order: 1 } --> ; p { order: 2 }',
    'p { color: (}); order: 1',
  ])('%s', (css) => {
    expect(page(css).value('p', 'order')).toBe('1');
  });

  test('the style attribute beats selectors, and hints yield to them', () => {
    const { value } = page(
      '#a { order: 2; top: 2px !important } * { width: 5px }',
      '<img id=a width=9 height=8 style="order: 1; top: 1px !important">',
    );
    expect(['order', 'top', 'width', 'height'].map((name) => value('img', name))).toEqual(['1', '1px', '5px', '8px']);
  });

  test('revert goes back to the user-agent sheet', () => {
    expect(page('* { margin: 0 } p { margin: revert }').value('p', 'margin-top')).toBe('16px');
  });
});

test.each([
  ['(min-width: 800px)', true],
  ['(max-width: 49em)', false],
  ['(400px < width <= 800px)', true],
  ['(400px < width > 100px)', false],
  ['only screen and (orientation: landscape)', true],
  ['not print', true],
  ['print, (aspect-ratio: 4/3)', true],
  ['(hover) or (pointer: fine)', false],
  ['not (nonsense)', false],
  ['(-webkit-min-device-pixel-ratio: 2)', false],
  ['(prefers-color-scheme: light)', true],
])('@media %s is %s', (query, matches) => {
  expect(page(`@media ${query} { p { order: 1 } }`).value('p', 'order')).toBe(matches ? '1' : '0');
});

describe('the tree', () => {
  test('flex items are blockified through display: contents', () => {
    const { styles, find } = page('', '<div style="display: flex"><b style="display: contents"><i></i></b></div>');
    expect(styles.of(find('i'))).toMatchObject({ display: 'block', wasInlineLevel: true });
  });

  test('attr() is read for each element, though their styles are shared', () => {
    const { styles, find } = page(
      'p::before { content: attr(title) } p::after { color: red }',
      '<p title=a></p><p title=b></p>',
    );
    expect(styles.of(find('p'))).toBe(styles.of(find('p + p')));
    expect(styles.ofPseudo(find('p + p'), 'before')?.content).toEqual([{ type: 'string', value: 'b' }]);
    expect(styles.ofPseudo(find('p'), 'after')).toBeUndefined();
  });

  test('an instance inherits values and variables from its new parent', () => {
    const { styles, find } = page('', '<svg><path stroke="var(--c)"/><use fill=red style="--c: blue"/></svg>');
    expect(styles.ofInstance(find('path'), styles.of(find('use')))).toMatchObject({
      fill: { r: 255 },
      stroke: { b: 255 },
    });
  });

  test('attributes stand for declarations', () => {
    const { value } = page(
      '',
      '<font color=chucknorris size=+2 lang=fr></font><p dir=auto>שלום</p><svg width=10></svg><table cellpadding=4><td>',
    );
    expect([value('font', 'color'), value('font', 'font-size'), value('font', '-webkit-locale')]).toEqual([
      'rgb(192, 0, 0)',
      '24px',
      '"fr"',
    ]);
    expect([value('p', 'direction'), value('svg', 'width'), value('td', 'padding-top')]).toEqual([
      'rtl',
      '10px',
      '4px',
    ]);
  });
});

describe('sheets', () => {
  const link = (attributes = '') => `<!doctype html><link rel=stylesheet href=a.css ${attributes}><p></p>`;

  test('imports come first, resolve against their sheet, and may form a cycle', () => {
    const { value } = styled(link(), {
      'a.css': '@import "x/b.css"; @import "c.css" print; p { order: 1 } @import "c.css";',
      'x/b.css': '@import "../a.css"; p { order: 2; background: url(i.png) }',
      'c.css': 'p { order: 3 !important }',
    });
    expect([value('p', 'order'), value('p', 'background-image')]).toEqual(['1', `url("${BASE}x/i.png")`]);
  });

  test.each(['disabled', 'media=print', 'type=text/less'])('a link with %s is left out', (attributes) => {
    expect(styled(link(attributes), { 'a.css': 'p { order: 1 }' }).value('p', 'order')).toBe('0');
  });

  test('a wrong content type is refused, except in quirks mode', () => {
    const files = { 'a.css': { bytes: Buffer.from('p { order: 1 }'), contentType: 'text/plain' } };
    expect(styled(link(), files).warnings).toMatchObject([{ code: 'load-failed' }]);
    expect(styled(link().replace('<!doctype html>', ''), files).value('p', 'order')).toBe('1');
  });

  test.each([
    ['a byte-order mark', Buffer.from('\ufeffp { font-family: "€" }', 'utf16le')],
    ['@charset', Buffer.from('@charset "windows-1252"; p { font-family: "\x80" }', 'latin1')],
  ])('%s names the encoding', (_, bytes) => {
    expect(styled(link(), { 'a.css': { bytes } }).value('p', 'font-family')).toBe('"€"');
  });

  test('@font-face keeps its usable sources and its ranges', () => {
    const { rules } = page(`@font-face { font-family: My Font; font-weight: 900 100; unicode-range: U+0-7F, u+1e??;
      src: url(a.eot) format("embedded-opentype"), local(A B), url(a.woff2) format(woff2) }`);
    expect(rules.fontFaces).toMatchObject([
      {
        family: 'My Font',
        sources: [{ local: 'A B' }, { url: `${BASE}a.woff2` }],
        weight: [100, 900],
        unicodeRange: [
          [0, 127],
          [0x1e00, 0x1eff],
        ],
      },
    ]);
  });
});

describe('warnings', () => {
  test('name the declaration, its line and its element', () => {
    expect(page('\np {\n  colour: red;\n  offset-path: ray(0deg) }').warnings).toMatchObject([
      { code: 'unsupported-css', what: 'offset-path: ray(0deg)', where: { url: BASE, line: 4, element: 'p#a' } },
      { code: 'invalid-css', what: 'colour: red', where: { url: BASE, line: 3, element: 'p#a' } },
    ]);
  });

  test.each([
    'p { animation-timeline: view() }',
    'p { width: random(1px, 2px) }',
    '@container scroll-state(stuck: top) {}',
  ])('%s is unsupported', (css) => {
    expect(page(css).warnings.map(({ code }) => code)).toEqual(['unsupported-css']);
  });

  test.each([
    'p { cursor: pointer; transition: all 1s; -moz-appearance: none; display: -ms-flexbox; *zoom: 1 }',
    'p { offset-path: ray(0deg) } #a { offset-path: none }',
    'p { position: sticky } #a { position: static }',
    'p { display: none; offset-path: ray(0deg) }',
    'q { colour: red } ::-moz-selection { color: red } ::selection { color: red }',
    'p { filter: var(--unset) }',
  ])('%s gives none', (css) => {
    expect(page(css).warnings).toEqual([]);
  });
});
