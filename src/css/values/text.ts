/** The values of text properties that have several parts. */
import { anyOrder, grammar, keywordSet, keywords, map, string } from './grammar.ts';
import type { LengthPercentage } from './length-percentage.ts';
import { integerFrom, lengthPercentage, numberIn } from './numeric.ts';
import { serializeLength, serializeNumber } from './units.ts';

export interface TextIndent {
  readonly length: LengthPercentage;
  readonly hanging: boolean;
  readonly eachLine: boolean;
}

export const textIndent = grammar<TextIndent>(
  map(anyOrder(lengthPercentage, keywords('hanging'), keywords('each-line')), ([length, hanging, eachLine]) =>
    length === undefined ? undefined : { length, hanging: hanging !== undefined, eachLine: eachLine !== undefined },
  ),
  ({ length, hanging, eachLine }) =>
    `${serializeLength(length)}${hanging ? ' hanging' : ''}${eachLine ? ' each-line' : ''}`,
);

/** In lines. */
export interface InitialLetter {
  readonly size: number;
  readonly sink: number;
}

export const initialLetter = grammar<InitialLetter>(
  (input) => {
    const before = input.keyword('drop', 'raise');
    const size = input.read(numberIn(1, Infinity));
    if (size === undefined) return undefined;
    const sink = before ?? input.keyword('drop', 'raise') ?? input.read(integerFrom(1)) ?? 'drop';
    return { size, sink: sink === 'drop' ? Math.floor(size) : sink === 'raise' ? 1 : sink };
  },
  ({ size, sink }) => `${serializeNumber(size)} ${sink}`,
);

export interface TextEdge {
  readonly over: 'text' | 'cap' | 'ex';
  readonly under: 'text' | 'alphabetic';
}

export const textEdge = grammar<TextEdge>(
  (input) => {
    const over = input.keyword('text', 'cap', 'ex');
    const under = over && (input.keyword('text', 'alphabetic') ?? (over === 'text' ? over : undefined));
    return over && under && { over, under };
  },
  ({ over, under }) => (over === under ? over : `${over} ${under}`),
);

/** Keywords, or the author's own mark. */
export const emphasisStyle = grammar<readonly string[] | { readonly mark: string }>(
  (input) =>
    input.read(keywordSet(['filled', 'open'], ['dot', 'circle', 'double-circle', 'triangle', 'sesame'])) ??
    input.read(map(string, (mark) => ({ mark }))),
  (value) => ('mark' in value ? string.serialize(value.mark) : value.join(' ')),
);

export const emphasisPosition = grammar<readonly string[]>(
  map(keywordSet(['over', 'under'], ['left', 'right']), (sides) =>
    sides[0] === 'over' || sides[0] === 'under' ? sides : undefined,
  ),
  (sides) => sides.join(' '),
);
