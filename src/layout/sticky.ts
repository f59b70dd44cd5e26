/** Sticky positioning (CSS Positioned Layout 3 §3.4). */
import { insetRect, type Point, type Rect } from '../base/geometry.ts';
import { startsAtFarEdge } from './axes.ts';
import { type Box, isScrollContainer } from './box.ts';
import { addEdges, definiteLength, physicalMarginsOf } from './edges.ts';
import type { BoxFragment, Fragment, Placed } from './fragment.ts';
import { scrollableOverflow } from './overflow.ts';

/** In the coordinates of the fragment whose children are being placed. */
interface Surroundings {
  readonly scrollport: Rect;
  readonly containingBlock: Rect;
}

export function holdsSticky(box: Box): boolean {
  if (box.style.position === 'sticky' || box.children.some(holdsSticky)) return true;
  return box.inlineItems?.some((item) => item.type !== 'text' && holdsSticky(item.box)) ?? false;
}

export function applyStickyOffsets(root: BoxFragment): BoxFragment {
  const viewport = { x: 0, y: 0, ...root.scrollPosition, width: root.width, height: root.height };
  return visit(root, { scrollport: viewport, containingBlock: viewport }, viewport);
}

const seenFrom = (rect: Rect, { x, y }: Point): Rect => ({ ...rect, x: rect.x - x, y: rect.y - y });

function visit<T extends Fragment>(fragment: T, outer: Surroundings, viewport: Rect): T {
  if (fragment.kind === 'text') return fragment;
  const inner = fragment.kind === 'box' ? surroundingsIn(fragment, outer) : outer;
  const children = fragment.children.map((child): Placed => {
    const position = child.fragment.kind === 'box' ? child.fragment.box.style.position : 'static';
    const at = position === 'sticky' ? stuck(child as Placed<BoxFragment>, inner) : child;
    const surroundings = {
      scrollport: seenFrom(position === 'fixed' ? viewport : inner.scrollport, at),
      containingBlock: seenFrom(inner.containingBlock, at),
    };
    return { x: at.x, y: at.y, fragment: visit(child.fragment, surroundings, seenFrom(viewport, at)) };
  });
  return { ...fragment, children };
}

function surroundingsIn(fragment: BoxFragment, outer: Surroundings): Surroundings {
  const { box, width, height, border, padding } = fragment;
  // Cells and rows stick within their whole table.
  if (box.type === 'inline' || (box.type === 'table' && box.style.display.startsWith('table-'))) return outer;
  const edges = addEdges(border, padding);
  const content = insetRect({ x: 0, y: 0, width, height }, edges);
  if (!isScrollContainer(box)) return { scrollport: outer.scrollport, containingBlock: content };
  const scrolled = scrollableOverflow({
    kind: 'box',
    box: { ...box, clipsX: false, clipsY: false },
    width,
    height,
    border,
    padding,
    children: fragment.children,
  });
  return { scrollport: content, containingBlock: insetRect(scrolled, edges) };
}

function stuck(
  { x, y, fragment }: Placed<BoxFragment>,
  { scrollport: port, containingBlock: limits }: Surroundings,
): Point {
  const { style } = fragment.box;
  const margin = physicalMarginsOf(style, limits.width);
  const along = (horizontal: boolean): number => {
    const [axis, size, near, far] = horizontal
      ? (['x', 'width', 'left', 'right'] as const)
      : (['y', 'height', 'top', 'bottom'] as const);
    const start = horizontal ? x : y;
    const end = start + fragment[size];
    const [nearInset, farInset] = [definiteLength(style[near], port[size]), definiteLength(style[far], port[size])];
    const roomAfter = Math.max(0, limits[axis] + limits[size] - margin[far] - end);
    const roomBefore = Math.max(0, start - limits[axis] - margin[near]);
    const forward = nearInset === undefined ? 0 : Math.min(roomAfter, Math.max(0, port[axis] + nearInset - start));
    const back =
      farInset === undefined ? 0 : Math.min(roomBefore, Math.max(0, end - (port[axis] + port[size] - farInset)));
    // Where the box cannot obey both insets, the start side wins.
    if (nearInset !== undefined && farInset !== undefined && fragment[size] + nearInset + farInset > port[size]) {
      return startsAtFarEdge(style, horizontal) ? start - back : start + forward;
    }
    return start + forward - back;
  };
  return { x: along(true), y: along(false) };
}
