/** Scrolling (CSSOM View), which is never smooth. A null id stands for the viewport. */
import type { NodeId } from '../../wire.ts';
import { expose, include } from '../bridge.ts';
import { document, Element, fire, idOf, wrap } from '../dom/index.ts';
import { queueTask } from '../runtime/index.ts';
import { host } from './host.ts';

type ScrollArguments = [x?: number | { left?: number; top?: number }, y?: number];

function scroll(id: NodeId | null, isRelative: boolean, ...[first, second]: ScrollArguments): void {
  const { left, top } = typeof first === 'object' && first ? first : { left: first, top: second };
  const { x, y } = host.scrollPosition(id);
  const along = (given: number | undefined, now: number): number =>
    given === undefined ? now : (Number(given) || 0) + (isRelative ? now : 0);
  if (!host.scrollTo(id, along(left, x), along(top, y))) return;
  const scroller = id === host.scrollingElement() ? null : wrap(id);
  queueTask(() => fire(scroller ?? document, 'scroll', { bubbles: !scroller }));
}

/** How far to scroll so that a span, measured from a port's start, is aligned in it. */
function distanceTo(start: number, size: number, portSize: number, alignment: string): number {
  const end = start + size - portSize;
  const nearest = Math.min(Math.max(0, Math.min(start, end)), Math.max(start, end));
  return { start, end, center: (start + end) / 2 }[alignment] ?? nearest;
}

class ElementScrolling extends Element {
  get scrollWidth(): number {
    return host.scrollSize(idOf(this)).width;
  }

  get scrollHeight(): number {
    return host.scrollSize(idOf(this)).height;
  }

  get scrollLeft(): number {
    return host.scrollPosition(idOf(this)).x;
  }

  set scrollLeft(left: number) {
    this.scrollTo({ left });
  }

  get scrollTop(): number {
    return host.scrollPosition(idOf(this)).y;
  }

  set scrollTop(top: number) {
    this.scrollTo({ top });
  }

  scroll(...args: ScrollArguments): void {
    this.scrollTo(...args);
  }

  scrollTo(...args: ScrollArguments): void {
    scroll(idOf(this), false, ...args);
  }

  scrollBy(...args: ScrollArguments): void {
    scroll(idOf(this), true, ...args);
  }

  scrollIntoView(options: boolean | { block?: string; inline?: string } = true): void {
    const given = typeof options === 'object' ? { ...options } : { block: options ? 'start' : 'end' };
    const { block = 'start', inline = 'nearest' } = given;
    for (const id of [...host.scrollersAround(idOf(this)), null]) {
      const [rect] = host.clientRects(idOf(this));
      if (!rect) return;
      const outer = id === null ? { x: 0, y: 0 } : host.clientRects(id)[0];
      const port = id === null ? { x: 0, y: 0, ...host.viewport() } : host.clientBox(id);
      const left = distanceTo(rect.x - outer.x - port.x, rect.width, port.width, inline);
      scroll(id, true, left, distanceTo(rect.y - outer.y - port.y, rect.height, port.height, block));
    }
  }

  scrollIntoViewIfNeeded(): void {
    this.scrollIntoView({ block: 'nearest' });
  }
}

include(Element, ElementScrolling);

const scrollTo = (...args: ScrollArguments): void => scroll(null, false, ...args);
expose({ scroll: scrollTo, scrollTo, scrollBy: (...args: ScrollArguments) => scroll(null, true, ...args) });
