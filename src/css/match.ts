/** Finds the blocks of declarations that apply to an element, in the order of the cascade. */
import {
  type ChildNode,
  type Document,
  type Element,
  HTML_NAMESPACE,
  type ParentNode,
  ShadowRoot,
  SVG_NAMESPACE,
} from '../dom/node.ts';
import { assignedSlotOf, treeRootOf } from '../dom/shadow.ts';
import { attributeBlock } from './attribute-blocks.ts';
import type { DeclarationBlock, SheetOrigin } from './declaration.ts';
import { presentationalHints } from './html/hints.ts';
import { HINT_RANK, STYLE_ATTRIBUTE_RANK } from './layers.ts';
import { type ActiveSheet, originOf, type RuleSet } from './rules.ts';
import { ScopeMatcher } from './scope.ts';
import { MatchContext, SHADOW_KEYS } from './selectors/selector.ts';
import { type Group, keysOf, type StyleRule } from './sheet.ts';
import type { Template } from './template.ts';

export interface Match {
  readonly block: DeclarationBlock;
  /** What the block styles, if not the element itself. */
  readonly pseudoElement: string | undefined;
  readonly rank: number;
  readonly specificity: number;
  /** The generations up to its scoping root. */
  readonly proximity: number;
  /** The container queries that have yet to be checked. */
  readonly queries: Group['queries'];
  readonly sheet: number;
  readonly order: number;
}

/** All that matches an element, the strongest first. */
export interface Matches {
  readonly own: readonly Match[];
  readonly ofPseudoElements: readonly Match[];
  /** What `identify` makes of `own`. Absent while container queries may yet take some away. */
  readonly identity: string | undefined;
}

/** A rule, and the match that it makes if its selector holds. */
interface Candidate {
  readonly rule: StyleRule;
  readonly match: Match;
}

/** The rules for all elements of one signature: those that match every such element, and those that may. */
export interface Candidates {
  readonly certain: Matches;
  readonly possible: readonly Candidate[];
}

const UNSCOPED = 2 ** 20;
const CANDIDATE_BYTES = 200;

const strongestFirst = (a: Match, b: Match): number =>
  b.rank - a.rank ||
  b.specificity - a.specificity ||
  a.proximity - b.proximity ||
  b.sheet - a.sheet ||
  b.order - a.order;

/** The same for lists that give the same cascade. */
export function identify(matches: readonly Match[]): string {
  let identity = '';
  for (const { block, rank } of matches) identity += ` ${block.id}@${rank}`;
  return identity;
}

function arrange(matches: Match[]): Matches {
  const own: Match[] = [];
  const ofPseudoElements: Match[] = [];
  for (const match of matches.sort(strongestFirst)) (match.pseudoElement ? ofPseudoElements : own).push(match);
  return { own, ofPseudoElements, identity: own.some(({ queries }) => queries) ? undefined : identify(own) };
}

/** All that decides an element's keys, and whether a local selector matches it. */
function signatureOf({ localName, namespaceURI, attributes }: Element): string {
  let signature =
    namespaceURI === HTML_NAMESPACE ? `<${localName}` : `${namespaceURI.length}${namespaceURI}${localName}`;
  for (const { name, value } of attributes)
    signature += name === 'class' || name === 'id' ? ` ${name}=${value.length} ${value}` : ` ${name}`;
  return signature;
}

const attributeMatch = (source: string | string[], origin: SheetOrigin, rank: number): Match => ({
  block: attributeBlock(source, origin),
  pseudoElement: undefined,
  rank,
  specificity: 0,
  proximity: UNSCOPED,
  queries: undefined,
  sheet: 0,
  order: 0,
});

/** Matches the sheets of one tree. */
class RuleFinder {
  readonly #sheets: readonly ActiveSheet[];
  readonly #context: MatchContext;
  readonly #template: Template | undefined;
  readonly #known: Map<string, Candidates>;
  readonly #scopeMatchers: ScopeMatcher[] = [];
  /** Where every element has a signature of its own, the lists would take memory as elements times rules. */
  #bytesLeft = 4 * 2 ** 20;

  constructor(sheets: readonly ActiveSheet[], context: MatchContext, template?: Template) {
    this.#sheets = sheets;
    this.#context = context;
    this.#template = template;
    this.#known = template?.candidates ?? new Map();
  }

  /** Gives what all elements like this one match, and adds the rest to `others`. */
  find(element: Element, others: Match[]): Matches {
    const signature = signatureOf(element);
    const { certain, possible } = this.#known.get(signature) ?? this.#learn(signature, element);
    if (possible.length > 0) this.#test(possible, element, others);
    return certain;
  }

  /** For an element of another tree, which only the rules under one key can reach. */
  findUnder(key: string, element: Element, matches: Match[]): void {
    this.#test(this.#filedUnder([key]), element, matches);
  }

  #learn(signature: string, element: Element): Candidates {
    const certain: Match[] = [];
    const possible: Candidate[] = [];
    for (const candidate of this.#filedUnder(keysOf(element))) {
      const { selector, group } = candidate.rule;
      if (!selector.isLocal || group.scope) possible.push(candidate);
      else if (selector.matches(element, this.#context)) certain.push(candidate.match);
    }
    const candidates = { certain: arrange(certain), possible };
    const size = 2 * signature.length + CANDIDATE_BYTES * (2 + certain.length + possible.length);
    if (size > this.#bytesLeft) return candidates;
    this.#bytesLeft -= size;
    this.#known.set(signature, candidates);
    this.#template?.grow(size);
    return candidates;
  }

  #filedUnder(keys: Iterable<string>): Candidate[] {
    const candidates: Candidate[] = [];
    for (const key of keys) {
      for (let sheet = 0; sheet < this.#sheets.length; sheet++) {
        const active = this.#sheets[sheet];
        const rules = active.sheet.rules.get(key);
        if (!rules) continue;
        for (const rule of rules) {
          const { selector, block, group, order } = rule;
          const rank = active.layers.get(group)?.rank;
          if (rank === undefined) continue;
          const { pseudoElement, specificity } = selector;
          const { queries } = group;
          candidates.push({
            rule,
            match: { block, pseudoElement, rank, specificity, proximity: UNSCOPED, queries, sheet, order },
          });
        }
      }
    }
    return candidates;
  }

  #test(candidates: readonly Candidate[], element: Element, matches: Match[]): void {
    for (const { rule, match } of candidates) {
      const { selector, group } = rule;
      if (group.scope) {
        const root = this.#sheets[match.sheet].owner?.parentElement ?? undefined;
        this.#scopeMatchers[match.sheet] ??= new ScopeMatcher(this.#context, root);
        const proximity = this.#scopeMatchers[match.sheet].proximity(group.scope, selector, element);
        if (proximity !== undefined) matches.push({ ...match, proximity });
      } else if (selector.matches(element, this.#context)) matches.push(match);
    }
  }
}

/** An element takes the rules of its own tree, and those of other trees that reach it (CSS Scoping 3.2, Shadow Parts). */
function createScopedFinder(sheets: readonly ActiveSheet[], context: MatchContext): Pick<RuleFinder, 'find'> {
  const byTree = new Map<unknown, ActiveSheet[]>();
  for (const sheet of sheets) if (!byTree.get(sheet.tree)?.push(sheet)) byTree.set(sheet.tree, [sheet]);
  const finders = new Map<unknown, RuleFinder>();
  const finderOf = (tree: ChildNode | ParentNode): RuleFinder => {
    let finder = finders.get(tree);
    finder ??= new RuleFinder(
      [...(byTree.get(undefined) ?? []), ...(byTree.get(tree) ?? [])],
      tree instanceof ShadowRoot ? new MatchContext(context.quirks, undefined, tree.host) : context,
    );
    finders.set(tree, finder);
    return finder;
  };
  return {
    find(element, others) {
      const tree = treeRootOf(element);
      if (element.shadowRoot) finderOf(element.shadowRoot).findUnder(SHADOW_KEYS.host, element, others);
      for (let slot = assignedSlotOf(element); slot; slot = assignedSlotOf(slot))
        finderOf(treeRootOf(slot)).findUnder(SHADOW_KEYS.slotted, element, others);
      if (tree instanceof ShadowRoot && element.hasAttribute('part'))
        finderOf(treeRootOf(tree.host)).findUnder(SHADOW_KEYS.part, element, others);
      return finderOf(tree).find(element, others);
    },
  };
}

export function createMatcher(
  document: Document,
  { sheets, hasShadowTrees }: RuleSet,
  context: MatchContext,
  template: Template,
): (element: Element) => Matches {
  const finder = hasShadowTrees ? createScopedFinder(sheets, context) : new RuleFinder(sheets, context, template);
  const origin = originOf(document);
  const svgOrigin: SheetOrigin = { ...origin, mode: 'svg-attribute' };
  return (element) => {
    const others: Match[] = [];
    const certain = finder.find(element, others);
    const hints = presentationalHints(element);
    if (hints.length > 0)
      others.push(attributeMatch(hints, element.namespaceURI === SVG_NAMESPACE ? svgOrigin : origin, HINT_RANK));
    const inline = element.getAttribute('style');
    if (inline) others.push(attributeMatch(inline, origin, STYLE_ATTRIBUTE_RANK));
    return others.length === 0 ? certain : arrange(others.concat(certain.own, certain.ofPseudoElements));
  };
}
