/** Shadow trees, slots, and the flat tree that is styled and laid out (DOM §4.2.2, CSS Scoping §2.4). */
import {
  type ChildNode,
  descendants,
  type Element,
  HTML_NAMESPACE,
  isHtml,
  type ParentNode,
  ShadowRoot,
} from './node.ts';

const SHADOW_HOST = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$|-/;

export const canHostShadow = (element: Element): boolean =>
  element.namespaceURI === HTML_NAMESPACE && !element.shadowRoot && SHADOW_HOST.test(element.localName);

/** The document, shadow root, fragment or detached node at the top of a node's own tree. */
export function treeRootOf(node: ChildNode | ParentNode): ChildNode | ParentNode {
  let root = node;
  while ('parentNode' in root && root.parentNode) root = root.parentNode;
  return root;
}

/** The parent, or a shadow root's host. */
export function composedParentOf(node: ChildNode | ParentNode): ParentNode | null {
  return 'parentNode' in node ? node.parentNode : node instanceof ShadowRoot ? node.host : null;
}

/** The elements below `root` and in their shadow trees, in shadow-including tree order. */
export function composedDescendants(root: ParentNode, found: Element[] = []): Element[] {
  if (root.kind === 'element' && root.shadowRoot) composedDescendants(root.shadowRoot, found);
  for (const child of root.childNodes) {
    if (child.kind !== 'element') continue;
    found.push(child);
    composedDescendants(child, found);
  }
  return found;
}

function slotNameOf(node: ChildNode): string | undefined {
  return node.kind === 'element' ? (node.getAttribute('slot') ?? '') : node.kind === 'text' ? '' : undefined;
}

function slotNamed(root: ShadowRoot, name: string | undefined): Element | undefined {
  return descendants(root).find((each) => isHtml(each, 'slot') && (each.getAttribute('name') ?? '') === name);
}

export function assignedSlotOf(node: ChildNode): Element | undefined {
  const root = node.parentNode?.kind === 'element' ? node.parentNode.shadowRoot : undefined;
  return root && slotNamed(root, slotNameOf(node));
}

export function assignedNodesOf(slot: Element): ChildNode[] {
  const [root, name] = [treeRootOf(slot), slot.getAttribute('name') ?? ''];
  if (!(root instanceof ShadowRoot) || slotNamed(root, name) !== slot) return [];
  return root.host.childNodes.filter((node) => slotNameOf(node) === name);
}

/** A host's children are its shadow root's, and a slot's are the nodes assigned to it, if there are any. */
export function flatChildrenOf(element: Element): readonly ChildNode[] {
  if (element.shadowRoot) return element.shadowRoot.childNodes;
  if (element.localName !== 'slot') return element.childNodes;
  const assigned = assignedNodesOf(element);
  return assigned.length > 0 ? assigned : element.childNodes;
}

/** `null` for the root element, and for a host's child that no slot takes. */
export function flatParentOf(node: ChildNode): Element | null {
  const parent = node.parentNode;
  if (parent?.kind === 'element') return parent.shadowRoot ? (assignedSlotOf(node) ?? null) : parent;
  return parent instanceof ShadowRoot ? parent.host : null;
}
