/** Numbers, lengths, percentages and angles. */
import { clamp } from '../../base/geometry.ts';
import { grammar, map, named } from './grammar.ts';
import type { Grammar, Input, Parse } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import { PERCENT_AS_ITSELF, PERCENT_OF_LENGTH, type PercentRule, parseQuantity } from './math.ts';
import { ANGLE, LENGTH, NUMBER, PERCENT, RESOLUTION, serializeLength, serializeNumber, TIME } from './units.ts';

/** Chrome's largest length. It also stands in for infinity. */
const MAX_LENGTH = 33_554_428;
const MAX_NUMBER = 3.4e38;

const finite = (value: number, limit: number): number => clamp(value || 0, -limit, limit);

function finiteLength(value: Exclude<LengthPercentage, number>): LengthPercentage {
  if ('percent' in value) return { px: finite(value.px, MAX_LENGTH), percent: finite(value.percent, MAX_LENGTH) };
  return { evaluate: (basis) => finite(value.evaluate(basis), MAX_LENGTH), text: value.text };
}

/** A literal out of range is invalid, while a calculation is clamped to the range (CSS Values 10.12). */
function parseInRange(
  input: Input,
  type: number,
  percent: PercentRule,
  min: number,
  max: number,
): LengthPercentage | undefined {
  const token = input.peek();
  const quantity = parseQuantity(input, percent);
  if (!token || !quantity) return undefined;
  if (token.type === 'number' && (token.number < min || token.number > max)) return undefined;
  const isBareLength =
    type === LENGTH && token.type === 'number' && token.name === '' && (token.number === 0 || input.quirks);
  if (quantity.type !== type && !isBareLength) return undefined;
  const { value } = quantity;
  if (typeof value !== 'number') return finiteLength(value);
  return clamp(
    finite(isBareLength ? value * input.reading.zoom : value, type === LENGTH ? MAX_LENGTH : MAX_NUMBER),
    min,
    max,
  );
}

/** A quantity that needs no basis: any percentage is resolved by `percent`. */
export const scalar =
  (type: number, min = -Infinity, max = Infinity, percent: PercentRule = PERCENT_AS_ITSELF): Parse<number> =>
  (input) => {
    const value = parseInRange(input, type, percent, min, max);
    return typeof value === 'number' ? value : undefined;
  };

export const numberIn = (min: number, max = Infinity): Grammar<number> =>
  grammar(scalar(NUMBER, min, max), serializeNumber);

export const number = numberIn(-Infinity);
export const nonNegativeNumber = numberIn(0);

export const integerFrom = (min: number): Grammar<number> =>
  grammar((input) => {
    const token = input.peek();
    if (token?.type === 'number' && !/^[+-]?\d+$/.test(token.source)) return undefined;
    const value = input.read(number);
    if (value === undefined || (token?.type === 'number' && value < min)) return undefined;
    return clamp(Math.round(value), min, 2 ** 31 - 1);
  }, String);

export const integer = integerFrom(-Infinity);

export const length: Grammar<number> = grammar<number>(scalar(LENGTH), serializeLength);
export const nonNegativeLength: Grammar<number> = grammar<number>(scalar(LENGTH, 0), serializeLength);

const lengthPercentageFrom = (min: number): Grammar<LengthPercentage> =>
  grammar((input) => parseInRange(input, LENGTH, PERCENT_OF_LENGTH, min, Infinity), serializeLength);

export const lengthPercentage = lengthPercentageFrom(-Infinity);
export const nonNegativeLengthPercentage = lengthPercentageFrom(0);

/** A length whose percentages refer to the font size. */
export const fontRelativeLength = (min: number): Grammar<number> =>
  grammar<number>((input) => {
    const ofFontSize: PercentRule = (percent) => ({
      type: LENGTH,
      value: (input.reading.context.fontUnit('em', false) * percent) / 100,
    });
    return scalar(LENGTH, min, Infinity, ofFontSize)(input);
  }, serializeLength);

export const percent = (value: number): LengthPercentage => ({ px: 0, percent: value });

export const percentage: Parse<number> = scalar(PERCENT);
export const nonNegativePercentage: Grammar<number> = grammar(
  scalar(PERCENT, 0),
  (value) => `${serializeNumber(value)}%`,
);

/** A number, or a percentage of `whole`. */
export const numberOrPercentOf =
  (whole: number): Parse<number> =>
  (input) =>
    input.read(number) ?? input.read(map(percentage, (value) => (value * whole) / 100));

export const factor = numberOrPercentOf(1);
export const alphaValue: Grammar<number> = grammar(
  map(factor, (value) => clamp(value, 0, 1)),
  serializeNumber,
);

export const angle: Grammar<number> = grammar(scalar(ANGLE), (value) => `${serializeNumber(value)}deg`);

/** `<angle> | <zero>` */
export const angleOrZero: Parse<number> = (input) =>
  input.read(angle) ?? (input.peek()?.type === 'number' ? input.read(scalar(NUMBER, 0, 0)) : undefined);

export const time: Grammar<number> = grammar(scalar(TIME), (value) => `${serializeNumber(value)}s`);

export const resolution: Parse<number> = scalar(RESOLUTION, 0);

export const ratio: Parse<number> = (input) => {
  const width = input.read(nonNegativeNumber);
  const height = input.delim('/') ? input.read(nonNegativeNumber) : 1;
  return width === undefined || height === undefined ? undefined : width / height;
};

const namedWidth = map(named({ thin: 1, medium: 3, thick: 5 }), (width, input) => width * input.reading.zoom);

export const lineWidth: Grammar<number> = grammar<number>(
  (input) => namedWidth(input) ?? nonNegativeLength.parse(input),
  serializeLength,
);

/** Snaps a length as a border width (CSS Values 6). The margin absorbs the error of unit conversions. */
export const snapWidth = (width: number): number => (width > 0 && width < 1 ? 1 : Math.floor(width + 1e-6));
