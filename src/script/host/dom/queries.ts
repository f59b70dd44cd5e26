/** Reads the tree. */
import { serialize, serializeOuter } from 'parse5';
import { parseSelectorList } from '../../../css/selectors/parse.ts';
import { MatchContext } from '../../../css/selectors/selector.ts';
import { parseTokens } from '../../../css/syntax/tokens.ts';
import { descendants, type Element, isElement, type ParentNode, ShadowRoot } from '../../../dom/node.ts';
import { assignedNodesOf, assignedSlotOf, composedDescendants, treeRootOf } from '../../../dom/shadow.ts';
import { type Tree, treeAdapter } from '../../../dom/tree-adapter.ts';
import { GuestError, type NodeId } from '../../wire.ts';
import type { Node, Operations, ScriptHost } from '../host.ts';
import { childrenOf, composedPathOf, elementOf, idOrNull, idsOf, parentNodeOf } from './nodes.ts';
import { serializeXml } from './xml.ts';

/** What never changes about a node, and its event handler attributes. */
export type Description = [
  kind: Node['kind'] | 'shadow',
  localName?: string,
  namespace?: string,
  handlers?: [name: string, source: string][],
];

const NAMED_ELEMENTS = new Set(['embed', 'form', 'img', 'object']);
const POSITION = { disconnected: 1 | 32, preceding: 2, following: 4, contains: 8, containedBy: 16 };

function windowNamesOf(element: Element): string[] {
  const name = NAMED_ELEMENTS.has(element.localName) ? element.getAttribute('name') : null;
  return [element.getAttribute('id'), name].filter((each): each is string => Boolean(each));
}

/** HTML §7.2.2.3, named access on the window. */
export const namesOf = (elements: readonly Element[]): string[] => elements.flatMap(windowNamesOf);

function matcherOf(host: ScriptHost, root: Node, selector: string): (element: Element) => boolean {
  const selectors = parseSelectorList(parseTokens(String(selector)))?.filter(({ pseudoElement }) => !pseudoElement);
  if (!selectors) throw new GuestError('SyntaxError', `'${selector}' is not a valid selector.`);
  const scope = root.kind === 'element' ? root : root.kind === 'document' ? root.documentElement : undefined;
  const context = new MatchContext(host.document.mode === 'quirks', scope);
  return (element) => selectors.some(({ matches }) => matches(element, context));
}

function findBelow(root: ParentNode, test: (element: Element) => boolean): Element | undefined {
  for (const child of root.childNodes) {
    const found = isElement(child) && (test(child) ? child : findBelow(child, test));
    if (found) return found;
  }
  return undefined;
}

const filterBelow = (host: ScriptHost, id: NodeId, test: (element: Element) => boolean): NodeId[] =>
  idsOf(host, descendants(parentNodeOf(host, id)).filter(test));

const childrenAmong = (node: Node, elementsOnly: boolean): readonly Node[] =>
  elementsOnly ? childrenOf(node).filter(isElement) : childrenOf(node);

const newCursor = (): { index: number } => ({ index: 0 });

/** Scripts walk from sibling to sibling, so the place of the last one found is tried first. */
function siblingOf(host: ScriptHost, node: Node, step: number, elementsOnly: boolean): Node | undefined {
  if (!('parentNode' in node) || !node.parentNode) return undefined;
  const [siblings, cursor] = [node.parentNode.childNodes, host.stateOf(newCursor)];
  if (siblings[cursor.index] !== node) cursor.index = siblings.indexOf(node);
  do cursor.index += step;
  while (elementsOnly && siblings[cursor.index] && !isElement(siblings[cursor.index]));
  return siblings[cursor.index];
}

function ancestryOf(node: Node): Node[] {
  const path = composedPathOf(node);
  return path.slice(0, path.indexOf(treeRootOf(node)) + 1).reverse();
}

function textOf(node: Node): string {
  return 'data' in node
    ? node.data
    : childrenOf(node)
        .map((child) => (child.kind === 'comment' ? '' : textOf(child)))
        .join('');
}

export const queries = {
  describe(host, id: NodeId): Description {
    const node = host.nodeOf(id);
    if (node.kind !== 'element') return [node instanceof ShadowRoot ? 'shadow' : node.kind];
    const handlers = node.attributes.filter(({ name }) => name.startsWith('on'));
    return ['element', node.localName, node.namespaceURI, handlers.map(({ name, value }) => [name, value])];
  },

  doctype(host, id: NodeId): string[] {
    const node = host.nodeOf(id);
    return node.kind === 'doctype' ? [node.name, node.publicId, node.systemId] : [];
  },

  documentInfo(host, id: NodeId): { url: string; baseUrl: string; mode: string; encoding: string } {
    const node = host.nodeOf(id);
    const { url, baseUrl, mode, encoding } = node.kind === 'document' ? node : host.document;
    return { url, baseUrl, mode, encoding };
  },

  parent(host, id: NodeId): NodeId | null {
    const node = host.nodeOf(id);
    return idOrNull(host, 'parentNode' in node ? node.parentNode : null);
  },

  children: (host, id: NodeId): NodeId[] => idsOf(host, childrenOf(host.nodeOf(id))),
  childCount: (host, id: NodeId, elementsOnly: boolean): number => childrenAmong(host.nodeOf(id), elementsOnly).length,

  childAt: (host, id: NodeId, index: number, elementsOnly: boolean): NodeId | undefined =>
    idOrNull(host, childrenAmong(host.nodeOf(id), elementsOnly).at(index)) ?? undefined,

  endChild(host, id: NodeId, isLast: boolean, elementsOnly: boolean): NodeId | null {
    const children = childrenOf(host.nodeOf(id));
    return idOrNull(
      host,
      children[isLast ? 'findLast' : 'find']((child) => !elementsOnly || isElement(child)),
    );
  },

  sibling: (host, id: NodeId, isNext: boolean, elementsOnly: boolean): NodeId | null =>
    idOrNull(host, siblingOf(host, host.nodeOf(id), isNext ? 1 : -1, elementsOnly)),

  root(host, id: NodeId, composed: boolean): NodeId {
    const node = host.nodeOf(id);
    return host.idOf(composed ? (composedPathOf(node).at(-1) ?? node) : treeRootOf(node));
  },

  /** `compareDocumentPosition`. */
  position(host, id: NodeId, otherId: NodeId): number {
    if (id === otherId) return 0;
    const [mine, theirs] = [ancestryOf(host.nodeOf(id)), ancestryOf(host.nodeOf(otherId))];
    const fork = mine.findIndex((node, depth) => node !== theirs[depth]);
    if (fork === 0) return POSITION.disconnected | (otherId < id ? POSITION.preceding : POSITION.following);
    if (fork < 0) return POSITION.containedBy | POSITION.following;
    if (fork === theirs.length) return POSITION.contains | POSITION.preceding;
    const siblings: readonly Node[] = childrenOf(mine[fork - 1]);
    return siblings.indexOf(theirs[fork]) < siblings.indexOf(mine[fork]) ? POSITION.preceding : POSITION.following;
  },

  text: (host, id: NodeId): string => textOf(host.nodeOf(id)),
  innerHtml: (host, id: NodeId): string => serialize<Tree>(parentNodeOf(host, id), { treeAdapter }),
  outerHtml: (host, id: NodeId): string => serializeOuter<Tree>(host.nodeOf(id), { treeAdapter }),
  xml: (host, id: NodeId): string => serializeXml(host.nodeOf(id)),

  query(host, id: NodeId, selector: string): NodeId | null {
    const root = parentNodeOf(host, id);
    return idOrNull(host, findBelow(root, matcherOf(host, root, selector)));
  },

  queryAll: (host, id: NodeId, selector: string): NodeId[] =>
    filterBelow(host, id, matcherOf(host, host.nodeOf(id), selector)),

  matches: (host, id: NodeId, selector: string): boolean =>
    matcherOf(host, host.nodeOf(id), selector)(elementOf(host, id)),

  closest(host, id: NodeId, selector: string): NodeId | null {
    const element = elementOf(host, id);
    const matches = matcherOf(host, element, selector);
    return idOrNull(
      host,
      ancestryOf(element).findLast((node) => node.kind === 'element' && matches(node)),
    );
  },

  byId: (host, id: NodeId, wanted: string): NodeId | null =>
    idOrNull(
      host,
      findBelow(parentNodeOf(host, id), (element) => element.getAttribute('id') === wanted),
    ),

  byName: (host, id: NodeId, name: string): NodeId[] =>
    filterBelow(host, id, (element) => element.getAttribute('name') === name),

  byTag(host, id: NodeId, name: string, namespace: string): NodeId[] {
    const names = [name, String(name).toLowerCase()];
    return filterBelow(
      host,
      id,
      ({ localName, namespaceURI }) =>
        (name === '*' || names.includes(localName)) && (namespace === '*' || namespace === namespaceURI),
    );
  },

  byClass(host, id: NodeId, classes: string): NodeId[] {
    const wanted = String(classes).match(/[^ \t\n\f\r]+/g);
    if (!wanted) return [];
    return filterBelow(host, id, (element) => {
      const own = element.getAttribute('class')?.split(/[ \t\n\f\r]+/);
      return wanted.every((name) => own?.includes(name));
    });
  },

  windowNames: (host): string[] => namesOf(descendants(host.document)),
  byWindowName: (host, name: string): NodeId[] =>
    filterBelow(host, 0, (element) => windowNamesOf(element).includes(name)),

  /** The node and those below it, shadow trees included, that could be custom elements. */
  customElements(host, id: NodeId): NodeId[] {
    const node = host.nodeOf(id);
    const elements = 'childNodes' in node ? composedDescendants(node, node.kind === 'element' ? [node] : []) : [];
    return idsOf(
      host,
      elements.filter((element) => element.localName.includes('-') || element.hasAttribute('is')),
    );
  },

  templateContent: (host, id: NodeId): NodeId | null => idOrNull(host, elementOf(host, id).content),
  shadowRoot: (host, id: NodeId): NodeId | null => idOrNull(host, elementOf(host, id).shadowRoot),

  shadowInfo(host, id: NodeId): { host: NodeId; mode: string } {
    const root = host.nodeOf(id);
    if (!(root instanceof ShadowRoot)) throw new GuestError('TypeError', 'Illegal invocation');
    return { host: host.idOf(root.host), mode: root.mode };
  },

  assignedNodes: (host, id: NodeId): NodeId[] => idsOf(host, assignedNodesOf(elementOf(host, id))),

  assignedSlot(host, id: NodeId): NodeId | null {
    const node = host.nodeOf(id);
    return idOrNull(host, 'parentNode' in node ? assignedSlotOf(node) : null);
  },
} satisfies Operations;
