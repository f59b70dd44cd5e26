/** The geometry of elements and of the window (CSSOM View). */
import { expose, include } from '../bridge.ts';
import { Document, Element, EventTarget, HTMLElement, idOf, type Node, wrap } from '../dom/index.ts';
import { host } from './host.ts';
import { type ItemList, listOf } from './lists.ts';
import { boundsOf, type DOMRect, toDOMRect } from './rect.ts';
import './scroll.ts';

export const clientRectsOf = (element: Element): DOMRect[] => host.clientRects(idOf(element)).map(toDOMRect);

const styleOf = (element: Element, name: string): string => host.resolvedValue(idOf(element), '', name);

class ElementGeometry extends Element {
  getClientRects(): ItemList<DOMRect> {
    return listOf(clientRectsOf(this));
  }

  getBoundingClientRect(): DOMRect {
    return boundsOf(clientRectsOf(this));
  }

  checkVisibility(options: Record<string, boolean | undefined> = {}): boolean {
    if (clientRectsOf(this).length === 0) return false;
    if ((options.visibilityProperty || options.checkVisibilityCSS) && styleOf(this, 'visibility') !== 'visible')
      return false;
    if (!options.opacityProperty && !options.checkOpacity) return true;
    for (let each: Element | null = this; each; each = each.parentElement)
      if (styleOf(each, 'opacity') === '0') return false;
    return true;
  }
}

class HTMLElementRendering extends Element {
  get offsetParent(): Node | null {
    return wrap(host.offsetParent(idOf(this)));
  }

  get innerText(): string {
    return host.innerText(idOf(this));
  }

  set innerText(text: string | null) {
    const lines = (text === null ? '' : String(text)).split(/\r\n?|\n/);
    const owner = this.ownerDocument as Document;
    this.replaceChildren(
      ...lines.flatMap((line, index) => [...(index > 0 ? [owner.createElement('br')] : []), ...(line ? [line] : [])]),
    );
  }

  get outerText(): string {
    return host.innerText(idOf(this));
  }
}

/** An approximation of hit testing: the elements whose boxes hold a point, the last in tree order first. */
function elementsAt(document: Document, x: number, y: number): Element[] {
  const { width, height } = host.viewport();
  if (x < 0 || y < 0 || x > width || y > height) return [];
  const holds = ({ left, top, right, bottom }: DOMRect): boolean => x >= left && x < right && y >= top && y < bottom;
  const isHit = (element: Element): boolean =>
    element === document.documentElement ||
    (clientRectsOf(element).some(holds) && styleOf(element, 'visibility') === 'visible');
  return ([...document.querySelectorAll('*')] as Element[]).filter(isHit).reverse();
}

class DocumentGeometry extends Document {
  get scrollingElement(): Node | null {
    return wrap(host.scrollingElement());
  }

  elementsFromPoint(x: number, y: number): Element[] {
    return elementsAt(this, x, y);
  }

  elementFromPoint(x: number, y: number): Element | null {
    return elementsAt(this, x, y)[0] ?? null;
  }
}

include(Element, ElementGeometry);
include(HTMLElement, HTMLElementRendering);
include(Document, DocumentGeometry);

for (const [suffix, key] of [
  ['Left', 'x'],
  ['Top', 'y'],
  ['Width', 'width'],
  ['Height', 'height'],
] as const) {
  for (const [{ prototype }, prefix] of [
    [Element, 'client'],
    [HTMLElement, 'offset'],
  ] as const) {
    Object.defineProperty(prototype, prefix + suffix, {
      configurable: true,
      get(this: Element): number {
        return host[`${prefix}Box`](idOf(this))[key];
      },
    });
  }
}

class Screen {
  get width(): number {
    return host.screen().width;
  }

  get height(): number {
    return host.screen().height;
  }

  get availWidth(): number {
    return this.width;
  }

  get availHeight(): number {
    return this.height;
  }

  readonly colorDepth = 24;
  readonly pixelDepth = 24;
  readonly orientation = { type: 'portrait-primary', angle: 0 };
}

class VisualViewport extends EventTarget {
  get width(): number {
    return host.viewport().width;
  }

  get height(): number {
    return host.viewport().height;
  }

  readonly scale = 1;
  readonly offsetLeft = 0;
  readonly offsetTop = 0;
}

const WINDOW_MEASURES: Record<string, () => unknown> = {
  innerWidth: () => host.viewport().width,
  innerHeight: () => host.viewport().height,
  outerWidth: () => host.screen().width,
  outerHeight: () => host.screen().height,
  devicePixelRatio: () => host.viewport().ratio,
  scrollX: () => host.scrollPosition(null).x,
  scrollY: () => host.scrollPosition(null).y,
  pageXOffset: () => host.scrollPosition(null).x,
  pageYOffset: () => host.scrollPosition(null).y,
};

// These are [Replaceable]: a script's own global of the same name takes over.
for (const [name, get] of Object.entries(WINDOW_MEASURES))
  Object.defineProperty(globalThis, name, { get, set: (value) => expose({ [name]: value }), configurable: true });

expose({ VisualViewport, visualViewport: new VisualViewport() });
expose({ Screen, screen: new Screen(), screenX: 0, screenY: 0, screenLeft: 0, screenTop: 0 });
