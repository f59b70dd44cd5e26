/** The box tree (CSS Display 3 §2), with the anonymous boxes of CSS 2 §9.2. */

import { checkCount, tick } from '../../base/budget.ts';
import type { Warn } from '../../base/warning.ts';
import { isListItem } from '../../css/properties/display.ts';
import type { ComputedStyle, DocumentStyles, PseudoElement } from '../../css/style.ts';
import { type ChildNode, type Document, describeElement, type Element, isHtml } from '../../dom/node.ts';
import { flatChildrenOf } from '../../dom/shadow.ts';
import type { Images } from '../../image/image.ts';
import type { Shaper } from '../../text/shaper.ts';
import { type Box, type BoxType, isFloating, isOutOfFlow, lineClampOf, type ReplacedContent } from '../box.ts';
import { asksForContainment, hasContainment } from '../containment.ts';
import { buildControl } from '../forms/controls.ts';
import { applyFirstPseudos } from '../inline/first-letter.ts';
import type { InlineItem } from '../inline/items.ts';
import { isList } from '../lists/ordinals.ts';
import { wrapStrayTableParts, wrapTableParts } from '../table/fix-up.ts';
import { brokenImage } from './broken-image.ts';
import { GeneratedContent } from './generated-content.ts';
import { isImageElement, replacedContentOf, replacedStyleOf } from './replaced-content.ts';
import { COSTLY, STACK_ROOM, stackCostOf } from './stack-cost.ts';
import { createBox, type DraftBox, type Entry, wrapFlexItems, wrapFlow } from './wrap.ts';

export interface BoxTreeInputs {
  readonly styles: DocumentStyles;
  readonly images: Images;
  readonly shaper: Shaper;
  readonly warn: Warn;
  readonly wrap?: WrapOverride | undefined;
}

/** Takes the place of `wrapContents` for the boxes of elements. */
export type WrapOverride = (box: DraftBox, contents: readonly Entry[], inputs: BoxTreeInputs) => void;

const INLINE_LEVEL = new Set<ComputedStyle['display']>([
  'inline',
  'inline-block',
  'inline list-item',
  'inline flow-root list-item',
  'inline-flex',
  '-webkit-inline-box',
  'inline-grid',
  'inline-table',
  'ruby',
  'ruby-text',
]);

/** Returns the viewport's box. */
export function buildBoxTree(document: Document, inputs: BoxTreeInputs): Box {
  return new TreeBuilder(document, inputs).buildViewport();
}

/** The tree inside a `<foreignObject>`, whose root stands to its contents as a viewport does. */
export function buildForeignTree(
  element: Element,
  style: ComputedStyle,
  document: Document,
  inputs: BoxTreeInputs,
): Box {
  return new TreeBuilder(document, inputs).buildForeignObject(element, style);
}

/** Gives a container its children, as its kind of layout wants them. */
export function wrapContents(box: DraftBox, contents: readonly Entry[], styles: DocumentStyles): void {
  if (box.type === 'table') wrapTableParts(box, contents, styles);
  else if (box.type === 'flex' || box.type === 'grid') wrapFlexItems(box, contents, styles);
  else {
    wrapFlow(box, wrapStrayTableParts(box, contents, styles), styles);
    applyFirstPseudos(box, styles);
  }
}

export function boxTypeOf(style: ComputedStyle): BoxType {
  switch (style.display) {
    case 'inline':
    case 'inline list-item':
    case 'ruby':
    case 'ruby-text':
      return 'inline';
    case 'flex':
    case 'inline-flex':
      return 'flex';
    case 'grid':
    case 'inline-grid':
      return 'grid';
    case 'table':
    case 'inline-table':
    case 'table-row-group':
    case 'table-header-group':
    case 'table-footer-group':
    case 'table-row':
    case 'table-column-group':
    case 'table-column':
      return 'table';
    case '-webkit-box':
    case '-webkit-inline-box':
      return lineClampOf(style) === undefined ? 'flex' : 'flow';
    default:
      return 'flow';
  }
}

class TreeBuilder {
  readonly #document: Document;
  readonly #inputs: BoxTreeInputs;
  /** The body, which gives the principal writing mode (CSS Writing Modes 4 §8), unless containment stops that. */
  readonly #principal: Element | undefined;
  /** The root or the body: the element whose `overflow` the viewport takes (CSS Overflow 3 §3.5). */
  readonly #overflowSource: Element | undefined;
  /** Of the boxes around the current one. */
  #stackCost = 0;
  #elementCount = 0;
  /** How many elements with boxes lie around the current one, which gives counters their scopes. */
  #level = 0;
  /** Made by the first element that needs it. */
  #generated: GeneratedContent | undefined;

  constructor(document: Document, inputs: BoxTreeInputs) {
    this.#document = document;
    this.#inputs = inputs;
    const { documentElement: root, body } = document;
    const style = root && inputs.styles.of(root);
    const isContained = style && (asksForContainment(style) || (body && asksForContainment(inputs.styles.of(body))));
    this.#principal = isContained ? root : (body ?? root);
    this.#overflowSource = style?.overflowX === 'visible' && style.overflowY === 'visible' ? this.#principal : root;
  }

  private get generated(): GeneratedContent {
    this.#generated ??= new GeneratedContent(this.#inputs, this.#document.mode === 'quirks');
    return this.#generated;
  }

  buildViewport(): Box {
    const { styles } = this.#inputs;
    const root = this.#document.documentElement;
    const principal = this.#principal;
    const { writingMode, direction } = principal ? styles.of(principal) : styles.initial;
    const oriented = (style: ComputedStyle): ComputedStyle =>
      style.writingMode === writingMode && style.direction === direction ? style : { ...style, writingMode, direction };
    const style = oriented(styles.anonymous(styles.initial, 'flow-root'));
    const viewport = createBox('flow', style, undefined, undefined, undefined);
    const entries: Entry[] = [];
    if (root) this.addElement(root, oriented(styles.of(root)), undefined, viewport, entries);
    wrapFlow(viewport, entries, styles);
    numberBoxes(viewport, 0);
    return viewport;
  }

  buildForeignObject(element: Element, style: ComputedStyle): Box {
    const { styles } = this.#inputs;
    const root = createBox('flow', styles.anonymous(style, 'flow-root'), undefined, undefined, undefined);
    wrapContents(root, this.contentsOf(element, root), styles);
    numberBoxes(root, 0);
    return root;
  }

  private addElement(
    element: Element,
    style: ComputedStyle,
    pseudo: string | undefined,
    parent: DraftBox,
    entries: Entry[],
  ): void {
    if (style.display === 'none') return;
    tick();
    checkCount('elements', ++this.#elementCount, 'The document has too many elements, with generated content');
    const level = ++this.#level;
    if (style.display !== 'contents' && changesCounters(element, style))
      this.generated.count(element, pseudo, style, level);
    const isContained = style.contain.includes('style');
    const endContainment = isContained ? this.generated.contain() : undefined;
    this.addBoxes(element, style, pseudo, parent, entries);
    endContainment?.();
    this.#generated?.counters.leave(level);
    this.#level--;
  }

  private addBoxes(
    element: Element,
    style: ComputedStyle,
    pseudo: string | undefined,
    parent: DraftBox,
    entries: Entry[],
  ): void {
    const replaced = replacedContentOf(element, style, pseudo, this.#inputs, this.#document);
    if (!pseudo && (isHtml(element, 'br') || isHtml(element, 'wbr'))) {
      const type = element.localName === 'br' ? 'br' : 'wbr';
      entries.push({ type, box: createBox('inline', style, element, pseudo, parent) });
    } else if (style.display === 'contents' || (!replaced && this.isTooDeep(element))) {
      if (!replaced) this.addContents(element, style, pseudo, parent, entries);
    } else if (replaced) {
      this.addReplaced(
        replaced,
        createBox('replaced', replacedStyleOf(element, style, this.#inputs.styles), element, pseudo, parent),
        entries,
      );
    } else if (!pseudo && isImageElement(element)) {
      this.addBrokenImage(element, style, parent, entries);
    } else {
      const control = pseudo
        ? undefined
        : buildControl(element, style, parent, this.#inputs, (box) => this.contentsOf(element, box));
      if (control) entries.push(entryOf(control));
      else this.addContainer(element, createBox(boxTypeOf(style), style, element, pseudo, parent), entries);
    }
  }

  private isTooDeep(element: Element): boolean {
    if (this.#stackCost < STACK_ROOM) return false;
    this.#inputs.warn({
      code: 'unsupported-html',
      what: 'too many nested boxes',
      where: { url: this.#document.url, line: element.line, element: describeElement(element) },
      why: 'The deeper elements get no boxes of their own, and their contents are drawn in the last one.',
    });
    return true;
  }

  private addReplaced(content: ReplacedContent, box: DraftBox, entries: Entry[]): void {
    box.replaced = content;
    this.applyOverflow(box);
    entries.push(entryOf(box));
  }

  private addBrokenImage(element: Element, style: ComputedStyle, parent: DraftBox, entries: Entry[]): void {
    const { styles, images } = this.#inputs;
    const fallback = brokenImage(element, style, this.#document.mode);
    const box = createBox('flow', fallback.style, element, undefined, parent);
    const marker: Entry[] = [];
    if (isListItem(box.style)) this.generated.addMarker(box, marker);
    wrapFlow(box, [...marker, ...fallback.contents(box, styles, images)], styles);
    this.applyOverflow(box);
    entries.push(entryOf(box));
  }

  private addContainer(element: Element, box: DraftBox, entries: Entry[]): void {
    if (box.type === 'inline') {
      entries.push({ type: 'open', box, split: false });
      if (isListItem(box.style)) this.generated.addMarker(box, entries);
      this.addContents(element, box.style, box.pseudo, box, entries);
      entries.push({ type: 'close', box, split: false });
      return;
    }
    const contents = this.contentsOf(element, box);
    if (this.#inputs.wrap) this.#inputs.wrap(box, contents, this.#inputs);
    else wrapContents(box, contents, this.#inputs.styles);
    this.applyOverflow(box);
    entries.push(entryOf(box));
  }

  private contentsOf(element: Element, box: DraftBox): Entry[] {
    const contents: Entry[] = [];
    if (box.style.contentVisibility === 'hidden') return contents;
    if (isListItem(box.style)) this.generated.addMarker(box, contents);
    const cost = this.#inputs.wrap ? COSTLY : stackCostOf(box);
    this.#stackCost += cost;
    this.addContents(element, box.style, box.pseudo, box, contents);
    this.#stackCost -= cost;
    return contents;
  }

  private addContents(
    element: Element,
    style: ComputedStyle,
    pseudo: string | undefined,
    parent: DraftBox,
    entries: Entry[],
  ): void {
    if (pseudo) {
      this.generated.addContent(element, style, parent, entries);
      return;
    }
    this.addPseudo(element, 'before', parent, entries);
    if (isHtml(element, 'details')) this.addDetails(element, style, parent, entries);
    else this.addNodes(flatChildrenOf(element), style, parent, entries);
    this.addPseudo(element, 'after', parent, entries);
  }

  private addNodes(nodes: readonly ChildNode[], style: ComputedStyle, parent: DraftBox, entries: Entry[]): void {
    for (const node of nodes) {
      if (node.kind === 'text') entries.push({ type: 'text', text: node.data, style });
      else if (node.kind === 'element') this.addElement(node, this.#inputs.styles.of(node), undefined, parent, entries);
    }
  }

  /** HTML §15.5.5: the first summary, or a default one, and then a box for all the rest. */
  private addDetails(element: Element, style: ComputedStyle, parent: DraftBox, entries: Entry[]): void {
    const { styles } = this.#inputs;
    const isOpen = element.hasAttribute('open');
    const summary = element.childNodes.find((node) => isHtml(node, 'summary'));
    if (summary) this.addNodes([summary], style, parent, entries);
    else entries.push(entryOf(this.defaultSummary(isOpen, style, parent)));

    const rest = isOpen ? element.childNodes.filter((node) => node !== summary) : [];
    const restStyle = styles.ofPart(element, 'details-content') ?? styles.anonymous(style, 'block');
    if (restStyle.display === 'none') return;
    if (restStyle.display === 'contents' || restStyle.display === 'inline') {
      this.addNodes(rest, restStyle, parent, entries);
      return;
    }
    const box = createBox(boxTypeOf(restStyle), restStyle, element, 'details-content', parent);
    const contents: Entry[] = [];
    this.#stackCost += COSTLY;
    this.addNodes(rest, restStyle, box, contents);
    this.#stackCost -= COSTLY;
    wrapContents(box, contents, styles);
    this.applyOverflow(box);
    entries.push(entryOf(box));
  }

  private defaultSummary(isOpen: boolean, details: ComputedStyle, parent: DraftBox): DraftBox {
    const { styles } = this.#inputs;
    const style: ComputedStyle = {
      ...styles.anonymous(details, 'list-item'),
      listStyleType: isOpen ? 'disclosure-open' : 'disclosure-closed',
      listStylePosition: 'inside',
    };
    const box = createBox('flow', style, undefined, undefined, parent);
    const contents: Entry[] = [];
    this.generated.addMarker(box, contents);
    wrapFlow(box, [...contents, { type: 'text', text: 'Details', style }], styles);
    return box;
  }

  private addPseudo(element: Element, pseudo: PseudoElement, parent: DraftBox, entries: Entry[]): void {
    const style = this.#inputs.styles.ofPseudo(element, pseudo);
    if (style) this.addElement(element, style, pseudo, parent, entries);
  }

  private applyOverflow(box: DraftBox): void {
    const { element, pseudo, style } = box;
    const isPropagated = !pseudo && (element === this.#overflowSource || element?.parentNode === this.#document);
    const isContained = hasContainment(box, 'paint');
    box.clipsX = isContained || (!isPropagated && style.overflowX !== 'visible');
    box.clipsY = isContained || (!isPropagated && style.overflowY !== 'visible');
  }
}

const changesCounters = (element: Element, style: ComputedStyle): boolean =>
  style.counterReset.length + style.counterIncrement.length + style.counterSet.length > 0 ||
  element.localName === 'li' ||
  isList(element);

function entryOf(box: DraftBox): Entry {
  if (isOutOfFlow(box)) return { type: 'out-of-flow', box };
  if (isFloating(box)) return { type: 'float', box };
  return INLINE_LEVEL.has(box.style.display) ? { type: 'atomic', box } : { type: 'block', box };
}

const startsBox = (item: InlineItem): item is InlineItem & { box: Box } =>
  item.type !== 'text' && item.type !== 'close' && !(item.type === 'open' && item.split);

/** Numbers the boxes in tree order, and returns the next free number. */
function numberBoxes(box: DraftBox, index: number): number {
  box.index = index;
  let next = box.marker ? numberBoxes(box.marker, index + 1) : index + 1;
  for (const child of box.children) next = numberBoxes(child, next);
  for (const item of box.inlineItems ?? []) if (startsBox(item)) next = numberBoxes(item.box, next);
  return next;
}
