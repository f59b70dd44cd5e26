import type { Budget } from '../base/budget.ts';
import { TRANSPARENT, WHITE } from '../base/color.ts';
import type { Point, Rect, Size } from '../base/geometry.ts';
import type { SourceLocation, Warn, Warning } from '../base/warning.ts';
import type { MediaEnvironment } from '../css/media.ts';
import { type Document, descendants, type Element } from '../dom/node.ts';
import { parseHtml } from '../dom/parse.ts';
import { encodePicture } from '../encode/picture.ts';
import { boundingBoxOf } from '../layout/measure.ts';
import { Loader } from '../load/loader.ts';
import type { DisplayList } from '../paint/display-list.ts';
import type { Realm } from '../script/realm.ts';
import { captureArea, pictureSize, wholePage } from './capture-area.ts';
import { fitsDeviceWidth, hasScript, preloadImage, preloadScript, reportUnsupported, unwrapSvg } from './markup.ts';
import { Places } from './places.ts';
import { Renderer, type Rendering } from './renderer.ts';
import type { Scripting } from './scripting.ts';
import type { DocumentOwner, Settings } from './settings.ts';
import type { Source } from './source.ts';
import { startStep, whenLoaded } from './step.ts';
import type { Capture, NetworkIdle } from './types.ts';
import { withoutRepeats } from './warnings.ts';

/** About as long as Chrome takes to get to a screenshot, in ms. Timers that are due by then have run. */
const CAPTURE_DELAY = 50;

export interface DocumentOptions {
  /** How long one load may take, in ms. */
  readonly resourceTimeout: number;
  /** Whether it was navigated to, rather than written into the window of the document before. */
  readonly isNewWindow: boolean;
  /** The realm of that window, if it has one. */
  readonly inherited?: Realm | undefined;
  readonly referrer?: string | undefined;
}

/** One document, from its parsing until its tab moves on. Whatever reads its layout first waits for what that needs. */
export class LiveDocument {
  readonly dom: Document;
  readonly source: Source;
  /** The markup as it parses without scripts. */
  readonly #parsed: Document;
  readonly #settings: Settings;
  readonly #owner: DocumentOwner;
  readonly #options: DocumentOptions;
  readonly #loader: Loader;
  readonly #renderer: Renderer;
  readonly #warn: Warn;
  /** The parser's, which wait until there is a document to report them for. */
  readonly #earlyWarnings: Warning[] = [];
  /** Makes the error for work that was still waiting when the document went away. */
  #disposal: (() => Error) | undefined;

  /** Made on first use. */
  #starting: Promise<Scripting> | undefined;
  #scripting: Scripting | undefined;
  #places: Places | undefined;
  /** Of a document with scripts: the way to its load event. */
  #loading: Promise<void> | undefined;

  constructor(source: Source, settings: Settings, owner: DocumentOwner, options: DocumentOptions) {
    const { limits } = settings.engine;
    const parsing = startStep(limits, (warning) => this.#earlyWarnings.push(warning));
    const parsed = parsing.spend(() => parseHtml(source.html, source.url, settings.runsScripts));
    if (source.isSvg) unwrapSvg(parsed);
    this.dom = options.inherited?.document ?? parsed;
    this.dom.encoding = source.encoding;
    this.#parsed = parsed;
    this.source = source;
    this.#settings = settings;
    this.#owner = owner;
    this.#options = options;
    this.#warn = withoutRepeats(
      (warning) => {
        if (!this.#disposal) owner.emit({ type: 'warning', warning });
      },
      (warning) => this.#locate(warning),
    );
    const [quirks, timeout] = [parsed.mode === 'quirks', options.resourceTimeout];
    this.#loader = new Loader(settings.network, { url: source.url, quirks, timeout, limits, warn: this.#warn });
    this.#renderer = new Renderer(this.dom, settings.engine.fonts, this.#loader, this.#warn);
  }

  /** The realm, if one has been needed. */
  get realm(): Realm | undefined {
    return this.#scripting?.realm;
  }

  /**
   * Starts the loads that the markup names, and reports what in it will be missing from the picture.
   * A document with scripts is then parsed again, step by step, until the promise resolves.
   */
  start(): Promise<void> | undefined {
    const { runsScripts, initScripts } = this.#settings;
    const { isNewWindow, inherited } = this.#options;
    if (this.source.image) this.#loader.adopt(this.source.image);
    for (const warning of [...(this.source.warnings ?? []), ...this.#earlyWarnings]) this.#warn(warning);
    let isScripted = inherited !== undefined || (runsScripts && isNewWindow && initScripts.size > 0);
    for (const element of descendants(this.#parsed)) {
      reportUnsupported(element, this.#parsed, this.#warn);
      preloadImage(element, this.#parsed, this.#loader);
      if (!runsScripts || !hasScript(element)) continue;
      isScripted = true;
      preloadScript(element, this.#parsed, this.#loader);
    }
    if (!isScripted) return undefined;
    const parsing = this.#parseWithScripts();
    this.#loading = parsing.then(() => this.realm?.load.finish());
    this.#loading.catch(() => {});
    return parsing;
  }

  /** The time and memory for one piece of work on this document. */
  startStep(): Budget {
    return startStep(this.#settings.engine.limits, this.#warn);
  }

  async openRealm(): Promise<Realm> {
    this.#starting ??= this.#startScripting().then((scripting) => {
      scripting.realm.load.join(descendants(this.dom));
      return scripting;
    });
    return (await this.#starting).realm;
  }

  /** Resolves after the load event or, without scripts, when nothing is loading and nothing more is needed. */
  async load(): Promise<void> {
    await (this.#loading ?? this.#loadResources());
    this.#checkAlive();
  }

  /** Resolves when nothing is loading, and no script would start a load in the next `idleTime` ms. */
  async rest(idleTime: number): Promise<void> {
    await this.#loading;
    do {
      await this.#loadResources();
      await this.#scripting?.settle(idleTime);
    } while (this.#loader.pendingCount > 0);
    this.#checkAlive();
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

  boundingBox(element: Element): Promise<Rect | undefined> {
    return this.#read(this.#settings.media, ({ layout }) => {
      const box = boundingBoxOf(layout, element);
      const { x, y } = layout.root.scrollPosition ?? { x: 0, y: 0 };
      return box && { ...box, x: box.x - x, y: box.y - y };
    });
  }

  async scrollPosition(): Promise<Point> {
    return (await this.#read(this.#settings.media, ({ layout }) => layout.root.scrollPosition)) ?? { x: 0, y: 0 };
  }

  isVisible(element: Element): boolean {
    return this.startStep().spend(() => {
      const { layout, styles } = this.#renderer.current(this.#settings.media);
      const box = boundingBoxOf(layout, element);
      return box !== undefined && box.width > 0 && box.height > 0 && styles.of(element).visibility === 'visible';
    });
  }

  async capture(capture: Capture, element: Element | undefined): Promise<Uint8Array> {
    if (this.#scripting) await this.#scripting.settle(CAPTURE_DELAY);
    this.#checkAlive();
    const { media } = this.#settings;
    if (!capture.fullPage || capture.beyondViewport) return this.#draw(capture, element, media);
    const grown = { ...media, ...(await this.#read(media, ({ layout }) => wholePage(layout))) };
    return this.#draw({ ...capture, fullPage: false }, element, grown);
  }

  /** Gives up the loads that are under way, so that the page can be drawn without them. */
  stopLoading(why: string): void {
    this.#loader.stop(why);
  }

  /** The realm ends too, unless it is `kept` for the next document. */
  dispose(createError: () => Error, kept?: Realm): void {
    this.#disposal = createError;
    this.realm?.load.abandon();
    if (!kept) this.realm?.end(createError);
    this.#loader.close();
  }

  async #parseWithScripts(): Promise<void> {
    const { dom } = this;
    for (const child of dom.childNodes.splice(0)) child.parentNode = null;
    dom.baseUrl = dom.url;
    dom.mode = 'no-quirks';
    this.#starting = this.#startScripting();
    const { realm } = await this.#starting;
    await realm.load.parse(this.source.html, this.#options.isNewWindow ? this.#settings.initScripts.values() : []);
    this.#checkAlive();
  }

  async #startScripting(): Promise<Scripting> {
    const { Scripting } = await import('./scripting.ts');
    const { inherited, referrer = '' } = this.#options;
    const scripting = await Scripting.start(
      {
        document: this.dom,
        referrer,
        settings: this.#settings,
        owner: this.#owner,
        loader: this.#loader,
        renderer: this.#renderer,
        warn: this.#warn,
      },
      inherited,
    );
    if (this.#disposal) scripting.realm.end(this.#disposal);
    this.#checkAlive();
    if (!inherited)
      for (const [name, binding] of this.#settings.bindings) scripting.realm.inspector.bind(name, binding);
    this.#scripting = scripting;
    return scripting;
  }

  async #loadResources(): Promise<void> {
    const budget = this.startStep();
    for (;;) {
      const isComplete = budget.spend(() => this.#renderer.attempt(this.#settings.media, () => {}));
      this.#loader.checkLimits();
      if (isComplete && this.#loader.pendingCount === 0) return;
      if (!this.#disposal) await this.#loader.changed();
      this.#checkAlive();
    }
  }

  async #draw(capture: Capture, element: Element | undefined, viewport: MediaEnvironment): Promise<Uint8Array> {
    if (this.#settings.viewport.isMobile) this.#checkMobileLayout();
    const scale = viewport.deviceScaleFactor * capture.scale;
    const budget = this.startStep();
    const paintArea = ({ layout, paint }: Rendering): { size: Size; list: DisplayList } => {
      const area = captureArea(capture, element, layout, viewport);
      return { size: pictureSize(area, scale), list: paint(area, capture.transparent ? TRANSPARENT : WHITE) };
    };
    const { size, list } = await this.#read(viewport, paintArea, budget);
    this.#loader.renewLimits();
    const { type, quality, optimizeForSpeed } = capture;
    const options = { ...size, scale, warn: this.#warn };
    if (type !== 'svg') return budget.spend(() => encodePicture(list, { ...options, type, quality, optimizeForSpeed }));
    const { encodeSvg } = await import('../encode/svg.ts');
    return budget.spend(() => encodeSvg(list, options));
  }

  #read<T>(viewport: MediaEnvironment, read: (rendering: Rendering) => T, budget = this.startStep()): Promise<T> {
    return whenLoaded(budget, this.#loader, () => {
      this.#checkAlive();
      return this.#renderer.attempt(viewport, read);
    });
  }

  #locate(warning: Warning): SourceLocation {
    this.#places ??= new Places(this.dom, this.source.html, () => this.#loader.styleSheets());
    return this.#places.of(warning);
  }

  #checkAlive(): void {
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
