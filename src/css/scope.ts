/** `@scope` (CSS Cascade 6 §3.5). */
import type { Element } from '../dom/node.ts';
import { parseSelectorList } from './selectors/parse.ts';
import { MatchContext, type Selector, type SelectorScope } from './selectors/selector.ts';
import type { Input } from './values/input.ts';

export interface Scope {
  /** Without them, the root is the parent of the element that brings the sheet. */
  readonly roots: readonly Selector[] | undefined;
  readonly limits: readonly Selector[];
  readonly outer: Scope | undefined;
}

/** `:where(:scope)`, which stands in for a parent rule directly inside `@scope`. */
export const SCOPE_ROOT: readonly Selector[] = [
  { matches: (element, context) => element === context.scope, specificity: 0, pseudoElement: undefined, key: '*' },
];

export function parseScope(prelude: Input, around: SelectorScope, outer: Scope | undefined): Scope | undefined {
  const list = (scope: SelectorScope): Selector[] | undefined => {
    const block = prelude.take('block');
    const selectors = block?.value === '(' ? parseSelectorList(block.children, scope) : undefined;
    return selectors?.some(({ pseudoElement }) => pseudoElement) ? undefined : selectors;
  };
  const hasRoots = prelude.peek()?.type === 'block';
  const roots = hasRoots ? list(around) : undefined;
  const limits = prelude.keyword('to') ? list({ ...around, parent: SCOPE_ROOT, isScopeRoot: true }) : [];
  return (hasRoots && !roots) || !limits || !prelude.done ? undefined : { roots, limits, outer };
}

/** Finds the scoping roots above elements. Each root is a context for matching, with itself as `:scope`. */
export class ScopeMatcher {
  readonly #document: MatchContext;
  readonly #implicitRoot: Element | undefined;

  constructor(document: MatchContext, implicitRoot: Element | undefined) {
    this.#document = document;
    this.#implicitRoot = implicitRoot;
  }

  /** How many generations lie between an element and the nearest root under which it matches, if it does. */
  proximity(scope: Scope, selector: Selector, element: Element): number | undefined {
    const context = this.#contextsOf(scope, element).find((each) => selector.matches(element, each));
    if (!context) return undefined;
    let generations = 0;
    for (let at: Element | null = element; at && at !== context.scope; at = at.parentElement) generations++;
    return generations;
  }

  readonly #known = new Map<Scope, Map<Element, readonly MatchContext[]>>();

  /** The roots that have an element in scope, the nearest first. */
  #contextsOf(scope: Scope, element: Element): readonly MatchContext[] {
    const known = this.#known.get(scope) ?? new Map<Element, readonly MatchContext[]>();
    this.#known.set(scope, known);
    let contexts = known.get(element);
    if (contexts) return contexts;
    const above = element.parentElement ? this.#contextsOf(scope, element.parentElement) : [];
    const outer = scope.outer ? this.#contextsOf(scope.outer, element) : [this.#document];
    const isRoot = scope.roots
      ? scope.roots.some(({ matches }) => outer.some((context) => matches(element, context)))
      : element === this.#implicitRoot;
    contexts = (
      isRoot ? [new MatchContext(this.#document.quirks, element, this.#document.host), ...above] : above
    ).filter((context) => outer.length > 0 && !scope.limits.some(({ matches }) => matches(element, context)));
    known.set(element, contexts);
    return contexts;
  }
}
