import { describe, expect, test } from 'vitest';
import { div, draw, near, square } from './support.ts';

const pixel = async (html: string) => (await draw(html)).rgba(10, 10);

describe('blending', () => {
  test.each([
    ['multiply', [41, 64, 41]],
    ['screen', [214, 192, 214]],
    ['overlay', [173, 128, 82]],
    ['color-dodge', [255, 255, 255]],
    ['difference', [153, 0, 153]],
    ['luminosity', [175, 99, 22]],
    ['plus-lighter', [255, 255, 255]],
  ])('%s', async (mode, expected) => {
    const page = square('#cc8033', '', square('#3380cc', `mix-blend-mode:${mode}`));
    expect(await pixel(page)).toEqual(near(...expected, 255));
  });

  test('a stacking context isolates, but a clip does not', async () => {
    const within = (style: string) => square('red', '', div(style, square('white', 'mix-blend-mode:difference')));
    expect(await pixel(within('position:relative;z-index:0'))).toEqual([255, 255, 255, 255]);
    expect(await pixel(within('overflow:hidden;border-radius:4px'))).toEqual([0, 255, 255, 255]);
  });

  test('background layers blend only with each other', async () => {
    const layers = (under: string) =>
      square(`linear-gradient(white,white) ${under}`, 'background-blend-mode:difference');
    expect(await pixel(square('red', '', layers('blue')))).toEqual([255, 255, 0, 255]);
    expect(await pixel(square('red', '', layers('')))).toEqual([255, 255, 255, 255]);
  });
});

describe('backdrop-filter', () => {
  test('stops at a backdrop root, but not at a transform', async () => {
    const within = (style: string) => square('red', '', div(style, square('none', 'backdrop-filter:invert(1)')));
    expect(await pixel(within('translate:1px'))).toEqual([0, 255, 255, 255]);
    expect(await pixel(within('will-change:opacity'))).toEqual([255, 0, 0, 255]);
  });

  test('a blur takes in nothing from beside the box', async () => {
    const page = await draw(div('background:blue', square('red', '', square('none', 'backdrop-filter:blur(8px)'))));
    expect(page.row(10, 22)).toBe(`${'r'.repeat(20)}bb`);
  });
});

describe('filter: url()', () => {
  const filtered = (primitives: string, space = 'sRGB') =>
    draw(
      `${square('red', 'filter:url(#f)')}<svg><filter id=f x=0 y=0 width=3 height=1 color-interpolation-filters=${space}>${primitives}</filter></svg>`,
    );

  test.each([
    ['<feOffset dx=20 />', '..rr...'],
    ['<feFlood flood-color=blue x=10 /><feComposite in2=SourceGraphic operator=out />', '..bbbb.'],
    ['<feMorphology operator=dilate radius="15 0" />', 'rrrr...'],
    ['<feOffset width=30 /><feTile />', 'rr.rr..'],
    [
      '<feOffset in=SourceAlpha dx=10 result=a /><feMerge><feMergeNode in=a /><feMergeNode in=SourceGraphic /></feMerge>',
      'rr#....',
    ],
    ['<feComponentTransfer><feFuncR type=table tableValues="1 0" /></feComponentTransfer>', '##.....'],
    ['', '.......'],
  ])('%s', async (primitives, expected) => {
    expect((await filtered(primitives)).row(10, 7, 10)).toBe(expected);
  });

  test('works in linear light unless told otherwise', async () => {
    const half = '<feColorMatrix values=".5 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0" />';
    expect((await filtered(half)).rgba(5, 5)).toEqual(near(128, 0, 0, 255));
    expect((await filtered(half, 'linearRGB')).rgba(5, 5)).toEqual(near(188, 0, 0, 255));
  });
});

describe('3D transforms', () => {
  const plane = (color: string, style: string) => square(color, `position:absolute;${style}`);

  test('perspective reaches only children', async () => {
    const scene = (content: string) => draw(div('perspective:100px;perspective-origin:0 0', content));
    expect((await scene(square('red', 'translate:0 0 50px'))).row(5, 5, 10)).toBe('rrrr.');
    expect((await scene(div('', square('red', 'translate:0 0 50px')))).row(5, 5, 10)).toBe('rr...');
  });

  test('planes are sorted by depth, unless an effect flattens them', async () => {
    const scene = (style: string) =>
      div(`transform-style:preserve-3d;${style}`, plane('red', 'translate:0 0 1px') + plane('blue', ''));
    expect((await draw(scene(''))).at(5, 5)).toBe('r');
    expect((await draw(scene('isolation:isolate'))).at(5, 5)).toBe('b');
  });

  test('crossing planes are cut, with no seam', async () => {
    const page = await draw(div('transform-style:preserve-3d', plane('red', 'rotate:y 20deg') + plane('blue', '')));
    expect(page.row(10, 20).slice(2)).toBe('r'.repeat(8) + 'b'.repeat(10));
  });

  test.each([
    ['rotate:y 180deg;backface-visibility:hidden', '.'],
    ['scale:-1 1;backface-visibility:hidden', 'r'],
    ['transform:scaleZ(0)', '.'],
    ['transform:perspective(10px) translateZ(20px)', '.'],
    ['transform:perspective(5px) rotateX(60deg)', 'r'],
  ])('%s', async (style, expected) => {
    expect((await draw(square('red', style))).at(10, 12)).toBe(expected);
  });
});
