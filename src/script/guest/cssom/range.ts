/** Ranges (DOM 5.5) and their rectangles (CSSOM View 8). They do not follow later changes to the tree. */
import { include } from '../bridge.ts';
import {
  CharacterData,
  Document,
  type DocumentFragment,
  document,
  Element,
  idOf,
  type Node,
  parseFragment,
  Text,
} from '../dom/index.ts';
import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { type ItemList, listOf } from './lists.ts';
import { boundsOf, type DOMRect, toDOMRect } from './rect.ts';
import { clientRectsOf } from './view.ts';

type Boundary = readonly [node: Node, offset: number];

const childrenOf = (node: Node): Node[] => [...node.childNodes] as Node[];
const lengthOf = (node: Node): number => (node instanceof CharacterData ? node.data.length : node.childNodes.length);

function before(node: Node, step = 0): Boundary {
  if (!node.parentNode) throw new DOMException('The given Node has no parent.', 'InvalidNodeTypeError');
  return [node.parentNode, childrenOf(node.parentNode).indexOf(node) + step];
}

const pathOf = ([node, offset]: Boundary): number[] => [...(node.parentNode ? pathOf(before(node)) : []), offset];

function compare(a: Boundary, b: Boundary): number {
  const [left, right] = [pathOf(a), pathOf(b)];
  const index = left.findIndex((offset, depth) => depth < right.length && offset !== right[depth]);
  return Math.sign(index < 0 ? left.length - right.length : left[index] - right[index]);
}

function checked(node: Node, offset: number): Boundary {
  if (!(offset >= 0 && offset <= lengthOf(node)))
    throw new DOMException(
      `The offset ${offset} is larger than the node's length (${lengthOf(node)}).`,
      'IndexSizeError',
    );
  return [node, offset];
}

/** A node that lies in a range, wholly or from one of its offsets to another. */
interface Piece {
  readonly node: Node;
  readonly from: number;
  readonly to: number;
  readonly isWhole: boolean;
}

export class Range {
  #start: Boundary = [document, 0];
  #end: Boundary = [document, 0];

  get startContainer(): Node {
    return this.#start[0];
  }

  get startOffset(): number {
    return this.#start[1];
  }

  get endContainer(): Node {
    return this.#end[0];
  }

  get endOffset(): number {
    return this.#end[1];
  }

  get collapsed(): boolean {
    return this.startContainer === this.endContainer && this.startOffset === this.endOffset;
  }

  get commonAncestorContainer(): Node {
    let node = this.startContainer;
    while (node.parentNode && !node.contains(this.endContainer)) node = node.parentNode;
    return node;
  }

  get #isInOrder(): boolean {
    return this.commonAncestorContainer.contains(this.endContainer) && compare(this.#start, this.#end) <= 0;
  }

  setStart(node: Node, offset: number): void {
    this.#start = checked(node, offset);
    if (!this.#isInOrder) this.collapse(true);
  }

  setEnd(node: Node, offset: number): void {
    this.#end = checked(node, offset);
    if (!this.#isInOrder) this.collapse(false);
  }

  setStartBefore(node: Node): void {
    this.setStart(...before(node));
  }

  setStartAfter(node: Node): void {
    this.setStart(...before(node, 1));
  }

  setEndBefore(node: Node): void {
    this.setEnd(...before(node));
  }

  setEndAfter(node: Node): void {
    this.setEnd(...before(node, 1));
  }

  selectNode(node: Node): void {
    [this.#start, this.#end] = [before(node), before(node, 1)];
  }

  selectNodeContents(node: Node): void {
    this.#start = [node, 0];
    this.#end = [node, lengthOf(node)];
  }

  collapse(toStart = false): void {
    if (toStart) this.#end = this.#start;
    else this.#start = this.#end;
  }

  cloneRange(): Range {
    const range = new Range();
    [range.#start, range.#end] = [this.#start, this.#end];
    return range;
  }

  /** Does nothing, by the standard. */
  detach(): void {}

  #pieceOf(node: Node): Piece {
    const from = node === this.startContainer ? this.startOffset : 0;
    const to = node === this.endContainer ? this.endOffset : lengthOf(node);
    return { node, from, to, isWhole: !node.contains(this.startContainer) && !node.contains(this.endContainer) };
  }

  /** The children of a node that the range reaches. For text, the text itself. */
  #piecesIn(parent: Node): Piece[] {
    if (parent instanceof CharacterData) return [this.#pieceOf(parent)];
    const children = childrenOf(parent);
    const { from, to } = this.#pieceOf(parent);
    const [first, last] = [this.startContainer, this.endContainer].map((end) =>
      children.findIndex((child) => child.contains(end)),
    );
    return children.slice(first < 0 ? from : first, last < 0 ? to : last + 1).map((child) => this.#pieceOf(child));
  }

  #copy(parent: Node, into: Node, removes: boolean): void {
    for (const { node, from, to, isWhole } of this.#piecesIn(parent)) {
      const copy = isWhole && removes ? node : node.cloneNode(isWhole);
      into.appendChild(copy);
      if (isWhole) continue;
      if (node instanceof CharacterData) {
        (copy as CharacterData).data = node.data.slice(from, to);
        if (removes) node.data = node.data.slice(0, from) + node.data.slice(to);
      } else this.#copy(node, copy, removes);
    }
  }

  cloneContents(): DocumentFragment {
    const fragment = document.createDocumentFragment();
    this.#copy(this.commonAncestorContainer, fragment, false);
    return fragment;
  }

  extractContents(): DocumentFragment {
    const [fragment, common] = [document.createDocumentFragment(), this.commonAncestorContainer];
    const place = common === this.startContainer ? this.#start : before(this.#piecesIn(common)[0].node, 1);
    this.#copy(common, fragment, true);
    this.#start = this.#end = place;
    return fragment;
  }

  deleteContents(): void {
    this.extractContents();
  }

  insertNode(node: Node): void {
    const [container, offset] = this.#start;
    const next = container instanceof Text ? container.splitText(offset) : (childrenOf(container)[offset] ?? null);
    const { collapsed } = this;
    (next?.parentNode ?? container).insertBefore(node, next);
    if (collapsed) this.#end = next ? before(next) : [container, lengthOf(container)];
  }

  surroundContents(parent: Element): void {
    parent.replaceChildren(this.extractContents());
    this.insertNode(parent);
    this.selectNode(parent);
  }

  createContextualFragment(html: string): Node {
    const { startContainer: node } = this;
    const context = node instanceof Element ? node : node.parentElement;
    return parseFragment(
      String(html),
      context && context.localName !== 'html' ? context : document.createElement('body'),
      true,
    );
  }

  #rectsIn(parent: Node, isInsideWhole: boolean): DOMRect[] {
    return this.#piecesIn(parent).flatMap(({ node, from, to, isWhole }) => {
      if (node instanceof Text) return host.textRects(idOf(node), from, to).map(toDOMRect);
      if (!(node instanceof Element)) return [];
      return [...(isWhole && !isInsideWhole ? clientRectsOf(node) : []), ...this.#rectsIn(node, isWhole)];
    });
  }

  getClientRects(): ItemList<DOMRect> {
    return listOf(this.#rectsIn(this.commonAncestorContainer, false));
  }

  getBoundingClientRect(): DOMRect {
    return boundsOf(this.getClientRects());
  }

  toString(): string {
    return this.cloneContents().textContent ?? '';
  }
}

/** It holds a range for scripts, and is not drawn. */
export class Selection {
  #range: Range | undefined;

  get rangeCount(): number {
    return this.#range ? 1 : 0;
  }

  get isCollapsed(): boolean {
    return this.#range?.collapsed ?? true;
  }

  getRangeAt(index: number): Range {
    if (!this.#range || index !== 0) throw new DOMException(`${index} is not a valid index.`, 'IndexSizeError');
    return this.#range;
  }

  addRange(range: Range): void {
    this.#range ??= range;
  }

  removeAllRanges(): void {
    this.#range = undefined;
  }

  toString(): string {
    return this.#range?.toString() ?? '';
  }
}

const selection = new Selection();
export const getSelection = (): Selection => selection;

class DocumentRanges {
  createRange(): Range {
    return new Range();
  }

  getSelection(): Selection {
    return selection;
  }
}

include(Document, DocumentRanges);
