/** Most of a framework's selectors are plainly valid and never meet an element, so they are compiled on first use. */
import { parseTokens } from '../syntax/tokens.ts';
import { parseSelectorList } from './parse.ts';
import type { Selector, SelectorScope, Test } from './selector.ts';

const NAME = String.raw`[a-z_][\w-]*`;
const STATE = ':(?:hover|focus(?:-visible|-within)?|active|disabled|checked|(?:in)?valid|(?:first|last)-child)';
const QUALIFIER = String.raw`(?:[.#]${NAME}|${STATE}|:not\((?:\.${NAME}|${STATE})\))`;
const COMPOUND = String.raw`(?:(?:\*|${NAME})${QUALIFIER}*|${QUALIFIER}+)(?![\w-])`;
const SPACE = String.raw`[ \t\n]`;
const PLAIN = new RegExp(
  `^${SPACE}*(?:${COMPOUND}(?:${SPACE}*[>+~]${SPACE}*|${SPACE}+))*(${COMPOUND})(?:::?(?:before|after))?${SPACE}*$`,
  'i',
);
const KEY = /^(?:[\w*-]*([.#][\w-]+)|[\w-]+)/;

/** Bounds the pattern's backtracking. */
const MAX_LENGTH = 200;

class DeferredSelector implements Selector {
  readonly key: string;
  readonly #text: string;
  readonly #scope: SelectorScope | undefined;
  #selector: Selector | undefined;

  constructor(text: string, key: string, scope: SelectorScope | undefined) {
    this.#scope = scope;
    this.#text = text;
    this.key = key;
  }

  get #compiled(): Selector {
    this.#selector ??= (parseSelectorList(parseTokens(this.#text), this.#scope) as Selector[])[0];
    return this.#selector;
  }

  get matches(): Test {
    return this.#compiled.matches;
  }

  get specificity(): number {
    return this.#compiled.specificity;
  }

  get matchesLineage(): Test | undefined {
    return this.#compiled.matchesLineage;
  }

  get steps(): Selector['steps'] {
    return this.#compiled.steps;
  }

  get pseudoElement(): string | undefined {
    return this.#compiled.pseudoElement;
  }
}

/** Gives `undefined` unless every selector in the list is of the plain kind. */
export function deferSelectorList(list: string, scope?: SelectorScope): Selector[] | undefined {
  const selectors: Selector[] = [];
  for (const text of list.split(',')) {
    const subject = text.length <= MAX_LENGTH ? PLAIN.exec(text)?.[1] : undefined;
    if (subject === undefined) return undefined;
    const key = KEY.exec(subject);
    selectors.push(new DeferredSelector(text, (key?.[1] ?? key?.[0] ?? '*').toLowerCase(), scope));
  }
  return selectors;
}
