import { expect, test } from 'vitest';
import { boxes, draw } from '../support/page.ts';

test.each(['inline-block', 'grid', 'inline-flex;flex-direction:column', 'block;float:left', 'block;position:absolute'])(
  'boxes nested very deeply with display: %s are still drawn',
  async (display) => {
    const nest = `<div style="display:${display}">`.repeat(600);
    const picture = await draw(`<!DOCTYPE html>${nest}<svg width="9" height="9"><rect width="9" height="9"/></svg>`);
    expect(picture.warnings.map(({ what }) => what)).toContain('too many nested boxes');
  },
);

test.each(['block', 'flex'])('as many boxes with display: %s are laid out as the parser nests', async (display) => {
  const nest = `<div style="display:${display};padding-left:1px">`.repeat(509);
  // Later rounds go through the caches, which take stack too.
  for (let round = 0; round < 5; round++) expect((await boxes(`<!DOCTYPE html>${nest}<p>`, 'p'))[0]?.x).toBe(8 + 509);
});

test('alternating flex directions do not cost exponential time', async () => {
  const nest = '<div style="display:flex;flex:auto"><div style="display:flex;flex:auto;flex-direction:column">'.repeat(
    40,
  );
  const [leaf] = await boxes(`<!DOCTYPE html>${nest}<i style="height:20px"></i>`, 'i');
  expect(leaf).toEqual({ x: 8, y: 8, width: 784, height: 20 });
});

test('huge lengths saturate as in Chrome', async () => {
  const [box] = await boxes('<!DOCTYPE html><div style="width:1e12px;height:10px"></div>', 'div');
  expect(box?.width).toBeCloseTo(2 ** 25, -1);
});

test('a collapsed table with too many slots is refused', async () => {
  const rows = `<tr>${'<td colspan=1000>'.repeat(100)}${'<tr>'.repeat(200)}`;
  await expect(draw(`<table style="border-collapse:collapse">${rows}`)).rejects.toThrow(/201 rows and 99001 columns/);
});
