/** Component values (CSS Syntax 5), built from css-tree's tokens. */

import { tokenTypes as T, tokenize } from 'css-tree/tokenizer';
import { ident, string, url } from 'css-tree/utils';
import { tick } from '../../base/budget.ts';

/** A `number` may have a unit. A `block` is named by its opening bracket. No grammar accepts `bad`. */
export type TokenType =
  'ident' | 'function' | 'block' | 'at-keyword' | 'hash' | 'string' | 'url' | 'number' | 'delim' | 'bad';

export interface Token {
  readonly type: TokenType;
  /** The name, string, character or unit (`%` is one), without escapes. */
  readonly value: string;
  /** `value` in lower case. */
  readonly name: string;
  readonly number: number;
  /** As written, up to the opening bracket if there is one. */
  readonly source: string;
  /** White space is not a token here, since few grammars care. */
  readonly spaceBefore: boolean;
  readonly children: readonly Token[];
}

/** Deeper brackets make a value invalid, which bounds every recursive grammar. */
export const MAX_NESTING = 100;

const CLOSERS: ReadonlyMap<number, number> = new Map([
  [T.Function, T.RightParenthesis],
  [T.LeftParenthesis, T.RightParenthesis],
  [T.LeftSquareBracket, T.RightSquareBracket],
  [T.LeftCurlyBracket, T.RightCurlyBracket],
]);

const NO_CHILDREN: readonly Token[] = [];
const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;

const decodeName = (text: string): string => (text.includes('\\') ? ident.decode(text) : text);

// css-tree decodes one character at a time, which is slow for the megabytes of a `data:` address.
const decodeString = (text: string): string =>
  text.includes('\\') || text.at(-1) !== text[0] ? string.decode(text) : text.slice(1, -1);

const decodeUrl = (text: string): string =>
  text.includes('\\') || !text.endsWith(')') ? url.decode(text) : text.slice('url('.length, -1).trim();

function createToken(code: number, source: string, spaceBefore: boolean, children: readonly Token[]): Token {
  const token = (type: TokenType, value: string, number = 0): Token => ({
    type,
    value,
    name: value.toLowerCase(),
    number,
    source,
    spaceBefore,
    children,
  });
  switch (code) {
    case T.Ident:
      return token('ident', decodeName(source));
    case T.Function:
      return token('function', decodeName(source.slice(0, -1)));
    case T.AtKeyword:
      return token('at-keyword', decodeName(source.slice(1)));
    case T.Hash:
      return token('hash', decodeName(source.slice(1)));
    case T.String:
      return token('string', decodeString(source));
    case T.Url:
      return token('url', decodeUrl(source));
    case T.Number:
      return token('number', '', Number(source));
    case T.Percentage:
    case T.Dimension: {
      const digits = NUMBER.exec(source)?.[0] ?? '';
      return token('number', decodeName(source.slice(digits.length)), Number(digits));
    }
    case T.LeftParenthesis:
    case T.LeftSquareBracket:
    case T.LeftCurlyBracket:
      return token('block', source);
    case T.BadString:
    case T.BadUrl:
    case T.RightParenthesis:
    case T.RightSquareBracket:
    case T.RightCurlyBracket:
      return token('bad', source);
    default:
      return token('delim', source);
  }
}

export function parseTokens(text: string): Token[] {
  const top: Token[] = [];
  const open: { siblings: Token[]; closer: number }[] = [];
  let siblings = top;
  let spaceBefore = false;
  tokenize(text, (code, start, end) => {
    tick();
    if (code === T.Comment) return;
    if (code === T.WhiteSpace) {
      spaceBefore = true;
      return;
    }
    const innermost = open.at(-1);
    const closer = CLOSERS.get(code);
    if (code === innermost?.closer) {
      siblings = innermost.siblings;
      open.pop();
    } else if (closer === undefined) {
      siblings.push(createToken(code, text.slice(start, end), spaceBefore, NO_CHILDREN));
    } else {
      const children: Token[] = [];
      const source = text.slice(start, end);
      const tooDeep = open.length >= MAX_NESTING;
      siblings.push(createToken(tooDeep ? T.BadString : code, source, spaceBefore, tooDeep ? NO_CHILDREN : children));
      open.push({ siblings, closer });
      siblings = children;
    }
    spaceBefore = false;
  });
  return top;
}

export const isDelim = (token: Token | undefined, character: string): boolean =>
  token?.type === 'delim' && token.value === character;

export const isKeyword = (token: Token | undefined, name: string): boolean =>
  token?.type === 'ident' && token.name === name;

export const someToken = (tokens: readonly Token[], test: (token: Token) => boolean): boolean =>
  tokens.some((token) => test(token) || someToken(token.children, test));

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isDelim(token, ',')) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

export function serializeTokens(tokens: readonly Token[]): string {
  let text = '';
  for (const token of tokens) {
    text += token.spaceBefore && text ? ` ${token.source}` : token.source;
    if (token.type !== 'function' && token.type !== 'block') continue;
    text += serializeTokens(token.children) + (token.source === '[' ? ']' : token.source === '{' ? '}' : ')');
  }
  return text;
}

export const serializeString = (value: string): string => string.encode(value);
