import { TRANSPARENT, WHITE } from '../base/color.ts';
import type { Rect } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import { type Document, descendants, type Element } from '../dom/node.ts';
import { parseHtml } from '../dom/parse.ts';
import { encodePicture } from '../encode/picture.ts';
import { boundingBoxOf } from '../layout/measure.ts';
import { Loader } from '../load/loader.ts';
import { captureArea, pictureSize, wholePage } from './capture-area.ts';
import type { Engine } from './engine.ts';
import { fitsDeviceWidth, preloadImage, reportUnsupported } from './markup.ts';
import { Renderer, type Rendering } from './renderer.ts';
import type { Source } from './source.ts';
import type { Capture, NetworkIdle, Viewport } from './types.ts';
import { withoutRepeats } from './warnings.ts';

/** One document, from its parsing until its tab moves on. Whatever reads its layout first waits for what that needs. */
export class LiveDocument {
  readonly dom: Document;
  readonly #source: Source;
  readonly #loader: Loader;
  readonly #renderer: Renderer;
  readonly #warn: Warn;
  /** Makes the error for work that was still waiting when the document went away. */
  #disposal: (() => Error) | undefined;

  constructor(source: Source, engine: Engine, resourceTimeout: number, warn: Warn) {
    this.dom = parseHtml(source.html, source.url);
    this.dom.encoding = source.encoding;
    this.#source = source;
    this.#warn = withoutRepeats((warning) => {
      if (!this.#disposal) warn(warning);
    });
    const quirks = this.dom.mode === 'quirks';
    this.#loader = new Loader(engine.fetcher, { url: source.url, quirks, timeout: resourceTimeout, warn: this.#warn });
    this.#renderer = new Renderer(this.dom, engine.fonts, this.#loader, this.#warn);
  }

  /** Starts the loads that the markup names, and reports what in it will be missing from the picture. */
  start(): void {
    if (this.#source.image) this.#loader.adopt(this.#source.image);
    for (const warning of this.#source.warnings ?? []) this.#warn(warning);
    for (const element of descendants(this.dom)) {
      reportUnsupported(element, this.dom, this.#warn);
      preloadImage(element, this.dom, this.#loader);
    }
  }

  /** Resolves when nothing is loading and nothing more is needed, for the viewport as it is by then. */
  async load(viewport: () => Viewport): Promise<void> {
    while (!this.#renderer.attempt(viewport(), () => {}) || this.#loader.pendingCount > 0) await this.#progress();
  }

  /** Resolves when `loading` does, or before that when few enough loads have been under way for long enough. */
  async idle(loading: Promise<void>, { concurrency, idleTime }: NetworkIdle): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    let becomeQuiet = (): void => {};
    const quiet = new Promise<void>((resolve) => {
      becomeQuiet = resolve;
    });
    const finished = Promise.race([loading, quiet]).then(() => true);
    try {
      do {
        if (this.#loader.pendingCount <= concurrency) timer ??= setTimeout(becomeQuiet, idleTime);
        else timer = void clearTimeout(timer);
      } while (!(await Promise.race([finished, this.#loader.changed()])));
    } finally {
      clearTimeout(timer);
    }
  }

  boundingBox(element: Element, viewport: Viewport): Promise<Rect | undefined> {
    return this.#read(viewport, ({ layout }) => boundingBoxOf(layout, element));
  }

  async capture(capture: Capture, element: Element | undefined, viewport: Viewport): Promise<Uint8Array> {
    if (capture.fullPage && !capture.beyondViewport) {
      const grown = { ...viewport, ...(await this.#read(viewport, ({ layout }) => wholePage(layout))) };
      return this.capture({ ...capture, fullPage: false }, element, grown);
    }
    if (viewport.isMobile) this.#checkMobileLayout();
    const scale = viewport.deviceScaleFactor * capture.scale;
    const { size, list } = await this.#read(viewport, ({ layout, paint }) => {
      const area = captureArea(capture, element, layout, viewport);
      return { size: pictureSize(area, scale), list: paint(area, capture.transparent ? TRANSPARENT : WHITE) };
    });
    const { type, quality, optimizeForSpeed } = capture;
    return encodePicture(list, { ...size, scale, type, quality, optimizeForSpeed, warn: this.#warn });
  }

  /** Gives up the loads that are under way, so that the page can be drawn without them. */
  stopLoading(why: string): void {
    this.#loader.stop(why);
  }

  dispose(createError: () => Error): void {
    this.#disposal = createError;
    this.#loader.close();
  }

  async #read<T>(viewport: Viewport, read: (rendering: Rendering) => T): Promise<T> {
    for (;;) {
      const result = this.#renderer.attempt(viewport, read);
      if (result) return result.value;
      await this.#progress();
    }
  }

  async #progress(): Promise<void> {
    if (!this.#disposal) await this.#loader.changed();
    if (this.#disposal) throw this.#disposal();
  }

  #checkMobileLayout(): void {
    if (descendants(this.dom).some(fitsDeviceWidth)) return;
    this.#warn({
      code: 'unsupported-html',
      what: 'isMobile',
      where: { url: this.dom.url },
      why: 'A page without width=device-width is laid out at the width of the viewport, not zoomed out as on a phone.',
    });
  }
}
