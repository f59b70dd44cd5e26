import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autoWidths, fixedWidths } from '../../src/layout/table/column-widths.ts';

const column = fc
  .record({
    min: fc.nat(80),
    extra: fc.nat(200),
    percent: fc.option(fc.nat(15), { nil: undefined }),
    isConstrained: fc.boolean(),
  })
  .map(({ extra, ...rest }) => ({
    ...rest,
    max: rest.min + extra,
    percentInset: 0,
    isMerged: false,
    isCollapsed: false,
  }));
const columns = fc.array(column, { minLength: 1, maxLength: 6 });
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

test('automatic layout spends the whole width and gives each column its minimum', () => {
  fc.assert(
    fc.property(columns, fc.nat(2000), (measures, spare) => {
      const width = sum(measures.map(({ min }) => min)) + spare;
      const widths = autoWidths(measures, width, true);
      expect(sum(widths)).toBe(width);
      for (const [i, { min }] of measures.entries()) expect(widths[i]).toBeGreaterThanOrEqual(min);
    }),
    { seed: 1 },
  );
});

test('fixed layout spends the whole width', () => {
  fc.assert(
    fc.property(columns, fc.nat(2000), (measures, spare) => {
      const width = sum(measures.map(({ max }) => max)) + spare;
      expect(sum(fixedWidths(measures, width))).toBe(width);
    }),
    { seed: 1 },
  );
});
