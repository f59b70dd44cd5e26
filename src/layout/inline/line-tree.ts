/** Nests a line's leaves in their inline boxes again, and sets them out from left to right. */

import type { LogicalEdges } from '../axes.ts';
import type { BlockContainer } from '../block/container.ts';
import { type InlineEdges, inlineEdgesOf } from './advances.ts';
import { lineModeOf } from './line-axes.ts';
import type { InlineScope, Leaf, LineItems } from './line-items.ts';

/** One fragment of an inline box. Bidi reordering can leave several on a line. */
export interface InlineNode {
  readonly type: 'inline';
  readonly scope: InlineScope;
  readonly children: LineNode[];
  /** With zeros on the sides where the box goes on elsewhere. */
  edges: InlineEdges;
  /** Of the border box. */
  x: number;
  width: number;
}

export type LineNode = InlineNode | Leaf;

export function nestLeaves({ leaves, scopes }: LineItems, { sizing, width }: BlockContainer): LineNode[] {
  if (scopes.length === 1) return leaves.slice();
  const top: LineNode[] = [];
  const fragments = new Map<InlineScope, InlineNode[]>();
  const childrenOf = (scope: InlineScope): LineNode[] => {
    if (!scope.parent) return top;
    const siblings = childrenOf(scope.parent);
    const last = siblings.at(-1);
    if (last?.type === 'inline' && last.scope === scope) return last.children;
    const edges = inlineEdgesOf(scope.box.style, width, lineModeOf(sizing.mode));
    const node: InlineNode = { type: 'inline', scope, children: [], edges, x: 0, width: 0 };
    siblings.push(node);
    if (!fragments.get(scope)?.push(node)) fragments.set(scope, [node]);
    return node.children;
  };
  for (const leaf of leaves) childrenOf(leaf.scope).push(leaf);
  for (const [scope, nodes] of fragments) sliceEdges(scope, nodes);
  return top;
}

/** CSS 2 §8.6: only the outermost fragments have side edges, and only on the lines where the box starts and ends. */
function sliceEdges({ box, opens, closes }: InlineScope, nodes: readonly InlineNode[]): void {
  if (box.style.boxDecorationBreak === 'clone') return;
  const [hasLeft, hasRight] = box.style.direction === 'ltr' ? [opens, closes] : [closes, opens];
  nodes.forEach((node, i) => {
    const keepsLeft = hasLeft && i === 0;
    const keepsRight = hasRight && i === nodes.length - 1;
    if (keepsLeft && keepsRight) return;
    const cut = ({ lineLeft, lineRight, blockStart, blockEnd }: LogicalEdges): LogicalEdges => ({
      lineLeft: keepsLeft ? lineLeft : 0,
      lineRight: keepsRight ? lineRight : 0,
      blockStart,
      blockEnd,
    });
    node.edges = { margin: cut(node.edges.margin), border: cut(node.edges.border), padding: cut(node.edges.padding) };
  });
}

/** Gives each node its `x`, and returns where the last one ends. */
export function setOut(nodes: readonly LineNode[], start: number): number {
  let x = start;
  for (const node of nodes) {
    if (node.type !== 'inline') {
      node.x = x;
      x += node.width;
      continue;
    }
    const { margin, border, padding } = node.edges;
    node.x = x + margin.lineLeft;
    x = setOut(node.children, node.x + border.lineLeft + padding.lineLeft) + padding.lineRight + border.lineRight;
    node.width = Math.max(0, x - node.x);
    x += margin.lineRight;
  }
  return x;
}
