/** Gives every element of a document its computed style. */
import type { Warn, Warning } from '../base/warning.ts';
import { type Document, type Element, isHtml } from '../dom/node.ts';
import { flatChildrenOf, flatParentOf } from '../dom/shadow.ts';
import { adjustStyle, dropUnstyledBorders } from './adjust.ts';
import { animate } from './animation/animate.ts';
import type { AtRule } from './at-rules.ts';
import { type RankedSet, StyleBuilder, type StyleEnvironment } from './compute.ts';
import { type Container, type ContainerSizes, Containers } from './containers.ts';
import type { DeclarationBlock } from './declaration.ts';
import { Definitions } from './definitions.ts';
import { adjustAppearance, isMenu, withBaseAppearance } from './html/appearance.ts';
import { HINT_RANK, STYLE_ATTRIBUTE_RANK } from './layers.ts';
import { createMatcher, type Match } from './match.ts';
import type { MediaEnvironment } from './media.ts';
import { placeAt, problemWarning } from './report.ts';
import type { RuleSet } from './rules.ts';
import { MatchContext } from './selectors/selector.ts';
import {
  type ComputedStyle,
  createStyle,
  type DocumentStyles,
  INHERITED_KEYS,
  type PseudoElement,
  type StyleKey,
} from './style.ts';
import type { Token } from './syntax/tokens.ts';

/** A style with all that its children depend on. Elements with the same parent node and the same rules share one. */
interface StyleNode {
  readonly style: ComputedStyle;
  /** Absent above the root. */
  readonly container: Container | undefined;
  readonly inheritedKeys: readonly StyleKey[];
  /** The style of the nearest box: this one's, unless it is `display: contents`. */
  readonly boxStyle: ComputedStyle | undefined;
  readonly rootStyle: ComputedStyle | undefined;
  /** Emptied once they are given. */
  readonly warnings: Warning[];
  readonly children: Map<string, StyleNode>;
}

interface StyledElement {
  readonly node: StyleNode;
  readonly pseudoMatches: readonly Match[];
  before?: ComputedStyle;
  after?: ComputedStyle;
}

/** Important declarations come first, and among them the order of origins and layers is reversed. */
function toCascade(matches: readonly Match[]): RankedSet[] {
  const important: RankedSet[] = [];
  const normal: RankedSet[] = [];
  for (const { block, rank } of matches) {
    const { contents } = block;
    normal.push({ set: contents.normal, rank, isImportant: false });
    const { declarations, customProperties } = contents.important;
    if (rank !== HINT_RANK && declarations.length + customProperties.size > 0)
      important.push({ set: contents.important, rank, isImportant: true });
  }
  return [...important.sort((a, b) => importantOrder(a.rank) - importantOrder(b.rank)), ...normal];
}

/** The style attribute keeps its lead over the author's layers, and yields only to the user agent. */
const importantOrder = (rank: number): number => (rank === STYLE_ATTRIBUTE_RANK ? HINT_RANK : rank);

function anonymousStyle(
  parent: ComputedStyle | undefined,
  inheritedKeys: readonly StyleKey[] | undefined,
  display: ComputedStyle['display'],
): ComputedStyle {
  const style = createStyle(parent, inheritedKeys);
  style.display = display;
  style.wasInlineLevel = display.startsWith('inline');
  dropUnstyledBorders(style);
  return style;
}

class Cascade implements DocumentStyles {
  readonly initial = anonymousStyle(undefined, [], 'inline');
  readonly atRules: readonly AtRule[];
  readonly media: MediaEnvironment;
  readonly queriedContainers: ReadonlySet<Element>;
  readonly #match: (element: Element) => Match[];
  readonly #environment: StyleEnvironment;
  readonly #report: (warning: Warning, element: Element) => void;
  readonly #elements = new Map<Element, StyledElement>();
  readonly #nodes = new Map<ComputedStyle, StyleNode>();
  readonly #blockIds = new Map<DeclarationBlock, number>();
  readonly #top: StyleNode = {
    style: this.initial,
    container: undefined,
    // The font size also changes with the family.
    inheritedKeys: ['specifiedFontSize'],
    boxStyle: undefined,
    rootStyle: undefined,
    warnings: [],
    children: new Map(),
  };

  constructor(
    document: Document,
    rules: RuleSet,
    fontMetrics: StyleEnvironment['fontMetrics'],
    warn: Warn,
    sizes: ContainerSizes | undefined,
  ) {
    const tree = new MatchContext(document.mode === 'quirks', document.documentElement);
    const containers = new Containers(sizes);
    this.#match = createMatcher(document, rules, tree);
    this.queriedContainers = containers.consulted;
    this.atRules = rules.atRules;
    this.media = rules.media;
    this.#environment = {
      media: rules.media,
      definitions: new Definitions(rules.atRules),
      containers,
      tree,
      colorSchemes: rules.colorSchemes,
      quirks: document.mode === 'quirks',
      fontMetrics,
    };
    const given = new Set<string>();
    this.#report = (warning, element) => {
      const identity = `${warning.what} ${warning.where.url} ${warning.where.line}`;
      if (!given.has(identity)) warn({ ...warning, where: placeAt(element, warning.where, document.url) });
      given.add(identity);
    };
  }

  of(element: Element): ComputedStyle {
    return this.#styled(element).node.style;
  }

  ofPseudo(element: Element, pseudo: PseudoElement): ComputedStyle | undefined {
    return this.#styled(element)[pseudo];
  }

  ofInstance(element: Element, parent: ComputedStyle): ComputedStyle {
    const matches = this.#match(element).filter(({ pseudoElement }) => !pseudoElement);
    return this.#nodeFor(element, undefined, matches, this.#nodeOf(parent, this.#top)).style;
  }

  ofPart(element: Element, name: string, parent?: ComputedStyle): ComputedStyle | undefined {
    const { node: own, pseudoMatches } = this.#styled(element);
    if (pseudoMatches.length === 0) return undefined;
    const matches = pseudoMatches.filter(({ pseudoElement }) => pseudoElement === name);
    if (matches.length === 0) return undefined;
    const node = this.#nodeFor(element, name, matches, parent ? this.#nodeOf(parent, own) : own);
    this.#giveWarnings(node, element);
    return node.style;
  }

  customProperty(style: ComputedStyle, name: string): readonly Token[] | undefined {
    return this.#nodes.get(style)?.container?.variables.get(name);
  }

  /** A style that the cascade did not make takes its variables from `fallback`. */
  #nodeOf(style: ComputedStyle, fallback: StyleNode): StyleNode {
    return this.#nodes.get(style) ?? { ...fallback, style, inheritedKeys: INHERITED_KEYS, children: new Map() };
  }

  anonymous(parent: ComputedStyle, display: ComputedStyle['display']): ComputedStyle {
    return anonymousStyle(parent, this.#nodes.get(parent)?.inheritedKeys, display);
  }

  /** Styles what is drawn, with its pseudo-elements and warnings. The rest is styled only if somebody asks. */
  styleDrawnTree(root: Element): void {
    const pending = [root];
    for (let element = pending.pop(); element; element = pending.pop()) {
      const styled = this.#styled(element);
      if (styled.node.style.display === 'none') continue;
      this.#giveWarnings(styled.node, element);
      if (styled.pseudoMatches.length > 0) this.#stylePseudoElements(element, styled);
      for (const child of flatChildrenOf(element).toReversed()) if (child.kind === 'element') pending.push(child);
    }
  }

  #giveWarnings({ warnings }: StyleNode, element: Element): void {
    for (const warning of warnings) this.#report(warning, element);
    warnings.length = 0;
  }

  #stylePseudoElements(element: Element, styled: StyledElement): void {
    const { node: parent, pseudoMatches } = styled;
    for (const pseudo of ['before', 'after'] as const) {
      const matches = pseudoMatches.filter(({ pseudoElement }) => pseudoElement === pseudo);
      // Resets style the pseudo-elements of every element, but give them no content.
      if (!matches.some(({ block }) => block.contents.setsContent)) continue;
      const node = this.#nodeFor(element, pseudo, matches, parent);
      if (typeof node.style.content === 'string' || node.style.display === 'none') continue;
      styled[pseudo] = node.style;
      this.#giveWarnings(node, element);
    }
  }

  #styled(element: Element): StyledElement {
    let styled = this.#elements.get(element);
    if (styled) return styled;
    const host = flatParentOf(element) ?? element.parentElement;
    let parent = host ? this.#styled(host).node : this.#top;
    if (host?.localName === 'details' || host?.localName === 'select') parent = this.#slotOf(element, host);
    const matches = this.#match(element);
    styled = {
      node: this.#nodeFor(
        element,
        undefined,
        matches.filter(({ pseudoElement }) => !pseudoElement),
        parent,
      ),
      pseudoMatches: matches.filter(({ pseudoElement }) => pseudoElement),
      before: undefined,
      after: undefined,
    };
    this.#elements.set(element, styled);
    return styled;
  }

  /** These children inherit through a slot in a shadow tree, so `inherit` does not reach the host's box (HTML 15.5.5). */
  #slotOf(child: Element, host: Element): StyleNode {
    const { node, pseudoMatches } = this.#styled(host);
    const isSummary = isHtml(child, 'summary') && child === host.childNodes.find((other) => isHtml(other, 'summary'));
    const matches = isSummary ? [] : pseudoMatches.filter(({ pseudoElement }) => pseudoElement === 'details-content');
    const slot = this.#nodeFor(host, 'details-content', matches, node);
    return matches.length > 0 ? slot : { ...slot, boxStyle: node.boxStyle };
  }

  #nodeFor(element: Element, pseudo: string | undefined, candidates: readonly Match[], parent: StyleNode): StyleNode {
    const { containers } = this.#environment;
    const matches = candidates.filter(
      ({ queries }) =>
        !queries || queries.every((list) => list.some((query) => containers.holds(query, parent.container))),
    );
    let key = pseudo ? '::' : element.localName;
    for (const { block, rank } of matches) {
      if (!this.#blockIds.has(block)) this.#blockIds.set(block, this.#blockIds.size);
      key += ` ${this.#blockIds.get(block)}@${rank}`;
    }
    const shared = parent.children.get(key);
    if (shared) return shared;

    let cascade = toCascade(matches);
    const subject = {
      element,
      parent: parent.style,
      inheritedKeys: parent.inheritedKeys,
      root: parent.rootStyle,
      outer: parent.container,
    };
    let builder = new StyleBuilder(subject, cascade, this.#environment);
    if (builder.style.appearance === 'base-select' && !pseudo && builder.style.display !== 'none' && isMenu(element)) {
      cascade = withBaseAppearance(cascade, element);
      builder = new StyleBuilder(subject, cascade, this.#environment);
    }
    if (builder.style.animationName !== this.initial.animationName)
      builder = animate(builder, (animated) => new StyleBuilder(subject, animated, this.#environment));
    const { style } = builder;
    adjustStyle(style, parent.boxStyle, pseudo ? undefined : element);
    if (style.appearance !== 'none') adjustAppearance(style, element, pseudo, cascade);

    const warnings = builder.findProblems().map(problemWarning);
    for (const { block, rank } of matches)
      if (rank !== HINT_RANK) for (const warning of block.contents.warnings) warnings.push(warning);
    const boxStyle = style.display === 'contents' ? parent.boxStyle : style;
    const node = {
      style,
      container: builder,
      inheritedKeys: builder.inheritedKeys,
      boxStyle,
      rootStyle: parent.rootStyle ?? style,
      warnings,
      children: new Map(),
    };
    this.#nodes.set(style, node);
    const isUnique =
      builder.readsElement ||
      style.containerType !== 'normal' ||
      matches.some(({ block }) => block.contents.readsElement);
    if (!isUnique) parent.children.set(key, node);
    return node;
  }
}

/** `containerSizes` come from an earlier layout. Without them, no size query holds. */
export function computeStyles(
  document: Document,
  rules: RuleSet,
  fontMetrics: StyleEnvironment['fontMetrics'],
  warn: Warn,
  containerSizes?: ContainerSizes,
): DocumentStyles {
  const cascade = new Cascade(document, rules, fontMetrics, warn, containerSizes);
  if (document.documentElement) cascade.styleDrawnTree(document.documentElement);
  return cascade;
}
