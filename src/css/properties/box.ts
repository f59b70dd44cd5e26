/** Sizing, margins, padding, positioning and overflow. */
import { withCalcSize } from '../values/calc-size.ts';
import { anyOrder, grammar, keywords, map, or, withNamed } from '../values/grammar.ts';
import { integer, lengthPercentage, nonNegativeLengthPercentage, ratio } from '../values/numeric.ts';
import type { AspectRatio } from '../values/types.ts';
import { serializeNumber } from '../values/units.ts';
import { alias, flowRelative, flowRelativeSides, pairOf, reset, type Shorthands, sidesOf } from './define.ts';

const size = withNamed(or(nonNegativeLengthPercentage, 'min-content', 'max-content', 'fit-content', 'stretch'), {
  '-webkit-min-content': 'min-content',
  '-webkit-max-content': 'max-content',
  '-webkit-fit-content': 'fit-content',
  '-webkit-fill-available': 'stretch',
});

export const sizeOrAuto = withCalcSize(or(size, 'auto'));
const sizeOrNone = withCalcSize(or(size, 'none'));
const offset = or(lengthPercentage, 'auto');
const overflow = withNamed(keywords('visible', 'hidden', 'clip', 'scroll', 'auto'), { overlay: 'auto' });

const aspectRatio = grammar<AspectRatio>(
  map(anyOrder(keywords('auto'), ratio), ([auto, value]) => ({
    auto: auto !== undefined || !value || !Number.isFinite(value),
    ratio: value && Number.isFinite(value) ? value : undefined,
  })),
  ({ auto, ratio: value }) => (value === undefined ? 'auto' : `${auto ? 'auto ' : ''}${serializeNumber(value)} / 1`),
);

const quirky = true;

export const box = {
  width: reset(sizeOrAuto, 'auto', { quirky }),
  height: reset(sizeOrAuto, 'auto', { quirky }),
  minWidth: reset(sizeOrAuto, 'auto', { quirky }),
  minHeight: reset(sizeOrAuto, 'auto', { quirky }),
  maxWidth: reset(sizeOrNone, 'none', { quirky }),
  maxHeight: reset(sizeOrNone, 'none', { quirky }),
  boxSizing: reset(keywords('content-box', 'border-box'), 'content-box', { webkit: true }),
  aspectRatio: reset(aspectRatio, 'auto'),
  marginTop: reset(offset, '0', { quirky }),
  marginRight: reset(offset, '0', { quirky }),
  marginBottom: reset(offset, '0', { quirky }),
  marginLeft: reset(offset, '0', { quirky }),
  paddingTop: reset(nonNegativeLengthPercentage, '0', { quirky }),
  paddingRight: reset(nonNegativeLengthPercentage, '0', { quirky }),
  paddingBottom: reset(nonNegativeLengthPercentage, '0', { quirky }),
  paddingLeft: reset(nonNegativeLengthPercentage, '0', { quirky }),
  position: reset(keywords('static', 'relative', 'absolute', 'fixed', 'sticky'), 'static'),
  top: reset(offset, 'auto', { quirky }),
  right: reset(offset, 'auto', { quirky }),
  bottom: reset(offset, 'auto', { quirky }),
  left: reset(offset, 'auto', { quirky }),
  zIndex: reset(or(integer, 'auto'), 'auto'),
  float: reset(keywords('none', 'left', 'right', 'inline-start', 'inline-end'), 'none'),
  clear: reset(keywords('none', 'left', 'right', 'both', 'inline-start', 'inline-end'), 'none'),
  overflowX: reset(overflow, 'visible'),
  overflowY: reset(overflow, 'visible'),
};

const margins = [box.marginTop, box.marginRight, box.marginBottom, box.marginLeft] as const;
const paddings = [box.paddingTop, box.paddingRight, box.paddingBottom, box.paddingLeft] as const;
const insets = [box.top, box.right, box.bottom, box.left] as const;

export const boxShorthands: Shorthands = {
  margin: sidesOf(margins),
  padding: sidesOf(paddings),
  inset: { ...sidesOf(insets), quirky: false },
  overflow: pairOf(box.overflowX, box.overflowY),
  ...flowRelativeSides('margin', '', margins),
  ...flowRelativeSides('padding', '', paddings),
  ...flowRelativeSides('inset', '', insets),
  'inline-size': flowRelative(alias(box.width)),
  'block-size': flowRelative(alias(box.height)),
  'min-inline-size': flowRelative(alias(box.minWidth)),
  'min-block-size': flowRelative(alias(box.minHeight)),
  'max-inline-size': flowRelative(alias(box.maxWidth)),
  'max-block-size': flowRelative(alias(box.maxHeight)),
  '-webkit-logical-width': flowRelative(alias(box.width)),
  '-webkit-logical-height': flowRelative(alias(box.height)),
  '-webkit-min-logical-width': flowRelative(alias(box.minWidth)),
  '-webkit-min-logical-height': flowRelative(alias(box.minHeight)),
  '-webkit-max-logical-width': flowRelative(alias(box.maxWidth)),
  '-webkit-max-logical-height': flowRelative(alias(box.maxHeight)),
  'overflow-inline': flowRelative(alias(box.overflowX)),
  'overflow-block': flowRelative(alias(box.overflowY)),
};
