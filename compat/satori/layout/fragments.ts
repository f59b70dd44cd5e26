/** Turns what Yoga has computed into the engine's fragments. */
import { Edge } from 'yoga-layout/load';
import { type Edges, NO_EDGES, type Size } from '../../../src/base/geometry.ts';
import { isOutOfFlow } from '../../../src/layout/box.ts';
import { hasPercentageEdges } from '../../../src/layout/box-model.ts';
import { movedBy } from '../../../src/layout/builder.ts';
import { type LayoutContext, NO_BASELINES, type StaticPosition } from '../../../src/layout/contract.ts';
import { addEdges, borderOf, paddingOf } from '../../../src/layout/edges.ts';
import type { BoxFragment, Placed } from '../../../src/layout/fragment.ts';
import { placeOutOfFlow } from '../../../src/layout/out-of-flow.ts';
import type { Laid } from './leaves.ts';
import type { Item } from './region.ts';

function usedPaddingOf({ box, node }: Item): Edges {
  if (!hasPercentageEdges(box.style)) return paddingOf(box.style, 0);
  const [top, right, bottom, left] = [Edge.Top, Edge.Right, Edge.Bottom, Edge.Left].map((edge) =>
    node.getComputedPadding(edge),
  );
  return { top, right, bottom, left };
}

const sizeOf = ({ node }: Item): Size => ({ width: node.getComputedWidth(), height: node.getComputedHeight() });

const within = ({ width, height }: Size, { top, right, bottom, left }: Edges): Size => ({
  width: Math.max(0, width - left - right),
  height: Math.max(0, height - top - bottom),
});

/** The size of the content box, or else of the padding box. */
export const innerSizeOf = (item: Item, isContent: boolean): Size =>
  within(sizeOf(item), addEdges(borderOf(item.box.style), isContent ? usedPaddingOf(item) : NO_EDGES));

/** As Satori paints them, absolute boxes stay with their parents. */
export function fragmentOf(item: Item, context: LayoutContext, size: Size = sizeOf(item)): Laid {
  const { box } = item;
  const border = borderOf(box.style);
  const padding = usedPaddingOf(item);
  const inset = addEdges(border, padding);
  const content = within(size, inset);
  const children: Placed[] = [];
  const pending = item.escaping.map(
    (box): StaticPosition => ({ box, x: inset.left, y: inset.top, anchorX: 0, anchorY: 0 }),
  );
  let baseline: number | undefined;
  for (const child of item.children) {
    const { fragment, baselines, outOfFlow } = child.leaf
      ? child.leaf.layOut(sizeOf(child), content)
      : fragmentOf(child, context);
    const placed = { x: child.node.getComputedLeft(), y: child.node.getComputedTop(), fragment };
    children.push(placed);
    for (const position of outOfFlow) pending.push(movedBy(position, placed));
    if (baselines.first !== undefined && !isOutOfFlow(child.box)) baseline ??= placed.y + baselines.first;
  }
  const fragment: BoxFragment = { kind: 'box', box, width: size.width, height: size.height, border, padding, children };
  return {
    fragment,
    baselines: baseline === undefined ? NO_BASELINES : { first: baseline, last: baseline, inlineBlock: baseline },
    outOfFlow: pending.length === 0 ? pending : placeOutOfFlow(pending, fragment, children, context),
  };
}
