import { DetachedError, NavigationError, TargetCloseError, TimeoutError, UnsupportedError } from '../base/errors.ts';
import { clamp, type Rect } from '../base/geometry.ts';
import { querySelectorAll } from '../css/query.ts';
import type { Element } from '../dom/node.ts';
import { serializeDocument, titleOf } from '../dom/serialize.ts';
import { LoadError, type Response, withoutFragment } from '../load/request.ts';
import type { Engine } from './engine.ts';
import { LiveDocument } from './live-document.ts';
import { type Source, sourceOf } from './source.ts';
import { MAX_DELAY, withTimeout } from './timeout.ts';
import type {
  Binding,
  Capture,
  Completion,
  ElementId,
  Emulated,
  Evaluation,
  HandleId,
  Milestone,
  Navigation,
  NetworkIdle,
  TabEvent,
  Viewport,
} from './types.ts';

const BLANK: Source = { html: '', url: 'about:blank', encoding: 'utf-8' };
const ALMOST_IDLE: NetworkIdle = { concurrency: 2, idleTime: 500 };
/** A font or image gets this long, or as long as its navigation if that is more. */
const RESOURCE_TIMEOUT = 30_000;

const closedError = (): Error => new TargetCloseError('The page has been closed.');
const replacedError = (): Error => new NavigationError('The document was replaced by another navigation.');

/** The engine's front door: a viewport and the document that it currently shows. It takes and gives plain data. */
export class Tab {
  readonly #engine: Engine;
  readonly #emit: (event: TabEvent) => void;
  #viewport: Viewport;
  /** Absent until it is needed, as the first blank document seldom is. */
  #document: LiveDocument | undefined;
  #url = BLANK.url;
  /** The request for the next document, while that is under way. */
  #request: { readonly controller: AbortController; readonly done: Promise<unknown> } | undefined;
  readonly #elements = new Map<ElementId, Element>();
  #lastElementId = 0;
  #isClosed = false;

  constructor(engine: Engine, viewport: Viewport, emit: (event: TabEvent) => void) {
    this.#engine = engine;
    this.#viewport = viewport;
    this.#emit = emit;
  }

  setViewport(viewport: Viewport): void {
    this.#checkOpen();
    this.#viewport = viewport;
  }

  /** Replaces the document, keeping its address and so its rights. */
  async setContent(html: string, navigation: Navigation): Promise<void> {
    this.#checkOpen();
    this.#cancelRequest('setContent took its place');
    const encoding = this.#document?.dom.encoding ?? BLANK.encoding;
    await this.#inTime(this.#show({ html, url: this.#url, encoding }, navigation), navigation);
  }

  /** Gives no response for `about:blank`, or when only the fragment changes. */
  async goto(url: string, navigation: Navigation): Promise<Response | undefined> {
    this.#checkOpen();
    if (!url.includes('#') || withoutFragment(url) !== withoutFragment(this.#url)) {
      return this.#inTime(this.#navigate(url, navigation), navigation);
    }
    this.#cancelRequest('another navigation took its place');
    this.#moveTo(url);
    return undefined;
  }

  async reload(navigation: Navigation): Promise<Response | undefined> {
    this.#checkOpen();
    return this.#inTime(this.#navigate(this.#url, navigation), navigation);
  }

  async waitForNetworkIdle(idle: NetworkIdle, timeout: number): Promise<void> {
    await withTimeout(this.#idle(idle), timeout, `Timed out after waiting ${timeout}ms`);
  }

  async content(): Promise<string> {
    return serializeDocument(this.#current().dom);
  }

  async title(): Promise<string> {
    return titleOf(this.#current().dom);
  }

  /** The first `limit` matches below an element, or in the document. */
  async query(selector: string, root: ElementId | undefined, limit: number): Promise<ElementId[]> {
    const { dom } = this.#current();
    const matches = querySelectorAll(root === undefined ? dom : this.#element(root), selector);
    return matches.slice(0, limit).map((element) => {
      this.#elements.set(++this.#lastElementId, element);
      return this.#lastElementId;
    });
  }

  release(id: ElementId): void {
    this.#elements.delete(id);
  }

  /** An element of an earlier document has no box. */
  async boundingBox(id: ElementId): Promise<Rect | undefined> {
    const document = this.#current();
    const element = this.#elements.get(id);
    return element && document.boundingBox(element, this.#viewport);
  }

  async capture(capture: Capture): Promise<Uint8Array> {
    const document = this.#current();
    const element = capture.element === undefined ? undefined : this.#element(capture.element);
    return document.capture(capture, element, this.#viewport);
  }

  /** Rejects with a DetachedError if the document goes away meanwhile. What the script throws is a completion. */
  async evaluate(_evaluation: Evaluation): Promise<Completion> {
    throw new UnsupportedError('Scripts are not run.');
  }

  releaseHandle(_handle: HandleId): void {}

  /** Resolves after the page's next task or load, and after a frame's time at the latest. */
  async nextTurn(): Promise<void> {}

  /** Runs before the scripts of each later navigation. Gives an id for `removeInitScript`. */
  addInitScript(_source: string): number {
    throw new UnsupportedError('Scripts are not run.');
  }

  removeInitScript(_id: number): void {}

  /** Adds a global function that returns a promise, to this document and to later ones. */
  addBinding(_name: string, _binding: Binding): void {}

  removeBinding(_name: string): void {}

  setJavaScriptEnabled(_enabled: boolean): void {}

  emulate(_changes: Emulated): void {}

  close(): void {
    this.#isClosed = true;
    this.#cancelRequest('the page was closed');
    this.#discardDocument(closedError);
  }

  async #navigate(url: string, navigation: Navigation): Promise<Response | undefined> {
    this.#cancelRequest('another navigation took its place');
    if (withoutFragment(url) === BLANK.url) {
      this.#moveTo(url);
      await this.#show({ ...BLANK, url }, navigation);
      return undefined;
    }
    const controller = new AbortController();
    const fetching = this.#fetchDocument(url, navigation, controller.signal);
    this.#request = { controller, done: fetching.catch(() => {}) };
    try {
      const { response, source } = await fetching;
      controller.signal.throwIfAborted();
      this.#request = undefined;
      this.#moveTo(source.url);
      await this.#show(source, navigation);
      return response;
    } catch (error) {
      this.#checkOpen();
      throw error instanceof LoadError ? new NavigationError(`net::${error.code} at ${url} (${error.message})`) : error;
    } finally {
      if (this.#request?.controller === controller) this.#request = undefined;
    }
  }

  async #fetchDocument(
    url: string,
    { referer }: Navigation,
    signal: AbortSignal,
  ): Promise<{ response: Response; source: Source }> {
    const response = await this.#engine.fetcher.fetch({ url, type: 'document', referer }, signal);
    return { response, source: await sourceOf(response) };
  }

  /** Puts a new document in place at once, and resolves when it reaches the navigation's milestone. */
  async #show(source: Source, { until, timeout }: Navigation): Promise<void> {
    this.#checkOpen();
    this.#discardDocument(replacedError);
    const document = this.#createDocument(source, clamp(timeout || MAX_DELAY, RESOURCE_TIMEOUT, MAX_DELAY));
    this.#emit({ type: 'parsed' });
    document.start();
    const loading = document.load(() => this.#viewport).then(() => this.#emit({ type: 'loaded' }));
    await reach(until, document, loading);
  }

  /** After a timeout, a script may still take its picture, which should not wait for the same slow server again. */
  async #inTime<T>(navigating: Promise<T>, { timeout }: Navigation): Promise<T> {
    try {
      return await withTimeout(navigating, timeout, `Navigation timeout of ${timeout} ms exceeded`);
    } catch (error) {
      if (error instanceof TimeoutError) {
        const why = `the navigation timed out after ${timeout} ms`;
        this.#cancelRequest(why);
        this.#document?.stopLoading(why);
      }
      throw error;
    }
  }

  async #idle(idle: NetworkIdle): Promise<void> {
    while (this.#request) await this.#request.done;
    const document = this.#current();
    try {
      await document.idle(
        document.load(() => this.#viewport),
        idle,
      );
    } catch (error) {
      if (document === this.#document) throw error;
      await this.#idle(idle);
    }
  }

  #moveTo(url: string): void {
    this.#url = url;
    this.#emit({ type: 'navigated', url });
  }

  #cancelRequest(why: string): void {
    this.#request?.controller.abort(new LoadError('ERR_ABORTED', why));
    this.#request = undefined;
  }

  #createDocument(source: Source, resourceTimeout: number): LiveDocument {
    this.#document = new LiveDocument(source, this.#engine, resourceTimeout, (warning) =>
      this.#emit({ type: 'warning', warning }),
    );
    return this.#document;
  }

  #discardDocument(createError: () => Error): void {
    this.#document?.dispose(createError);
    this.#document = undefined;
    this.#elements.clear();
  }

  #current(): LiveDocument {
    this.#checkOpen();
    return this.#document ?? this.#createDocument(BLANK, RESOURCE_TIMEOUT);
  }

  #element(id: ElementId): Element {
    const element = this.#elements.get(id);
    if (!element) throw new DetachedError('Node is detached from document');
    return element;
  }

  #checkOpen(): void {
    if (this.#isClosed) throw closedError();
  }
}

async function reach(milestone: Milestone, document: LiveDocument, loading: Promise<void>): Promise<void> {
  if (milestone === 'loaded') await loading;
  else if (milestone === 'almost-idle') await document.idle(loading, ALMOST_IDLE);
  // Loading goes on unwatched. If it fails, so does the next call that needs the layout.
  else loading.catch(() => {});
}
