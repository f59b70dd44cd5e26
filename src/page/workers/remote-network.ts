import type { Limits } from '../../base/limits.ts';
import type { StorageKind } from '../../base/storage.ts';
import { Allowance } from '../../load/allowance.ts';
import { type Answer, LoadError, type Message, type Redirect, type Response } from '../../load/request.ts';
import type { Session } from '../../load/session.ts';
import { type PackedError, unpackError } from './errors.ts';
import type { PostedRequest } from './protocol.ts';

interface Load {
  readonly controller: AbortController;
  readonly response: Promise<Response>;
}

type CheckRedirect = (id: number, next: Message, redirect: Redirect) => Promise<void>;

/** Answers a worker's tab from the page's session. It keeps a document's loads, so that a replay repeats none. */
export class RemoteNetwork {
  readonly #session: Session;
  /** Bounds the bodies that are on their way. The worker counts those that have arrived. */
  readonly #allowance: Allowance;
  readonly #checkRedirect: CheckRedirect;
  readonly #underWay = new Map<number, Load>();
  /** By type and address. */
  readonly #kept = new Map<string, Load>();
  #replayed = new Map<string, Load>();
  lastDocument: Response | undefined;

  constructor(session: Session, limits: Limits, checkRedirect: CheckRedirect) {
    this.#session = session;
    this.#allowance = new Allowance(limits);
    this.#checkRedirect = checkRedirect;
  }

  async fetch(request: PostedRequest): Promise<Answer> {
    const { id, type, url } = request;
    const key = `${type} ${url}`;
    const load = this.#replayed.get(key) ?? this.#start(request);
    this.#replayed.delete(key);
    if (type !== 'fetch' && type !== 'xhr') this.#kept.set(key, load);
    this.#underWay.set(id, load);
    try {
      const response = await load.response;
      if (type === 'document') this.lastDocument = response;
      const { transfer: _, ...answer } = response;
      return answer;
    } finally {
      if (this.#underWay.get(id) === load) this.#underWay.delete(id);
    }
  }

  abort(id: number, reason: PackedError): void {
    this.#underWay.get(id)?.controller.abort(unpackError(reason));
  }

  /** The next request for each address that was asked for gets the same answer. */
  rewind(): void {
    this.#replayed = new Map(this.#kept);
    this.#underWay.clear();
  }

  /** For a new document. */
  forget(): void {
    this.#kept.clear();
    this.#replayed.clear();
  }

  /** For a new navigation, which must not be given the answer to an earlier one. */
  forgetDocuments(): void {
    for (const key of this.#kept.keys()) if (key.startsWith('document ')) this.#kept.delete(key);
  }

  stop(why: string): void {
    for (const { controller } of this.#underWay.values()) controller.abort(new LoadError('ERR_ABORTED', why));
    this.#underWay.clear();
    this.forget();
  }

  userAgent(): string {
    return this.#session.userAgent;
  }

  documentCookie(url: string): string {
    return this.#session.documentCookie(url);
  }

  setDocumentCookie(url: string, text: string): void {
    this.#session.setDocumentCookie(url, text);
  }

  storageKeys(kind: StorageKind, origin: string): string[] {
    return this.#session.storageArea(kind, origin).keys();
  }

  storedItem(kind: StorageKind, origin: string, key: string): string | undefined {
    return this.#session.storageArea(kind, origin).get(key);
  }

  storeItem(kind: StorageKind, origin: string, key: string, value: string | undefined): boolean {
    return this.#session.storageArea(kind, origin).set(key, value);
  }

  #start({ id, checksRedirects, ...request }: PostedRequest): Load {
    const controller = new AbortController();
    const beforeRedirect = checksRedirects
      ? (next: Message, redirect: Redirect) => this.#checkRedirect(id, next, redirect)
      : undefined;
    const meter = this.#allowance.open(false);
    const response = this.#session.fetch({ ...request, beforeRedirect, meter }, controller.signal);
    return { controller, response: response.finally(meter.release) };
  }
}
