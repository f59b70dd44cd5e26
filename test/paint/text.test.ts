import { describe, expect, test } from 'vitest';
import { div, draw } from './support.ts';

const text = (style: string, content: string) => draw(div(`font:20px/40px Arial;${style}`, content));
const SPACES = '&nbsp;'.repeat(8);
/** The rows that have ink in a column. */
const rows = (column: string) => [...column].flatMap((letter, y) => (letter === '.' ? [] : y));

describe('decorations', () => {
  test.each([
    ['underline', [28, 29]],
    ['underline 4px', [29, 30, 31, 32]],
    ['underline;text-underline-offset:5px', [32, 33]],
    ['underline double', [28, 29, 31, 32]],
    ['overline', [7, 8]],
    ['line-through', [20, 21]],
  ])('%s', async (decoration, expected) => {
    expect(rows((await text(`text-decoration:${decoration}`, SPACES)).column(10, 40))).toEqual(expected);
  });

  test("reach descendants in the ancestor's colour, but not inline blocks", async () => {
    const style = 'text-decoration:underline red';
    const block = await text(style, div('color:blue', SPACES));
    const atomic = await text(style, div('display:inline-block', SPACES));
    expect([block.at(10, 28), atomic.at(10, 28)]).toEqual(['r', '.']);
  });

  test.each(['-webkit-text-fill-color:red', '-webkit-text-stroke:1px red'])(
    'take their colour from %s',
    async (style) => {
      expect((await text(`color:blue;text-decoration:underline;${style}`, SPACES)).at(10, 28)).toBe('r');
    },
  );

  test('run through underscores', async () => {
    const style = 'color:transparent;text-decoration:underline 4px red';
    expect((await text(style, 'a_a')).row(30, 32)).toMatch(/^r+$/);
  });

  test('skip descenders unless told not to', async () => {
    const style = 'color:transparent;text-decoration:underline red';
    expect((await text(style, 'apa')).row(28, 32)).toMatch(/^r+\.+r+$/);
    expect((await text(`${style};text-decoration-skip-ink:none`, 'apa')).row(28, 32)).toMatch(/^r+$/);
  });
});

describe('glyphs', () => {
  const BIG = 'font:bold 80px/80px Arial';

  test('cast shadows, the first on top', async () => {
    const { at } = await text(`${BIG};text-shadow:20px 0 red,20px 0 lime,40px 0 blue`, 'I');
    expect([at(11, 40), at(31, 40), at(51, 40)]).toEqual(['#', 'r', 'b']);
  });

  test('are stroked over or under their fill', async () => {
    const style = `${BIG};-webkit-text-stroke:6px red;-webkit-text-fill-color:blue`;
    expect((await text(style, 'I')).at(7, 40)).toBe('r');
    expect((await text(`${style};paint-order:stroke`, 'I')).at(7, 40)).toBe('b');
  });

  test('that clip a background are moved once by a transform', async () => {
    const style = `${BIG};color:transparent;background:linear-gradient(red,red);background-clip:text;translate:20px`;
    const { at } = await text(style, 'I');
    expect([at(11, 40), at(31, 40), at(51, 40)]).toEqual(['.', 'r', '.']);
  });

  test('of emoji cast a plain shadow', async () => {
    expect((await text('font-size:30px;text-shadow:50px 0 blue', '😀')).at(68, 20)).toBe('b');
  });
});
