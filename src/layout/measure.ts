/** Where elements ended up, as `getBoundingClientRect` tells it. */
import { insetRect, isEmptyRect, type Rect, translateRect, unionRect } from '../base/geometry.ts';
import { flatten, type Matrix3D, multiply3D, projectionOf, projectRect, translation3D } from '../base/projection.ts';
import type { Element } from '../dom/node.ts';
import { type Box, isAnonymous, isFloating, isOutOfFlow } from './box.ts';
import type { DocumentLayout } from './document.ts';
import { addEdges, relativeOffset } from './edges.ts';
import type { BoxFragment, Fragment } from './fragment.ts';
import { elementParentOf, NO_TRANSFORM, perspectiveOf, preserves3D, transform3DOf } from './transform.ts';

type ClientRects = Map<Element, Rect[]>;

const indexes = new WeakMap<DocumentLayout, ClientRects>();

/** In document coordinates, with transforms applied. Absent for an element without a box. */
export function boundingBoxOf(layout: DocumentLayout, element: Element): Rect | undefined {
  let index = indexes.get(layout);
  if (!index) {
    index = new Map();
    collectRects(layout.root, { x: 0, y: 0 }, index);
    indexes.set(layout, index);
  }
  const rects = index.get(element) ?? [];
  const withArea = rects.filter((rect) => !isEmptyRect(rect));
  return withArea.length > 0 ? withArea.reduce(unionRect) : rects[0];
}

/** Where a fragment's top left corner lies, in a space that `matrix` maps to the document's. */
interface Place {
  readonly x: number;
  readonly y: number;
  readonly matrix?: Matrix3D | undefined;
  /** The box fragment around it, and where that lies in the same space. */
  readonly parent?: { readonly fragment: BoxFragment; readonly x: number; readonly y: number } | undefined;
}

function collectRects(fragment: Fragment, outer: Place, index: ClientRects): void {
  if (fragment.kind === 'text') return;
  const place = fragment.kind === 'box' ? enterBox(fragment, outer) : outer;
  if (fragment.kind === 'box') {
    addRect(index, fragment.box, mapped(place, { x: 0, y: 0, width: fragment.width, height: fragment.height }));
    addSplittingBlocks(fragment, place, index);
  }
  for (const child of fragment.children) {
    collectRects(child.fragment, { ...place, x: place.x + child.x, y: place.y + child.y }, index);
  }
}

function enterBox(fragment: BoxFragment, place: Place): Place {
  const { x, y, matrix: outer, parent } = place;
  const own = transform3DOf(fragment) ?? (preserves3D(fragment.box) ? NO_TRANSFORM : undefined);
  if (!own) return isAnonymous(fragment.box) ? place : { ...place, parent: { fragment, x, y } };
  const element = parent?.fragment.box === elementParentOf(fragment.box) ? parent : undefined;
  const space = outer && (element && preserves3D(element.fragment.box) ? outer : flatten(outer));
  const steps = [space, element && perspectiveOf(element.fragment, element.x, element.y), translation3D(x, y), own];
  return {
    x: 0,
    y: 0,
    matrix: steps.filter((step) => step !== undefined).reduce(multiply3D),
    parent: { fragment, x: 0, y: 0 },
  };
}

function mapped({ x, y, matrix }: Place, rect: Rect): Rect {
  const moved = translateRect(rect, x, y);
  return matrix ? projectRect(projectionOf(matrix), moved) : moved;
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
  place: Place,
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
      addRect(index, inline, mapped(place, { x, y, width: content.width, height: fragment.height }));
    }
  }
}
