import { describe, expect, test } from 'vitest';
import { div, draw, near, square } from './support.ts';

describe('borders', () => {
  test.each([
    ['1px dotted', '##.#.#.#.#.#.#.#.#'],
    ['1px dotted', '#.#.#.#.#.#.#.#.#.#'],
    ['2px dotted', '##...##..##..##..##'],
    ['2px dotted', '##.##..##..##..##.##'],
    ['2px dotted', '##.##..##..##..##..##'],
    ['3px dotted', '####...###....####'],
    ['3px dotted', '###..###...###..###'],
    ['3px dotted', '###....###...###....###'],
    ['1px dashed', '###..###..###'],
    ['3px dashed', '######....######....######'],
    ['3px dashed', '############'],
  ])('%s gives %s', async (border, expected) => {
    const { row } = await draw(div(`border-top:${border};width:${expected.length}px`));
    expect(row(0, expected.length + 1)).toBe(`${expected}.`);
  });

  test.each([
    [2, '##....'],
    [3, '#.#...'],
    [4, '#..#..'],
    [5, '##.##.'],
  ])('a double line of %ipx', async (width, expected) => {
    expect((await draw(square('none', `border:${width}px double`))).row(12, 6)).toBe(expected);
  });

  test.each([
    ['currentcolor', 154, 238],
    ['#000', 84, 168],
    ['#212121', 0, 117],
    ['#808080', 44, 212],
    ['#ececec', 152, 236],
  ])('inset shades %s', async (color, dark, light) => {
    const { rgba } = await draw(square('none', `border:4px inset ${color}`));
    expect([rgba(14, 1)[0], rgba(14, 26)[0]]).toEqual([dark, light]);
  });

  test.each([
    ['0', 255],
    ['15px', 199],
  ])('sides meet at a mitre, at radius %s', async (radius, alpha) => {
    const { at, rgba } = await draw(
      square('none', `border:10px solid red;border-left-color:blue;border-radius:${radius}`),
    );
    expect([at(9, 6), at(6, 9), rgba(7, 7).slice(3)]).toEqual(['r', 'b', near(alpha)]);
  });

  test('translucent sides do not overlap', async () => {
    const { rgba } = await draw(square('none', 'border:solid #00000080;border-width:10px 0 0 10px'));
    expect([rgba(5, 5)[3], rgba(20, 5)[3]]).toEqual([128, 128]);
  });

  test('translucent dashes do not overlap at corners', async () => {
    expect((await draw(square('none', 'border:4px dashed #00000080'))).rgba(1, 1)).toEqual(near(0, 0, 0, 128));
  });

  test('radii that are too large shrink together', async () => {
    const { at } = await draw(square('black', 'width:60px;border-radius:999px'));
    expect([at(1, 1), at(12, 0), at(2, 10)]).toEqual(['.', '#', '#']);
  });
});

describe('outlines', () => {
  test('lie outside the border by their offset', async () => {
    const { row } = await draw(square('blue', 'margin-left:5px;outline:2px solid red;outline-offset:2px'));
    expect(row(10, 7)).toBe('.rr..bb');
  });

  test('go around the lines of an inline box, not between them', async () => {
    const word = '<i style="display:inline-block;width:80px"></i>';
    const { column } = await draw(
      div('font:20px/20px Arial;padding:5px', `<span style="outline:2px solid red">${word}${word}</span>`),
    );
    expect(column(40, 60)).toMatch(/^\.+rr\.+rr\.+$/);
  });
});

describe('box shadows', () => {
  test.each([
    ['10px 0 red', '....r..'],
    ['0 0 0 10px red', '.r..r..'],
    ['10px 0 red,20px 0 blue', '....rb.'],
    ['inset 10px 0 red', '..r....'],
    ['inset 0 0 0 99px red', '..rr...'],
  ])('%s', async (shadow, expected) => {
    expect((await draw(square('none', `margin-left:20px;box-shadow:${shadow}`))).row(10, 7, 10)).toBe(expected);
  });

  test('do not show through a body whose background went to the canvas', async () => {
    const { row } = await draw('<style>body{background:blue;width:20px;height:20px;box-shadow:0 0 0 10px red}</style>');
    expect(row(10, 4, 10)).toBe('bbrb');
  });

  test.each([
    ['50%', '.'],
    ['1px', 'r'],
  ])('spread from a radius of %s keeps its character', async (radius, corner) => {
    const { at } = await draw(
      div(`width:10px;height:10px;margin:30px;border-radius:${radius};box-shadow:0 0 0 30px red`),
    );
    expect(at(7, 7)).toBe(corner);
  });

  test('blur with a deviation of half the radius', async () => {
    const { rgba } = await draw(div('width:50px;height:200px;margin:-50px 0 0 -30px;box-shadow:20px 0 10px'));
    expect(rgba(45, 50)).toEqual(near(0, 0, 0, 35));
  });
});
