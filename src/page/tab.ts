import { DetachedError, NavigationError, TargetCloseError, TimeoutError } from '../base/errors.ts';
import { clamp, type Point, type Rect } from '../base/geometry.ts';
import { querySelectorAll } from '../css/query.ts';
import type { Element } from '../dom/node.ts';
import { serializeDocument, titleOf } from '../dom/serialize.ts';
import { Allowance } from '../load/allowance.ts';
import { type Answer, LoadError, type Response, withoutFragment } from '../load/request.ts';
import type { RealmEvent } from '../script/embedder.ts';
import type { RemoteObject } from '../script/remote.ts';
import type { Engine } from './engine.ts';
import { type DocumentOptions, LiveDocument } from './live-document.ts';
import { type DocumentOwner, type Outside, Settings } from './settings.ts';
import { type Source, sourceOf } from './source.ts';
import { MAX_DELAY, RESOURCE_TIMEOUT, withTimeout } from './timeout.ts';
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
  Remote,
  TabEvent,
  Viewport,
} from './types.ts';

const BLANK: Source = { html: '', url: 'about:blank', encoding: 'utf-8' };
const IDLE_TIME = 500;

export const closedError = (): Error => new TargetCloseError('The page has been closed.');
const replacedError = (): Error => new NavigationError('The document was replaced by another navigation.');

/** The engine's front door: a viewport and the document that it currently shows. It takes and gives plain data. */
export class Tab<R extends Answer = Response> {
  readonly #network: Outside<R>;
  readonly #settings: Settings;
  readonly #emit: (event: TabEvent) => void;
  /** Absent until it is needed, as the first blank document seldom is. */
  #document: LiveDocument | undefined;
  #url = BLANK.url;
  /** The request for the next document, while that is under way. */
  #request: { readonly controller: AbortController; readonly done: Promise<unknown> } | undefined;
  readonly #elements = new Map<ElementId, Element>();
  #lastElementId = 0;
  #lastInitScriptId = 0;
  #isClosed = false;

  constructor(engine: Engine, network: Outside<R>, viewport: Viewport, emit: (event: TabEvent) => void) {
    this.#network = network;
    this.#settings = new Settings(engine, network, viewport);
    this.#emit = emit;
  }

  /** A script may have changed it, through `history` or the fragment. */
  get url(): string {
    return this.#document?.dom.url ?? this.#url;
  }

  /** What the document was made from. */
  get source(): Source | undefined {
    return this.#document?.source;
  }

  get hasRealm(): boolean {
    return this.#document?.realm !== undefined;
  }

  /** How many calls of `evaluate` wait for nothing but the page's scripts. */
  get evaluationCount(): number {
    return this.#document?.realm?.inspector.pendingCount ?? 0;
  }

  /** Takes over from a tab whose thread was lost. */
  resume(url: string, lastElementId: ElementId): void {
    this.#url = url;
    this.#lastElementId = lastElementId;
  }

  /** Shows that tab's document again. */
  async restore(source: Source, navigation: Navigation, isNewWindow: boolean): Promise<void> {
    await this.#inTime(this.#show({ ...source, url: this.url }, navigation, isNewWindow), navigation);
  }

  /** Gives the matches of one of its queries the ids that they had. */
  restoreElements(selector: string, root: ElementId | undefined, ids: readonly ElementId[]): void {
    const scope = root === undefined ? this.#document?.dom : this.#elements.get(root);
    const matches = scope ? querySelectorAll(scope, selector).slice(0, ids.length) : [];
    for (const [index, element] of matches.entries()) this.#elements.set(ids[index], element);
  }

  setViewport(viewport: Viewport): void {
    this.#checkOpen();
    const { width, height } = this.#settings.viewport;
    const realm = this.#document?.realm;
    this.#settings.viewport = viewport;
    if (width !== viewport.width || height !== viewport.height) realm?.post('event', null, 'resize', false);
    realm?.loop.scheduleFrame();
  }

  /** Replaces the document, keeping its address and so its rights. */
  async setContent(html: string, navigation: Navigation): Promise<void> {
    this.#checkOpen();
    this.#cancelRequest('setContent took its place');
    const encoding = this.#document?.dom.encoding ?? BLANK.encoding;
    await this.#inTime(this.#show({ html, url: this.url, encoding }, navigation, false), navigation);
  }

  /** Gives no response for `about:blank`, or when only the fragment changes. */
  async goto(url: string, navigation: Navigation): Promise<R | undefined> {
    this.#checkOpen();
    if (!url.includes('#') || withoutFragment(url) !== withoutFragment(this.url)) {
      return this.#inTime(this.#navigate(url, navigation), navigation);
    }
    this.#cancelRequest('another navigation took its place');
    if (this.#document) this.#document.dom.url = url;
    this.#moveTo(url);
    return undefined;
  }

  async reload(navigation: Navigation): Promise<R | undefined> {
    this.#checkOpen();
    const headers = { 'cache-control': 'max-age=0' };
    return this.#inTime(this.#navigate(this.url, { ...navigation, headers }), navigation);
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
    const document = this.#current();
    const scope = root === undefined ? document.dom : this.#element(root);
    const matches = document.startStep().spend(() => querySelectorAll(scope, selector));
    return matches.slice(0, limit).map((element) => this.#idOf(element));
  }

  release(id: ElementId): void {
    this.#elements.delete(id);
  }

  /** An element of an earlier document has no box. */
  async boundingBox(id: ElementId): Promise<Rect | undefined> {
    const document = this.#current();
    const element = this.#elements.get(id);
    return element && document.boundingBox(element);
  }

  async scrollPosition(): Promise<Point> {
    return this.#current().scrollPosition();
  }

  /** Whether it has an area and is not hidden, by what has loaded so far. */
  async isVisible(id: ElementId): Promise<boolean> {
    const document = this.#current();
    const element = this.#elements.get(id);
    return element !== undefined && document.isVisible(element);
  }

  async capture(capture: Capture): Promise<Uint8Array> {
    const document = this.#current();
    const element = capture.element === undefined ? undefined : this.#element(capture.element);
    return document.capture(capture, element);
  }

  /** Rejects if the document goes away meanwhile. What the script throws is a completion. */
  async evaluate({ source, args, byValue }: Evaluation): Promise<Completion> {
    const document = this.#current();
    const resolved = args?.map((each) => ('element' in each ? { element: this.#element(each.element) } : each));
    const realm = await document.openRealm();
    const completion = await realm.inspector.evaluate(source, resolved, byValue);
    return 'result' in completion ? { result: this.#toRemote(completion.result) } : completion;
  }

  releaseHandle(handle: HandleId): void {
    this.#document?.realm?.inspector.release(handle);
  }

  /** Runs before the scripts of each later navigation. Gives an id for `removeInitScript`. */
  addInitScript(source: string, id = ++this.#lastInitScriptId): number {
    this.#settings.initScripts.set(id, source);
    return id;
  }

  removeInitScript(id: number): void {
    this.#settings.initScripts.delete(id);
  }

  /** Adds a global function that returns a promise, to this document and to later ones. */
  addBinding(name: string, binding: Binding): void {
    this.#settings.bindings.set(name, binding);
    this.#document?.realm?.inspector.bind(name, binding);
  }

  removeBinding(name: string): void {
    this.#settings.bindings.delete(name);
    this.#document?.realm?.inspector.bind(name, undefined);
  }

  setJavaScriptEnabled(enabled: boolean): void {
    this.#settings.runsScripts = enabled;
  }

  emulate(changes: Emulated): void {
    this.#settings.emulated = { ...this.#settings.emulated, ...changes };
    this.#document?.realm?.loop.scheduleFrame();
  }

  close(): void {
    this.#isClosed = true;
    this.#cancelRequest('the page was closed');
    this.#discardDocument(closedError);
  }

  async #navigate(url: string, navigation: Navigation, initiator?: string): Promise<R | undefined> {
    this.#cancelRequest('another navigation took its place');
    if (withoutFragment(url) === BLANK.url) {
      this.#discardDocument(replacedError);
      this.#moveTo(url);
      await this.#show({ ...BLANK, url }, navigation, true);
      return undefined;
    }
    const controller = new AbortController();
    const fetching = this.#fetchDocument(url, navigation, initiator, controller.signal);
    this.#request = { controller, done: fetching.catch(() => {}) };
    try {
      const { response, source } = await fetching;
      controller.signal.throwIfAborted();
      this.#request = undefined;
      this.#discardDocument(replacedError);
      this.#moveTo(source.url);
      await this.#show(source, navigation, true);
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
    { referer, headers = {} }: Navigation,
    initiator: string | undefined,
    signal: AbortSignal,
  ): Promise<{ response: R; source: Source }> {
    const meter = new Allowance(this.#settings.engine.limits).open(false);
    const response = await this.#network.fetch({ url, type: 'document', referer, headers, initiator, meter }, signal);
    return { response, source: await sourceOf(response) };
  }

  /** Puts a new document in place at once, and resolves when it reaches the navigation's milestone. */
  async #show(source: Source, { until, timeout, referer }: Navigation, isNewWindow: boolean): Promise<void> {
    this.#checkOpen();
    const realm = this.#document?.realm;
    const inherited = !isNewWindow && realm?.canReopen ? realm : undefined;
    this.#discardDocument(replacedError, inherited);
    const resourceTimeout = clamp(timeout || MAX_DELAY, RESOURCE_TIMEOUT, MAX_DELAY);
    const document = this.#createDocument(source, { resourceTimeout, isNewWindow, inherited, referrer: referer });
    this.#emit({ type: 'opened' });
    const parsing = document.start();
    if (parsing) await parsing;
    this.#emit({ type: 'parsed' });
    const loading = document.load().then(() => this.#emit({ type: 'loaded' }));
    await reach(until, document, loading);
  }

  /** A script's navigation has the rights of its page, and nobody to report a failure to. */
  #followScript(url: string): void {
    const from = this.url;
    this.#navigate(url, { until: 'parsed', timeout: RESOURCE_TIMEOUT }, from).catch(({ message }: Error) => {
      const why = `A script's navigation failed: ${message}`;
      if (!this.#isClosed)
        this.#emit({ type: 'warning', warning: { code: 'load-failed', what: url, where: { url: from }, why } });
    });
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
      await document.idle(document.rest(idle.idleTime), idle);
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

  #createDocument(source: Source, options: DocumentOptions): LiveDocument {
    const owner: DocumentOwner = {
      emit: (event) => (event.type === 'warning' ? this.#emit(event) : this.#forward(event)),
      navigate: (url) => this.#followScript(url),
    };
    this.#document = new LiveDocument(source, this.#settings, owner, options);
    return this.#document;
  }

  /** The program's listeners run after the script, except for a dialog's, whose answer it needs. */
  #forward(event: RealmEvent): void {
    const forwarded =
      event.type === 'console' ? { ...event, args: event.args.map((arg) => this.#toRemote(arg)) } : event;
    if (event.type === 'dialog') this.#emit(event);
    else queueMicrotask(() => this.#emit(forwarded));
  }

  #toRemote({ element, ...object }: RemoteObject<Element>): Remote {
    return element ? { ...object, element: this.#idOf(element) } : object;
  }

  #idOf(element: Element): ElementId {
    this.#elements.set(++this.#lastElementId, element);
    return this.#lastElementId;
  }

  #discardDocument(createError: () => Error, kept?: DocumentOptions['inherited']): void {
    this.#document?.dispose(createError, kept);
    this.#document = undefined;
    this.#elements.clear();
  }

  #current(): LiveDocument {
    this.#checkOpen();
    return this.#document ?? this.#createDocument(BLANK, { resourceTimeout: RESOURCE_TIMEOUT, isNewWindow: true });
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
  // Loading may go on unwatched. If it fails, so does the next call that needs the layout.
  loading.catch(() => {});
  if (milestone === 'parsed') return;
  if (milestone === 'loaded') return loading;
  const resting = loading.then(() => document.rest(IDLE_TIME));
  return milestone === 'idle' ? resting : document.idle(resting, { concurrency: 2, idleTime: IDLE_TIME });
}
