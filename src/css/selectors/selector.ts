import type { Element, ParentNode } from '../../dom/node.ts';
import type { Step } from './combinators.ts';

/** An element's place among its parent's elements. */
export interface Place {
  readonly siblings: readonly Element[];
  readonly index: number;
}

/** What one pass of matching knows about a tree, which must not change meanwhile. */
export class MatchContext {
  /** In quirks mode, classes and ids match without regard to case. */
  readonly quirks: boolean;
  /** What `:scope` matches. */
  readonly scope: Element | undefined;
  /** The host of the shadow tree that the selectors come from. */
  readonly host: Element | undefined;
  readonly #places = new Map<Element, Place>();
  readonly #memos = new Map<object, Map<ParentNode, unknown>>();

  constructor(quirks: boolean, scope: Element | undefined, host?: Element) {
    this.host = host;
    this.quirks = quirks;
    this.scope = scope;
  }

  placeOf(element: Element): Place {
    const known = this.#places.get(element);
    if (known) return known;
    const siblings = element.parentNode?.childNodes.filter((node) => node.kind === 'element') ?? [element];
    for (const [index, sibling] of siblings.entries()) this.#places.set(sibling, { siblings, index });
    return this.#places.get(element) as Place;
  }

  /** Keeps the answer to a costly question about a node. */
  memo<T>(question: object, node: ParentNode, answer: () => T): T {
    let answers = this.#memos.get(question);
    if (!answers) {
      answers = new Map();
      this.#memos.set(question, answers);
    }
    if (!answers.has(node)) answers.set(node, answer());
    return answers.get(node) as T;
  }
}

export type Test = (element: Element, context: MatchContext) => boolean;

/** A complex selector, compiled. */
export interface Selector {
  readonly matches: Test;
  /** The three counts, packed so that a larger number wins. */
  readonly specificity: number;
  readonly pseudoElement: string | undefined;
  /**
   * Something that its subject must have, in lower case: `#id`, `.class`, `[attribute`, a tag name, or else `*`.
   * A subject outside the selector's own tree has one of `SHADOW_KEYS`.
   */
  readonly key: string;
  /**
   * An element's lineage is the name, namespace, id and classes of it and of each ancestor. This is the part of
   * `matches` that the lineage decides, and so the very same function if it decides all. Absent, it decides nothing.
   */
  readonly matchesLineage?: Test;
  /** Whether it has a `:has()`, and so never matches as the `&` inside another. */
  readonly usesHas?: boolean;
  /** What it was compiled from. */
  readonly steps?: readonly Step[];
}

/** The key of an attribute with one value. */
export const valueKey = (name: string, value: string): string => `[${name.toLowerCase()}=${value.toLowerCase()}`;

export const SHADOW_KEYS = { host: ':host', slotted: '::slotted', part: '::part' } as const;

export const ID_SPECIFICITY = 2 ** 20;
export const CLASS_SPECIFICITY = 2 ** 10;
export const TYPE_SPECIFICITY = 1;

/** What a sheet gives its selectors. */
export interface SelectorScope {
  /** Addresses by prefix. The default namespace has the empty prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** The selectors of the enclosing style rule, which `&` stands for. */
  readonly parent: readonly Selector[] | undefined;
  /** Whether the parent is a scoping root, for which `:scope` stands as well. */
  readonly isScopeRoot?: boolean;
  /** Whether `:is()` and `:where()` are invalid when anything in them is, as in a feature query. */
  readonly isStrict?: boolean;
}
