/** `calc-size()` (CSS Values 5 §10). */
import { isKeyword, serializeTokens, someToken } from '../syntax/tokens.ts';
import { grammar } from './grammar.ts';
import { type Grammar, Input } from './input.ts';
import { type DeferredLength, type LengthPercentage, resolveLength } from './length-percentage.ts';
import { bindKeywords } from './math.ts';
import { lengthPercentage } from './numeric.ts';

/** A calculation on a sizing keyword. To whoever takes it for a plain length, the keyword's size is zero. */
export interface CalculatedSize<Keyword = string> extends DeferredLength {
  readonly keyword: Keyword;
  readonly at: (size: number, percentBasis: number) => number;
}

export const isCalculatedSize = (value: unknown): value is CalculatedSize =>
  typeof value === 'object' && value !== null && 'keyword' in value;

function calculate(
  basis: string | LengthPercentage,
  input: Input,
  text: string,
): string | LengthPercentage | undefined {
  const { reading } = input;
  const tokens = input.rest();
  const sum = { ...tokens[0], type: 'function', name: 'calc', children: tokens } as const;
  const lengthAt = (size: number): LengthPercentage | undefined =>
    new Input(bindKeywords([sum], new Map([['size', size / reading.zoom]]), 'px'), reading, false).readAll(
      lengthPercentage,
    );
  const fixed = lengthAt(typeof basis === 'number' ? basis : 0);
  if (fixed === undefined || typeof basis === 'number') return fixed;
  if (basis === 'any') return someToken(tokens, (token) => isKeyword(token, 'size')) ? undefined : fixed;
  if (tokens.length === 1 && isKeyword(tokens[0], 'size')) return basis;
  const inner = isCalculatedSize(basis) ? basis : undefined;
  const at = (size: number, percentBasis: number): number => {
    const start =
      typeof basis === 'string' ? size : (inner?.at(size, percentBasis) ?? resolveLength(basis, percentBasis));
    return Math.max(0, resolveLength(lengthAt(start) ?? 0, percentBasis));
  };
  const deferred: DeferredLength = { evaluate: (percentBasis) => at(0, percentBasis), text };
  const keyword = typeof basis === 'string' ? basis : inner?.keyword;
  return keyword ? ({ ...deferred, keyword, at } satisfies CalculatedSize as DeferredLength) : deferred;
}

/** A sizing property's values, or a calculation on one of them. */
export function withCalcSize<Keyword extends string>(
  base: Grammar<Keyword | LengthPercentage>,
): Grammar<Keyword | LengthPercentage> {
  const parse = (input: Input): Keyword | LengthPercentage | undefined => {
    const token = input.peek();
    if (token?.type !== 'function' || token.name !== 'calc-size') return base.parse(input);
    input.next();
    return input.inside(token, (args) => {
      const basis = args.keyword('any') ?? args.read(parse);
      const isValid = basis !== undefined && basis !== 'none' && args.delim(',');
      return isValid
        ? (calculate(basis, args, serializeTokens([token])) as Keyword | LengthPercentage | undefined)
        : undefined;
    });
  };
  return grammar(parse, base.serialize);
}
