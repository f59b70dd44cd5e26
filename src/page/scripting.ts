/** Ties a document to its realm. Only a page with a script, or one that is asked to evaluate, imports this. */

import type { Budget, BudgetOptions } from '../base/budget.ts';
import { LimitError } from '../base/errors.ts';
import type { Resources } from '../base/resources.ts';
import type { StorageArea, StorageKind } from '../base/storage.ts';
import type { Warn } from '../base/warning.ts';
import type { MediaEnvironment } from '../css/media.ts';
import type { Document } from '../dom/node.ts';
import type { Images } from '../image/image.ts';
import { createImages } from '../image/images.ts';
import type { Loader } from '../load/loader.ts';
import type { Embedder, RealmEvent } from '../script/embedder.ts';
import type { CurrentRendering, Emulation, ScriptRequest, ScriptResponse } from '../script/host/host.ts';
import { Realm } from '../script/realm.ts';
import type { Renderer } from './renderer.ts';
import type { DocumentOwner, Settings } from './settings.ts';
import { startStep } from './step.ts';

export interface DocumentParts {
  readonly document: Document;
  readonly referrer: string;
  readonly settings: Settings;
  readonly owner: DocumentOwner;
  readonly loader: Loader;
  readonly renderer: Renderer;
  readonly warn: Warn;
}

export class Scripting implements Embedder {
  readonly document: Document;
  readonly referrer: string;
  readonly resources: Resources;
  readonly images: Images;
  readonly warn: Warn;
  realm!: Realm;
  readonly #parts: DocumentParts;
  /** A script's own requests do not delay the load event. */
  #fetchCount = 0;
  #isOverLimit = false;

  /** Makes a realm for the document, unless the one before it has left its own. */
  static async start(parts: DocumentParts, inherited: Realm | undefined): Promise<Scripting> {
    const scripting = new Scripting(parts);
    inherited?.reopen(scripting);
    scripting.realm = inherited ?? (await Realm.create(scripting));
    return scripting;
  }

  private constructor(parts: DocumentParts) {
    this.#parts = parts;
    this.document = parts.document;
    this.referrer = parts.referrer;
    this.resources = parts.loader;
    this.warn = parts.warn;
    this.images = createImages(parts.loader, parts.warn, parts.settings.engine.fonts);
  }

  get media(): MediaEnvironment {
    return this.#parts.settings.media;
  }

  get emulation(): Emulation {
    const { network, emulated } = this.#parts.settings;
    return {
      // Only on demand, as a worker has to ask for it.
      get userAgent(): string {
        return network.userAgent;
      },
      // Not the machine's own, as in Chrome: a picture must be the same wherever it is drawn.
      locale: emulated.locale ?? 'en-US',
      timezone: emulated.timezone ?? 'UTC',
    };
  }

  storageArea(kind: StorageKind, origin: string): StorageArea {
    return this.#parts.settings.network.storageArea(kind, origin);
  }

  get limits(): Embedder['limits'] {
    return this.#parts.settings.engine.limits;
  }

  get runsScripts(): boolean {
    return this.#parts.settings.runsScripts;
  }

  get cookie(): string {
    return this.#parts.settings.network.documentCookie(this.document.url);
  }

  set cookie(text: string) {
    this.#parts.settings.network.setDocumentCookie(this.document.url, text);
  }

  startStep(clock?: BudgetOptions['clock']): Budget {
    return startStep(this.limits, this.warn, clock);
  }

  invalidate(): void {
    this.#parts.renderer.invalidate();
  }

  rendering(): CurrentRendering {
    return this.#parts.renderer.current(this.media);
  }

  hasStyleSheets(): boolean {
    try {
      return this.#isOverLimit || this.startStep().spend(() => this.#parts.renderer.hasStyleSheets(this.media));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      // No caller may be waiting here. The next step that needs the sheets fails in the same way.
      this.#isOverLimit = true;
      return true;
    }
  }

  hasResources(): boolean {
    const { renderer, loader } = this.#parts;
    const result = this.startStep().spend(() => renderer.attempt(this.media, () => {}));
    loader.checkLimits();
    return result !== undefined && loader.pendingCount <= this.#fetchCount;
  }

  changed(): Promise<void> {
    return this.#parts.loader.changed();
  }

  async fetch(request: ScriptRequest, signal: AbortSignal): Promise<ScriptResponse> {
    this.#fetchCount++;
    try {
      const { url, status, statusText, headers, body, redirected } = await this.#parts.loader.fetch(request, signal);
      return { url, status, statusText, headers, body, redirected };
    } finally {
      this.#fetchCount--;
    }
  }

  adopt(url: string, contentType: string, body: Uint8Array): void {
    this.#parts.loader.adopt({ url, headers: { 'content-type': contentType }, body });
  }

  navigate(url: string): void {
    this.#parts.owner.navigate(url);
  }

  emit(event: RealmEvent): void {
    this.#parts.owner.emit(event);
  }

  /**
   * Lets the scripts do what they would have done in the next `time` ms, which a browser would have taken anyway.
   * It takes only as long as there is such work.
   */
  async settle(time: number): Promise<void> {
    const { realm } = this;
    const deadline = performance.now() + time;
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      realm.loop.wake();
    }, time);
    const isBusy = (): boolean => !isLate && (this.#fetchCount > 0 || realm.loop.hasWorkBefore(deadline));
    do {
      await realm.loaded(isBusy);
      realm.loop.flushFrame();
      // What has just loaded reaches the queue through a few promises.
      await new Promise(setImmediate);
    } while (isBusy());
    clearTimeout(timer);
  }
}
