/** Most of a framework's selectors are plainly valid and never meet an element, so they are compiled on first use. */
import { parseTokens } from '../syntax/tokens.ts';
import { parseSelectorList } from './parse.ts';
import type { Selector, SelectorScope, Test } from './selector.ts';

const NAME = String.raw`[A-Za-z_][\w-]*`;
const STATE = ':(?:hover|focus(?:-visible|-within)?|active|disabled|checked|(?:in)?valid|(?:first|last)-child)';
const SPACE = String.raw`[ \t\n]`;

/** Matches a selector whose compounds have only such qualifiers, and captures its subject. */
function selectorPattern(qualifier: string): RegExp {
  const compound = String.raw`(?:(?:\*|${NAME})(?:${qualifier})*|(?:${qualifier})+)(?![\w-])`;
  const combinator = `(?:${SPACE}*[>+~]${SPACE}*|${SPACE}+)`;
  return new RegExp(`^${SPACE}*(?:${compound}${combinator})*(${compound})(?:::?(?:before|after))?${SPACE}*$`);
}

const PLAIN = selectorPattern(`[.#]${NAME}`);
/** This one takes milliseconds to compile, so it is tried last. */
const WITH_STATES = selectorPattern(String.raw`[.#]${NAME}|${STATE}|:not\((?:\.${NAME}|${STATE})\)`);
const HAS_STATE = new RegExp(String.raw`${STATE}|:not\(`);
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
    if (text.length > MAX_LENGTH) return undefined;
    const subject = (PLAIN.exec(text) ?? (HAS_STATE.test(text) ? WITH_STATES.exec(text) : null))?.[1];
    if (subject === undefined) return undefined;
    const key = KEY.exec(subject);
    selectors.push(new DeferredSelector(text, (key?.[1] ?? key?.[0] ?? '*').toLowerCase(), scope));
  }
  return selectors;
}

const LIST_ITEM = /(?:[^,(]+|\([^)]*\))+/g;
const ARGUMENTS = /\([^)]*\)|=[^\]]*/g;
const SUBJECT_KEY = /(?:^|\s)(?:\w+\|)?(\[?[\w-]+)(?![\w|-])\S*$/;

/** The user-agent sheet's selectors are known to be valid, so only their keys are read. */
export function deferUserAgentSelectors(list: string, scope?: SelectorScope): Selector[] {
  return (list.match(LIST_ITEM) ?? []).map((text) => {
    const key = SUBJECT_KEY.exec(text.replace(ARGUMENTS, '').trim())?.[1] ?? '*';
    return new DeferredSelector(text, key.toLowerCase(), scope);
  });
}
