/** `style()` queries, in `@container` and `if()` (CSS Conditional 5 §6.2). */
import { cssWideKeyword } from './declaration.ts';
import { compare, parseOperator } from './media.ts';
import { evaluateCondition, UNKNOWN } from './syntax/condition.ts';
import { splitAtFirst } from './syntax/substitutions.ts';
import { isDelim, serializeTokens, type Token } from './syntax/tokens.ts';
import { Input, Reading } from './values/input.ts';
import { PERCENT_AS_ITSELF, parseQuantity } from './values/math.ts';
import type { Quantity } from './values/units.ts';
import type { Host, Variables } from './variables.ts';

type Tokens = readonly Token[];

const customName = (tokens: Tokens): string | undefined =>
  tokens.length === 1 && tokens[0].type === 'ident' && tokens[0].value.startsWith('--') ? tokens[0].value : undefined;

const areSame = (a: Tokens | undefined, b: Tokens | undefined): boolean =>
  (a && serializeTokens(a)) === (b && serializeTokens(b));

/** `a < b` or `a < b < c`, where a bare name stands for its property's value. */
function evaluateRange(tokens: Tokens, variables: Variables, host: Host): number {
  const input = new Input(tokens);
  const operand = (): Quantity | undefined => {
    const source: Token[] = [];
    while (!input.done && ![...'<>='].some((sign) => isDelim(input.peek(), sign))) source.push(input.next() as Token);
    const name = customName(source);
    const value = (name ? variables.get(name) : variables.substitute(source, host)) ?? [];
    return new Input(value, new Reading(host)).readAll((each) => parseQuantity(each, PERCENT_AS_ITSELF));
  };
  let left = operand();
  let holds = true;
  do {
    const operator = parseOperator(input);
    const right = operand();
    if (!operator) return UNKNOWN;
    const areAlike = left?.type === right?.type || left?.value === 0 || right?.value === 0;
    holds &&=
      areAlike &&
      typeof left?.value === 'number' &&
      typeof right?.value === 'number' &&
      compare(left.value, operator, right.value);
    left = right;
  } while (!input.done);
  return Number(holds);
}

function evaluateFeature(tokens: Tokens, variables: Variables, host: Host): number {
  const [head, wanted] = splitAtFirst(tokens, ':');
  const name = customName(head);
  if (!name) return evaluateRange(tokens, variables, host);
  const actual = variables.get(name);
  if (!wanted) return Number(!areSame(actual, variables.keywordValue(name, 'initial')));
  const keyword = cssWideKeyword(wanted);
  if (keyword) return Number(!keyword.startsWith('revert') && areSame(actual, variables.keywordValue(name, keyword)));
  const value = variables.substitute(wanted, host);
  return Number(actual !== undefined && areSame(actual, value && variables.compute(name, value, host)));
}

export function evaluateStyleQuery({ children }: Token, variables: Variables, host: Host): number {
  const judge = (token: Token): number =>
    token.type === 'block' ? evaluateFeature(token.children, variables, host) : UNKNOWN;
  return (
    new Input(children).readAll((input) => evaluateCondition(input, judge)) ??
    evaluateFeature(children, variables, host)
  );
}
