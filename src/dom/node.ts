export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export type DocumentMode = 'no-quirks' | 'quirks' | 'limited-quirks';
export type ParentNode = Document | DocumentFragment | Element;
export type ChildNode = Element | Text | Comment | DocumentType;

export interface Attribute {
  name: string;
  value: string;
  prefix?: string;
  namespace?: string;
}

export class Document {
  readonly kind = 'document';
  readonly childNodes: ChildNode[] = [];
  mode: DocumentMode = 'no-quirks';
  url = 'about:blank';
  /** What relative addresses resolve against: the first `<base href>`, or else `url`. */
  baseUrl = 'about:blank';
  /** The encoding that the document came in, which its style sheets fall back to. */
  encoding = 'utf-8';
  /** Where a script has put the focus: `null` for nowhere. Until then `autofocus` decides. */
  focused: Element | null | undefined = undefined;

  get documentElement(): Element | undefined {
    return this.childNodes.find(isElement);
  }

  get body(): Element | undefined {
    return this.documentElement?.childNodes.find((node): node is Element => isHtml(node, 'body'));
  }
}

export class DocumentFragment {
  readonly kind = 'fragment';
  readonly childNodes: ChildNode[] = [];
}

export class ShadowRoot extends DocumentFragment {
  readonly host: Element;
  readonly mode: 'open' | 'closed';

  constructor(host: Element, mode: 'open' | 'closed') {
    super();
    this.host = host;
    this.mode = mode;
  }
}

/** What a script has made of an element, beyond its markup. */
export interface ElementState {
  /** A control's value, checkedness and selectedness, which outrank the attributes of the same names. */
  value?: string;
  checked?: boolean;
  selected?: boolean;
  indeterminate?: boolean;
  /** Of a custom element: whether it has been upgraded. */
  isDefined?: boolean;
}

export class Element {
  readonly kind = 'element';
  readonly childNodes: ChildNode[] = [];
  parentNode: ParentNode | null = null;
  readonly localName: string;
  readonly namespaceURI: string;
  readonly attributes: Attribute[];
  /** The inert children of a `<template>`. */
  content: DocumentFragment | undefined = undefined;
  shadowRoot: ShadowRoot | undefined = undefined;
  state: ElementState | undefined = undefined;
  /** The line of the source on which the start tag ends, counted from 1, or 0 if there was none. */
  line = 0;

  constructor(localName: string, namespaceURI: string, attributes: Attribute[]) {
    this.localName = localName;
    this.namespaceURI = namespaceURI;
    this.attributes = attributes;
  }

  get parentElement(): Element | null {
    return this.parentNode?.kind === 'element' ? this.parentNode : null;
  }

  get textContent(): string {
    let text = '';
    for (const child of this.childNodes) {
      if (child.kind === 'text') text += child.data;
      else if (child.kind === 'element') text += child.textContent;
    }
    return text;
  }

  getAttribute(name: string): string | null {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute.value;
    return null;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }
}

abstract class CharacterData {
  parentNode: ParentNode | null = null;
  data: string;

  constructor(data: string) {
    this.data = data;
  }
}

export class Text extends CharacterData {
  readonly kind = 'text';
}

export class Comment extends CharacterData {
  readonly kind = 'comment';
}

export class DocumentType {
  readonly kind = 'doctype';
  parentNode: ParentNode | null = null;
  name = '';
  publicId = '';
  systemId = '';
}

export const isElement = (node: ChildNode): node is Element => node.kind === 'element';

export const isHtml = (node: ChildNode, localName: string): boolean =>
  node.kind === 'element' && node.localName === localName && node.namespaceURI === HTML_NAMESPACE;

/** The elements below `root`, in tree order. */
export function descendants(root: ParentNode, found: Element[] = []): Element[] {
  for (const child of root.childNodes) {
    if (child.kind !== 'element') continue;
    found.push(child);
    descendants(child, found);
  }
  return found;
}

/** A short selector that tells a reader which element is meant. */
export function describeElement(element: Element): string {
  const id = element.getAttribute('id');
  const firstClass = element.getAttribute('class')?.trim().split(/\s+/, 1)[0];
  return element.localName + (id ? `#${id}` : firstClass ? `.${firstClass}` : '');
}
