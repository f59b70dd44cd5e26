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
import { type FiledRules, fileRules, type RuleIndex } from './rule-index.ts';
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
export interface Candidate {
  readonly rule: StyleRule;
  readonly match: Match;
}

/** The rules for all elements of one lineage: those that match every such element, and those that may. */
export interface Lineage {
  readonly certain: Matches;
  readonly possible: readonly Candidate[];
  /** More that may, by the values of attributes. */
  readonly indexes: readonly RuleIndex[] | undefined;
  /** Those of their children, by signature. */
  children: Map<string, Lineage> | undefined;
}

const UNSCOPED = 2 ** 20;
const CANDIDATE_BYTES = 150;
const LINEAGE_BYTES = 700;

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

/** All that decides an element's keys, and what it adds to its lineage. */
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
  readonly #memory: Pick<Template, 'candidates' | 'lineages' | 'grow'>;
  readonly #lineages = new Map<Element, Lineage>();
  readonly #scopeMatchers: ScopeMatcher[] = [];

  constructor(sheets: readonly ActiveSheet[], context: MatchContext, template?: Template) {
    this.#sheets = sheets;
    this.#context = context;
    this.#memory = template ?? { candidates: new Map(), lineages: new Map(), grow() {} };
  }

  /** Gives what all elements of this one's lineage match, and adds the rest to `others`. */
  find(element: Element, others: Match[]): Matches {
    const { certain, possible, indexes } = this.#lineageOf(element);
    if (possible.length > 0) this.#test(possible, element, others);
    if (indexes) for (const index of indexes) this.#test(index.find(element, this.#context), element, others);
    return certain;
  }

  /** For an element of another tree, which only the rules under one key can reach. */
  findUnder(key: string, element: Element, matches: Match[]): void {
    this.#test(this.#filedUnder(key).listed, element, matches);
  }

  #lineageOf(element: Element): Lineage {
    const parent = element.parentElement;
    const above = parent && (this.#lineages.get(parent) ?? this.#lineageOf(parent));
    if (above) above.children ??= new Map();
    const known = above?.children ?? this.#memory.lineages;
    const signature = signatureOf(element);
    const key = parent ? signature : `${element.parentNode?.kind} ${signature}`;
    let lineage = known.get(key);
    if (!lineage) {
      lineage = this.#sift(element);
      known.set(key, lineage);
      this.#memory.grow(LINEAGE_BYTES + 2 * key.length + 32 * (lineage.certain.own.length + lineage.possible.length));
    }
    if (element.childNodes.length > 0) this.#lineages.set(element, lineage);
    return lineage;
  }

  #sift(element: Element): Lineage {
    const certain: Match[] = [];
    const possible: Candidate[] = [];
    let indexes: RuleIndex[] | undefined;
    for (const key of keysOf(element)) {
      const { listed, byLineage, byValue } = this.#filedUnder(key);
      if (byValue) indexes = [...(indexes ?? []), byValue];
      for (const candidate of byLineage ? listed.concat(byLineage.find(element, this.#context)) : listed) {
        const { selector, group } = candidate.rule;
        const test = group.scope ? undefined : selector.matchesLineage;
        if (test && !test(element, this.#context)) continue;
        if (test === selector.matches) certain.push(candidate.match);
        else possible.push(candidate);
      }
    }
    return { certain: arrange(certain), possible, indexes, children: undefined };
  }

  /** The rules under a key whose conditions hold. */
  #filedUnder(key: string): FiledRules {
    const known = this.#memory.candidates.get(key);
    if (known) return known;
    const candidates: Candidate[] = [];
    for (const [sheet, active] of this.#sheets.entries()) {
      for (const rule of active.sheet.rules.get(key) ?? []) {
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
    // Those under `SHADOW_KEYS` are about another tree's elements.
    const filed = key[0] === ':' ? { listed: candidates } : fileRules(candidates);
    this.#memory.candidates.set(key, filed);
    this.#memory.grow(2 * key.length + CANDIDATE_BYTES * (1 + 2 * candidates.length - filed.listed.length));
    return filed;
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
