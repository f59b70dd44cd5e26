import { DOMException } from '../runtime/index.ts';
import { Attr, attributesOf, type DOMTokenList, type NamedNodeMap, tokenListOf } from './attributes.ts';
import { changeAttribute, insertNode, parseFragment, replaceAll, textNode } from './mutation.ts';
import { ChildNode, DocumentFragment, type Node, nodeWith, ParentNode } from './node.ts';
import { HTML_NAMESPACE, host, INFO, idOf, interfaces, mainDocument, wrap } from './wrappers.ts';

const classListOf = tokenListOf('class');

const attributeName = (element: Element, name: string): string =>
  element[INFO].namespace === HTML_NAMESPACE ? String(name).toLowerCase() : String(name);

function checkAttributeName(name: string): string {
  if (/^[^\s/>=\0]+$/.test(name)) return name;
  throw new DOMException(`'${name}' is not a valid attribute name.`, 'InvalidCharacterError');
}

/** The parent that a position names, and the child to insert before. */
function adjacentPlace(element: Element, where: string): [parent: Node | null, before: Node | null] {
  switch (String(where).toLowerCase()) {
    case 'beforebegin':
      return [element.parentNode, element];
    case 'afterbegin':
      return [element, element.firstChild];
    case 'beforeend':
      return [element, null];
    case 'afterend':
      return [element.parentNode, element.nextSibling];
    default:
      throw new DOMException(
        `The value provided ('${where}') is not one of 'beforeBegin', 'afterBegin', 'beforeEnd', or 'afterEnd'.`,
        'SyntaxError',
      );
  }
}

function insertAdjacent<T extends Node>(element: Element, where: string, node: T): T | null {
  const [parent, before] = adjacentPlace(element, where);
  if (parent) insertNode(parent, node, before);
  return parent && node;
}

export class Element extends nodeWith<ParentNode & ChildNode>(ParentNode, ChildNode) {
  get localName(): string {
    return this[INFO].localName;
  }
  get namespaceURI(): string | null {
    return this[INFO].namespace || null;
  }
  get prefix(): null {
    return null;
  }
  get tagName(): string {
    return this.nodeName;
  }
  get id(): string {
    return this.getAttribute('id') ?? '';
  }
  set id(value: string) {
    changeAttribute(this, 'id', String(value));
  }
  get className(): string {
    return this.getAttribute('class') ?? '';
  }
  set className(value: string) {
    changeAttribute(this, 'class', String(value));
  }
  get classList(): DOMTokenList {
    return classListOf(this);
  }
  set classList(value: string) {
    changeAttribute(this, 'class', String(value));
  }
  get attributes(): NamedNodeMap {
    return attributesOf(this);
  }
  get innerHTML(): string {
    return host.innerHtml(idOf(this));
  }

  set innerHTML(html: string) {
    const content = this.localName === 'template' ? wrap(host.templateContent(idOf(this))) : null;
    replaceAll(content ?? this, parseFragment(html, this));
  }

  get outerHTML(): string {
    return host.outerHtml(idOf(this));
  }

  set outerHTML(html: string) {
    const parent = this.parentNode;
    if (parent) insertNode(parent, parseFragment(html, parent), this, true);
  }

  get shadowRoot(): ShadowRoot | null {
    const root = wrap<ShadowRoot>(host.shadowRoot(idOf(this)));
    return root?.mode === 'open' ? root : null;
  }

  attachShadow(init: { mode: string }): ShadowRoot {
    if (init?.mode !== 'open' && init?.mode !== 'closed')
      throw new TypeError("Failed to execute 'attachShadow' on 'Element': mode must be 'open' or 'closed'.");
    return wrap(host.attachShadow(idOf(this), init.mode === 'closed'));
  }

  getAttributeNames(): string[] {
    return host.attributes(idOf(this)).map(([name]) => name);
  }
  hasAttributes(): boolean {
    return host.attributes(idOf(this)).length > 0;
  }
  getAttribute(name: string): string | null {
    return host.attribute(idOf(this), attributeName(this, name), null);
  }
  hasAttribute(name: string): boolean {
    return host.attribute(idOf(this), attributeName(this, name), null) !== null;
  }
  setAttribute(name: string, value: unknown): void {
    changeAttribute(this, checkAttributeName(attributeName(this, name)), String(value));
  }
  removeAttribute(name: string): void {
    changeAttribute(this, attributeName(this, name), null);
  }
  getAttributeNS(namespace: string | null, name: string): string | null {
    return host.attribute(idOf(this), String(name), namespace || null);
  }
  hasAttributeNS(namespace: string | null, name: string): boolean {
    return this.getAttributeNS(namespace, name) !== null;
  }
  setAttributeNS(namespace: string | null, name: string, value: unknown): void {
    changeAttribute(this, checkAttributeName(String(name)), String(value), namespace || null);
  }
  removeAttributeNS(namespace: string | null, name: string): void {
    changeAttribute(this, String(name), null, namespace || null);
  }

  toggleAttribute(name: string, force?: boolean): boolean {
    const has = this.hasAttribute(name);
    const wanted = force === undefined ? !has : Boolean(force);
    if (wanted !== has) changeAttribute(this, checkAttributeName(attributeName(this, name)), wanted ? '' : null);
    return wanted;
  }

  getAttributeNode(name: string): Attr | null {
    const found = host.attributes(idOf(this)).find(([each]) => each === attributeName(this, name));
    return found ? new Attr(...found, this) : null;
  }

  setAttributeNode(attribute: Attr): Attr | null {
    const old = this.getAttributeNode(attribute.name)?.cloneNode() ?? null;
    this.setAttributeNS(attribute.namespaceURI, attribute.name, attribute.value);
    attribute.ownerElement = this;
    return old;
  }

  removeAttributeNode(attribute: Attr): Attr {
    this.removeAttribute(attribute.name);
    attribute.ownerElement = null;
    return attribute;
  }

  matches(selector: string): boolean {
    return host.matches(idOf(this), String(selector));
  }
  webkitMatchesSelector(selector: string): boolean {
    return this.matches(selector);
  }
  closest<T extends Element = Element>(selector: string): T | null {
    return wrap<T>(host.closest(idOf(this), String(selector)));
  }
  insertAdjacentElement(where: string, element: Element): Element | null {
    return insertAdjacent(this, where, element);
  }
  insertAdjacentText(where: string, text: string): void {
    insertAdjacent(this, where, textNode(text));
  }

  insertAdjacentHTML(where: string, html: string): void {
    const [parent] = adjacentPlace(this, where);
    if (!parent) throw new DOMException('The element has no parent.', 'NoModificationAllowedError');
    insertAdjacent(this, where, parseFragment(html, parent[INFO].localName === 'html' ? null : parent));
  }
}

/** The focused element, as the tree of `root` sees it. */
export function activeElementIn(root: Node): Element | null {
  let element = wrap<Element>(host.focused());
  while (element && element.getRootNode() !== root) element = (element.getRootNode() as ShadowRoot).host ?? null;
  return element ?? (root === mainDocument() ? mainDocument().body : null);
}

export class ShadowRoot extends DocumentFragment {
  get host(): Element {
    return wrap(host.shadowInfo(idOf(this)).host);
  }
  get mode(): string {
    return host.shadowInfo(idOf(this)).mode;
  }
  get activeElement(): Element | null {
    return activeElementIn(this);
  }
  get innerHTML(): string {
    return host.innerHtml(idOf(this));
  }
  set innerHTML(html: string) {
    replaceAll(this, parseFragment(html, this.host));
  }
}

interfaces.set('element', Element).set('shadow', ShadowRoot);
