import { describe, expect, it } from 'vitest';
import satori from '../../../../compat/satori/index.ts';
import { div, FONTS, h } from '../parity/case.ts';

async function boxesOf(element: unknown, layout: 'yoga' | 'browser' = 'yoga') {
  const boxes: Record<string, { left: number; top: number; width: number; height: number }> = {};
  await satori(element as never, {
    width: 300,
    height: 300,
    fonts: FONTS,
    layout,
    onNodeDetected: (node) => {
      boxes[node.props.id ?? node.type] = node;
    },
    onWarning: (warning) => expect.fail(warning.what),
  });
  return boxes;
}

const block = (width: number) => div({ width, height: 10 });

describe('the sheets of defaults', () => {
  it('lines up the columns of a table', async () => {
    const row = (id: string, width: number) => h('tr', null, h('td', null, block(width)), h('td', { id }, block(10)));
    const { upper, lower } = await boxesOf(h('table', null, h('tbody', null, row('upper', 20), row('lower', 80))));
    expect(lower.top).toBeGreaterThan(upper.top);
    expect(upper.left).toBe(lower.left);
  });

  it('wraps a phrase with the text of a block', async () => {
    const style = { display: 'block', width: 60, fontFamily: 'Cousine', lineHeight: '20px' };
    const boxes = await boxesOf(h('div', { style }, 'aa ', h('b', null, 'bb cc dd')));
    expect(boxes.div.height).toBe(40);
  });

  it("gives a heading the margins of its preset's size under Yoga, and of its own in a browser", async () => {
    const page = div({}, h('h1', { style: { fontSize: 100 } }, 'x'));
    expect((await boxesOf(page)).h1.top).toBe(21);
    expect((await boxesOf(page, 'browser')).h1.top).toBeCloseTo(67, 1);
  });
});
