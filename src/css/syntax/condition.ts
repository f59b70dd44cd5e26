/** The `not`, `and` and `or` that media queries and feature queries share. */
import type { Input } from '../values/input.ts';
import type { Token } from './tokens.ts';

/** Three-valued logic: `and` is the minimum, `or` the maximum, and `not` the complement. */
export const FALSE = 0;
export const UNKNOWN = 0.5;
export const TRUE = 1;

/** Judges a function, or parentheses that hold no further condition. */
type Judge = (token: Token) => number;

function evaluateOperand(input: Input, judge: Judge): number | undefined {
  const token = input.next();
  if (token?.type === 'function') return judge(token);
  if (token?.type !== 'block' || token.value !== '(') return undefined;
  return input.inside(token, (inner) => evaluateCondition(inner, judge)) ?? judge(token);
}

/** Gives `undefined` for bad syntax. */
export function evaluateCondition(
  input: Input,
  judge: Judge,
  operators: readonly ('and' | 'or')[] = ['and', 'or'],
): number | undefined {
  const isNegated = input.keyword('not');
  let result = evaluateOperand(input, judge);
  if (isNegated) return result === undefined ? undefined : TRUE - result;
  for (let operator = input.keyword(...operators); operator; operator = input.keyword(operator)) {
    const operand = evaluateOperand(input, judge);
    if (result === undefined || operand === undefined) return undefined;
    result = operator === 'and' ? Math.min(result, operand) : Math.max(result, operand);
  }
  return result;
}
