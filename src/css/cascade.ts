/** Gives every element of a document its computed style. */
import { tick } from '../base/budget.ts';
import type { Warn, Warning } from '../base/warning.ts';
import { type ChildNode, type Document, type Element, HTML_NAMESPACE, isHtml, SVG_NAMESPACE } from '../dom/node.ts';
import { flatChildrenOf, flatParentOf } from '../dom/shadow.ts';
import { adjustStyle, dropUnstyledBorders } from './adjust.ts';
import { animate } from './animation/animate.ts';
import type { AtRule } from './at-rules.ts';
import { type RankedSet, StyleBuilder, type StyleEnvironment } from './compute.ts';
import { type Container, type ContainerSizes, Containers } from './containers.ts';
import { adjustAppearance, isMenu, withBaseAppearance } from './html/appearance.ts';
import { inputTypeOf } from './html/controls.ts';
import { HINT_RANK, STYLE_ATTRIBUTE_RANK } from './layers.ts';
import { createMatcher, identify, type Match, type Matches } from './match.ts';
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
import { type Computed, Template } from './template.ts';

/** A style as one document uses it. Elements with the same parent node and the same rules share one. */
interface StyleNode {
  readonly computed: Computed;
  /** What it was computed from. Absent above the root. */
  readonly source: Source | undefined;
  /** Absent where an earlier page computed the style, until something needs its variables. */
  builder: StyleBuilder | undefined;
  /** The style of the nearest box: this one's, unless it is `display: contents`. */
  readonly boxStyle: ComputedStyle | undefined;
  readonly rootStyle: ComputedStyle | undefined;
  hasWarned: boolean;
  children: Map<string, StyleNode> | undefined;
}

interface Source {
  readonly element: Element;
  readonly pseudo: string | undefined;
  readonly matches: readonly Match[];
  readonly parent: StyleNode;
}

interface StyledElement {
  readonly node: StyleNode;
  readonly pseudoMatches: readonly Match[];
  before?: ComputedStyle;
  after?: ComputedStyle;
}

/** About what a style takes, with what later stages derive from it. */
const STYLE_BYTES = 5000;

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

/** Resets style the pseudo-elements of every element, but give them no content. */
const setsContent = ({ block }: Match): boolean => block.contents.setsContent;

const summaryOf = (details: Element): ChildNode | undefined =>
  details.childNodes.find((child) => isHtml(child, 'summary'));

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

/** What the adjustments of a style read of its element. */
function kindOf(element: Element, pseudo: string | undefined): string {
  const { localName, namespaceURI, parentElement } = element;
  let kind = pseudo ? `${localName}::${pseudo}` : localName;
  if (localName === 'input') kind += ` ${inputTypeOf(element)}`;
  else if (localName === 'select') kind += ` ${isMenu(element)} ${element.hasAttribute('disabled')}`;
  if (namespaceURI === HTML_NAMESPACE && parentElement?.namespaceURI !== SVG_NAMESPACE) return kind;
  return `${kind} ${namespaceURI === SVG_NAMESPACE} ${parentElement?.namespaceURI === SVG_NAMESPACE}`;
}

const INITIAL: Computed = {
  style: anonymousStyle(undefined, [], 'inline'),
  // The font size also changes with the family.
  inheritedKeys: ['specifiedFontSize'],
  warnings: [],
  children: undefined,
  anonymous: new Map(),
};

class Cascade implements DocumentStyles {
  readonly initial = INITIAL.style;
  readonly atRules: readonly AtRule[];
  readonly media: MediaEnvironment;
  readonly queriedContainers: ReadonlySet<Element>;
  readonly #match: (element: Element) => Matches;
  readonly #environment: StyleEnvironment;
  readonly #report: (warning: Warning, element: Element) => void;
  readonly #elements = new Map<Element, StyledElement>();
  readonly #nodes = new Map<ComputedStyle, StyleNode>();
  readonly #template: Template;
  readonly #top: StyleNode;

  constructor(
    document: Document,
    rules: RuleSet,
    fontMetrics: StyleEnvironment['fontMetrics'],
    warn: Warn,
    sizes: ContainerSizes | undefined,
  ) {
    const tree = new MatchContext(document.mode === 'quirks', document.documentElement);
    const containers = new Containers(sizes);
    this.#template = Template.of(rules, tree.quirks);
    this.#match = createMatcher(document, rules, tree, this.#template);
    this.#top = {
      computed: { ...INITIAL, children: this.#template.roots },
      source: undefined,
      builder: undefined,
      boxStyle: undefined,
      rootStyle: undefined,
      hasWarned: true,
      children: undefined,
    };
    this.#nodes.set(this.initial, this.#top);
    this.queriedContainers = containers.consulted;
    this.atRules = rules.atRules;
    this.media = rules.media;
    this.#environment = {
      media: rules.media,
      definitions: this.#template.definitions,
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
    return this.#styled(element).node.computed.style;
  }

  ofPseudo(element: Element, pseudo: PseudoElement): ComputedStyle | undefined {
    return this.#styled(element)[pseudo];
  }

  ofInstance(element: Element, parent: ComputedStyle): ComputedStyle {
    return this.#nodeFor(element, undefined, this.#match(element).own, this.#nodeOf(parent, this.#top)).computed.style;
  }

  ofPart(element: Element, name: string, parent?: ComputedStyle): ComputedStyle | undefined {
    const { node: own, pseudoMatches } = this.#styled(element);
    if (pseudoMatches.length === 0) return undefined;
    const matches = pseudoMatches.filter(({ pseudoElement }) => pseudoElement === name);
    if (matches.length === 0) return undefined;
    const node = this.#nodeFor(element, name, matches, parent ? this.#nodeOf(parent, own) : own);
    this.#giveWarnings(node, element);
    return node.computed.style;
  }

  customProperty(style: ComputedStyle, name: string): readonly Token[] | undefined {
    const node = this.#nodes.get(style);
    return node && this.#containerOf(node)?.variables.get(name);
  }

  /** A style that the cascade did not make takes its variables from `fallback`. */
  #nodeOf(style: ComputedStyle, fallback: StyleNode): StyleNode {
    const computed = { style, inheritedKeys: INHERITED_KEYS, warnings: [], children: undefined };
    return this.#nodes.get(style) ?? { ...fallback, computed, children: undefined };
  }

  anonymous(parent: ComputedStyle, display: ComputedStyle['display']): ComputedStyle {
    const computed = this.#nodes.get(parent)?.computed;
    if (!computed) return anonymousStyle(parent, undefined, display);
    computed.anonymous ??= new Map();
    let style = computed.anonymous.get(display);
    if (!style) {
      style = anonymousStyle(parent, computed.inheritedKeys, display);
      computed.anonymous.set(display, style);
      if (computed.children) this.#template.grow(STYLE_BYTES);
    }
    return style;
  }

  /** Styles what is drawn, with its pseudo-elements and warnings. The rest is styled only if somebody asks. */
  styleDrawnTree(root: Element): void {
    const pending = [root];
    for (let element = pending.pop(); element; element = pending.pop()) {
      const styled = this.#styled(element);
      if (styled.node.computed.style.display === 'none') continue;
      this.#giveWarnings(styled.node, element);
      if (styled.pseudoMatches.some(setsContent)) this.#stylePseudoElements(element, styled);
      const children = flatChildrenOf(element);
      for (let i = children.length - 1; i >= 0; i--) {
        const child = children[i];
        if (child.kind === 'element') pending.push(child);
      }
    }
  }

  #giveWarnings(node: StyleNode, element: Element): void {
    if (node.hasWarned) return;
    node.hasWarned = true;
    for (const warning of node.computed.warnings) this.#report(warning, element);
  }

  #stylePseudoElements(element: Element, styled: StyledElement): void {
    const { node: parent, pseudoMatches } = styled;
    for (const pseudo of ['before', 'after'] as const) {
      const matches = pseudoMatches.filter(({ pseudoElement }) => pseudoElement === pseudo);
      if (!matches.some(setsContent)) continue;
      const node = this.#nodeFor(element, pseudo, matches, parent);
      const { style } = node.computed;
      if (typeof style.content === 'string' || style.display === 'none') continue;
      styled[pseudo] = style;
      this.#giveWarnings(node, element);
    }
  }

  #styled(element: Element): StyledElement {
    let styled = this.#elements.get(element);
    if (styled) return styled;
    tick();
    const host = flatParentOf(element) ?? element.parentElement;
    let parent = host ? this.#styled(host).node : this.#top;
    if (host?.localName === 'details' || host?.localName === 'select') parent = this.#slotOf(element, host);
    const { own, ofPseudoElements, identity } = this.#match(element);
    const node = this.#nodeFor(element, undefined, own, parent, identity);
    styled = { node, pseudoMatches: ofPseudoElements, before: undefined, after: undefined };
    this.#elements.set(element, styled);
    return styled;
  }

  /** These children inherit through a slot in a shadow tree, so `inherit` does not reach the host's box (HTML 15.5.5). */
  #slotOf(child: Element, host: Element): StyleNode {
    const { node, pseudoMatches } = this.#styled(host);
    const isSummary =
      isHtml(child, 'summary') && child === this.#environment.tree.memo(summaryOf, host, () => summaryOf(host));
    const matches = isSummary ? [] : pseudoMatches.filter(({ pseudoElement }) => pseudoElement === 'details-content');
    const slot = this.#nodeFor(host, 'details-content', matches, node);
    slot.children ??= new Map();
    return matches.length > 0 ? slot : { ...slot, boxStyle: node.boxStyle };
  }

  /** `identity` is that of `candidates`, if it is known that they all apply. */
  #nodeFor(
    element: Element,
    pseudo: string | undefined,
    candidates: readonly Match[],
    parent: StyleNode,
    identity?: string,
  ): StyleNode {
    const matches = identity === undefined ? candidates.filter((match) => this.#holds(match, parent)) : candidates;
    const key = kindOf(element, pseudo) + (identity ?? identify(matches));
    const sibling = parent.children?.get(key);
    if (sibling) return sibling;

    const source = { element, pseudo, matches, parent };
    const known = parent.computed.children?.get(key);
    const { computed, builder, isUnique } = known
      ? { computed: known, builder: undefined, isUnique: false }
      : this.#compute(source, key);
    const { style } = computed;
    const node: StyleNode = {
      computed,
      source,
      builder,
      boxStyle: style.display === 'contents' ? parent.boxStyle : style,
      rootStyle: parent.rootStyle ?? style,
      hasWarned: computed.warnings.length === 0,
      children: undefined,
    };
    this.#nodes.set(style, node);
    parent.children ??= new Map();
    if (!isUnique) parent.children.set(key, node);
    return node;
  }

  #holds({ queries }: Match, parent: StyleNode): boolean {
    const { containers } = this.#environment;
    return !queries || queries.every((list) => list.some((each) => containers.holds(each, this.#containerOf(parent))));
  }

  /** Computes a style that no earlier page has, and leaves it for later ones if it follows from its key alone. */
  #compute(source: Source, key: string): { computed: Computed; builder: StyleBuilder; isUnique: boolean } {
    const builder = this.#build(source);
    const { style, inheritedKeys } = builder;
    const warnings = builder.findProblems().map(problemWarning);
    let isUnique = builder.readsElement || style.containerType !== 'normal';
    let size = STYLE_BYTES;
    for (const { block, rank } of source.matches) {
      isUnique ||= block.contents.readsElement;
      if (rank !== HINT_RANK) for (const warning of block.contents.warnings) warnings.push(warning);
      if (rank === HINT_RANK || rank === STYLE_ATTRIBUTE_RANK) size += 2 * block.length;
    }
    const family = isUnique || builder.readsPage ? undefined : source.parent.computed.children;
    const computed = { style, inheritedKeys, warnings, children: family && new Map(), anonymous: undefined };
    if (family) {
      family.set(key, computed);
      this.#template.grow(size);
    }
    return { computed, builder, isUnique };
  }

  #containerOf(node: StyleNode): Container | undefined {
    node.builder ??= node.source && this.#build(node.source);
    return node.builder;
  }

  #build({ element, pseudo, matches, parent }: Source): StyleBuilder {
    let cascade = toCascade(matches);
    const subject = {
      element,
      parent: parent.computed.style,
      inheritedKeys: parent.computed.inheritedKeys,
      root: parent.rootStyle,
      outer: this.#containerOf(parent),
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
    return builder;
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
