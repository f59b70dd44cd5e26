/** Tables (CSS Tables 3). */
import { keywords, refine } from '../values/grammar.ts';
import { nonNegativeLength } from '../values/numeric.ts';
import { inherited, pairOf, reset, type Shorthands } from './define.ts';

/** Chrome keeps the spacing in whole pixels, in 16 bits. */
const spacing = refine(nonNegativeLength, (px) => (px < 2 ** 15 ? Math.floor(px + 0.01) : 0));

export const tables = {
  tableLayout: reset(keywords('auto', 'fixed'), 'auto'),
  borderCollapse: inherited(keywords('separate', 'collapse'), 'separate'),
  borderHorizontalSpacing: inherited(spacing, '0', { name: '-webkit-border-horizontal-spacing' }),
  borderVerticalSpacing: inherited(spacing, '0', { name: '-webkit-border-vertical-spacing' }),
  captionSide: inherited(keywords('top', 'bottom'), 'top'),
  emptyCells: inherited(keywords('show', 'hide'), 'show'),
};

export const tablesShorthands: Shorthands = {
  'border-spacing': { ...pairOf(tables.borderHorizontalSpacing, tables.borderVerticalSpacing), quirky: true },
};
