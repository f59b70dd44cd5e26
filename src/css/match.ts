/** Finds the blocks of declarations that apply to an element, in the order of the cascade. */
import { LRUCache } from 'lru-cache';
import {
  type ChildNode,
  type Document,
  type Element,
  type ParentNode,
  ShadowRoot,
  SVG_NAMESPACE,
} from '../dom/node.ts';
import { assignedSlotOf, treeRootOf } from '../dom/shadow.ts';
import { DeclarationBlock, type SheetOrigin } from './declaration.ts';
import { presentationalHints } from './html/hints.ts';
import { HINT_RANK, STYLE_ATTRIBUTE_RANK } from './layers.ts';
import { type ActiveSheet, originOf, type RuleSet } from './rules.ts';
import { ScopeMatcher } from './scope.ts';
import { MatchContext, SHADOW_KEYS } from './selectors/selector.ts';
import { type Group, keysOf } from './sheet.ts';
import { estimateParsedSize } from './syntax/statements.ts';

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

const UNSCOPED = 2 ** 20;

const strongestFirst = (a: Match, b: Match): number =>
  b.rank - a.rank ||
  b.specificity - a.specificity ||
  a.proximity - b.proximity ||
  b.sheet - a.sheet ||
  b.order - a.order;

/** Attributes are shared between elements, so none of their lines has a number: a warning takes its element's. */
const NO_LINE = Number.NEGATIVE_INFINITY;

/** Blocks from attributes, by their text. */
const attributeBlocks = new LRUCache<string, DeclarationBlock>({
  maxSize: 16 * 2 ** 20,
  sizeCalculation: (_, key) => estimateParsedSize(key),
});

function attributeMatch(source: string | string[], origin: SheetOrigin, rank: number): Match {
  const key = `${origin.mode} ${origin.url} ${origin.baseUrl} ${rank} ${typeof source === 'string' ? source : JSON.stringify(source)}`;
  let block = attributeBlocks.get(key);
  if (!block) {
    block = new DeclarationBlock(
      typeof source === 'string' ? { text: source, line: NO_LINE } : source.map((text) => ({ text, line: NO_LINE })),
      origin,
    );
    attributeBlocks.set(key, block);
  }
  return {
    block,
    pseudoElement: undefined,
    rank,
    specificity: 0,
    proximity: UNSCOPED,
    queries: undefined,
    sheet: 0,
    order: 0,
  };
}

/** Adds to `matches` the rules that are filed under some keys and match an element. */
type RuleFinder = (element: Element, keys: Iterable<string>, matches: Match[]) => void;

function createFinder(sheets: readonly ActiveSheet[], context: MatchContext): RuleFinder {
  const scopeMatchers: ScopeMatcher[] = [];
  return (element, keys, matches) => {
    for (const key of keys) {
      for (let sheet = 0; sheet < sheets.length; sheet++) {
        const { rules, layers, owner } = sheets[sheet];
        const candidates = rules.get(key);
        if (!candidates) continue;
        for (const { selector, block, group, order } of candidates) {
          const layer = layers.get(group);
          if (!layer) continue;
          let proximity: number | undefined;
          if (group.scope) {
            scopeMatchers[sheet] ??= new ScopeMatcher(context, owner?.parentElement ?? undefined);
            proximity = scopeMatchers[sheet].proximity(group.scope, selector, element);
          } else if (selector.matches(element, context)) proximity = UNSCOPED;
          if (proximity === undefined) continue;
          matches.push({
            block,
            pseudoElement: selector.pseudoElement,
            rank: layer.rank,
            specificity: selector.specificity,
            proximity,
            queries: group.queries,
            sheet,
            order,
          });
        }
      }
    }
  };
}

/** An element takes the rules of its own tree, and those of other trees that reach it (CSS Scoping 3.2, Shadow Parts). */
function createScopedFinder(sheets: readonly ActiveSheet[], context: MatchContext): RuleFinder {
  const byTree = new Map<unknown, ActiveSheet[]>();
  for (const sheet of sheets) if (!byTree.get(sheet.tree)?.push(sheet)) byTree.set(sheet.tree, [sheet]);
  const finders = new Map<unknown, RuleFinder>();
  const finderOf = (tree: ChildNode | ParentNode): RuleFinder => {
    let finder = finders.get(tree);
    finder ??= createFinder(
      [...(byTree.get(undefined) ?? []), ...(byTree.get(tree) ?? [])],
      tree instanceof ShadowRoot ? new MatchContext(context.quirks, undefined, tree.host) : context,
    );
    finders.set(tree, finder);
    return finder;
  };
  return (element, keys, matches) => {
    const tree = treeRootOf(element);
    finderOf(tree)(element, keys, matches);
    if (element.shadowRoot) finderOf(element.shadowRoot)(element, [SHADOW_KEYS.host], matches);
    for (let slot = assignedSlotOf(element); slot; slot = assignedSlotOf(slot))
      finderOf(treeRootOf(slot))(element, [SHADOW_KEYS.slotted], matches);
    if (tree instanceof ShadowRoot && element.hasAttribute('part'))
      finderOf(treeRootOf(tree.host))(element, [SHADOW_KEYS.part], matches);
  };
}

export function createMatcher(
  document: Document,
  { sheets, hasShadowTrees }: RuleSet,
  context: MatchContext,
): (element: Element) => Match[] {
  const findRules = (hasShadowTrees ? createScopedFinder : createFinder)(sheets, context);
  const origin = originOf(document);
  const svgOrigin: SheetOrigin = { ...origin, mode: 'svg-attribute' };
  return (element) => {
    const matches: Match[] = [];
    findRules(element, keysOf(element), matches);
    const hints = presentationalHints(element);
    if (hints.length > 0)
      matches.push(attributeMatch(hints, element.namespaceURI === SVG_NAMESPACE ? svgOrigin : origin, HINT_RANK));
    const inline = element.getAttribute('style');
    if (inline) matches.push(attributeMatch(inline, origin, STYLE_ATTRIBUTE_RANK));
    return matches.sort(strongestFirst);
  };
}
