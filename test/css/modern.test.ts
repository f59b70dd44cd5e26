import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { usedColor } from '../../src/css/values/types.ts';
import { BASE, styled } from './styled.ts';

const page = (css: string) =>
  styled(`<!doctype html><style>${css}</style><div><i></i><p data-n=3 data-w=2em></p><i></i></div>`);

// The values are Chrome's, with finite animations finished and the others held at time zero.
describe('colours', () => {
  test.each([
    ['color', 'p{color:oklch(70% .15 150 / 50%)}', 'oklch(0.7 0.15 150 / 0.5)'],
    ['color', 'p{color:color-mix(in srgb, red 20%, blue 20%)}', 'color(srgb 0.5 0 0.5 / 0.4)'],
    ['color', 'p{color:color-mix(in hsl longer hue, hsl(120 100% 50%), blue)}', 'color(srgb 1 0 0)'],
    ['color', 'p{color:color-mix(in srgb, rgb(none 0 0), red)}', 'color(srgb 1 0 0)'],
    ['color', 'div{color:red}p{color:color-mix(in srgb, currentcolor, blue)}', 'color(srgb 0.5 0 0.5)'],
    ['color', 'p{color:hsl(from red calc(h + 30) s l / calc(alpha / 2))}', 'color(srgb 1 0.5 0 / 0.5)'],
    ['color', 'p{color:rgb(from red r g 51)}', 'color(srgb 1 0 0.2)'],
    ['color', 'p{color:alpha(from red / .5)}', 'rgba(255, 0, 0, 0.5)'],
    ['color', 'p{color:contrast-color(#757575)}', 'rgb(255, 255, 255)'],
    ['color', 'p{color:contrast-color(#777)}', 'rgb(0, 0, 0)'],
    ['color', 'p{color:lime;color:rgb(from red r, g, b)}', 'rgb(0, 255, 0)'],
    ['color', 'p{color:lime;color:color-mix(in srgb, red 101%, blue)}', 'rgb(0, 255, 0)'],
    ['color', 'p{color-scheme:dark;color:light-dark(red, lime)}', 'rgb(0, 255, 0)'],
    ['color', 'p{color-scheme:light dark;color:light-dark(red, lime)}', 'rgb(255, 0, 0)'],
    ['color', ':root{color-scheme:dark}', 'rgb(255, 255, 255)'],
    ['background-color', 'div{color-scheme:dark}p{background:Field}', 'rgb(59, 59, 59)'],
  ])('%s with %s', (property, css, expected) => {
    expect(page(css).value('p', property)).toBe(expected);
  });
});

describe('registered properties', () => {
  test.each([
    ['width', "@property --a{syntax:'<length>';inherits:false;initial-value:5px}div{--a:9px}p{width:var(--a)}", '5px'],
    [
      'width',
      "@property --a{syntax:'<length>';inherits:false;initial-value:5px}div{--a:9px}p{--a:inherit;width:var(--a)}",
      '9px',
    ],
    [
      'width',
      "@property --a{syntax:'<length>';inherits:true;initial-value:5px}div{font-size:10px;--a:2em}p{font-size:30px;width:var(--a)}",
      '20px',
    ],
    [
      'width',
      "@property --a{syntax:'<length>';inherits:true;initial-value:5px}div{--a:7px}p{--a:red;width:var(--a)}",
      '7px',
    ],
    ['width', "@property --a{syntax:'<length>';inherits:true;initial-value:1em}p{width:var(--a, 3px)}", '3px'],
    ['width', "@property --a{syntax:'*';inherits:false}div{--a:9px}p{width:var(--a, 3px)}", '3px'],
    ['width', "@property --a{syntax:'<length>';inherits:false;initial-value:0}p{width:calc(2px + var(--a))}", '2px'],
    [
      'color',
      "@property --a{syntax:'big | <color>#';inherits:false;initial-value:big}p{--a:lime;color:var(--a)}",
      'rgb(0, 255, 0)',
    ],
    ['width', '@layer a{p{--a:4px}}@layer b{p{--a:5px}p{--a:revert-layer}}p{width:var(--a)}', '4px'],
    ['width', 'p{width:4px}p{width:5px;width:revert-rule}', '4px'],
  ])('%s with %s', (property, css, expected) => {
    expect(page(css).value('p', property)).toBe(expected);
  });
});

describe('substitution functions', () => {
  test.each([
    ['width', 'p{width:attr(data-n px)}', '3px'],
    ['width', 'p{width:attr(data-w type(<length>), 1px)}', '32px'],
    ['width', 'p{width:attr(data-n type(<length>), 1px)}', '1px'],
    ['width', 'p{--w:attr(data-n em);width:var(--w)}', '48px'],
    ['width', 'p{width:calc(10px * sibling-index() + 1px * sibling-count())}', '23px'],
    ['width', 'p{--k:a;width:if(style(--k: b): 1px; style(--k: a): 2px; else: 3px)}', '2px'],
    ['width', 'p{--k:4;width:if(style(3 < --k <= 4): 1px; else: 3px)}', '1px'],
    ['width', 'p{width:if(media(width < 5px) or supports(color: red): 1px; else: 3px)}', '1px'],
    [
      'width',
      '@function --f(--a <length>, --b: 3){--c:calc(var(--a) * var(--b));result:var(--c)}p{width:--f(2em)}',
      '96px',
    ],
    ['width', '@function --f(){result:--f()}p{--w:--f();width:var(--w, 6px)}', '6px'],
  ])('%s with %s', (property, css, expected) => {
    expect(page(css).value('p', property)).toBe(expected);
  });
});

describe('scopes and style queries', () => {
  test.each([
    ['color', '@scope (div){p{color:lime}}@scope (body){p{color:red}}', 'rgb(0, 255, 0)'],
    ['color', '@scope (body) to (div){p{color:red}}', 'rgb(0, 0, 0)'],
    ['color', '@scope (div){:scope > p{color:lime}}', 'rgb(0, 255, 0)'],
    ['color', '@scope (div){div p{color:red}}', 'rgb(0, 0, 0)'],
    ['color', '@scope (p){color:lime}', 'rgb(0, 255, 0)'],
    ['color', 'body{@scope (div){@scope (p){&{color:lime}}}}', 'rgb(0, 255, 0)'],
    ['color', 'div{--t:dark}@container style(--t: dark){p{color:lime}}', 'rgb(0, 255, 0)'],
    ['color', 'body{container-name:a;--t:1}div{--t:2}@container a style(--t: 1){p{color:lime}}', 'rgb(0, 255, 0)'],
    ['color', '@container (width > 0px){p{color:red}}', 'rgb(0, 0, 0)'],
    ['color', '@starting-style{p{color:red}}', 'rgb(0, 0, 0)'],
    [
      'color',
      '@supports (margin-trim:inline) or selector(::-webkit-nothing) or selector(:is(:nothing)){p{color:red}}',
      'rgb(0, 0, 0)',
    ],
  ])('%s with %s', (property, css, expected) => {
    expect(page(css).value('p', property)).toBe(expected);
  });
});

describe('animations', () => {
  test.each([
    ['opacity', '@keyframes a{to{opacity:.2}}p{animation:a 1s}', '1'],
    ['opacity', '@keyframes a{to{opacity:.2}}p{animation:a 1s forwards}', '0.2'],
    ['opacity', '@keyframes a{from{opacity:.4}to{opacity:.2}}p{animation:a 1s 2 alternate both}', '0.4'],
    ['opacity', '@keyframes a{from{opacity:0}}p{animation:a 1s 1.25 linear both}', '0.25'],
    ['opacity', '@keyframes a{from{opacity:0}}p{animation:a 1s infinite}', '0'],
    ['opacity', '@keyframes a{from{opacity:0}}p{animation:a 1s 1s infinite}', '1'],
    ['opacity', '@keyframes a{from{opacity:0}}p{animation:a 1s -.25s infinite}', '0.408511'],
    ['opacity', '@keyframes a{from{opacity:0}}p{animation:a 1s -1.3s steps(4) infinite alternate}', '0.5'],
    ['opacity', '@keyframes a{from{opacity:0}}p{animation:a 1s -.5s linear(0, .8 25%, 1) paused}', '0.866667'],
    [
      'opacity',
      '@keyframes a{from{opacity:0;animation-timing-function:linear}50%{opacity:.5}}p{animation:a 1s -.25s paused}',
      '0.25',
    ],
    ['opacity', '@keyframes a{to{opacity:.2}}p{animation:a 1s forwards;opacity:.7!important}', '0.7'],
    ['color', '@keyframes a{from{color:red}to{color:blue}}p{animation:a 1s -.25s linear paused}', 'rgb(191, 0, 64)'],
    ['z-index', '@keyframes a{from{z-index:0}to{z-index:3}}p{animation:a 1s -.4s linear paused}', '1'],
    [
      'text-indent',
      '@keyframes a{from{text-indent:10px}to{text-indent:50%}}p{animation:a 1s -.5s linear paused}',
      'calc(25% + 5px)',
    ],
    ['padding-left', '@keyframes a{to{font-size:32px}}p{padding:1em;animation:a 1s -.5s linear paused}', '24px'],
    [
      'box-shadow',
      '@keyframes a{to{box-shadow:4px 4px 8px red}}p{animation:a 1s -.5s linear paused}',
      'rgba(255, 0, 0, 0.5) 2px 2px 4px 0px',
    ],
    [
      'filter',
      '@keyframes a{to{filter:blur(4px) brightness(2)}}p{animation:a 1s -.5s linear paused}',
      'blur(2px) brightness(1.5)',
    ],
    ['visibility', '@keyframes a{from{visibility:hidden}}p{animation:a 1s -.1s paused}', 'visible'],
    ['text-align', '@keyframes a{to{text-align:right}}p{animation:a 1s -.6s linear paused}', 'right'],
    [
      'width',
      "@property --a{syntax:'<length>';inherits:false;initial-value:0px}@keyframes a{to{--a:40px}}p{width:var(--a);animation:a 1s -.25s linear paused}",
      '10px',
    ],
    ['width', '@keyframes a{from{--a:8px}to{--a:40px}}p{width:var(--a);animation:a 1s -.25s linear paused}', '8px'],
  ])('%s with %s', (property, css, expected) => {
    expect(page(css).value('p', property)).toBe(expected);
  });
});
test('a function of currentcolor is resolved for the element that inherits it', () => {
  const { styles, find } = page(
    'div{background-color:color-mix(in srgb, currentcolor, blue)}p{color:red;background-color:inherit}',
  );
  const style = styles.of(find('p'));
  expect(usedColor(style.backgroundColor, style)).toMatchObject({ r: 128, g: 0, b: 128, a: 1 });
});

test('in quirks mode a table takes its colour from the body', () => {
  const { value } = styled('<body text=navy><div style="color:red"><table><td>');
  expect(value('td', 'color')).toBe('rgb(0, 0, 128)');
});

test('a parent rule with :has() never matches inside another :has()', () => {
  expect(page('div:has(p){:has(> &){color:red}}').value('body', 'color')).toBe('rgb(0, 0, 0)');
});

test('no mixture of substitutions, queries and animations throws', () => {
  const piece = fc.constantFrom(
    ...`var(--a)|attr(data-w type(*))|attr(|if(|style(|else:|--a|--f(|--f(1)|color-mix(|rgb(from|currentcolor|r|none|,|)|)|:|;|<|1|50%|2px|calc-size(|size|scale(0)|rotate(9deg)|blur(1px)|revert-rule|inherit`.split(
      '|',
    ),
  );
  const value = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(' '));
  const name = fc.constantFrom('--a', 'color', 'width', 'transform', 'rotate', 'filter', 'font-size', 'all', 'zoom');
  fc.assert(
    fc.property(name, value, value, (property, a, b) => {
      const sheets = [
        `@property --a{syntax:'<length>|<color>';inherits:false;initial-value:0}p{animation:k 1s -.5s paused;top:var(--a)}`,
        `@function --f(--a:${a}){result:${b}}`,
        `@container style(${a}){p{${property}:${b}}}`,
        `@keyframes k{from{${property}:${a}}to{${property}:${b}}}`,
      ];
      expect(page(sheets.join('</style><style>')).value('p', 'display')).toMatch(/block|inline/);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('an author’s colour on a dark root is kept', () => {
  expect(page(':root{color-scheme:dark;color:red}').value('p', 'color')).toBe('rgb(255, 0, 0)');
});

test('zoom multiplies declared, inherited and initial lengths', () => {
  const { styles, find } = page('div{line-height:10px}p{zoom:2;width:1em;height:5px;border-style:solid}');
  expect(styles.of(find('p'))).toMatchObject({
    fontSize: 32,
    width: 32,
    height: 10,
    lineHeight: 20,
    borderTopWidth: 6,
  });
});

test('image-set() skips unknown types and takes the nearest density', () => {
  const { styles, find } = page('p{background:image-set("a" 1x type("image/x"), "b" 3x, "c" 2x)}');
  expect(styles.of(find('p')).backgroundImage).toEqual([{ type: 'url', url: `${BASE}c`, density: 2 }]);
});

test.each([
  ['-webkit-backdrop-filter: blur(2px)', 0],
  ['position-area: block-end', 0],
  ['-webkit-box-ordinal-group: 2', 0],
  ['position-anchor: --menu', 1],
  ['scroll-snap-type: x mandatory', 1],
])('%s gives %i warnings', (declaration, count) => {
  expect(styled(`<!doctype html><p style="${declaration}">a`).warnings).toHaveLength(count);
});
