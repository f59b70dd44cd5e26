/** Multi-column layout, and where content may be cut between columns. */
import { anyOrder, keywords, map, or, withNamed } from '../values/grammar.ts';
import { integerFrom, nonNegativeLength } from '../values/numeric.ts';
import { border } from './border.ts';
import { alias, anyOf, inherited, prefixed, reset, type Shorthands, shorthand, type Undrawn } from './define.ts';

const webkit = true;

const inVerticalText: Undrawn<number | 'auto'> = {
  description: 'columns in a vertical writing mode',
  test: (value, style) => value !== 'auto' && style.writingMode !== 'horizontal-tb',
};

const breakBetween = keywords(
  'auto',
  'avoid',
  'avoid-column',
  'avoid-page',
  'column',
  'page',
  'left',
  'right',
  'recto',
  'verso',
);

export const columns = {
  columnCount: reset(or(integerFrom(1), 'auto'), 'auto', { webkit, undrawn: inVerticalText }),
  columnWidth: reset(or(nonNegativeLength, 'auto'), 'auto', { webkit, undrawn: inVerticalText }),
  columnFill: reset(keywords('balance', 'auto'), 'balance'),
  columnSpan: reset(keywords('none', 'all'), 'none', { webkit }),
  columnRuleWidth: reset(border.borderLeftWidth.grammar, 'medium', { webkit }),
  columnRuleStyle: reset(border.borderLeftStyle.grammar, 'none', {
    webkit,
    undrawn: {
      description: 'rules in flex and grid containers',
      test: (value, style) => value !== 'none' && /flex|grid/.test(String(style.display)),
    },
  }),
  columnRuleColor: reset(border.borderLeftColor.grammar, 'currentcolor', { webkit }),
  breakBefore: reset(breakBetween, 'auto'),
  breakAfter: reset(breakBetween, 'auto'),
  breakInside: reset(keywords('auto', 'avoid', 'avoid-column', 'avoid-page'), 'auto'),
  orphans: inherited(integerFrom(1), '2'),
  widows: inherited(integerFrom(1), '2'),
};

/** The old names, in which `always` stands for one kind of break. */
const legacyBreak = (side: typeof columns.breakBefore, always: 'page' | 'column'): Shorthands[string] =>
  shorthand(
    [side],
    map(withNamed(breakBetween, { always }), (value) => [value]),
  );

export const columnsShorthands: Shorthands = {
  columns: prefixed(
    shorthand(
      [columns.columnWidth, columns.columnCount],
      map(anyOrder(integerFrom(1), nonNegativeLength, keywords('auto'), keywords('auto')), ([count, width]) => [
        width,
        count,
      ]),
    ),
  ),
  'column-rule': prefixed(anyOf(columns.columnRuleWidth, columns.columnRuleStyle, columns.columnRuleColor)),
  'page-break-before': legacyBreak(columns.breakBefore, 'page'),
  'page-break-after': legacyBreak(columns.breakAfter, 'page'),
  'page-break-inside': alias(columns.breakInside),
  '-webkit-column-break-before': legacyBreak(columns.breakBefore, 'column'),
  '-webkit-column-break-after': legacyBreak(columns.breakAfter, 'column'),
  '-webkit-column-break-inside': alias(columns.breakInside),
};
