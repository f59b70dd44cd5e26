import { describe, expect, test } from 'vitest';
import { div, draw, FLAG, near, square } from './support.ts';

const row = async (style: string, y = 10, extra = '') => (await draw(square('red', style) + extra)).row(y, 5, 4);
const LEFT = 'linear-gradient(90deg,#000 10px,#0000 0)';
const MIDDLE = 'linear-gradient(90deg,#0000 6px,#000 0 14px,#0000 0)';

describe('clip-path', () => {
  test.each([
    ['inset(0 6px)', '..rr.'],
    ['rect(0 10px auto 4px)', '.rr..'],
    ['xywh(8px 0 25% 100%)', '..rr.'],
    ['polygon(round 10px,0 8px,100% 8px,100% 40px,0 40px)', '.+rr+'],
    ['circle(5px at 10px 10px)', '..rr.'],
    ['ellipse(10px 50px at left)', 'rrr..'],
    ['polygon(evenodd,0 0,100% 0,100% 100%,0 100%,0 0,6px 0,6px 100%,14px 100%,14px 0)', 'rr..r'],
    ["path('M0 0H6V20H0Z')", 'rr...'],
    ['shape(from 50% 0,hline to right,vline by 100%,line by -10px 0,close)', '...rr'],
  ])('%s', async (shape, expected) => {
    expect(await row(`clip-path:${shape}`)).toBe(expected);
  });

  test('a geometry box is the shape, or what it is measured in', async () => {
    expect(await row('padding-left:8px;clip-path:content-box')).toBe('..rrr');
    expect(await row('padding-left:8px;clip-path:inset(0 0 0 4px) content-box')).toBe('...rr');
  });

  test("a <clipPath>'s user space starts at the box", async () => {
    const svg = '<svg width=0 height=0><clipPath id=c><rect width=6 height=20 /></clipPath></svg>';
    expect(await row('margin-left:8px;clip-path:url(#c)', 10, svg)).toBe('..rr.');
  });

  test.each(['clip-path:inset(0)', 'position:absolute;clip:rect(0,20px,20px,0)'])(
    '%s holds for fixed boxes',
    async (style) => {
      const page = await draw(square('none', style, div('position:fixed;inset:0;background:red')));
      expect(page.row(0, 4, 10)).toBe('rr..');
    },
  );
});

describe('masks', () => {
  test.each([
    ['add', 'rrrr.'],
    ['subtract', 'rr...'],
    ['intersect', '..r..'],
    ['exclude', 'rr.r.'],
  ])('%s', async (operator, expected) => {
    expect(await row(`mask:${LEFT},${MIDDLE};mask-composite:${operator}`)).toBe(expected);
  });

  test('the prefixed operators', async () => {
    expect(await row(`-webkit-mask:${LEFT},${MIDDLE};-webkit-mask-composite:destination-out`)).toBe('...r.');
  });

  test('luminance', async () => {
    expect((await draw(square('red', 'mask:linear-gradient(lime,lime) luminance'))).rgba(5, 5)[3]).toBe(182);
  });

  test('a reference to nothing hides the box', async () => {
    expect(await row('mask:url(#missing)')).toBe('.....');
  });

  test('overlapping content is masked as one', async () => {
    const page = await draw(square('red', 'mask:linear-gradient(#0008,#0008)', square('blue')));
    expect(page.rgba(5, 5)).toEqual(near(0, 0, 255, 136));
  });
});

describe('border-image', () => {
  const frame = (image: string) => draw(div(`width:40px;height:10px;border:10px solid lime;border-image:${image}`));

  test('pieces do not bleed into each other, and the middle is left out', async () => {
    expect((await frame(`url(${FLAG}) 0 10`)).row(15, 60)).toBe('r'.repeat(10) + '.'.repeat(40) + 'b'.repeat(10));
  });

  test('round fits whole tiles', async () => {
    expect((await frame(`url(${FLAG}) 10 0 0 / 10px 0 0 round`)).row(5, 6, 10)).not.toContain('g');
    expect((await frame(`url(${FLAG}) 10 0 0 / 10px 0 0 round`)).at(25, 5)).toBe('r');
  });

  test('the border shorthand resets it', async () => {
    expect((await frame('linear-gradient(red,red) 1;border:10px solid lime')).at(0, 0)).toBe('g');
  });
});

test('overflow-clip-margin moves the edge of a clip, but not of a scroll container', async () => {
  const page = (overflow: string) =>
    draw(square('none', `overflow:${overflow};overflow-clip-margin:10px`, square('red', 'width:60px')));
  expect((await page('clip')).row(0, 4, 10)).toBe('rrr.');
  expect((await page('hidden')).row(0, 4, 10)).toBe('rr..');
});

test.each([
  ['square', 'rrrrr'],
  ['bevel', '..rr.'],
  ['notch', '.....'],
])('corner-shape: %s', async (shape, expected) => {
  expect(await row(`border-radius:10px;corner-shape:${shape}`, 4)).toBe(expected);
});

test('a reflection lies beyond its gap', async () => {
  const page = await draw(square('linear-gradient(red 50%,blue 0)', '-webkit-box-reflect:below 10px'));
  expect(page.column(5, 6, 10)).toBe('rb.br.');
});
