/** Turns selectors into the pixels that their elements take up in a screenshot. */
import type { Region } from './compare/options.ts';

/** Passed on to `screenshot()`. The members named here decide which part of the page the picture shows. */
export interface GoldenScreenshotOptions {
  readonly fullPage?: boolean;
  readonly clip?: { x: number; y: number; width: number; height: number; scale?: number };
  readonly scale?: 'css' | 'device';
  readonly [option: string]: unknown;
}

/** A page, an element or a locator, of Puppeteer or Playwright. */
export interface Subject {
  screenshot(options: GoldenScreenshotOptions): Promise<Uint8Array>;
  evaluate(script: typeof measure, selectors: readonly string[]): Promise<Measures>;
}

interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

interface PageElement {
  getBoundingClientRect(): Edges;
}

interface PageWindow {
  readonly document: { querySelectorAll(selector: string): Iterable<PageElement> };
  readonly scrollX: number;
  readonly scrollY: number;
  readonly devicePixelRatio: number;
}

/** In the document's CSS pixels. */
interface Measures {
  readonly boxes: Edges[];
  readonly element?: Edges;
  readonly scroll: { left: number; top: number };
  readonly ratio: number;
}

/** Runs in the page. An element's `evaluate` puts the element before the argument. */
function measure(...args: [string[]] | [PageElement, string[]]): Measures {
  const { document, scrollX: x, scrollY: y, devicePixelRatio: ratio } = globalThis as unknown as PageWindow;
  const [selectors, own] = args.length === 2 ? [args[1], [args[0]]] : [args[0], []];
  const [[element], boxes] = [own, selectors.flatMap((selector) => [...document.querySelectorAll(selector)])].map(
    (elements) =>
      elements
        .map((each) => each.getBoundingClientRect())
        .map((box) => ({ left: box.left + x, top: box.top + y, right: box.right + x, bottom: box.bottom + y })),
  );
  return { boxes, element, scroll: { left: x, top: y }, ratio };
}

/** The point of the document at the picture's top left corner. */
function originOf(subject: Subject, { element, scroll }: Measures, shot: GoldenScreenshotOptions): [number, number] {
  // Puppeteer measures a clip from the document, and Playwright from the viewport.
  const fromDocument = shot.fullPage || (shot.clip && !('viewportSize' in subject));
  const { left, top } = element ?? (fromDocument ? { left: 0, top: 0 } : scroll);
  return [left + (shot.clip?.x ?? 0), top + (shot.clip?.y ?? 0)];
}

/** Call it after the screenshot, which may scroll. */
export async function regionsOf(
  subject: Subject,
  selectors: readonly string[],
  shot: GoldenScreenshotOptions,
): Promise<Region[]> {
  const measures = await subject.evaluate(measure, selectors);
  const scale = (shot.scale === 'css' ? 1 : measures.ratio) * (shot.clip?.scale ?? 1);
  const [originX, originY] = originOf(subject, measures, shot);
  // Boxes and the origin may each be snapped to a whole CSS pixel, in either direction.
  const start = (edge: number, origin: number): number =>
    Math.max(0, Math.floor((Math.floor(edge) - Math.ceil(origin)) * scale));
  const end = (edge: number, origin: number): number => Math.ceil((Math.ceil(edge) - Math.floor(origin)) * scale);
  return measures.boxes
    .filter(({ left, top, right, bottom }) => right > left && bottom > top)
    .map(({ left, top, right, bottom }) => {
      const [x, y] = [start(left, originX), start(top, originY)];
      return { x, y, width: end(right, originX) - x, height: end(bottom, originY) - y };
    })
    .filter(({ width, height }) => width > 0 && height > 0);
}
