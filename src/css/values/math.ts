/** `calc()` and the other math functions (CSS Values 10). */
import { clamp } from '../../base/geometry.ts';
import { isDelim, type Token } from '../syntax/tokens.ts';
import { commaSeparated, named } from './grammar.ts';
import type { Input } from './input.ts';
import { type LengthPercentage, type Percentage, resolveLength } from './length-percentage.ts';
import {
  ANGLE,
  LENGTH,
  NUMBER,
  PERCENT,
  type Quantity,
  serializeLength,
  serializeNumber,
  toQuantity,
} from './units.ts';

/** What a percentage in the expression stands for. */
export type PercentRule = (percent: number) => Quantity;

export const PERCENT_AS_ITSELF: PercentRule = (percent) => ({ type: PERCENT, value: percent });
export const PERCENT_OF_LENGTH: PercentRule = (percent) => ({ type: LENGTH, value: { px: 0, percent } });

interface MathFunction {
  readonly arity: readonly [min: number, max: number];
  /** The type of every argument, or else they only have to agree. */
  readonly takes?: number;
  /** The result's type, if it is not the arguments'. */
  readonly gives?: number;
  readonly apply: (...values: number[]) => number;
}

const MAX_DEFERRED_TEXT = 10_000;
const DEGREES = 180 / Math.PI;
/** As many arguments as Chrome accepts. */
const MANY = [1, 100] as const;

const trigonometric = (apply: (radians: number) => number): MathFunction => ({
  arity: [1, 1],
  takes: ANGLE,
  gives: NUMBER,
  apply: (degrees) => apply(degrees / DEGREES),
});

const inverseTrigonometric = (apply: (value: number) => number): MathFunction => ({
  arity: [1, 1],
  takes: NUMBER,
  gives: ANGLE,
  apply: (value) => apply(value) * DEGREES,
});

const rounding = (round: (value: number) => number): MathFunction => ({
  arity: [1, 2],
  apply: (value, step = 1) => round(value / Math.abs(step)) * Math.abs(step),
});

const FUNCTIONS = new Map<string, MathFunction>([
  ['min', { arity: MANY, apply: Math.min }],
  ['max', { arity: MANY, apply: Math.max }],
  ['hypot', { arity: MANY, apply: Math.hypot }],
  ['round', rounding(Math.round)],
  ['mod', { arity: [2, 2], apply: (a, b) => a - b * Math.floor(a / b) }],
  ['rem', { arity: [2, 2], apply: (a, b) => a % b }],
  ['abs', { arity: [1, 1], apply: Math.abs }],
  ['sign', { arity: [1, 1], gives: NUMBER, apply: Math.sign }],
  ['progress', { arity: [3, 3], gives: NUMBER, apply: (value, from, to) => clamp((value - from) / (to - from), 0, 1) }],
  ['sin', trigonometric(Math.sin)],
  ['cos', trigonometric(Math.cos)],
  ['tan', trigonometric(Math.tan)],
  ['asin', inverseTrigonometric(Math.asin)],
  ['acos', inverseTrigonometric(Math.acos)],
  ['atan', inverseTrigonometric(Math.atan)],
  ['atan2', { arity: [2, 2], gives: ANGLE, apply: (y, x) => Math.atan2(y, x) * DEGREES }],
  ['pow', { arity: [2, 2], takes: NUMBER, apply: Math.pow }],
  ['sqrt', { arity: [1, 1], takes: NUMBER, apply: Math.sqrt }],
  ['exp', { arity: [1, 1], takes: NUMBER, apply: Math.exp }],
  ['log', { arity: [1, 2], takes: NUMBER, apply: (value, base = Math.E) => Math.log(value) / Math.log(base) }],
]);

const UNSUPPORTED_FUNCTIONS = new Set(['calc-size', 'anchor', 'anchor-size', 'random']);

const roundingStrategy = named({
  nearest: rounding(Math.round),
  up: rounding(Math.ceil),
  down: rounding(Math.floor),
  'to-zero': rounding(Math.trunc),
});

const constant = named({ e: Math.E, pi: Math.PI, infinity: Infinity, '-infinity': -Infinity, nan: Number.NaN });

const describe = ({ type, value }: Quantity): string =>
  type !== LENGTH && typeof value === 'number' ? serializeNumber(value) : serializeLength(value);

/** Applies an operation now if it can, or else once the percentages' basis is known. */
function evaluate(
  apply: MathFunction['apply'],
  operands: Quantity[],
  write: (texts: string[]) => string,
): LengthPercentage {
  const values = operands.map(({ value }) => value);
  if (values.every((value) => typeof value === 'number')) return apply(...values);
  return {
    evaluate: (basis) => apply(...values.map((value) => resolveLength(value, basis))),
    text: write(operands.map(describe)),
  };
}

/** Each step of a deferred calculation calls the one before it, so an endless one would overflow the stack. */
const bounded = (quantity: Quantity | undefined): Quantity | undefined =>
  typeof quantity?.value === 'object' && 'text' in quantity.value && quantity.value.text.length > MAX_DEFERRED_TEXT
    ? undefined
    : quantity;

const asLinear = (value: LengthPercentage): Percentage | undefined =>
  typeof value === 'number' ? { px: value, percent: 0 } : 'percent' in value ? value : undefined;

export function add(a: Quantity, b: Quantity, sign: 1 | -1): Quantity {
  const left = asLinear(a.value);
  const right = asLinear(b.value);
  if (left && right && (left === a.value || right === b.value)) {
    return { type: a.type, value: { px: left.px + sign * right.px, percent: left.percent + sign * right.percent } };
  }
  const write = (texts: string[]): string => `calc(${texts.join(sign > 0 ? ' + ' : ' - ')})`;
  return { type: a.type, value: evaluate((x, y) => x + sign * y, [a, b], write) };
}

function multiply(a: Quantity, b: Quantity, operator: '*' | '/'): Quantity {
  if (operator === '*' && typeof a.value === 'number' && typeof b.value !== 'number') return multiply(b, a, '*');
  const type = operator === '*' ? a.type + b.type : a.type - b.type;
  const apply = (x: number, y: number): number => (operator === '*' ? x * y : x / y);
  if (typeof a.value !== 'number' && 'percent' in a.value && typeof b.value === 'number') {
    return { type, value: { px: a.value.px && apply(a.value.px, b.value), percent: apply(a.value.percent, b.value) } };
  }
  return { type, value: evaluate(apply, [a, b], (texts) => `calc(${texts.join(` ${operator} `)})`) };
}

function parseTerm(input: Input, percent: PercentRule): Quantity | undefined {
  const value = constant(input);
  if (value !== undefined) return { type: NUMBER, value };
  const block = input.take('block');
  if (!block) return parseQuantity(input, percent);
  return block.value === '(' ? input.inside(block, (inner) => parseSum(inner, percent)) : undefined;
}

function parseProduct(input: Input, percent: PercentRule): Quantity | undefined {
  let product = parseTerm(input, percent);
  while (product) {
    const operator = input.delim('*') ? '*' : input.delim('/') ? '/' : undefined;
    if (!operator) break;
    const factor = parseTerm(input, percent);
    product = factor && bounded(multiply(product, factor, operator));
  }
  return product;
}

function parseSum(input: Input, percent: PercentRule): Quantity | undefined {
  let sum = parseProduct(input, percent);
  while (sum && (isDelim(input.peek(), '+') || isDelim(input.peek(), '-'))) {
    const operator = input.next();
    const term = operator?.spaceBefore && input.peek()?.spaceBefore ? parseProduct(input, percent) : undefined;
    sum = term?.type === sum.type ? bounded(add(sum, term, operator?.value === '+' ? 1 : -1)) : undefined;
  }
  return sum;
}

function parseCall(input: Input, name: string, percent: PercentRule): Quantity | undefined {
  const strategy = name === 'round' ? roundingStrategy(input) : undefined;
  const definition = strategy ?? FUNCTIONS.get(name);
  if (!definition || (strategy && !input.delim(','))) return undefined;
  const { arity, takes, gives, apply } = definition;
  const args = input.read(commaSeparated((each) => parseSum(each, percent)));
  if (!args || args.length < arity[0] || args.length > arity[1]) return undefined;
  const [{ type, value }] = args;
  if (takes === ANGLE && type === NUMBER && typeof value === 'number') return { type, value: apply(value * DEGREES) };
  if (args.some((arg) => arg.type !== (takes ?? type))) return undefined;
  if (name === 'round' && args.length === 1 && type !== NUMBER) return undefined;
  return { type: gives ?? type, value: evaluate(apply, args, (texts) => `${name}(${texts.join(', ')})`) };
}

/** Either bound may be `none`. */
function parseClamp(input: Input, percent: PercentRule): Quantity | undefined {
  const args = input.read(commaSeparated((each) => each.keyword('none') ?? parseSum(each, percent)));
  if (args?.length !== 3 || args[1] === 'none') return undefined;
  const { type } = args[1];
  const operands = args.map((arg, i) => (arg === 'none' ? { type, value: i === 0 ? -Infinity : Infinity } : arg));
  if (operands.some((operand) => operand.type !== type)) return undefined;
  return {
    type,
    value: evaluate(
      (low, value, high) => clamp(value, low, high),
      operands,
      (texts) => `clamp(${texts.join(', ')})`,
    ),
  };
}

function parseMathFunction(input: Input, token: Token, percent: PercentRule): Quantity | undefined {
  const { name } = token;
  if (name === 'calc' || name === '-webkit-calc') return input.inside(token, (inner) => parseSum(inner, percent));
  if (name === 'clamp') return input.inside(token, (inner) => parseClamp(inner, percent));
  if ((name === 'sibling-index' || name === 'sibling-count') && token.children.length === 0)
    return { type: NUMBER, value: input.reading.context.siblings()[name === 'sibling-index' ? 'index' : 'count'] };
  if (UNSUPPORTED_FUNCTIONS.has(name)) return input.unsupported();
  return FUNCTIONS.has(name) ? input.inside(token, (inner) => parseCall(inner, name, percent)) : undefined;
}

/** Puts numbers in the place of keywords, such as the channels of a relative colour. */
export const bindKeywords = (tokens: readonly Token[], values: ReadonlyMap<string, number>, unit = ''): Token[] =>
  tokens.map((token) => {
    const value = token.type === 'ident' ? values.get(token.name) : undefined;
    return value === undefined
      ? { ...token, children: bindKeywords(token.children, values, unit) }
      : { ...token, type: 'number', value: unit, name: unit, number: value };
  });

/** A number with any unit, or a math function. */
export function parseQuantity(input: Input, percent: PercentRule): Quantity | undefined {
  const token = input.next();
  if (token?.type === 'function') return parseMathFunction(input, token, percent);
  if (token?.type !== 'number') return undefined;
  return token.name === '%' ? percent(token.number) : toQuantity(token.number, token.name, input.reading);
}
