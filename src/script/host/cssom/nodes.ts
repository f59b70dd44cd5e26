import type { Element } from '../../../dom/node.ts';
import { composedParentOf, flatParentOf } from '../../../dom/shadow.ts';
import { GuestError, type NodeId } from '../../wire.ts';
import type { Node, ScriptHost } from '../host.ts';

export function elementOf(host: ScriptHost, id: NodeId): Element {
  const node = host.nodeOf(id);
  if (node.kind !== 'element') throw new GuestError('TypeError', 'The node is not an element.');
  return node;
}

export function isConnected(host: ScriptHost, node: Node): boolean {
  let top = node;
  for (let parent = composedParentOf(top); parent; parent = composedParentOf(top)) top = parent;
  return top === host.document;
}

/** Whether an element has a box, or would have one but for `display: contents`. It takes no layout to tell. */
export function isRendered(host: ScriptHost, element: Element): boolean {
  if (!isConnected(host, element)) return false;
  const { styles } = host.rendering();
  for (let each: Element | null = element; each; each = flatParentOf(each))
    if (styles.of(each).display === 'none') return false;
  return true;
}
