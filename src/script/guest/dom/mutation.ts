/** Every change to a tree goes through here, so that collections, observers and custom elements hear of it. */
import { forgetCollections } from './collections.ts';
import { attributeChanged, hasCustomElements, treeMoved } from './custom-elements.ts';
import type { Element } from './element.ts';
import { isObserving, queueChildRecord, queueRecord } from './mutation-observer.ts';
import { addWindowNames } from './named-access.ts';
import type { DocumentFragment, Node } from './node.ts';
import { host, INFO, idOf, isNode, setHandlerAttribute, wrap, wrapAll } from './wrappers.ts';

/** The attributes on which a live collection may depend. */
const COLLECTED_BY = new Set(['class', 'href', 'id', 'name', 'selected']);

const isWatched = (): boolean => isObserving() || hasCustomElements();

export const childrenOf = (node: Node): Node[] => wrapAll(host.children(idOf(node)));

/** Notes where a node, or a fragment's children, are now. The result records that they have left. */
function departure(node: Node | null): { nodes: Node[]; record(): void } {
  const isFragment = node?.[INFO].kind === 'fragment';
  const nodes = !node ? [] : isFragment ? childrenOf(node) : [node];
  const parent = isFragment ? node : node?.parentNode;
  const siblings = parent ? [node?.previousSibling, node?.nextSibling] : [];
  return { nodes, record: () => parent && queueChildRecord(parent, [], nodes, ...siblings) };
}

function changeChildren(parent: Node, node: Node | null, leaving: () => Node[], change: () => string[]): void {
  const watched = isWatched() && { removed: leaving(), moved: departure(node) };
  addWindowNames(change());
  forgetCollections();
  if (!watched) return;
  const { removed, moved } = watched;
  moved.record();
  queueChildRecord(parent, moved.nodes, removed, moved.nodes[0]?.previousSibling, moved.nodes.at(-1)?.nextSibling);
  for (const each of new Set([...removed, ...moved.nodes])) treeMoved(each);
}

/** Inserts `node` before `child`, or in its place. */
export function insertNode(parent: Node, node: Node, child: Node | null | undefined, replaces = false): void {
  const [nodeId, childId] = [idOf(node), child ? idOf(child) : null];
  changeChildren(
    parent,
    node,
    () => (replaces && child ? [child] : []),
    () => host.insert(idOf(parent), nodeId, childId, replaces),
  );
}

export function replaceAll(parent: Node, node: Node | null): void {
  changeChildren(
    parent,
    node,
    () => childrenOf(parent),
    () => host.replaceAll(idOf(parent), node && idOf(node)),
  );
}

export function removeNode(node: Node): void {
  const moved = isWatched() && departure(node);
  host.remove(idOf(node));
  forgetCollections();
  if (!moved) return;
  moved.record();
  treeMoved(node);
}

export function changeData(node: Node, data: string): void {
  if (isObserving()) queueRecord('characterData', node, { oldValue: host.text(idOf(node)) });
  host.setData(idOf(node), data);
}

/** A `null` value removes the attribute. */
export function changeAttribute(
  element: Element,
  name: string,
  value: string | null,
  namespace: string | null = null,
): void {
  const oldValue = host.setAttribute(idOf(element), name, namespace, value);
  if (oldValue === null && value === null) return;
  if (COLLECTED_BY.has(name)) forgetCollections();
  if (name === 'id' && value && element.isConnected) addWindowNames([value]);
  if (name.startsWith('on')) setHandlerAttribute(element, name, value);
  const attributeName = namespace ? name.slice(name.indexOf(':') + 1) : name;
  if (isObserving()) queueRecord('attributes', element, { attributeName, attributeNamespace: namespace, oldValue });
  attributeChanged(element, attributeName, oldValue, value, namespace);
}

export const textNode = (data: unknown): Node => wrap(host.createText(String(data)));

/** DOM §4.2.6, "convert nodes into a node". */
export function oneNode(items: readonly unknown[]): Node {
  const nodes = items.map((item) => (isNode(item) ? item : textNode(item)));
  if (nodes.length === 1) return nodes[0];
  const fragment = wrap(host.createFragment());
  for (const node of nodes) insertNode(fragment, node, null);
  return fragment;
}

/** Parses markup as the children of `context`, or of a `<body>` where that is no element to parse in. */
export function parseFragment(html: unknown, context: Node | null, runsScripts = false): DocumentFragment {
  const contextId = context?.[INFO].kind === 'element' ? idOf(context) : null;
  return wrap(host.parseFragment(html === null ? '' : String(html), contextId, runsScripts));
}
