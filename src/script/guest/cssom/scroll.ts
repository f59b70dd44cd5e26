/** Scroll positions. Scripts read back what they set, so that their loops end, but the picture does not move. */
import type { Point, Rect } from '../../../base/geometry.ts';
import { expose, include } from '../bridge.ts';
import { document, Element, fire, idOf } from '../dom/index.ts';
import { missing, queueTask, requestFrame } from '../runtime/index.ts';
import { host } from './host.ts';
import { DOMRect } from './rect.ts';

type ScrollArguments = [x?: number | { left?: number; top?: number }, y?: number];

const ORIGIN: Point = { x: 0, y: 0 };
const positions = new WeakMap<Element, Point>();
export let viewportPosition = ORIGIN;

/** Null stands for the viewport. */
const scrollerOf = (element: Element): Element | null => (idOf(element) === host.scrollingElement() ? null : element);

const positionOf = (scroller: Element | null): Point =>
  scroller ? (positions.get(scroller) ?? ORIGIN) : viewportPosition;

function scroll(scroller: Element | null, isRelative: boolean, ...[first, second]: ScrollArguments): void {
  if (scroller && /visible|clip/.test(host.resolvedValue(idOf(scroller), '', 'overflow-x'))) return;
  const { left, top } = typeof first === 'object' && first ? first : { left: first, top: second };
  const current = positionOf(scroller);
  const area = host.scrollSize(scroller && idOf(scroller));
  const port = scroller ? host.clientBox(idOf(scroller)) : host.viewport();
  const along = (given: number | undefined, now: number, room: number): number =>
    given === undefined ? now : Math.round(Math.max(0, Math.min((Number(given) || 0) + (isRelative ? now : 0), room)));
  const next = {
    x: along(left, current.x, area.width - port.width),
    y: along(top, current.y, area.height - port.height),
  };
  if (next.x === current.x && next.y === current.y) return;
  if (scroller) {
    positions.set(scroller, next);
    missing('Scrolling within an element');
  } else viewportPosition = next;
  queueTask(() => fire(scroller ?? document, 'scroll', { bubbles: !scroller }));
  requestFrame();
}

/** From the document's coordinates to the viewport's. */
export function toClientRects(rects: readonly Rect[], element: Element | null): DOMRect[] {
  const { x, y } = viewportPosition === ORIGIN || (element && host.isFixed(idOf(element))) ? ORIGIN : viewportPosition;
  return rects.map((rect) => new DOMRect(rect.x - x, rect.y - y, rect.width, rect.height));
}

class ElementScrolling extends Element {
  get scrollWidth(): number {
    return host.scrollSize(idOf(this)).width;
  }

  get scrollHeight(): number {
    return host.scrollSize(idOf(this)).height;
  }

  get scrollLeft(): number {
    return positionOf(scrollerOf(this)).x;
  }

  set scrollLeft(left: number) {
    this.scrollTo({ left });
  }

  get scrollTop(): number {
    return positionOf(scrollerOf(this)).y;
  }

  set scrollTop(top: number) {
    this.scrollTo({ top });
  }

  scroll(...args: ScrollArguments): void {
    this.scrollTo(...args);
  }

  scrollTo(...args: ScrollArguments): void {
    scroll(scrollerOf(this), false, ...args);
  }

  scrollBy(...args: ScrollArguments): void {
    scroll(scrollerOf(this), true, ...args);
  }

  scrollIntoView(options: boolean | { block?: string } = true): void {
    const [rect] = host.clientRects(idOf(this));
    if (!rect) return;
    const block = options === false ? 'end' : (typeof options === 'object' && options?.block) || 'start';
    const [start, end] = [rect.y, rect.y + rect.height - host.viewport().height];
    const nearest = Math.min(Math.max(viewportPosition.y, end), start);
    scroll(null, false, { top: { start, end, center: (start + end) / 2 }[block] ?? nearest });
  }

  scrollIntoViewIfNeeded(): void {
    this.scrollIntoView({ block: 'nearest' });
  }
}

include(Element, ElementScrolling);

const scrollTo = (...args: ScrollArguments): void => scroll(null, false, ...args);
expose({ scroll: scrollTo, scrollTo, scrollBy: (...args: ScrollArguments) => scroll(null, true, ...args) });
