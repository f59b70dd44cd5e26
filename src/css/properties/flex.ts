/** Flexbox, box alignment, and the old `-webkit-box`. */

import { withCalcSize } from '../values/calc-size.ts';
import { anyOrder, grammar, keywords, map, or, repeat } from '../values/grammar.ts';
import type { Grammar, Parse } from '../values/input.ts';
import {
  integer,
  integerFrom,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  number,
  percent,
} from '../values/numeric.ts';
import type { Alignment, AlignmentKeyword } from '../values/types.ts';
import { sizeOrAuto } from './box.ts';
import {
  alias,
  anyOf,
  type Longhand,
  pairOf,
  prefixed,
  reset,
  type Shorthand,
  type Shorthands,
  shorthand,
} from './define.ts';

const plain = (keyword: AlignmentKeyword): Alignment => ({ keyword, overflow: 'default' });

/** `positions` may follow `safe` or `unsafe`, while `others` stand alone. */
const alignment = (others: AlignmentKeyword[], positions: AlignmentKeyword[]): Grammar<Alignment> =>
  grammar<Alignment>(
    (input) => {
      const which = input.keyword('first', 'last');
      if (which) {
        const keyword = which === 'last' ? 'last baseline' : 'baseline';
        return input.keyword('baseline') && others.includes(keyword) ? plain(keyword) : undefined;
      }
      const overflow = input.keyword('safe', 'unsafe');
      const keyword =
        input.keyword(...positions) ?? (overflow ? undefined : input.keyword('normal', 'stretch', ...others));
      return keyword && { keyword, overflow: overflow ?? 'default' };
    },
    ({ keyword, overflow }) => (overflow === 'default' ? keyword : `${overflow} ${keyword}`),
  );

const DISTRIBUTIONS: AlignmentKeyword[] = ['space-between', 'space-around', 'space-evenly'];
const BASELINES: AlignmentKeyword[] = ['baseline', 'last baseline'];
const CONTENT_POSITIONS: AlignmentKeyword[] = ['center', 'start', 'end', 'flex-start', 'flex-end'];
const SELF_POSITIONS: AlignmentKeyword[] = [...CONTENT_POSITIONS, 'self-start', 'self-end'];

const modernJustifyItems = alignment(BASELINES, [...SELF_POSITIONS, 'left', 'right']);
const legacyJustifyItems = map(
  anyOrder(keywords('legacy'), keywords('left', 'right', 'center')),
  ([legacy, side]) => legacy && plain(side ?? 'normal'),
);
const justifyItems = grammar(
  (input) => input.read(legacyJustifyItems) ?? input.read(modernJustifyItems),
  modernJustifyItems.serialize,
);

const flexWrap = grammar<'nowrap' | 'wrap' | 'wrap-reverse' | 'balance' | 'wrap-reverse balance'>((input) => {
  if (input.keyword('nowrap')) return 'nowrap';
  const [wrap, balance] = input.read(anyOrder(keywords('wrap', 'wrap-reverse'), keywords('balance'))) ?? [];
  return balance && wrap === 'wrap-reverse' ? 'wrap-reverse balance' : (balance ?? wrap);
}, String);

const gap = or(nonNegativeLengthPercentage, 'normal');
const webkit = true;

export const flex = {
  flexDirection: reset(keywords('row', 'row-reverse', 'column', 'column-reverse'), 'row', { webkit }),
  flexWrap: reset(flexWrap, 'nowrap', { webkit }),
  flexLineCount: reset(integerFrom(1), '1'),
  flexGrow: reset(nonNegativeNumber, '0', { webkit }),
  flexShrink: reset(nonNegativeNumber, '1', { webkit }),
  flexBasis: reset(withCalcSize(or(sizeOrAuto, 'content')), 'auto', { webkit }),
  order: reset(integer, '0', { webkit }),
  rowGap: reset(gap, 'normal'),
  columnGap: reset(gap, 'normal', { webkit }),
  alignContent: reset(alignment([...DISTRIBUTIONS, 'baseline'], CONTENT_POSITIONS), 'normal', { webkit }),
  justifyContent: reset(alignment(DISTRIBUTIONS, [...CONTENT_POSITIONS, 'left', 'right']), 'normal', { webkit }),
  alignItems: reset(alignment(BASELINES, SELF_POSITIONS), 'normal', { webkit }),
  justifyItems: reset(justifyItems, 'normal'),
  alignSelf: reset(alignment(['auto', ...BASELINES], SELF_POSITIONS), 'auto', { webkit }),
  justifySelf: reset(alignment(['auto', ...BASELINES], [...SELF_POSITIONS, 'left', 'right']), 'auto'),
  boxOrient: reset(
    grammar<'horizontal' | 'vertical'>(
      map(keywords('horizontal', 'vertical', 'inline-axis', 'block-axis'), (axis) =>
        axis === 'vertical' || axis === 'block-axis' ? 'vertical' : 'horizontal',
      ),
      String,
    ),
    'horizontal',
    { name: '-webkit-box-orient' },
  ),
  boxDirection: reset(keywords('normal', 'reverse'), 'normal', { name: '-webkit-box-direction' }),
  boxPack: reset(keywords('start', 'end', 'center', 'justify'), 'start', { name: '-webkit-box-pack' }),
  boxAlign: reset(keywords('stretch', 'start', 'end', 'center', 'baseline'), 'stretch', { name: '-webkit-box-align' }),
  boxFlex: reset(number, '0', { name: '-webkit-box-flex' }),
  boxOrdinalGroup: reset(integerFrom(1), '1', { name: '-webkit-box-ordinal-group' }),
  lineClamp: reset(or(integerFrom(1), 'none'), 'none', { name: '-webkit-line-clamp' }),
};

type FlexBasis = ReturnType<typeof flex.flexBasis.grammar.parse>;

const flexValues: Parse<[number, number, FlexBasis]> = (input) => {
  if (input.keyword('none')) return [0, 0, 'auto'];
  const parts = input.read(anyOrder(repeat(nonNegativeNumber, 1, 2), flex.flexBasis.grammar));
  if (!parts) return undefined;
  const [[grow = 1, shrink = 1] = [], basis = percent(0)] = parts;
  return [grow, shrink, basis];
};

/** One value serves both axes, but for a baseline where the inline axis has none. */
const place = (align: Longhand<Alignment>, justify: Longhand<Alignment>): Shorthand =>
  shorthand(
    [align, justify],
    map(align.grammar, (first, input) => {
      const fallback = justify === flex.justifyContent && first.keyword === 'baseline' ? plain('start') : first;
      return [first, input.read(justify.grammar) ?? fallback];
    }),
  );

export const flexShorthands: Shorthands = {
  flex: prefixed(shorthand([flex.flexGrow, flex.flexShrink, flex.flexBasis], flexValues)),
  'flex-flow': prefixed(anyOf(flex.flexDirection, flex.flexWrap)),
  gap: pairOf(flex.rowGap, flex.columnGap),
  'grid-gap': pairOf(flex.rowGap, flex.columnGap),
  'grid-row-gap': alias(flex.rowGap),
  'grid-column-gap': alias(flex.columnGap),
  'place-content': place(flex.alignContent, flex.justifyContent),
  'place-items': place(flex.alignItems, flex.justifyItems),
  'place-self': place(flex.alignSelf, flex.justifySelf),
};
