/** CSS Animations 1. Each property is a list, with an entry for each name. */

import { parseTokens } from '../syntax/tokens.ts';
import { easing } from '../values/easing.ts';
import {
  anyOrder,
  commaList,
  commaSeparated,
  customIdent,
  grammar,
  keywords,
  map,
  refine,
  string,
  withNamed,
} from '../values/grammar.ts';
import { type Grammar, Input } from '../values/input.ts';
import { nonNegativeNumber, time } from '../values/numeric.ts';
import { type Longhand, prefixed, reset, type Shorthands } from './define.ts';

const duration = withNamed(
  refine(time, (seconds) => (seconds < 0 ? undefined : seconds)),
  { auto: 0 },
);

const iterationCount = grammar(withNamed(nonNegativeNumber, { infinite: Infinity }).parse, (count) =>
  count === Infinity ? 'infinite' : nonNegativeNumber.serialize(count),
);

/** Empty for `none`. */
const keyframesName = grammar(
  (input) => (input.keyword('none') ? '' : (input.read(customIdent) ?? input.read(string))),
  (name) => name || 'none',
);

const direction = keywords('normal', 'reverse', 'alternate', 'alternate-reverse');
const fillMode = keywords('none', 'forwards', 'backwards', 'both');
const playState = keywords('running', 'paused');

/** An animation that follows scrolling is left out. */
const timeline = grammar<'auto' | 'none'>((input) => {
  const keyword = input.keyword('auto', 'none');
  const name = keyword ? '' : (input.next()?.name ?? '');
  return keyword ?? (/^(?:--|scroll$|view$)/.test(name) ? input.unsupported('none') : undefined);
}, String);

const list = <T>(item: Grammar<T>, initial: string): Longhand<readonly T[]> =>
  reset(commaList(item), initial, { webkit: true });

/** In the order in which the shorthand tries them. */
const parts = {
  animationDuration: list(duration, '0s'),
  animationTimingFunction: list(easing, 'ease'),
  animationDelay: list(time, '0s'),
  animationIterationCount: list(iterationCount, '1'),
  animationDirection: list(direction, 'normal'),
  animationFillMode: list(fillMode, 'none'),
  animationPlayState: list(playState, 'running'),
  animationName: list(keyframesName, 'none'),
};

export const animation = {
  ...parts,
  animationTimeline: reset(commaList(timeline), 'auto'),
  animationComposition: reset(commaList(keywords('replace', 'add', 'accumulate')), 'replace', {
    undrawn: { description: '`add`, `accumulate`', test: (modes) => modes.some((mode) => mode !== 'replace') },
  }),
};

const initialOf = (part: Longhand<readonly unknown[]>): unknown =>
  new Input(parseTokens(part.initial)).read(part.grammar)?.[0];

const singleAnimation = anyOrder<unknown[]>(
  duration,
  easing,
  time,
  iterationCount,
  direction,
  fillMode,
  playState,
  keyframesName,
);

export const animationShorthands: Shorthands = {
  animation: prefixed({
    longhands: [...Object.values(parts), animation.animationTimeline],
    parse: map(commaSeparated(singleAnimation), (animations) =>
      Object.values<Longhand<readonly unknown[]>>(parts).map((part, i) =>
        animations.map((values) => values[i] ?? initialOf(part)),
      ),
    ),
  }),
};
