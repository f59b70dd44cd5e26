/** The measures of CSSOM View, in document coordinates. */
import { insetRect, isEmptyRect, type Rect, type Size, translateRect, unionRect } from '../../../base/geometry.ts';
import { projectionOf, projectRect } from '../../../base/projection.ts';
import { type Element, isHtml } from '../../../dom/node.ts';
import { startsAtFarEdge } from '../../../layout/axes.ts';
import { isOutOfFlow, isScrollContainer } from '../../../layout/box.ts';
import { containsAbsolute, containsFixed } from '../../../layout/containing-block.ts';
import { physicalMarginsOf } from '../../../layout/edges.ts';
import type { BoxFragment } from '../../../layout/fragment.ts';
import { boundsOfRects, fragmentsOf, type Measured } from '../../../layout/measure.ts';
import { scrollableOverflow } from '../../../layout/overflow.ts';
import { transform3DOf } from '../../../layout/transform.ts';
import type { ScriptHost } from '../host.ts';
import { isConnected } from './nodes.ts';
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

/** The padding box with all that overflows it. A scroll container adds its padding around what is in flow. */
function scrollingAreaOf(fragment: BoxFragment, paddingBox: Rect): Rect {
  const { padding } = fragment;
  let area = paddingBox;
  for (const { x, y, fragment: child } of fragment.children) {
    const box = child.kind === 'box' ? child : undefined;
    const transform = box && transform3DOf(box);
    const overflow = scrollableOverflow(child);
    if (!isEmptyRect(overflow))
      area = unionRect(
        area,
        translateRect(transform ? projectRect(projectionOf(transform), overflow) : overflow, x, y),
      );
    if (!isScrollContainer(fragment.box) || (box && isOutOfFlow(box.box))) continue;
    const margin = box && physicalMarginsOf(box.box.style, paddingBox.width - padding.left - padding.right);
    const width = (box ? child.width : overflow.x + overflow.width) + (margin?.right ?? 0) + padding.right;
    area = unionRect(area, { x, y, width, height: child.height + (margin?.bottom ?? 0) + padding.bottom });
  }
  return area;
}

export function scrollSizeOf(host: ScriptHost, element: Element | undefined): Size {
  if (!element || element === scrollingElementOf(host)) {
    const { width, height } = host.rendering().layout.scrollSize;
    return { width: Math.round(width), height: Math.round(height) };
  }
  const fragment = measure(host, element)[0]?.fragment;
  if (!fragment || fragment.box.type === 'inline') return NO_RECT;
  const inner = insetRect({ x: 0, y: 0, width: fragment.width, height: fragment.height }, fragment.border);
  const area = scrollingAreaOf(fragment, inner);
  // What overflows on a start side cannot be scrolled to.
  const reach = (start: 'x' | 'y', size: keyof Size): number =>
    startsAtFarEdge(fragment.box.style, start === 'x')
      ? inner[start] + inner[size] - area[start]
      : area[start] + area[size] - inner[start];
  return rounded({ ...inner, width: reach('x', 'width'), height: reach('y', 'height') }, fragment);
}

/** The content box within the padding box, and the border box's size: what a ResizeObserver reports. */
export function observedBoxesOf(host: ScriptHost, element: Element): { content: Rect; border: Size } {
  const fragment = measure(host, element)[0]?.fragment;
  if (!fragment || fragment.box.type === 'inline') return { content: NO_RECT, border: NO_RECT };
  const border = { x: 0, y: 0, width: fragment.width, height: fragment.height };
  return { content: insetRect({ ...insetRect(border, fragment.border), x: 0, y: 0 }, fragment.padding), border };
}

/** Whether an element stays in place when the viewport scrolls. */
export function isFixed(host: ScriptHost, element: Element): boolean {
  for (let box = measure(host, element)[0]?.fragment.box; box?.parent; box = box.parent)
    if (box.style.position === 'fixed') return true;
  return false;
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
