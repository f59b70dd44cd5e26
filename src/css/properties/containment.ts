/** Containment, and the room kept for scrollbars. */
import { anyOrder, grammar, keywordSet, keywords, map, or, orEmpty, withNamed } from '../values/grammar.ts';
import { nonNegativeLength } from '../values/numeric.ts';
import { alias, flowRelative, pairOf, reset, type Shorthands } from './define.ts';

const contain = withNamed(orEmpty(keywordSet(['size', 'inline-size'], ['layout'], ['style'], ['paint'])), {
  strict: ['size', 'layout', 'style', 'paint'],
  content: ['layout', 'style', 'paint'],
});

const lengthOrNone = or(nonNegativeLength, 'none');

/** `auto` asks for the last remembered size, and a still page has none. */
const intrinsicSize = grammar((input) => {
  input.keyword('auto');
  return input.read(lengthOrNone);
}, lengthOrNone.serialize);

const gutter = grammar<'stable' | 'stable both-edges'>(
  map(
    anyOrder(keywords('stable'), keywords('both-edges')),
    ([stable, both]) => stable && (both ? 'stable both-edges' : stable),
  ),
  String,
);

export const containment = {
  contain: reset(contain, 'none'),
  containIntrinsicWidth: reset(intrinsicSize, 'none'),
  containIntrinsicHeight: reset(intrinsicSize, 'none'),
  contentVisibility: reset(keywords('visible', 'auto', 'hidden'), 'visible'),
  scrollbarGutter: reset(or(gutter, 'auto'), 'auto'),
  scrollbarWidth: reset(keywords('auto', 'thin', 'none'), 'auto'),
};

export const containmentShorthands: Shorthands = {
  'contain-intrinsic-size': pairOf(containment.containIntrinsicWidth, containment.containIntrinsicHeight),
  'contain-intrinsic-inline-size': flowRelative(alias(containment.containIntrinsicWidth)),
  'contain-intrinsic-block-size': flowRelative(alias(containment.containIntrinsicHeight)),
};
