import { include } from '../bridge.ts';
import { DOMException } from '../runtime/index.ts';
import {
  childCollection,
  childNodeList,
  type HTMLCollection,
  liveCollection,
  type NodeList,
  staticNodeList,
} from './collections.ts';
import { constructElement, upgradeTree } from './custom-elements.ts';
import type { Document } from './document.ts';
import type { Element, ShadowRoot } from './element.ts';
import type { Event } from './event.ts';
import { EventTarget, PATH, type PathEntry, window } from './event-target.ts';
import { changeData, childrenOf, insertNode, oneNode, removeNode, replaceAll, textNode } from './mutation.ts';
import {
  HTML_NAMESPACE,
  host,
  INFO,
  idOf,
  interfaces,
  mainDocument,
  type NodeInfo,
  register,
  sameObject,
  wrap,
  wrapAll,
} from './wrappers.ts';

const NODE_TYPES = { element: 1, text: 3, comment: 8, document: 9, doctype: 10, fragment: 11, shadow: 11 };
const CONSTANTS = {
  ELEMENT_NODE: 1,
  ATTRIBUTE_NODE: 2,
  TEXT_NODE: 3,
  CDATA_SECTION_NODE: 4,
  PROCESSING_INSTRUCTION_NODE: 7,
  COMMENT_NODE: 8,
  DOCUMENT_NODE: 9,
  DOCUMENT_TYPE_NODE: 10,
  DOCUMENT_FRAGMENT_NODE: 11,
  DOCUMENT_POSITION_DISCONNECTED: 1,
  DOCUMENT_POSITION_PRECEDING: 2,
  DOCUMENT_POSITION_FOLLOWING: 4,
  DOCUMENT_POSITION_CONTAINS: 8,
  DOCUMENT_POSITION_CONTAINED_BY: 16,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32,
};

const childNodesOf = sameObject(childNodeList);
const childElementsOf = sameObject(childCollection);

/** What a subclass's constructor passes up to make a new node. Without it, only a custom element can be made. */
export const NEW_NODE = Symbol('new node');

export class Node extends EventTarget {
  declare readonly [INFO]: NodeInfo;

  constructor(key?: typeof NEW_NODE) {
    super();
    // biome-ignore lint/correctness/noConstructorReturn: an upgrade turns an existing element into the instance.
    if (key !== NEW_NODE) return constructElement(new.target);
  }

  get nodeType(): number {
    return NODE_TYPES[this[INFO].kind];
  }
  /** Sanitisers call this very getter on every kind of node, so no subclass overrides it. */
  get nodeName(): string {
    const { id, kind, localName, namespace } = this[INFO];
    if (kind === 'element') return namespace === HTML_NAMESPACE ? localName.toUpperCase() : localName;
    if (kind === 'doctype') return host.doctype(id)[0];
    return kind === 'fragment' || kind === 'shadow' ? '#document-fragment' : `#${kind}`;
  }
  get baseURI(): string {
    return host.documentInfo(0).baseUrl;
  }
  get isConnected(): boolean {
    return this.getRootNode({ composed: true })[INFO].kind === 'document';
  }

  get ownerDocument(): Document | null {
    const root = this.getRootNode({ composed: true });
    if (root[INFO].kind !== 'document') return mainDocument();
    return root === this ? null : (root as Document);
  }

  get parentNode(): Node | null {
    return wrap(host.parent(idOf(this)));
  }

  get parentElement(): Element | null {
    const parent = this.parentNode;
    return parent?.[INFO].kind === 'element' ? (parent as Element) : null;
  }

  get childNodes(): NodeList {
    return childNodesOf(this);
  }
  get firstChild(): Node | null {
    return wrap(host.endChild(idOf(this), false, false));
  }
  get lastChild(): Node | null {
    return wrap(host.endChild(idOf(this), true, false));
  }
  get previousSibling(): Node | null {
    return wrap(host.sibling(idOf(this), false, false));
  }
  get nextSibling(): Node | null {
    return wrap(host.sibling(idOf(this), true, false));
  }
  get nodeValue(): string | null {
    return this instanceof CharacterData ? this.data : null;
  }
  set nodeValue(value: string | null) {
    if (this instanceof CharacterData) changeData(this, String(value ?? ''));
  }

  get textContent(): string | null {
    const { id, kind } = this[INFO];
    return kind === 'document' || kind === 'doctype' ? null : host.text(id);
  }

  set textContent(value: string | null) {
    const [text, { kind }] = [String(value ?? ''), this[INFO]];
    if (this instanceof CharacterData) changeData(this, text);
    else if (kind !== 'document' && kind !== 'doctype') replaceAll(this, text ? textNode(text) : null);
  }

  getRootNode(options?: { composed?: boolean }): Node {
    return wrap(host.root(idOf(this), Boolean(options?.composed)));
  }
  hasChildNodes(): boolean {
    return this.firstChild !== null;
  }
  isSameNode(other: Node | null): boolean {
    return this === other;
  }
  isEqualNode(other: Node | null): boolean {
    return other?.nodeType === this.nodeType && host.xml(idOf(this)) === host.xml(idOf(other));
  }
  compareDocumentPosition(other: Node): number {
    return host.position(idOf(this), idOf(other));
  }

  contains(other: Node | null): boolean {
    if (!other) return false;
    return other === this || (this.compareDocumentPosition(other) & CONSTANTS.DOCUMENT_POSITION_CONTAINED_BY) !== 0;
  }

  cloneNode(deep = false): this {
    const copy = wrap<this>(host.clone(idOf(this), Boolean(deep)));
    // A template's content stays inert until it is imported or inserted.
    if (this[INFO].kind === 'element' && this.isConnected) upgradeTree(copy);
    return copy;
  }

  appendChild<T extends Node>(node: T): T {
    insertNode(this, node, null);
    return node;
  }

  insertBefore<T extends Node>(node: T, child: Node | null): T {
    insertNode(this, node, child);
    return node;
  }

  replaceChild<T extends Node>(node: Node, child: T): T {
    idOf(child);
    insertNode(this, node, child, true);
    return child;
  }

  removeChild<T extends Node>(child: T): T {
    if (host.parent(idOf(child)) !== idOf(this)) {
      throw new DOMException(
        "Failed to execute 'removeChild' on 'Node': The node to be removed is not a child of this node.",
        'NotFoundError',
      );
    }
    removeNode(child);
    return child;
  }

  normalize(): void {
    let run: Text | undefined;
    for (const child of childrenOf(this)) {
      if (!(child instanceof Text)) {
        run = undefined;
        child.normalize();
      } else if (run || !child.data) {
        run?.appendData(child.data);
        removeNode(child);
      } else run = child;
    }
  }

  override [PATH](event: Event): PathEntry[] {
    const path: PathEntry[] = [];
    let target: Node = this;
    for (let node: Node | null = this; node; ) {
      path.push([node, target]);
      if (node === mainDocument() && event.type !== 'load') path.push([window, target]);
      if (node[INFO].kind === 'shadow') {
        const isOwnRoot = node === target.getRootNode();
        if (isOwnRoot && !event.composed) break;
        node = (node as ShadowRoot).host;
        if (isOwnRoot) target = node;
      } else node = wrap(host.assignedSlot(idOf(node)) ?? host.parent(idOf(node)));
    }
    return path;
  }
}
Object.assign(Node, CONSTANTS);
Object.assign(Node.prototype, CONSTANTS);

/** The members of DOM's ParentNode mixin, and the lookups that go with them. */
export class ParentNode extends Node {
  get children(): HTMLCollection {
    return childElementsOf(this);
  }
  get childElementCount(): number {
    return this.children.length;
  }
  get firstElementChild(): Element | null {
    return wrap<Element>(host.endChild(idOf(this), false, true));
  }
  get lastElementChild(): Element | null {
    return wrap<Element>(host.endChild(idOf(this), true, true));
  }

  append(...items: unknown[]): void {
    insertNode(this, oneNode(items), null);
  }
  prepend(...items: unknown[]): void {
    insertNode(this, oneNode(items), this.firstChild);
  }
  replaceChildren(...items: unknown[]): void {
    replaceAll(this, oneNode(items));
  }
  querySelector<T extends Element = Element>(selector: string): T | null {
    return wrap<T>(host.query(idOf(this), String(selector)));
  }
  querySelectorAll<T extends Element = Element>(selector: string): NodeList<T> {
    return staticNodeList(wrapAll<T>(host.queryAll(idOf(this), String(selector))));
  }
  getElementsByTagName(name: string): HTMLCollection {
    return liveCollection(() => host.byTag(idOf(this), String(name), '*'));
  }
  getElementsByTagNameNS(namespace: string | null, name: string): HTMLCollection {
    return liveCollection(() => host.byTag(idOf(this), String(name), namespace ?? ''));
  }
  getElementsByClassName(classes: string): HTMLCollection {
    return liveCollection(() => host.byClass(idOf(this), String(classes)));
  }
}

function nextSiblingOutside(node: Node, items: readonly unknown[]): Node | null {
  let next = node.nextSibling;
  while (next && items.includes(next)) next = next.nextSibling;
  return next;
}

/** DOM's ChildNode, NonDocumentTypeChildNode and Slottable mixins. */
export class ChildNode extends Node {
  get previousElementSibling(): Element | null {
    return wrap<Element>(host.sibling(idOf(this), false, true));
  }
  get nextElementSibling(): Element | null {
    return wrap<Element>(host.sibling(idOf(this), true, true));
  }
  get assignedSlot(): Element | null {
    return wrap<Element>(host.assignedSlot(idOf(this)));
  }

  remove(): void {
    removeNode(this);
  }

  before(...items: unknown[]): void {
    const parent = this.parentNode;
    let previous = this.previousSibling;
    while (previous && items.includes(previous)) previous = previous.previousSibling;
    if (parent) insertNode(parent, oneNode(items), previous ? previous.nextSibling : parent.firstChild);
  }

  after(...items: unknown[]): void {
    const [parent, next] = [this.parentNode, nextSiblingOutside(this, items)];
    if (parent) insertNode(parent, oneNode(items), next);
  }

  replaceWith(...items: unknown[]): void {
    const [parent, next] = [this.parentNode, nextSiblingOutside(this, items)];
    if (!parent) return;
    const node = oneNode(items);
    if (this.parentNode === parent) insertNode(parent, node, this, true);
    else insertNode(parent, node, next);
  }
}

/** A base class for an interface that is a `Node` with mixins. */
export function nodeWith<Members>(...mixins: { prototype: object }[]): new (key?: typeof NEW_NODE) => Members {
  const base = class extends Node {};
  for (const mixin of mixins) include(base, mixin);
  return base as unknown as new () => Members;
}

export class CharacterData extends nodeWith<ChildNode>(ChildNode) {
  get data(): string {
    return host.text(idOf(this));
  }
  set data(value: string | null) {
    changeData(this, value === null ? '' : String(value));
  }
  get length(): number {
    return this.data.length;
  }

  appendData(text: string): void {
    this.data += text;
  }
  insertData(offset: number, text: string): void {
    this.replaceData(offset, 0, text);
  }
  deleteData(offset: number, count: number): void {
    this.replaceData(offset, count, '');
  }

  substringData(offset: number, count: number): string {
    const { data } = this;
    if (offset >>> 0 > data.length)
      throw new DOMException(
        `The offset ${offset} is greater than the node's length (${data.length}).`,
        'IndexSizeError',
      );
    return data.slice(offset, Number(offset) + (count >>> 0));
  }

  replaceData(offset: number, count: number, text: string): void {
    const [{ data }, { length }] = [this, this.substringData(offset, count)];
    this.data = data.slice(0, offset) + text + data.slice(Number(offset) + length);
  }
}

export class Text extends CharacterData {
  constructor(data = '') {
    super(NEW_NODE);
    register(this, host.createText(String(data)), 'text');
  }

  get wholeText(): string {
    let [node, text]: [Node | null, string] = [this, ''];
    while (node.previousSibling instanceof Text) node = node.previousSibling;
    for (; node instanceof Text; node = node.nextSibling) text += node.data;
    return text;
  }

  splitText(offset: number): Text {
    const rest = new Text(this.substringData(offset, -1));
    this.after(rest);
    this.deleteData(offset, -1);
    return rest;
  }
}

export class Comment extends CharacterData {
  constructor(data = '') {
    super(NEW_NODE);
    register(this, host.createComment(String(data)), 'comment');
  }
}

export class DocumentType extends nodeWith<ChildNode>(ChildNode) {
  get name(): string {
    return host.doctype(idOf(this))[0];
  }
  get publicId(): string {
    return host.doctype(idOf(this))[1];
  }
  get systemId(): string {
    return host.doctype(idOf(this))[2];
  }
}

export class DocumentFragment extends nodeWith<ParentNode>(ParentNode) {
  constructor() {
    super(NEW_NODE);
    register(this, host.createFragment(), 'fragment');
  }

  getElementById(id: string): Element | null {
    return wrap<Element>(host.byId(idOf(this), String(id)));
  }
}

interfaces.set('text', Text).set('comment', Comment).set('doctype', DocumentType).set('fragment', DocumentFragment);
