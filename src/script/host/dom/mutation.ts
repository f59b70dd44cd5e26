/** DOM §4.2.3, and the making of nodes. */

import { activeLimits } from '../../../base/budget.ts';
import { describeLimit } from '../../../base/limits.ts';
import {
  type ChildNode,
  Comment,
  Document,
  DocumentFragment,
  DocumentType,
  Element,
  HTML_NAMESPACE,
  isElement,
  isHtml,
  type ParentNode,
  ShadowRoot,
  Text,
} from '../../../dom/node.ts';
import { baseUrlOf, parseHtml, parseHtmlFragment } from '../../../dom/parse.ts';
import { canHostShadow, composedDescendants } from '../../../dom/shadow.ts';
import { treeAdapter } from '../../../dom/tree-adapter.ts';
import { GuestError, type NodeId } from '../../wire.ts';
import type { Node, Operations, ScriptHost } from '../host.ts';
import { charge, childrenOf, composedPathOf, elementOf, isConnected, NODE_BYTES, parentNodeOf } from './nodes.ts';
import { namesOf } from './queries.ts';
import { parseXmlDocument } from './xml.ts';

const ACTIVE_ELEMENTS = new Set(['script', 'img', 'link', 'style']);
/** The scripts that came from `innerHTML` or a `DOMParser`, which never run. */
const inertScripts = new WeakSet<Element>();

export function activate(host: ScriptHost, element: Element): void {
  if (element.localName === 'base') host.document.baseUrl = baseUrlOf(host.document);
  else if (ACTIVE_ELEMENTS.has(element.localName) && !inertScripts.has(element)) host.activate(element);
}

function innerNodesOf(node: Node): readonly Node[] {
  const inner = node.kind === 'element' && (node.shadowRoot ?? node.content);
  return inner ? [inner, ...node.childNodes] : childrenOf(node);
}

const heightOf = (node: Node): number =>
  innerNodesOf(node).reduce((most, each) => Math.max(most, heightOf(each)), 0) + 1;

const contains = (node: Node, other: Node): boolean =>
  node === other || innerNodesOf(node).some((each) => contains(each, other));

/** The nodes that inserting `node` adds, once that is known to give a valid tree. `leaving` are about to go. */
function checkInsertion(parent: ParentNode, node: Node, leaving: readonly Node[]): ChildNode[] {
  const refuse = (why: string): never => {
    throw new GuestError('HierarchyRequestError', why);
  };
  if (contains(node, parent)) refuse('The new child element contains the parent.');
  const { nesting } = activeLimits();
  if (composedPathOf(parent).length + heightOf(node) > nesting + 8)
    refuse(`Elements cannot be nested more than ${nesting} deep: ${describeLimit('nesting', nesting)}.`);
  if (node.kind === 'document') return refuse('A document cannot be inserted.');
  const nodes = node.kind === 'fragment' ? [...node.childNodes] : [node];
  const forbidden = parent.kind === 'document' ? 'text' : 'doctype';
  if (nodes.some(({ kind }) => kind === forbidden)) refuse(`A ${forbidden} node may not be inserted here.`);
  if (parent.kind === 'document') {
    const children = new Set([...parent.childNodes.filter((child) => !leaving.includes(child)), ...nodes]);
    if ([...children].filter(isElement).length > 1) refuse('Only one element on document allowed.');
  }
  return nodes;
}

function detach(host: ScriptHost, node: Node): void {
  if (!('parentNode' in node) || !node.parentNode) return;
  if (isConnected(host, node)) host.invalidate();
  treeAdapter.detachNode(node);
}

/** Takes `node`, or a fragment's children, from where they are. */
function take(host: ScriptHost, node: Node): void {
  if (node instanceof ShadowRoot) host.invalidate();
  if (node.kind === 'fragment') node.childNodes.length = 0;
  else detach(host, node);
}

/** Gives the names that the new elements have on the window. */
function attach(
  host: ScriptHost,
  parent: ParentNode,
  nodes: readonly ChildNode[],
  before: ChildNode | undefined,
): string[] {
  for (const node of nodes) {
    if (before) treeAdapter.insertBefore(parent, node, before);
    else treeAdapter.appendChild(parent, node);
  }
  if (!isConnected(host, parent)) return [];
  host.invalidate();
  const elements = nodes.filter(isElement).flatMap((element) => composedDescendants(element, [element]));
  if (parent.kind === 'element' && isHtml(parent, 'script')) activate(host, parent);
  for (const element of elements) activate(host, element);
  return namesOf(elements);
}

function clone(host: ScriptHost, node: Node, deep: boolean): Node {
  charge(host, NODE_BYTES);
  const copy = shallowCopy(host, node);
  if (!deep || !('childNodes' in copy)) return copy;
  for (const child of childrenOf(node)) treeAdapter.appendChild(copy, clone(host, child, true) as ChildNode);
  if (node.kind === 'element' && node.content)
    (copy as Element).content = clone(host, node.content, true) as DocumentFragment;
  return copy;
}

function shallowCopy(host: ScriptHost, node: Node): Node {
  switch (node.kind) {
    case 'text':
    case 'comment':
      charge(host, node.data.length);
      return node.kind === 'text' ? new Text(node.data) : new Comment(node.data);
    case 'doctype':
      return Object.assign(new DocumentType(), node, { parentNode: null });
    case 'fragment':
      return new DocumentFragment();
    case 'document':
      return Object.assign(new Document(), { mode: node.mode, url: node.url, baseUrl: node.baseUrl });
    case 'element': {
      const copy = newElement(node.localName, node.namespaceURI);
      for (const attribute of node.attributes) {
        charge(host, attribute.name.length + attribute.value.length);
        copy.attributes.push({ ...attribute });
      }
      if (node.state) copy.state = { value: node.state.value, checked: node.state.checked };
      if (node.localName === 'script' && (inertScripts.has(node) || isConnected(host, node))) inertScripts.add(copy);
      return copy;
    }
  }
}

function newElement(localName: string, namespace: string): Element {
  const element = new Element(localName, namespace, []);
  if (isHtml(element, 'template')) element.content = new DocumentFragment();
  return element;
}

function adoptParsed(host: ScriptHost, root: ParentNode, source: string, runsScripts: boolean): NodeId {
  const elements = composedDescendants(root);
  charge(host, source.length + elements.length * NODE_BYTES);
  if (!runsScripts) for (const element of elements) if (element.localName === 'script') inertScripts.add(element);
  return host.idOf(root);
}

function created(host: ScriptHost, node: Node, text = ''): NodeId {
  charge(host, NODE_BYTES + text.length);
  return host.idOf(node);
}

export const mutation = {
  createElement: (host, localName: string, namespace: string): NodeId =>
    created(host, newElement(String(localName), String(namespace)), `${localName}${namespace}`),
  createText: (host, data: string): NodeId => created(host, new Text(String(data)), String(data)),
  createComment: (host, data: string): NodeId => created(host, new Comment(String(data)), String(data)),
  createFragment: (host): NodeId => created(host, new DocumentFragment()),
  createDocument: (host): NodeId => created(host, new Document()),
  clone: (host, id: NodeId, deep: boolean): NodeId => host.idOf(clone(host, host.nodeOf(id), deep)),

  parseFragment(host, html: string, contextId: NodeId | null, runsScripts: boolean): NodeId {
    const context = contextId === null ? new Element('body', HTML_NAMESPACE, []) : elementOf(host, contextId);
    return adoptParsed(host, parseHtmlFragment(String(html), context), String(html), runsScripts);
  },

  parseDocument(host, source: string, isHtmlSource: boolean): NodeId {
    const text = String(source);
    return adoptParsed(host, isHtmlSource ? parseHtml(text, host.document.url) : parseXmlDocument(text), text, false);
  },

  attachShadow(host, id: NodeId, isClosed: boolean): NodeId {
    const element = elementOf(host, id);
    if (!canHostShadow(element))
      throw new GuestError(
        'NotSupportedError',
        'This element does not support attachShadow, or already hosts a shadow tree.',
      );
    element.shadowRoot = new ShadowRoot(element, isClosed ? 'closed' : 'open');
    host.invalidate();
    return created(host, element.shadowRoot);
  },

  /** Inserts a node before a child, or in its place. */
  insert(host, parentId: NodeId, nodeId: NodeId, childId: NodeId | null, replaces: boolean): string[] {
    const [parent, node] = [parentNodeOf(host, parentId), host.nodeOf(nodeId)];
    const index =
      childId === null ? parent.childNodes.length : parent.childNodes.lastIndexOf(host.nodeOf(childId) as ChildNode);
    if (index < 0) throw new GuestError('NotFoundError', 'The reference node is not a child of this node.');
    const leaving = replaces ? parent.childNodes.slice(index, index + 1) : [];
    const nodes = checkInsertion(parent, node, leaving);
    const next = index + leaving.length;
    const before = parent.childNodes[parent.childNodes[next] === node ? next + 1 : next];
    for (const child of leaving) detach(host, child);
    take(host, node);
    return attach(host, parent, nodes, before);
  },

  replaceAll(host, parentId: NodeId, nodeId: NodeId | null): string[] {
    const [parent, node] = [parentNodeOf(host, parentId), nodeId === null ? undefined : host.nodeOf(nodeId)];
    const nodes = node ? checkInsertion(parent, node, parent.childNodes) : [];
    if (node) take(host, node);
    for (const child of parent.childNodes.splice(0)) child.parentNode = null;
    return attach(host, parent, nodes, undefined);
  },

  remove: (host, id: NodeId): void => detach(host, host.nodeOf(id)),

  setData(host, id: NodeId, data: string): void {
    const node = host.nodeOf(id);
    if (!('data' in node)) return;
    charge(host, String(data).length - node.data.length);
    node.data = String(data);
    if (isConnected(host, node)) host.invalidate();
  },
} satisfies Operations;
