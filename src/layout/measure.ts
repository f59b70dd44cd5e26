/** Where elements ended up, as `getBoundingClientRect` tells it. */
import { IDENTITY, isEmptyRect, type Matrix, mapRect, multiply, type Rect, unionRect } from '../base/geometry.ts';
import type { Element } from '../dom/node.ts';
import type { DocumentLayout } from './document.ts';
import type { Fragment } from './fragment.ts';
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
  if (fragment.kind === 'box' && fragment.box.element && !fragment.box.pseudo) {
    const rects = index.get(fragment.box.element) ?? [];
    rects.push(mapRect(matrix, { x: 0, y: 0, width: fragment.width, height: fragment.height }));
    index.set(fragment.box.element, rects);
  }
  for (const child of fragment.children) {
    collectRects(child.fragment, multiply(matrix, [1, 0, 0, 1, child.x, child.y]), index);
  }
}
