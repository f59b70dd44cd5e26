import { describe, expect, test } from 'vitest';
import { div, draw, FLAG, near, square } from './support.ts';

const page = (background: string) => draw(div(`height:100px;background:${background}`));

describe('the canvas', () => {
  test("takes the body's background, once", async () => {
    const { rgba } = await draw(`<style>body{background:#ff000080}</style>${square('none')}`);
    expect([rgba(5, 5), rgba(90, 90)]).toEqual([near(255, 0, 0, 128), near(255, 0, 0, 128)]);
  });

  test("prefers the root's background", async () => {
    const { column } = await draw(`<style>html{background:blue}body{background:red}</style>${square('none')}`);
    expect(column(5, 4, 10)).toBe('rrbb');
  });

  test("repeats an image that is sized by the root's box", async () => {
    const { column } = await draw(`<style>body{background:linear-gradient(red 50%,blue 0)}</style>${square('none')}`);
    expect(column(5, 6, 10)).toBe('rbrbrb');
  });

  test("places its image by the root's margin, not by its transform", async () => {
    const root = 'margin:10px;translate:0 5px;background:linear-gradient(red 50%,blue 0)';
    expect((await draw(`<style>html{${root}}</style>${square('none')}`)).column(5, 6, 5)).toBe('bbrrbb');
  });

  test("goes through the root's filter", async () => {
    expect((await draw('<style>html{filter:invert(1);background:yellow}</style>')).at(50, 50)).toBe('b');
  });
});

describe('tiles', () => {
  test.each([
    ['', 'rbrbrbrbrb'],
    ['no-repeat', 'rb........'],
    ['right top no-repeat', '........rb'],
    ['right 10px top 0 no-repeat', '.......rb.'],
    ['-10px 0 no-repeat', 'b.........'],
    ['10px 0', 'brbrbrbrbr'],
    ['0 0/40px', 'rrbbrrbbrr'],
    ['0 0/cover', 'rrrrrrrrrr'],
    ['0 0/contain', 'rrrrrbbbbb'],
    ['0 0/40px space', 'rrbb..rrbb'],
    ['0 0/80px round', 'rrrrrbbbbb'],
  ])('are placed by "%s"', async (rules, expected) => {
    const { row } = await draw(
      `<style>div{image-rendering:pixelated}</style>${div(`height:100px;background:url(${FLAG}) ${rules}`)}`,
    );
    expect(row(2, 10, 10)).toBe(expected);
  });

  test('keep to the box of each layer', async () => {
    const layers = 'linear-gradient(red,red) content-box,linear-gradient(lime,lime) padding-box,blue';
    expect((await draw(square(layers, 'padding:10px;border:10px solid transparent'))).row(30, 7, 10)).toBe('bgrrgb.');
  });

  test('are sized by the viewport when fixed', async () => {
    const { row } = await draw(square('linear-gradient(90deg,red 50%,blue 0) fixed', 'margin-left:30px;width:30px'));
    expect(row(5, 7, 10)).toBe('...rrb.');
  });

  test('are sized by the scrolled content when local', async () => {
    const { column } = await draw(
      square('linear-gradient(red 50%,blue 0) local', 'overflow:hidden', div('height:40px')),
    );
    expect(column(5, 3, 10)).toBe('rr.');
  });

  test('run on from one slice of an inline box to the next', async () => {
    const word = '<i style="display:inline-block;width:80px"></i>';
    const { at } = await draw(
      div(
        'font:20px/30px Arial',
        `<span style="background:linear-gradient(90deg,red 50%,blue 0)">${word}${word}</span>`,
      ),
    );
    expect([at(5, 15), at(75, 15), at(5, 45), at(75, 45)]).toEqual(['r', 'r', 'b', 'b']);
  });
});

describe('gradients', () => {
  test.each([
    ['linear-gradient(90deg,red,blue)', 50, 50, [126, 0, 129, 255]],
    ['linear-gradient(90deg,red,transparent)', 50, 50, [255, 0, 0, 126]],
    ['linear-gradient(90deg,#ff000033,blue)', 50, 50, [42, 0, 213, 154]],
    ['linear-gradient(90deg,red,20%,blue)', 20, 50, [126, 0, 129, 255]],
    ['linear-gradient(90deg,red -100%,blue 100%)', 0, 50, [127, 0, 128, 255]],
    ['linear-gradient(90deg,red 60%,lime 20%,blue)', 80, 50, [0, 124, 131, 255]],
    ['linear-gradient(to top right,red,blue)', 20, 20, [128, 0, 128, 255]],
    ['repeating-linear-gradient(90deg,red 30px,blue 50px)', 0, 50, [121, 0, 134, 255]],
    ['radial-gradient(closest-side,red,blue)', 75, 50, [125, 0, 130, 255]],
    ['radial-gradient(10px at 0 0,red,blue 1000%)', 50, 0, [126, 0, 129, 255]],
    ['radial-gradient(0px,red,blue)', 10, 10, [0, 0, 255, 255]],
    ['repeating-radial-gradient(circle at 0 0,red,blue 20px)', 90, 0, [121, 0, 134, 255]],
    ['conic-gradient(from 90deg,red,blue)', 50, 99, [192, 0, 63, 255]],
  ])('%s at %i, %i', async (gradient, x, y, expected) => {
    expect((await page(gradient)).rgba(x, y)).toEqual(near(...expected));
  });
});

describe('replaced content', () => {
  test.each([
    ['fill', 'rrbb', 'rrrr'],
    ['contain', 'rrbb', '.rr.'],
    ['cover;object-position:0', 'rrrr', 'rrrr'],
    ['none;object-position:0 20px', 'rb..', '..r.'],
    ['scale-down;object-position:0 20px', 'rb..', '..r.'],
  ])('object-fit: %s', async (fit, across, down) => {
    const { row, column } = await draw(
      `<img src="${FLAG}" style="display:block;width:40px;height:40px;image-rendering:pixelated;object-fit:${fit}">`,
    );
    expect([row(22, 5, 10), column(2, 5, 10)]).toEqual([`${across}.`, `${down}.`]);
  });

  test('overflows where asked to', async () => {
    const style = 'display:block;width:10px;height:10px;object-fit:none;object-position:0 0;overflow:visible';
    expect((await draw(`<img src="${FLAG}" style="${style}">`)).row(5, 3, 10)).toBe('rb.');
  });

  test('is cut to rounded corners', async () => {
    const { at } = await draw(`<img src="${FLAG}" style="display:block;width:40px;height:40px;border-radius:50%">`);
    expect([at(2, 2), at(5, 20)]).toEqual(['.', 'r']);
  });
});
