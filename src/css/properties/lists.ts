/** Generated content, list markers and counters. */
import { clamp } from '../../base/geometry.ts';
import { type CounterStyleValue, content, counterName, counterStyle } from '../values/content.ts';
import { anyOrder, grammar, keywords, map, type Optional, or, orEmpty, spaceList, string } from '../values/grammar.ts';
import { image } from '../values/image.ts';
import type { Grammar } from '../values/input.ts';
import { integer } from '../values/numeric.ts';
import type { StyleImage } from '../values/types.ts';
import { inherited, reset, type Shorthands, shorthand } from './define.ts';

export interface CounterChange {
  readonly name: string;
  readonly value: number;
}

/** Counters are 32-bit integers in Chrome. */
export const clampCounter = (value: number): number => clamp(value, -(2 ** 31), 2 ** 31 - 1);

const counterChanges = (implied: number): Grammar<readonly CounterChange[]> =>
  orEmpty(
    spaceList(
      grammar<CounterChange>(
        map(counterName, (name, input) => ({ name, value: clampCounter(input.read(integer) ?? implied) })),
        ({ name, value }) => `${name} ${value}`,
      ),
    ),
  );

type MarkerType = CounterStyleValue | { readonly text: string };

const markerType = grammar<MarkerType>(
  (input) => input.read(counterStyle) ?? input.read(map(string, (text) => ({ text }))),
  (type) => (typeof type === 'object' && 'text' in type ? string.serialize(type.text) : counterStyle.serialize(type)),
);

const strings = spaceList(string);
const quotePairs = grammar(
  map(strings, (marks) => (marks.length % 2 === 0 ? marks : undefined)),
  strings.serialize,
);

export const lists = {
  content: reset(or(content, 'normal', 'none'), 'normal'),
  /** Opening and closing marks in turn, from the outermost level in. */
  quotes: inherited(or(orEmpty(quotePairs), 'auto'), 'auto'),
  listStyleType: inherited(or(markerType, 'none'), 'disc'),
  listStylePosition: inherited(keywords('outside', 'inside'), 'outside'),
  listStyleImage: inherited(or(image, 'none'), 'none'),
  counterReset: reset(counterChanges(0), 'none'),
  counterIncrement: reset(counterChanges(1), 'none'),
  counterSet: reset(counterChanges(0), 'none'),
};

type ListStyle = ['outside' | 'inside', StyleImage | 'none', MarkerType];

export const listsShorthands: Shorthands = {
  'list-style': shorthand(
    [lists.listStylePosition, lists.listStyleImage, lists.listStyleType],
    // `none` goes to the image first, and also to the type unless that is given.
    map(
      (input) => input.keyword('none') !== undefined,
      (leadingNone, input): Optional<ListStyle> | undefined => {
        const parts = input.read(
          anyOrder(lists.listStylePosition.grammar, lists.listStyleImage.grammar, lists.listStyleType.grammar),
        );
        const [position, marker, type] = parts ?? [];
        if (leadingNone ? marker && type : !parts) return undefined;
        return [position, marker, type ?? (leadingNone || marker === 'none' ? 'none' : undefined)];
      },
    ),
  ),
};
