/** Where elements ended up, as `getBoundingClientRect` tells it. */
import {
  IDENTITY,
  insetRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
  unionRect,
} from '../base/geometry.ts';
import type { Element } from '../dom/node.ts';
import { type Box, isFloating, isOutOfFlow } from './box.ts';
import type { DocumentLayout } from './document.ts';
import { addEdges, relativeOffset } from './edges.ts';
import type { BoxFragment, Fragment } from './fragment.ts';
import { transformOf } from './transform.ts';

type ClientRects = Map<Element, Rect[]>;

const indexes = new WeakMap<DocumentLayout, ClientRects>();

/** In document coordinates, with transforms applied. Absent for an element without a box. */
export function boundingBoxOf(layout: DocumentLayout, element: Element): Rect | undefined {
  let index = indexes.get(layout);
  if (!index) {
    index = new Map();
    collectRects(layout.root, IDENTITY, index);
    indexes.set(layout, index);
  }
  const rects = index.get(element) ?? [];
  const withArea = rects.filter((rect) => !isEmptyRect(rect));
  return withArea.length > 0 ? withArea.reduce(unionRect) : rects[0];
}

function collectRects(fragment: Fragment, outer: Matrix, index: ClientRects): void {
  if (fragment.kind === 'text') return;
  const transform = fragment.kind === 'box' ? transformOf(fragment) : undefined;
  const matrix = transform ? multiply(outer, transform) : outer;
  if (fragment.kind === 'box') {
    addRect(index, fragment.box, mapRect(matrix, { x: 0, y: 0, width: fragment.width, height: fragment.height }));
    addSplittingBlocks(fragment, matrix, index);
  }
  for (const child of fragment.children) {
    collectRects(child.fragment, multiply(matrix, [1, 0, 0, 1, child.x, child.y]), index);
  }
}

function addRect(index: ClientRects, { element, pseudo }: Box, rect: Rect): void {
  if (!element || pseudo) return;
  const rects = index.get(element);
  if (rects) rects.push(rect);
  else index.set(element, [rect]);
}

/** An inline box also covers the rows of the blocks that split it, from side to side of their container. */
function addSplittingBlocks(
  { box, children, width, height, border, padding }: BoxFragment,
  matrix: Matrix,
  index: ClientRects,
): void {
  for (const { y, fragment } of children) {
    if (
      fragment.kind !== 'box' ||
      box.type === 'inline' ||
      isOutOfFlow(fragment.box) ||
      isFloating(fragment.box) ||
      fragment.height === 0
    )
      continue;
    for (let inline = fragment.box.parent; inline?.type === 'inline'; inline = inline.parent) {
      const content = insetRect({ x: 0, y: 0, width, height }, addEdges(border, padding));
      const x =
        content.x +
        (inline.style.position === 'relative'
          ? relativeOffset(inline.style, inline.style, content.width, undefined).x
          : 0);
      addRect(index, inline, mapRect(matrix, { x, y, width: content.width, height: fragment.height }));
    }
  }
}
