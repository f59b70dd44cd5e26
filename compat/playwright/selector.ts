/** Playwright's selector syntax, as a list of steps that each take elements to elements. */
import { UnsupportedError } from '../../src/base/errors.ts';
import { checkString } from '../puppeteer/checks.ts';
import type { ElementHandle } from './handle.ts';
import type { RoleOptions, TextPattern } from './types.ts';

/** A regular expression, as plain data. */
export interface Pattern {
  readonly source: string;
  readonly flags: string;
}

export type RoleStep = Omit<RoleOptions, 'name' | 'exact'> & { kind: 'role'; role: string; name?: Pattern };

export type Step =
  | { kind: 'css'; selector: string }
  | { kind: 'parent' }
  | { kind: 'nth'; index: number }
  | { kind: 'text' | 'label'; pattern: Pattern }
  | { kind: 'attribute'; name: string; pattern: Pattern }
  | { kind: 'has-text'; pattern: Pattern; expected: boolean }
  | { kind: 'has'; steps: Step[]; expected: boolean }
  | { kind: 'visible'; expected: boolean }
  | { kind: 'and' | 'or' | 'inner'; steps: Step[] }
  | RoleStep;

export interface Query {
  readonly steps: Step[];
  /** For error messages. */
  readonly description: string;
  readonly root?: ElementHandle;
  /** Whether more than one match is an error. */
  readonly strict?: boolean;
}

const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const PART = new RegExp(`>>|(?:${STRING}|(?!>>)[^])+`, 'g');
const QUOTED = new RegExp(`^(?:${STRING})$`);
/** Strings and brackets are matched so that what is inside them is passed over. */
const CSS_TOKEN = new RegExp(
  String.raw`:(has-text|text-is|text)\(\s*(${STRING})\s*\)|:visible(?![\w-])|${STRING}|\\.|[(),]`,
  'g',
);

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export function toPattern(text: TextPattern, exact = false): Pattern {
  if (text instanceof RegExp) return { source: text.source, flags: text.flags.replace(/[gy]/g, '') };
  const source = checkString('text', text).trim().split(/\s+/).map(escapeRegExp).join('\\s+');
  return exact ? { source: `^\\s*${source}\\s*$`, flags: '' } : { source, flags: 'i' };
}

export const parseSelector = (selector: string): Step[] =>
  (checkString('selector', selector).match(PART) ?? [''])
    .filter((part) => part !== '>>')
    .flatMap((part) => parsePart(part.trim()));

export const toQuery = (selector: string, { root, strict }: Pick<Query, 'root' | 'strict'> = {}): Query => ({
  steps: parseSelector(selector),
  description: selector,
  root,
  strict,
});

function parsePart(part: string): Step[] {
  const [, engine = impliedEngine(part), body = part] = /^([\w:-]+)\s*=\s*(.*)$/s.exec(part) ?? [];
  switch (engine) {
    case 'css':
      return parseCss(body);
    case 'text':
      return [{ kind: 'text', pattern: parseText(body) }];
    case 'nth':
      return [{ kind: 'nth', index: Number(body) }];
    case 'visible':
      return [{ kind: 'visible', expected: body === 'true' }];
    case 'id':
    case 'data-testid':
    case 'data-test-id':
    case 'data-test':
      return [{ kind: 'css', selector: `[${engine}=${JSON.stringify(unquote(body))}]` }];
    default:
      if (engine === 'xpath' && body === '..') return [{ kind: 'parent' }];
      throw new UnsupportedError(`The '${engine}' selector engine is not supported by stillpage: ${part}`);
  }
}

const impliedEngine = (part: string): string =>
  QUOTED.test(part) ? 'text' : /^(?:\(*\/\/|\.\.)/.test(part) ? 'xpath' : 'css';

const unquote = (text: string): string => (QUOTED.test(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text);

function parseText(body: string): Pattern {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/s.exec(body) ?? [];
  return source ? toPattern(new RegExp(source, flags)) : toPattern(unquote(body), QUOTED.test(body));
}

/** Playwright's own pseudo-classes become filters between the pieces of plain CSS. */
function parseCss(selector: string): Step[] {
  const tokens = topLevelTokens(selector);
  const pseudoClasses = tokens.filter(([token]) => token.startsWith(':'));
  if (pseudoClasses.length === 0) return [{ kind: 'css', selector: selector.replace(/^>/, ':scope >') }];
  const comma = tokens.find(([token]) => token === ',');
  if (comma) {
    const [first, rest] = [selector.slice(0, comma.index), selector.slice(comma.index + 1)];
    return [{ kind: 'inner', steps: [...parseCss(first.trim()), { kind: 'or', steps: parseCss(rest.trim()) }] }];
  }
  const [{ 0: token, 1: name, 2: text, index }] = pseudoClasses;
  const before = selector.slice(0, index).replace(/(^|[\s>+~])$/, '$1*');
  return [...parseCss(before), pseudoClassStep(name, text), ...parseRest(selector.slice(index + token.length))];
}

function pseudoClassStep(name: string | undefined, text: string): Step {
  if (name === undefined) return { kind: 'visible', expected: true };
  const pattern = toPattern(unquote(text), name === 'text-is');
  return name === 'has-text'
    ? { kind: 'has-text', pattern, expected: true }
    : { kind: 'and', steps: [{ kind: 'text', pattern }] };
}

/** What follows such a pseudo-class: more of the same compound selector, then a combinator and the rest. */
function parseRest(rest: string): Step[] {
  const [compound] = new RegExp(String.raw`^(?:\((?:${STRING}|[^)])*\)|${STRING}|[^\s>+~])*`).exec(rest) ?? [''];
  const next = rest.slice(compound.length).trim();
  if (/^[+~]/.test(next)) {
    throw new UnsupportedError(`A sibling combinator after :has-text() or the like is not supported: ${rest}`);
  }
  const same: Step[] = compound ? [{ kind: 'and', steps: parseCss(compound) }] : [];
  return next ? [...same, ...parseCss(next)] : same;
}

function topLevelTokens(selector: string): RegExpExecArray[] {
  let depth = 0;
  return [...selector.matchAll(CSS_TOKEN)].filter(([token]) => {
    depth += Number(token === '(') - Number(token === ')');
    if (depth > 0 && token.startsWith(':')) {
      throw new UnsupportedError(`${token} is not supported inside another pseudo-class: ${selector}`);
    }
    return depth === 0;
  });
}
