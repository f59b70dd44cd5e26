/** `ResizeObserver` and `IntersectionObserver`, which report in each rendering update. */
import type { Rect, Size } from '../../../base/geometry.ts';
import { onHost } from '../bridge.ts';
import { Element, idOf } from '../dom/index.ts';
import { guarded, onFrame, requestFrame } from '../runtime/index.ts';
import { host } from './host.ts';
import { boundsOf, DOMRect, toDOMRect } from './rect.ts';
import { clientRectsOf } from './view.ts';

const MEASURE = Symbol('measure');
const REPORT = Symbol('report');

const active = new Set<Observer<unknown>>();

type Callback<Entry> = (entries: Entry[], observer: unknown) => void;

abstract class Observer<Entry> {
  readonly #callback: Callback<Entry>;
  /** The state in which each was last reported. */
  readonly #targets = new Map<Element, string | undefined>();

  constructor(callback: Callback<Entry>) {
    if (typeof callback !== 'function') throw new TypeError("An observer's callback must be a function.");
    this.#callback = callback;
  }

  abstract [MEASURE](target: Element): [state: string, entry: Entry];

  observe(target: Element): void {
    if (!(target instanceof Element))
      throw new TypeError("Failed to execute 'observe': parameter 1 is not of type 'Element'.");
    if (!this.#targets.has(target)) this.#targets.set(target, undefined);
    active.add(this as Observer<unknown>);
    requestFrame();
  }

  unobserve(target: Element): void {
    this.#targets.delete(target);
  }

  disconnect(): void {
    this.#targets.clear();
    active.delete(this as Observer<unknown>);
  }

  takeRecords(): Entry[] {
    return [];
  }

  [REPORT](): void {
    const entries = [...this.#targets].flatMap(([target, last]) => {
      const [state, entry] = this[MEASURE](target);
      this.#targets.set(target, state);
      return state === last ? [] : [entry];
    });
    if (entries.length > 0) this.#callback(entries, this);
  }
}

onFrame(() => {
  for (const observer of [...active]) guarded(() => observer[REPORT]());
});

// Their targets went with the old document.
onHost('document-opened', () => {
  for (const observer of active) observer.disconnect();
});

const sizeList = ({ width, height }: Size, scale = 1): object[] => [
  { inlineSize: width * scale, blockSize: height * scale },
];

export class ResizeObserver extends Observer<object> {
  readonly #byBorderBox = new WeakSet<Element>();

  override observe(target: Element, options?: { box?: string }): void {
    super.observe(target);
    this.#byBorderBox[options?.box === 'border-box' ? 'add' : 'delete'](target);
  }

  [MEASURE](target: Element): [string, object] {
    const { content, border } = host.observedBoxes(idOf(target));
    const { width, height } = this.#byBorderBox.has(target) ? border : content;
    const entry = {
      target,
      contentRect: toDOMRect(content),
      contentBoxSize: sizeList(content),
      borderBoxSize: sizeList(border),
      devicePixelContentBoxSize: sizeList(content, host.viewport().ratio),
    };
    return [`${width} ${height}`, entry];
  }
}

/** Rectangles that only touch still intersect. */
function intersect(a: Rect | undefined, b: Rect): Rect | undefined {
  if (!a) return undefined;
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [Math.min(a.x + a.width, b.x + b.width) - x, Math.min(a.y + a.height, b.y + b.height) - y];
  return width >= 0 && height >= 0 ? { x, y, width, height } : undefined;
}

export class IntersectionObserverEntry {}
// Libraries look for these on the prototype before they trust the observer.
Object.assign(IntersectionObserverEntry.prototype, { isIntersecting: false, intersectionRatio: 0 });

interface IntersectionOptions {
  readonly root?: unknown;
  readonly rootMargin?: string;
  readonly threshold?: number | number[];
}

export class IntersectionObserver extends Observer<IntersectionObserverEntry> {
  readonly root: Element | null;
  readonly rootMargin: string;
  readonly thresholds: readonly number[];

  constructor(
    callback: Callback<IntersectionObserverEntry>,
    { root, rootMargin, threshold = 0 }: IntersectionOptions = {},
  ) {
    super(callback);
    const [top, right = top, bottom = top, left = right] = (rootMargin || '0px').trim().split(/\s+/);
    this.root = root instanceof Element ? root : null;
    this.rootMargin = [top, right, bottom, left].join(' ');
    this.thresholds = [threshold].flat().sort((a, b) => a - b);
  }

  get #rootBounds(): DOMRect {
    const { x, y, width, height } = this.root ? boundsOf(clientRectsOf(this.root)) : { x: 0, y: 0, ...host.viewport() };
    const [top, right, bottom, left] = this.rootMargin
      .split(' ')
      .map(
        (margin, side) => Number.parseFloat(margin) * (margin.endsWith('%') ? (side % 2 ? width : height) / 100 : 1),
      );
    return new DOMRect(x - left, y - top, width + left + right, height + top + bottom);
  }

  [MEASURE](target: Element): [string, IntersectionObserverEntry] {
    const rects = clientRectsOf(target);
    const [bounds, rootBounds] = [boundsOf(rects), this.#rootBounds];
    const clips = host.clipsAround(idOf(target), this.root && idOf(this.root));
    const visible = [...clips, rootBounds].reduce(intersect, rects.length > 0 ? bounds : undefined);
    const area = bounds.width * bounds.height;
    const intersectionRatio = !visible ? 0 : area > 0 ? (visible.width * visible.height) / area : 1;
    const passed = visible ? this.thresholds.filter((threshold) => threshold <= intersectionRatio).length : 0;
    const entry = Object.assign(new IntersectionObserverEntry(), {
      target,
      rootBounds,
      intersectionRatio,
      isIntersecting: passed > 0,
      boundingClientRect: bounds,
      intersectionRect: visible ? toDOMRect(visible) : new DOMRect(),
      time: performance.now(),
    });
    return [String(passed), entry];
  }
}
