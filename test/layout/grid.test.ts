import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Span } from '../../src/css/values/grid.ts';
import { placeItems } from '../../src/layout/grid/placement.ts';
import { boxes } from '../support/page.ts';

const overlap = (a: Span, b: Span) => a.start < b.end && b.start < a.end;

test('an auto-placed item keeps its size and covers no other', () => {
  const size = fc.integer({ min: 1, max: 4 });
  const lines = fc.tuple(fc.integer({ min: -3, max: 5 }), size).map(([start, n]) => ({ start, end: start + n }));
  const placement = fc.oneof(size, size, lines);
  const flows = fc.constantFrom('row', 'column', 'dense', 'column dense');
  const axis = { explicitCount: 3, isSubgridded: false };
  fc.assert(
    fc.property(fc.array(fc.tuple(placement, placement), { maxLength: 20 }), flows, (wanted, flow) => {
      const { areas } = placeItems(wanted, [axis, axis], flow);
      for (const [i, area] of areas.entries()) {
        if (!wanted[i].some((at) => typeof at === 'number')) continue;
        const sizes = wanted[i].map((at) => (typeof at === 'number' ? at : at.end - at.start));
        expect(area.map(({ start, end }) => end - start)).toEqual(sizes);
        expect(areas.filter((other) => overlap(area[0], other[0]) && overlap(area[1], other[1]))).toEqual([area]);
      }
    }),
    { seed: 1 },
  );
});

test('absurd repetitions and lines stop at 10,000 tracks', async () => {
  const grid = '<div style="display:grid;grid:repeat(99999999,1px)/repeat(99999999,2px)">';
  const [item] = await boxes(`<!DOCTYPE html>${grid}<i style="grid-area:1/99999999/span 99999999"></i>`, 'i');
  expect(item).toEqual({ x: 8 + 2 * 9999, y: 8, width: 2, height: 10_000 });
});

test('huge spans cannot make tracks without end', () => {
  const axis = { explicitCount: 1, isSubgridded: false };
  const { counts } = placeItems(new Array(500).fill([1, 10_000]), [axis, axis], 'row');
  expect(counts).toEqual([1, 100_500]);
});

test.each([
  'min-height:1px;grid:1fr/1fr',
  'align-items:baseline',
  'grid-template-columns:subgrid',
  'grid:subgrid/auto',
])('grids nested with %s do not cost exponential time', async (style) => {
  const nest = `<div style="display:grid;${style}">`.repeat(40);
  const [leaf] = await boxes(`<!DOCTYPE html><div style="display:grid">${nest}<i style="height:20px"></i>`, 'i');
  expect(leaf).toEqual({ x: 8, y: 8, width: 784, height: 20 });
});
