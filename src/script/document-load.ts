/** A document's way from markup to its load event, and the order in which its scripts run (HTML §4.12.1, §13.2.7). */
import type { Resource } from '../base/resources.ts';
import { type Element, isHtml } from '../dom/node.ts';
import { PausingParser } from '../dom/pausing-parser.ts';
import { scriptTypeOf } from '../dom/script-type.ts';
import { selectImageSource } from '../image/source-set.ts';
import { isConnected } from './host/dom/nodes.ts';
import type { Realm } from './realm.ts';
import { addressOf, fetchClassic, fetchModule, fire, inlineClassic, type Run } from './script-element.ts';

interface ElementLoad {
  state(): Resource['state'];
  isUsable(): boolean;
}

const isStyleSheetLink = (element: Element): boolean =>
  isHtml(element, 'link') && /(?:^|\s)stylesheet(?:\s|$)/i.test(element.getAttribute('rel') ?? '');

export class DocumentLoad {
  readonly #realm: Realm;
  readonly #started = new WeakSet<Element>();
  readonly #deferred: Promise<Run>[] = [];
  /** Inserted scripts with `async = false` run in the order of their insertion. */
  #inOrder: Promise<unknown> = Promise.resolve();
  /** The latest load of each element, as an earlier one fires no event. */
  readonly #requests = new WeakMap<Element, ElementLoad>();
  /** How many scripts and element loads delay the load event. */
  #pendingCount = 0;
  /** What the running parser-blocking script has written. */
  #written: string | undefined;
  #mayLackStyles = false;
  #isAbandoned = false;

  constructor(realm: Realm) {
    this.#realm = realm;
  }

  /** Parses into the empty document, running its scripts, and resolves after DOMContentLoaded. */
  async parse(html: string, initScripts: Iterable<string>): Promise<void> {
    const realm = this.#realm;
    const parser = new PausingParser(realm.document, html, realm.embedder.runsScripts);
    this.#run(() => realm.send('readyState', 'loading'));
    for (const source of initScripts) realm.sendScript(source, realm.document.url, 'run-script', null);
    const budget = realm.embedder.startStep();
    while (!this.#isAbandoned) {
      const { script, added } = budget.spend(() => parser.resume());
      realm.invalidate();
      this.#announce(added);
      if (!script) break;
      const run = await this.#prepare(script, true);
      if (!run) continue;
      await this.#styleSheets();
      this.#written = '';
      this.#run(run);
      parser.insert(this.#written);
      this.#written = undefined;
    }
    this.#run(() => realm.send('readyState', 'interactive'));
    for (const script of this.#deferred) {
      const run = await script;
      await this.#styleSheets();
      this.#run(run);
    }
    this.#run(() => realm.send('event', 0, 'DOMContentLoaded', true));
  }

  /** Resolves after the load event. */
  async finish(): Promise<void> {
    const realm = this.#realm;
    await realm.loaded(() => !this.#isAbandoned && (this.#pendingCount > 0 || !realm.embedder.hasResources()));
    this.#run(() => {
      realm.send('readyState', 'complete');
      realm.send('event', null, 'load', false);
      realm.send('event', null, 'pageshow', false);
    });
  }

  /** For a realm that is made after its document was parsed: the loads that are still under way get their events. */
  join(elements: readonly Element[]): void {
    this.#realm.send('parsed', []);
    for (const element of elements) {
      if (element.localName === 'script') this.#started.add(element);
      else if (this.#loadOf(element)?.state() === 'pending') this.#watch(element);
    }
  }

  abandon(): void {
    this.#isAbandoned = true;
    this.#realm.loop.wake();
  }

  activate(element: Element): void {
    if (element.localName === 'script') void this.#prepare(element, false);
    else this.#watch(element);
  }

  /** Takes `document.write`'s markup, if the parser is waiting for the script that writes it. */
  write(markup: string): boolean {
    if (this.#written !== undefined) this.#written += markup;
    return this.#written !== undefined;
  }

  #announce(added: readonly Element[]): void {
    const realm = this.#realm;
    const elements = added.filter((element) => isConnected(realm, element));
    realm.send(
      'parsed',
      elements.map((element) => realm.idOf(element)),
    );
    for (const element of elements) {
      this.#mayLackStyles ||= element.localName === 'style' || element.localName === 'link';
      this.#watch(element);
    }
  }

  /** A script waits for the style sheets before it, as it may measure. */
  async #styleSheets(): Promise<void> {
    if (this.#mayLackStyles)
      await this.#realm.loaded(() => !this.#isAbandoned && !this.#realm.embedder.hasStyleSheets());
    this.#mayLackStyles = false;
  }

  /** "Prepare the script element". Gives a script that blocks the parser, and schedules any other. */
  #prepare(script: Element, isFromParser: boolean): Promise<Run> | Run | undefined {
    const realm = this.#realm;
    const [type, address] = [scriptTypeOf(script), addressOf(script)];
    const isEmpty = address === null && script.textContent === '';
    if (!type || isEmpty || this.#started.has(script) || !isConnected(realm, script)) return undefined;
    this.#started.add(script);
    if (!realm.embedder.runsScripts) return undefined;
    if (type === 'importmap') return void this.#addImportMap(script);
    if (type === 'classic' && address === null) {
      return isFromParser ? inlineClassic(realm, script) : void inlineClassic(realm, script)();
    }
    const ready = type === 'module' ? fetchModule(realm, script, address) : fetchClassic(realm, script, address ?? '');
    if (script.hasAttribute('async')) this.#runWhen(ready);
    else if (!isFromParser) this.#inOrder = this.#runWhen(this.#inOrder.then(() => ready));
    else if (type === 'module' || script.hasAttribute('defer')) this.#deferred.push(ready);
    else return ready;
    return undefined;
  }

  #addImportMap(script: Element): void {
    try {
      this.#realm.modules.importMap.add(script.textContent, this.#realm.document.baseUrl);
    } catch (error) {
      this.#realm.send('type-error', `Failed to parse import map: ${(error as Error).message}`);
    }
  }

  /** Runs as a task of its own, and delays the load event until then. */
  async #runWhen(ready: Promise<Run>): Promise<void> {
    this.#pendingCount++;
    try {
      const run = await ready;
      await new Promise(setImmediate);
      this.#run(run);
    } finally {
      this.#pendingCount--;
      this.#realm.loop.wake();
    }
  }

  #run(run: Run): void {
    if (!this.#isAbandoned) run();
  }

  /** Starts the load of an image or a style sheet, and fires `load` or `error` at its end. */
  #watch(element: Element): void {
    const load = this.#loadOf(element);
    if (!load) return;
    this.#requests.set(element, load);
    const announce = (): void => {
      if (this.#requests.get(element) !== load) return;
      this.#realm.loop.scheduleFrame();
      fire(this.#realm, element, load.isUsable() ? 'load' : 'error');
    };
    void this.#runWhen(this.#realm.loaded(() => load.state() === 'pending').then(() => announce));
  }

  #loadOf(element: Element): ElementLoad | undefined {
    const { document, media, resources, images } = this.#realm.embedder;
    if (isHtml(element, 'style') || (element.localName === 'svg' && element.hasAttribute('onload'))) {
      return { state: () => 'loaded', isUsable: () => true };
    }
    const isImage = isHtml(element, 'img');
    const isSheet = isStyleSheetLink(element) || (isHtml(element, 'link') && element.getAttribute('as') === 'style');
    const address = isImage ? selectImageSource(element, media)?.address : isSheet && element.getAttribute('href');
    if (!address)
      return isImage && element.hasAttribute('src') ? { state: () => 'failed', isUsable: () => false } : undefined;
    const url = URL.parse(address, document.baseUrl)?.href ?? address;
    const state = (): Resource['state'] => resources.get(url, isImage ? 'image' : 'stylesheet').state;
    return { state, isUsable: () => (isImage ? images.get(url) !== undefined : state() === 'loaded') };
  }
}
