/** Moves what scripts have scrolled (CSSOM View 2 and CSS Overflow 3 §2.2). */
import {
  clamp,
  insetRect,
  isEmptyRect,
  type Point,
  type Rect,
  type Size,
  translateRect,
  unionRect,
} from '../base/geometry.ts';
import { projectionOf, projectRect } from '../base/projection.ts';
import type { Document, Element } from '../dom/node.ts';
import { startsAtFarEdge } from './axes.ts';
import { type Box, isOutOfFlow, isScrollContainer } from './box.ts';
import { physicalMarginsOf } from './edges.ts';
import type { BoxFragment, Fragment, LineFragment, Placed } from './fragment.ts';
import { scrollableOverflow } from './overflow.ts';
import { transform3DOf } from './transform.ts';

/** The positions that were asked for, with the viewport's under the document. Layout keeps each within its range. */
export type ScrollPositions = Map<Element | Document, Point>;

export const scrollPositions = new WeakMap<Document, ScrollPositions>();

export const UNSCROLLED: Point = { x: 0, y: 0 };

const paddingBoxOf = ({ width, height, border }: BoxFragment): Rect => insetRect({ x: 0, y: 0, width, height }, border);

/** Scripts that shrink text to fit rely on what an ellipsis hides still counting. */
function uncutOverflow(line: LineFragment, { style }: Box): Rect {
  const { width, height, cutOverflow } = line;
  const start = style.direction === 'rtl' ? -cutOverflow : 0;
  const uncut =
    style.writingMode === 'horizontal-tb'
      ? { x: start, y: 0, width: width + cutOverflow, height }
      : { x: 0, y: start, width, height: height + cutOverflow };
  return unionRect(scrollableOverflow(line), uncut);
}

/** The padding box with all that overflows it. A scroll container adds its padding around what is in flow. */
function scrollingAreaOf(fragment: BoxFragment): Rect {
  const { padding, scrollPosition = UNSCROLLED } = fragment;
  let area = paddingBoxOf(fragment);
  const basis = area.width - padding.left - padding.right;
  for (const placed of fragment.children) {
    const [x, y, child] = [placed.x + scrollPosition.x, placed.y + scrollPosition.y, placed.fragment];
    const box = child.kind === 'box' ? child : undefined;
    const transform = box && transform3DOf(box);
    const overflow = child.kind === 'line' ? uncutOverflow(child, fragment.box) : scrollableOverflow(child);
    if (!isEmptyRect(overflow))
      area = unionRect(
        area,
        translateRect(transform ? projectRect(projectionOf(transform), overflow) : overflow, x, y),
      );
    if (!isScrollContainer(fragment.box) || (box && isOutOfFlow(box.box))) continue;
    const margin = box && physicalMarginsOf(box.box.style, basis);
    const width = (box ? child.width : overflow.x + overflow.width) + (margin?.right ?? 0) + padding.right;
    area = unionRect(area, { x, y, width, height: child.height + (margin?.bottom ?? 0) + padding.bottom });
  }
  return area;
}

/** What overflows on a start side cannot be scrolled to. */
export function scrollSizeOfBox(fragment: BoxFragment): Size {
  const [port, area] = [paddingBoxOf(fragment), scrollingAreaOf(fragment)];
  const reach = (start: 'x' | 'y', size: keyof Size): number =>
    startsAtFarEdge(fragment.box.style, start === 'x')
      ? port[start] + port[size] - area[start]
      : area[start] + area[size] - port[start];
  return { width: reach('x', 'width'), height: reach('y', 'height') };
}

function clampPosition({ x, y }: Point, fragment: BoxFragment, scrollSize: Size): Point {
  const port = paddingBoxOf(fragment);
  const along = (wanted: number, room: number, horizontal: boolean): number =>
    Math.round(startsAtFarEdge(fragment.box.style, horizontal) ? clamp(wanted, -room, 0) : clamp(wanted, 0, room)) || 0;
  return { x: along(x, scrollSize.width - port.width, true), y: along(y, scrollSize.height - port.height, false) };
}

const moved = ({ x, y, fragment }: Placed, dx: number, dy: number): Placed => ({ x: x + dx, y: y + dy, fragment });

export function scrollContainers<T extends Fragment>(fragment: T, positions: ScrollPositions): T {
  if (fragment.kind === 'text') return fragment;
  const children = fragment.children.map((child) => ({
    ...child,
    fragment: scrollContainers(child.fragment, positions),
  }));
  if (fragment.kind === 'line') return { ...fragment, children };
  const { box } = fragment;
  const wanted = box.element && !box.pseudo && isScrollContainer(box) && positions.get(box.element);
  if (!wanted) return { ...fragment, children };
  const scrollPosition = clampPosition(wanted, fragment, scrollSizeOfBox(fragment));
  return {
    ...fragment,
    scrollPosition,
    children: children.map((child) => moved(child, -scrollPosition.x, -scrollPosition.y)),
  };
}

export const isFixed = (fragment: Fragment): boolean =>
  fragment.kind === 'box' && fragment.box.style.position === 'fixed';

/** The document keeps its coordinates, so it is the fixed boxes that move. */
export function scrollViewport(root: BoxFragment, wanted: Point, scrollSize: Size): BoxFragment {
  const scrollPosition = clampPosition(wanted, root, scrollSize);
  const children = root.children.map((child) =>
    isFixed(child.fragment) ? moved(child, scrollPosition.x, scrollPosition.y) : child,
  );
  return { ...root, scrollPosition, children };
}
