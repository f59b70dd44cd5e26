/** Where elements ended up, as `getBoundingClientRect` tells it. */
import { insetRect, isEmptyRect, type Point, type Rect, translateRect, unionRect } from '../base/geometry.ts';
import { flatten, type Matrix3D, multiply3D, projectionOf, projectRect, translation3D } from '../base/projection.ts';
import type { Element } from '../dom/node.ts';
import { type Box, isAnonymous, isFloating, isOutOfFlow } from './box.ts';
import type { DocumentLayout } from './document.ts';
import { addEdges, relativeOffset } from './edges.ts';
import type { BoxFragment, Fragment, TextFragment } from './fragment.ts';
import { isFixed } from './scroll.ts';
import { elementParentOf, NO_TRANSFORM, perspectiveOf, preserves3D, transform3DOf } from './transform.ts';

/** One of an element's fragments, in document coordinates. */
export interface Measured<T extends Fragment = BoxFragment> {
  readonly fragment: T;
  /** With transforms applied. */
  readonly rect: Rect;
  /** Without them, and as if nothing were scrolled. */
  readonly layoutRect: Rect;
}

interface Index {
  readonly boxes: Map<Element, Measured[]>;
  /** By the element whose box holds the text. */
  readonly texts: Map<Element, Measured<TextFragment>[]>;
}

const indexes = new WeakMap<DocumentLayout, Index>();

function indexOf(layout: DocumentLayout): Index {
  let index = indexes.get(layout);
  if (!index) {
    index = { boxes: new Map(), texts: new Map() };
    collectRects(layout.root, { x: 0, y: 0, origin: { x: 0, y: 0 } }, index);
    indexes.set(layout, index);
  }
  return index;
}

export const fragmentsOf = (layout: DocumentLayout, element: Element): readonly Measured[] =>
  indexOf(layout).boxes.get(element) ?? [];

export const textFragmentsOf = (layout: DocumentLayout, element: Element): readonly Measured<TextFragment>[] =>
  indexOf(layout).texts.get(element) ?? [];

/** Rectangles without an area count only if there is no other. */
export function boundsOfRects(rects: readonly Rect[]): Rect | undefined {
  const withArea = rects.filter((rect) => !isEmptyRect(rect));
  return withArea.length > 0 ? withArea.reduce(unionRect) : rects[0];
}

/** In document coordinates, with transforms applied. Absent for an element without a box. */
export const boundingBoxOf = (layout: DocumentLayout, element: Element): Rect | undefined =>
  boundsOfRects(fragmentsOf(layout, element).map(({ rect }) => rect));

/** Where a fragment's top left corner lies, in a space that `matrix` maps to the document's. */
interface Place {
  readonly x: number;
  readonly y: number;
  readonly matrix?: Matrix3D | undefined;
  /** Where that space's origin would lie without transforms. */
  readonly origin: Point;
  /** The box fragment around it, and where that lies in the same space. */
  readonly parent?: { readonly fragment: BoxFragment; readonly x: number; readonly y: number } | undefined;
}

function collectRects(fragment: Fragment, outer: Place, index: Index): void {
  const own = { x: 0, y: 0, width: fragment.width, height: fragment.height };
  if (fragment.kind === 'text') {
    if (outer.parent && !fragment.isEllipsis) add(index.texts, outer.parent.fragment.box, fragment, outer, own);
    return;
  }
  const place = fragment.kind === 'box' ? enterBox(fragment, outer) : outer;
  if (fragment.kind === 'box') {
    add(index.boxes, fragment.box, fragment, place, own);
    addSplittingBlocks(fragment, place, index);
  }
  const scroll = fragment.kind === 'box' ? fragment.scrollPosition : undefined;
  for (const child of fragment.children) {
    // Of the viewport's children, only the fixed ones have moved, and in the other direction.
    const share = fragment.kind === 'box' && fragment.box.parent ? 1 : -Number(isFixed(child.fragment));
    const origin = scroll
      ? { x: place.origin.x + share * scroll.x, y: place.origin.y + share * scroll.y }
      : place.origin;
    collectRects(child.fragment, { ...place, origin, x: place.x + child.x, y: place.y + child.y }, index);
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
    origin: { x: place.origin.x + x, y: place.origin.y + y },
    matrix: steps.filter((step) => step !== undefined).reduce(multiply3D),
    parent: { fragment, x: 0, y: 0 },
  };
}

function add<T extends Fragment>(
  index: Map<Element, Measured<T>[]>,
  { element, pseudo }: Box,
  fragment: T,
  { x, y, matrix, origin }: Place,
  local: Rect,
): void {
  if (!element || pseudo) return;
  const moved = translateRect(local, x, y);
  const rect = matrix ? projectRect(projectionOf(matrix), moved) : moved;
  const measured = { fragment, rect, layoutRect: translateRect(moved, origin.x, origin.y) };
  if (!index.get(element)?.push(measured)) index.set(element, [measured]);
}

/** An inline box also covers the rows of the blocks that split it, from side to side of their container. */
function addSplittingBlocks(
  { box, children, width, height, border, padding }: BoxFragment,
  place: Place,
  index: Index,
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
      const row = { x, y, width: content.width, height: fragment.height };
      add(index.boxes, inline, { ...fragment, box: inline }, place, row);
    }
  }
}
