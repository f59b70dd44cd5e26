import fc from 'fast-check';
import theirs from 'satori';
import { describe, expect, test, vi } from 'vitest';
import satori from '../../../../compat/satori/index.ts';
import { nodePlatform } from '../../../../compat/satori/platform-node.ts';
import { TextLeaf } from '../../../../compat/satori/text/index.ts';
import { div, FONTS, h, type Style } from '../parity/case.ts';
import { boxesOf } from './boxes.ts';
import { flexTree } from './random-trees.ts';

const tile = (width: number | string, height: number | string, style: Style = {}) => div({ width, height, ...style });
const frame = (style: Style, ...children: unknown[]) => div({ width: 300, height: 200, ...style }, ...children);
const inside = async (element: unknown) => (await boxesOf(satori, element)).slice(1);

test.each([{ width: 300, height: 200 }, { width: 300 }, { height: 200 }])(
  'random flex trees have the boxes that Satori gives them in %o',
  async (size) => {
    for (const tree of fc.sample(flexTree(2), { numRuns: 25, seed: 1 }))
      expect(await boxesOf(satori, tree, size)).toEqual(await boxesOf(theirs, tree, size));
  },
  30_000,
);

describe('what Satori cannot lay out', () => {
  test('a block stacks its children and collapses their margins', async () => {
    const block = frame({ display: 'block' }, tile(50, 20, { marginBottom: 10 }), tile('auto', 20, { marginTop: 15 }));
    expect(await inside(block)).toEqual([
      [0, 0, 50, 20],
      [0, 35, 300, 20],
    ]);
  });

  test('a grid is a flex item, and its items are flex containers', async () => {
    const cell = div({ justifyContent: 'flex-end' }, tile(10, 30));
    const grid = div({ display: 'grid', gridTemplateColumns: '1fr 3fr', flexGrow: 1, padding: 10 }, cell, cell);
    expect(await inside(frame({ alignItems: 'flex-start' }, tile(80, 5), grid))).toEqual([
      [0, 0, 80, 5],
      [80, 0, 220, 50],
      [90, 10, 50, 30],
      [130, 10, 10, 30],
      [140, 10, 150, 30],
      [280, 10, 10, 30],
    ]);
  });

  test('a table is as wide as its cells', async () => {
    const cell = (width: number) => h('td', { style: { padding: 0 } }, tile(width, 10));
    const table = h('table', { style: { borderSpacing: 0 } }, h('tr', null, cell(30), cell(50)));
    expect((await inside(frame({ alignItems: 'flex-start' }, table)))[0]).toEqual([0, 0, 80, 10]);
  });

  test('calc() and min() take percentages of the content box, at any depth', async () => {
    const outer = div({ width: 'calc(100% - 80px)', height: 'min(50%, 500px)' }, tile('calc(50% + 5px)', 10));
    expect(await inside(frame({ padding: 10 }, outer))).toEqual([
      [10, 10, 200, 90],
      [10, 10, 105, 10],
    ]);
  });

  test('calc() in an absolute box takes them of the padding box', async () => {
    const box = tile(10, 10, { position: 'absolute', left: 'calc(50% - 5px)', top: 'calc(100% - 10px)' });
    expect(await inside(frame({ padding: 20 }, box))).toEqual([[145, 190, 10, 10]]);
  });

  test.each<[Style, number]>([
    [{ direction: 'rtl' }, 280],
    [{ justifyContent: 'space-evenly' }, 140],
    [{ justifyContent: 'end' }, 280],
    [{ justifyContent: 'end', flexDirection: 'row-reverse' }, 280],
    [{ justifyContent: 'left', flexDirection: 'row-reverse' }, 0],
  ])('%o puts an item at %d', async (style, left) => {
    expect(await inside(frame(style, tile(20, 10)))).toEqual([[left, 0, 20, 10]]);
  });

  test('a block of list items stays a block', async () => {
    const item = h('li', { style: { display: 'list-item', height: 30 } });
    const list = h('ul', { style: { display: 'block', width: 100 } }, item, item);
    expect((await inside(list)).at(-1)).toEqual([0, 30, 100, 30]);
  });

  test('order moves an item', async () => {
    expect(await inside(frame({}, tile(20, 10, { order: 1 }), tile(30, 10)))).toEqual([
      [30, 0, 20, 10],
      [0, 0, 30, 10],
    ]);
  });

  test('a fixed box is placed in the picture', async () => {
    const parent = div({ margin: 40, width: 50, height: 50 }, tile(10, 10, { position: 'fixed', right: 0, bottom: 0 }));
    expect(await inside(parent)).toEqual([[290, 190, 10, 10]]);
  });

  test('aspect-ratio gives the missing side', async () => {
    expect(await inside(frame({}, div({ width: 80, aspectRatio: '2 / 1', alignSelf: 'flex-start' })))).toEqual([
      [0, 0, 80, 40],
    ]);
  });

  test('min-width: max-content keeps an item from shrinking', async () => {
    const item = div({ flexShrink: 1, minWidth: 'max-content', padding: 5 }, tile(200, 10));
    expect((await inside(frame({}, item, tile(250, 10))))[0]).toEqual([0, 0, 210, 200]);
  });

  test('::before is an item, and the indentation of HTML is not', async () => {
    const html = `<style>p::before { content: ''; width: 30px }</style>
      <p style="margin: 0; gap: 10px">
        <b style="width: 20px; height: 10px"></b>
      </p>`;
    expect(await inside(html)).toEqual([[40, 0, 20, 10]]);
  });
});

test('width: fit-content is auto, as in Satori, with a warning', async () => {
  const element = frame({ flexDirection: 'column' }, tile('fit-content', 10));
  const onWarning = vi.fn();
  await satori(element as never, { width: 300, height: 200, fonts: FONTS, onWarning });
  expect(await inside(element)).toEqual([[0, 0, 300, 10]]);
  expect(onWarning).toHaveBeenCalledWith(expect.objectContaining({ what: 'width: fit-content' }));
});

test.each([['flex'], ['flex', 'block'], ['flex', 'grid']])('deep nesting of %s %s is laid out', async (...displays) => {
  let element = tile(10, 10);
  for (let depth = 0; depth < 190; depth++) element = div({ display: displays[depth % displays.length] }, element);
  expect((await boxesOf(satori, element)).at(-1)).toEqual([0, 0, 10, 10]);
});

test('every node is freed, also when measuring fails', async () => {
  const { yoga } = await nodePlatform();
  const spies = (['createDefault', 'createWithConfig', 'destroy'] as const).map((name) => vi.spyOn(yoga.Node, name));
  const measure = vi.spyOn(TextLeaf.prototype, 'measure').mockImplementationOnce(() => {
    throw new Error('cannot measure');
  });
  const element = frame({}, div({ display: 'grid' }, div({}, 'text')));
  await expect(boxesOf(satori, element)).rejects.toThrow('cannot measure');
  expect(await inside(element)).toHaveLength(2);
  const [plain, configured, freed] = spies.map((spy) => spy.mock.calls.length);
  for (const spy of [...spies, measure]) spy.mockRestore();
  expect(plain).toBeGreaterThan(0);
  expect(freed).toBe(plain + configured);
});
