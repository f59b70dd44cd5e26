import { describe, expect, test } from 'vitest';
import { div, draw, near, square } from './support.ts';

const PULL = 'margin-top:-20px';

describe('painting order', () => {
  test.each([
    ['a later block over an earlier one', square('red') + square('lime', PULL)],
    ['a positioned box over a later block', square('lime', 'position:relative') + square('red', PULL)],
    ['a translucent box over a later block', square('none', 'opacity:.9999', square('lime')) + square('red', PULL)],
    ['a transformed box over a later block', square('lime', 'scale:1') + square('red', PULL)],
    [
      'an inline block over a later block',
      div('height:20px', square('lime', 'display:inline-block')) + square('red', PULL),
    ],
    ['a flex item over a later block', div('display:flex', square('lime')) + square('red', PULL)],
    ['a higher z-index', square('lime', 'position:absolute;z-index:2') + square('red', 'position:absolute;z-index:1')],
    [
      'a flex item with a z-index',
      div('display:flex', square('lime', 'z-index:1') + square('red', 'position:relative;left:-20px')),
    ],
    [
      'a flex item with a higher order',
      div('display:flex', square('lime', 'order:1;margin-left:-20px') + square('red')),
    ],
    [
      'a parent over its negative child',
      square('lime', 'position:relative', square('red', 'position:relative;z-index:-1')),
    ],
    [
      'a negative child over its context',
      square('red', 'isolation:isolate', square('lime', 'position:relative;z-index:-1')),
    ],
    [
      'a sibling over all of a lower context',
      div('position:absolute;z-index:0', square('red', 'position:absolute;z-index:9')) +
        square('lime', 'position:relative'),
    ],
    [
      'a later positioned box over a fixed one that is nested deeper',
      div('position:relative', square('red', 'position:fixed')) + square('lime', 'position:relative'),
    ],
    [
      'a block inside a positioned inline',
      `<span style="position:relative">${square('lime')}</span>${square('red', PULL)}`,
    ],
    [
      'an outline over a later block',
      square('none', 'outline:10px solid lime;outline-offset:-10px') + square('red', PULL),
    ],
    ['a visible child of a hidden box', square('red', 'visibility:hidden', square('lime', 'visibility:visible'))],
  ])('shows %s', async (_, html) => {
    expect((await draw(html)).at(5, 5)).toBe('g');
  });

  test('fades a box and its children as one', async () => {
    const { rgba } = await draw(square('red', 'opacity:.5', square('blue', 'position:absolute')));
    expect(rgba(5, 5)).toEqual(near(0, 0, 255, 128));
  });
});

describe('clips', () => {
  const wide = (style: string) => div(`width:40px;height:40px;background:lime;${style}`);

  test.each([
    ['in-flow content', '', '', 'gg...'],
    ['a relatively positioned child', '', 'position:relative', 'gg...'],
    ['no absolute child of another containing block', '', 'position:absolute', 'gggg.'],
    ['an absolute child of its own', 'position:relative', 'position:absolute', 'gg...'],
    ['no fixed child', 'position:relative', 'position:fixed', 'gggg.'],
    ['a fixed child under a transform', 'scale:1', 'position:fixed', 'gg...'],
    ['only the axis asked for', 'overflow:visible clip', '', 'gggg.'],
  ])('overflow cuts %s', async (_, parent, child, expected) => {
    expect((await draw(square('none', `overflow:hidden;${parent}`, wide(child)))).row(5, 5, 10)).toBe(expected);
  });

  test('an absolute box escapes a clip from inside a translucent box, but not the opacity', async () => {
    const { rgba } = await draw(square('none', 'overflow:hidden', div('opacity:.5', wide('position:absolute'))));
    expect(rgba(30, 30)).toEqual(near(0, 255, 0, 128));
  });

  test('overflow follows rounded corners', async () => {
    const { at } = await draw(square('none', 'overflow:hidden;border-radius:50%', wide('')));
    expect([at(1, 1), at(10, 10)]).toEqual(['.', 'g']);
  });

  test('two nested clips both hold for a rotated child under a scale', async () => {
    const inner = div('width:40px;height:10px;overflow:hidden', wide('rotate:45deg;scale:4'));
    const { row, column } = await draw(div('scale:2;transform-origin:0 0', square('none', 'overflow:hidden', inner)));
    expect([row(5, 6, 10), column(5, 6, 10)]).toEqual(['gggg..', 'gg....']);
  });

  test('clip cuts a positioned box itself', async () => {
    expect((await draw(wide('position:absolute;clip:rect(auto,30px,auto,10px)'))).row(5, 5, 10)).toBe('.gg..');
  });
});

describe('pixel snapping', () => {
  test.each([
    ['', '..######....'],
    ['translate:1px', '...######...'],
    ['translate:.4px', '..+#####+...'],
    ['scale:2 1;transform-origin:0 0', '..##########'],
  ])('a box from 2.3px to 7.6px with "%s"', async (style, expected) => {
    expect((await draw(square('black', `margin-left:2.3px;width:5.3px;${style}`))).row(5, 12)).toBe(expected);
  });

  test('keeps a hairline', async () => {
    expect((await draw(square('black', 'width:.3px'))).row(5, 3)).toBe('#..');
  });
});
