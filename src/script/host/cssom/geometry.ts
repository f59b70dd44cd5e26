/** The measures of CSSOM View, in document coordinates. */
import { insetRect, type Point, type Rect, type Size, translateRect } from '../../../base/geometry.ts';
import { type Element, isHtml } from '../../../dom/node.ts';
import { isScrollContainer } from '../../../layout/box.ts';
import { containsAbsolute, containsFixed } from '../../../layout/containing-block.ts';
import type { BoxFragment } from '../../../layout/fragment.ts';
import { boundsOfRects, fragmentsOf, type Measured } from '../../../layout/measure.ts';
import { type ScrollPositions, scrollPositions, scrollSizeOfBox, UNSCROLLED } from '../../../layout/scroll.ts';
import { isConnected } from '../dom/nodes.ts';
import type { ScriptHost } from '../host.ts';
import { svgClientRect } from './svg.ts';

const NO_RECT: Rect = { x: 0, y: 0, width: 0, height: 0 };

export const measure = (host: ScriptHost, element: Element): readonly Measured[] =>
  isConnected(host, element) ? fragmentsOf(host.rendering().layout, element) : [];

export function clientRectsOf(host: ScriptHost, element: Element): Rect[] {
  const rects = measure(host, element).map(({ rect }) => rect);
  const drawn = rects.length === 0 && svgClientRect(host, element);
  return drawn ? [drawn] : rects;
}

export const paddingBoxOf = ({ layoutRect, fragment }: Measured): Rect => insetRect(layoutRect, fragment.border);

/** Whole pixels of the element's own zoom. */
function rounded({ x, y, width, height }: Rect, { box }: BoxFragment): Rect {
  const round = (value: number): number => Math.round(value / box.style.effectiveZoom) + 0;
  return { x: round(x) || 0, y: round(y) || 0, width: round(width), height: round(height) };
}

export function offsetParentOf(host: ScriptHost, element: Element): Element | undefined {
  const box = measure(host, element)[0]?.fragment.box;
  if (!box || element === host.document.body) return undefined;
  const { position } = box.style;
  for (let ancestor = box.parent; ancestor?.parent; ancestor = ancestor.parent) {
    const candidate = ancestor.pseudo ? undefined : ancestor.element;
    if (!candidate) continue;
    if (position === 'fixed' ? containsFixed(ancestor) : containsAbsolute(ancestor) || candidate === host.document.body)
      return candidate;
    if (position === 'static' && ['td', 'th', 'table'].some((name) => isHtml(candidate, name))) return candidate;
  }
  return undefined;
}

export function offsetBoxOf(host: ScriptHost, element: Element): Rect {
  const fragments = measure(host, element);
  const bounds = boundsOfRects(fragments.map(({ layoutRect }) => layoutRect));
  if (!bounds) return NO_RECT;
  const [{ layoutRect, fragment }] = fragments;
  const parent = offsetParentOf(host, element);
  const outer = parent && measure(host, parent)[0];
  const isStaticBody = parent === host.document.body && outer?.fragment.box.style.position === 'static';
  const origin = element === host.document.body ? layoutRect : outer && !isStaticBody ? paddingBoxOf(outer) : NO_RECT;
  return rounded({ ...bounds, x: layoutRect.x - origin.x, y: layoutRect.y - origin.y }, fragment);
}

/** The element that answers for the viewport (CSSOM View 6). */
export const scrollingElementOf = ({ document }: ScriptHost): Element | undefined =>
  document.mode === 'quirks' ? document.body : document.documentElement;

export function clientBoxOf(host: ScriptHost, element: Element): Rect {
  if (element === scrollingElementOf(host)) return { x: 0, y: 0, width: host.media.width, height: host.media.height };
  const fragment = measure(host, element)[0]?.fragment;
  if (!fragment || fragment.box.type === 'inline') return NO_RECT;
  return rounded(insetRect({ x: 0, y: 0, width: fragment.width, height: fragment.height }, fragment.border), fragment);
}

export function scrollSizeOf(host: ScriptHost, element: Element | undefined): Size {
  if (!element || element === scrollingElementOf(host)) {
    const { width, height } = host.rendering().layout.scrollSize;
    return { width: Math.round(width), height: Math.round(height) };
  }
  const fragment = measure(host, element)[0]?.fragment;
  if (!fragment || fragment.box.type === 'inline') return NO_RECT;
  return rounded({ ...NO_RECT, ...scrollSizeOfBox(fragment) }, fragment);
}

/** Without an element, the viewport's. */
export function scrollPositionOf(host: ScriptHost, element?: Element): Point {
  if (!scrollPositions.has(host.document)) return UNSCROLLED;
  const isViewport = !element || element === scrollingElementOf(host);
  return (
    (isViewport ? host.rendering().layout.root : measure(host, element)[0]?.fragment)?.scrollPosition ?? UNSCROLLED
  );
}

/** Says whether anything moved. */
export function scrollTo(host: ScriptHost, element: Element | undefined, wanted: Point): boolean {
  const before = scrollPositionOf(host, element);
  if (wanted.x === before.x && wanted.y === before.y) return false;
  const scroller = !element || element === scrollingElementOf(host) ? host.document : element;
  const positions: ScrollPositions = scrollPositions.get(host.document) ?? new Map();
  scrollPositions.set(host.document, positions.set(scroller, wanted));
  host.invalidate();
  // The position must not follow the contents as they grow.
  const after = scrollPositionOf(host, element);
  positions.set(scroller, after);
  return after.x !== before.x || after.y !== before.y;
}

/** From the document's coordinates to the viewport's. */
export function inViewport(host: ScriptHost, rects: readonly Rect[]): Rect[] {
  const { x, y } = scrollPositionOf(host);
  return rects.map((rect) => translateRect(rect, -x, -y));
}

/** The scroll containers around an element, from the inside out. */
export function scrollersAround(host: ScriptHost, element: Element): Element[] {
  const scrollers: Element[] = [];
  for (let box = measure(host, element)[0]?.fragment.box.parent; box; box = box.parent)
    if (box.element && isScrollContainer(box)) scrollers.push(box.element);
  return scrollers;
}

/** The content box within the padding box, and the border box's size: what a ResizeObserver reports. */
export function observedBoxesOf(host: ScriptHost, element: Element): { content: Rect; border: Size } {
  const fragment = measure(host, element)[0]?.fragment;
  if (!fragment || fragment.box.type === 'inline') return { content: NO_RECT, border: NO_RECT };
  const border = { x: 0, y: 0, width: fragment.width, height: fragment.height };
  return { content: insetRect({ ...insetRect(border, fragment.border), x: 0, y: 0 }, fragment.padding), border };
}

/** The padding boxes of the ancestors below `root` that clip an element. */
export function clipsAround(host: ScriptHost, element: Element, root: Element | undefined): Rect[] {
  const clips: Rect[] = [];
  let box = measure(host, element)[0]?.fragment.box.parent;
  for (; box && !(root && box.element === root); box = box.parent) {
    const measured = box.clipsX && box.element ? measure(host, box.element)[0] : undefined;
    if (measured) clips.push(insetRect(measured.rect, measured.fragment.border));
  }
  return clips;
}
