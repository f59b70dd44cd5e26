/** Checks what a script passes in, and keeps count of what it makes. */
import type { ChildNode, Element, ParentNode } from '../../../dom/node.ts';
import { composedParentOf } from '../../../dom/shadow.ts';
import { GuestError, type NodeId } from '../../wire.ts';
import { defineAccount } from '../account.ts';
import type { Node, ScriptHost } from '../host.ts';

/** Nodes live outside the realm's own memory limit, so they have one of their own. */
const MAX_BYTES = 512 * 2 ** 20;
export const NODE_BYTES = 256;

const accountOf = defineAccount();

export function charge(host: ScriptHost, bytes: number): void {
  const account = accountOf(host);
  if (account.bytes + bytes > MAX_BYTES) throw new GuestError('RangeError', "The document's memory limit was reached.");
  account.bytes += bytes;
}

export function elementOf(host: ScriptHost, id: NodeId): Element {
  const node = host.nodeOf(id);
  if (node.kind !== 'element') throw new GuestError('TypeError', 'Illegal invocation');
  return node;
}

export function parentNodeOf(host: ScriptHost, id: NodeId): ParentNode {
  const node = host.nodeOf(id);
  if ('childNodes' in node) return node;
  throw new GuestError('HierarchyRequestError', 'This node type does not support this method.');
}

export const idOrNull = (host: ScriptHost, node: Node | null | undefined): NodeId | null =>
  node ? host.idOf(node) : null;

export const idsOf = (host: ScriptHost, nodes: readonly Node[]): NodeId[] => nodes.map((node) => host.idOf(node));

export const childrenOf = (node: Node): readonly ChildNode[] => ('childNodes' in node ? node.childNodes : []);

/** The node and then its ancestors, through shadow hosts. */
export function composedPathOf(node: Node): Node[] {
  const path: Node[] = [];
  for (let each: Node | null = node; each; each = composedParentOf(each)) path.push(each);
  return path;
}

export function isConnected(host: ScriptHost, node: Node): boolean {
  let top = node;
  for (let parent = composedParentOf(top); parent; parent = composedParentOf(top)) top = parent;
  return top === host.document;
}
