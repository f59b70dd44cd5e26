import type { NodeId } from '../../wire.ts';
import { DOMException } from '../runtime/index.ts';
import { Attr } from './attributes.ts';
import { type HTMLCollection, liveCollection, liveNodeList, type NodeList } from './collections.ts';
import { hasCustomElements, upgrade, upgradeTree } from './custom-elements.ts';
import { activeElementIn, type Element } from './element.ts';
import { createEvent, type Event } from './event.ts';
import { defineEventHandlers, type EventTarget, fire, GLOBAL_EVENTS, window } from './event-target.ts';
import { childrenOf, insertNode, parseFragment, removeNode, replaceAll } from './mutation.ts';
import { Comment, DocumentFragment, DocumentType, NEW_NODE, type Node, nodeWith, ParentNode, Text } from './node.ts';
import { type Filter, NodeIterator, TreeWalker } from './traversal.ts';
import { HTML_NAMESPACE, host, idOf, interfaceOf, interfaces, register, wrap } from './wrappers.ts';

const contentTypes = new WeakMap<Document, string>();

let readyState = 'complete';
let currentScript: Element | null = null;
/** The markup that has been written since `open()`. A tag may span two calls, so it is parsed as one. */
let written = '';

export function setReadyState(state: string): void {
  if (state === readyState) return;
  readyState = state;
  fire(document, 'readystatechange');
}

export function setCurrentScript(id: NodeId | null): void {
  currentScript = wrap<Element>(id);
}

function createElement(owner: Document, namespace: string, localName: string, is: string | null = null): Element {
  if (!/^[A-Za-z_:\u0080-\uffff][^\s/>\0]*$/.test(localName))
    throw new DOMException(`The tag name provided ('${localName}') is not a valid name.`, 'InvalidCharacterError');
  const object = Object.create(interfaceOf(namespace, localName).prototype);
  const element = register<Element>(object, host.createElement(localName, namespace), 'element', localName, namespace);
  if (hasCustomElements() && owner === document) upgrade(element, is);
  return element;
}

export class Document extends nodeWith<ParentNode>(ParentNode) {
  constructor() {
    super(NEW_NODE);
    register(this, host.createDocument(), 'document');
    contentTypes.set(this, 'application/xml');
  }

  get documentElement(): Element | null {
    return this.firstElementChild;
  }
  get doctype(): Node | null {
    return childrenOf(this).find((node) => node instanceof DocumentType) ?? null;
  }
  get head(): Element | null {
    return this.querySelector(':root > head');
  }
  get body(): Element | null {
    return this.querySelector(':root > body, :root > frameset');
  }

  set body(body: Element) {
    if (this.body) this.body.replaceWith(body);
    else this.documentElement?.append(body);
  }

  get title(): string {
    return (
      this.querySelector('title:not(svg *), svg:root > title')
        ?.textContent?.replace(/[ \t\n\f\r]+/g, ' ')
        .trim() ?? ''
    );
  }

  set title(value: string) {
    const title = this.querySelector('title:not(svg *)') ?? this.head?.appendChild(this.createElement('title'));
    if (title) title.textContent = String(value);
  }

  get dir(): string {
    return this.documentElement?.getAttribute('dir') ?? '';
  }
  set dir(value: string) {
    this.documentElement?.setAttribute('dir', value);
  }
  get cookie(): string {
    return this === document ? host.cookie() : '';
  }
  set cookie(value: string) {
    if (this === document) host.setCookie(String(value));
  }
  get URL(): string {
    return host.documentInfo(idOf(this)).url;
  }
  get documentURI(): string {
    return this.URL;
  }
  get domain(): string {
    return host.urlPart(this.URL, 'hostname') ?? '';
  }
  get compatMode(): string {
    return host.documentInfo(idOf(this)).mode === 'quirks' ? 'BackCompat' : 'CSS1Compat';
  }
  get characterSet(): string {
    const { encoding } = host.documentInfo(idOf(this));
    if (/^(?:utf|iso|euc|koi|gbk|ibm)/.test(encoding)) return encoding.toUpperCase();
    return { shift_jis: 'Shift_JIS', big5: 'Big5' }[encoding] ?? encoding;
  }
  get charset(): string {
    return this.characterSet;
  }
  get contentType(): string {
    return contentTypes.get(this) ?? 'text/html';
  }
  get readyState(): string {
    return this === document ? readyState : 'complete';
  }

  get currentScript(): Element | null {
    return this === document ? currentScript : null;
  }

  get defaultView(): EventTarget | null {
    return this === document ? window : null;
  }
  get activeElement(): Element | null {
    return activeElementIn(this);
  }
  get hidden(): boolean {
    return this !== document;
  }
  get visibilityState(): string {
    return this.hidden ? 'hidden' : 'visible';
  }
  get implementation(): DOMImplementation {
    return implementation;
  }
  get images(): HTMLCollection {
    return this.getElementsByTagName('img');
  }
  get forms(): HTMLCollection {
    return this.getElementsByTagName('form');
  }
  get scripts(): HTMLCollection {
    return this.getElementsByTagName('script');
  }
  get links(): HTMLCollection {
    return liveCollection(() => host.queryAll(idOf(this), 'a[href], area[href]'));
  }

  hasFocus(): boolean {
    return this === document;
  }
  getElementById(id: string): Element | null {
    return wrap<Element>(host.byId(idOf(this), String(id)));
  }
  getElementsByName(name: string): NodeList {
    return liveNodeList(() => host.byName(idOf(this), String(name)));
  }

  createElement(name: string, options?: { is?: string }): Element {
    if (this.contentType !== 'text/html') return createElement(this, '', String(name));
    return createElement(this, HTML_NAMESPACE, String(name).toLowerCase(), options?.is);
  }

  createElementNS(namespace: string | null, name: string): Element {
    return createElement(this, String(namespace ?? ''), String(name).replace(/^.*:/, ''));
  }
  createTextNode(data: string): Text {
    return new Text(String(data));
  }
  createComment(data: string): Comment {
    return new Comment(String(data));
  }
  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment();
  }
  createAttribute(name: string): Attr {
    return new Attr(String(name).toLowerCase(), null, null);
  }
  createEvent(name: string): Event {
    return createEvent(name);
  }
  createTreeWalker(root: Node, whatToShow?: number, filter?: Filter): TreeWalker {
    return new TreeWalker(root, whatToShow, filter);
  }
  createNodeIterator(root: Node, whatToShow?: number, filter?: Filter): NodeIterator {
    return new NodeIterator(root, whatToShow, filter);
  }

  importNode(node: Node, deep = false): Node {
    const copy = wrap(host.clone(idOf(node), Boolean(deep)));
    if (this === document) upgradeTree(copy);
    return copy;
  }

  adoptNode(node: Node): Node {
    removeNode(node);
    return node;
  }

  open(): this {
    written = '';
    if (this.readyState !== 'loading') replaceAll(this, null);
    return this;
  }

  /** Once parsing has ended, writing replaces the document, unless an external script does it (HTML §8.4.3). */
  write(...parts: unknown[]): void {
    if (this.currentScript?.hasAttribute('src')) return;
    written += parts.join('');
    const root = this.createElement('html');
    insertNode(root, parseFragment(written, root, true), null);
    replaceAll(this, root);
  }

  writeln(...parts: unknown[]): void {
    this.write(...parts, '\n');
  }

  close(): void {
    written = '';
  }
}
defineEventHandlers(Document, [...GLOBAL_EVENTS, 'readystatechange', 'visibilitychange']);
interfaces.set('document', Document);

export const document = register<Document>(Object.create(Document.prototype), 0, 'document');

export class DOMImplementation {
  hasFeature(): boolean {
    return true;
  }

  createHTMLDocument(title?: string): Document {
    const created = wrap<Document>(host.parseDocument('<!DOCTYPE html>', true));
    if (title !== undefined) created.title = title;
    return created;
  }

  createDocument(namespace: string | null, name: string | null): Document {
    const created = new Document();
    if (name) created.append(created.createElementNS(namespace, name));
    return created;
  }
}
const implementation = new DOMImplementation();

export class DOMParser {
  parseFromString(source: string, type: string): Document {
    if (!/^(?:text\/(?:html|xml)|application\/(?:xhtml\+)?xml|image\/svg\+xml)$/.test(type)) {
      throw new TypeError(`The provided value '${type}' is not a valid enum value of type DOMParserSupportedType.`);
    }
    const parsed = wrap<Document>(host.parseDocument(String(source), type === 'text/html'));
    contentTypes.set(parsed, type);
    return parsed;
  }
}

export class XMLSerializer {
  serializeToString(node: Node): string {
    return host.xml(idOf(node));
  }
}
