/** A tab in a worker. The program's thread calls its methods, and answers for its network, storage and listeners. */

import type { StorageArea, StorageKind } from '../../base/storage.ts';
import { type Answer, type Message, type Redirect, type Request, unlessAborted } from '../../load/request.ts';
import type { Engine } from '../engine.ts';
import type { Outside } from '../settings.ts';
import { Tab } from '../tab.ts';
import type { Navigation, TabEvent, Viewport } from '../types.ts';
import type { Activity } from './activity.ts';
import { packError } from './errors.ts';
import type { Address, Link } from './link.ts';
import type { PostedRequest, TabStatus } from './protocol.ts';
import type { Owner } from './turns.ts';

export interface Host {
  readonly engine: Engine;
  readonly link: Link;
  readonly activity: Activity;
}

export class HostedTab implements Outside, Owner {
  readonly address: Address;
  readonly tab: Tab<Answer>;
  readonly #host: Host;
  readonly #requests = new Map<number, Request>();
  #lastRequestId = 0;
  #status: TabStatus;

  constructor(host: Host, address: Address, viewport: Viewport, url: string, lastElementId: number) {
    this.#host = host;
    this.address = address;
    this.tab = new Tab(host.engine, this, viewport, (event) => this.#emit(event));
    this.tab.resume(url, lastElementId);
    this.#status = { url, hasRealm: false };
  }

  /** Calls a method that takes and gives plain data as it is. */
  invoke(method: string, args: unknown[]): unknown {
    return Reflect.apply(Reflect.get(this.tab, method), this.tab, args);
  }

  /** Without an address, reloads. Says only whether there was a response, as the program's thread has it already. */
  async navigate(url: string | undefined, navigation: Navigation): Promise<boolean> {
    return (await (url === undefined ? this.tab.reload(navigation) : this.tab.goto(url, navigation))) !== undefined;
  }

  addBinding(name: string): void {
    this.tab.addBinding(name, (...args) => this.#host.link.call(this.address, 'callBinding', name, args));
  }

  async checkRedirect(id: number, next: Message, redirect: Redirect): Promise<void> {
    await this.#requests.get(id)?.beforeRedirect?.(next, redirect);
  }

  report(): void {
    const { url, hasRealm } = this.tab;
    if (url === this.#status.url && hasRealm === this.#status.hasRealm) return;
    this.#status = { url, hasRealm };
    this.#host.link.tell(this.address, 'setStatus', this.#status);
  }

  get userAgent(): string {
    return this.#ask('userAgent') ?? '';
  }

  async fetch(request: Request, signal: AbortSignal): Promise<Answer> {
    const { link } = this.#host;
    const { beforeRedirect, meter: _, ...plain } = request;
    const id = ++this.#lastRequestId;
    const posted: PostedRequest = { ...plain, id, checksRedirects: beforeRedirect !== undefined };
    const abort = (): void => link.tell(this.address, 'abort', id, packError(signal.reason));
    signal.throwIfAborted();
    signal.addEventListener('abort', abort);
    this.#requests.set(id, request);
    try {
      // A thread that is closing hears no more replies, and the load's timer would keep it running.
      return await unlessAborted(link.call<Answer>(this.address, 'fetch', posted), signal);
    } finally {
      signal.removeEventListener('abort', abort);
      this.#requests.delete(id);
    }
  }

  documentCookie(url: string): string {
    return this.#ask('documentCookie', url) ?? '';
  }

  setDocumentCookie(url: string, text: string): void {
    this.#ask('setDocumentCookie', url, text);
  }

  storageArea(kind: StorageKind, origin: string): StorageArea {
    return {
      keys: () => this.#ask('storageKeys', kind, origin) ?? [],
      get: (key) => this.#ask('storedItem', kind, origin, key),
      set: (key, value) => this.#ask('storeItem', kind, origin, key, value) ?? true,
    };
  }

  #emit(event: TabEvent): void {
    const { link } = this.#host;
    this.report();
    if (event.type === 'dialog') {
      const { answer, ...question } = event;
      const reply = this.#ask<Parameters<typeof answer>>('showDialog', question);
      if (reply) answer(...reply);
    } else if (event.type === 'opened') link.tell(this.address, 'opened', this.tab.source);
    else link.tell(this.address, 'emit', event);
  }

  /** Gives nothing once the page has been closed. A busy program is not the page's fault. */
  #ask<T>(method: string, ...args: unknown[]): T | undefined {
    const { link, activity } = this.#host;
    return activity.excuse(() => link.ask(this.address, method, ...args));
  }
}
