import { defineEventHandlers, EventTarget, fire } from '../dom/index.ts';
import { DOMException, missing } from '../runtime/index.ts';
import { Blob } from './blob.ts';
import { Body, peekBody } from './body.ts';
import { decodeAs, decodeUtf8 } from './encoding.ts';
import { fireProgress } from './file-reader.ts';
import { Headers, isToken, receivedHeaders } from './headers.ts';
import { host } from './host.ts';
import { defineConstants } from './idl.ts';
import { normalizeMethod, type Received, startTransfer, type Transfer } from './transfer.ts';

declare const DOMParser: new () => { parseFromString(text: string, type: string): unknown };
declare const AbortSignal: { timeout(milliseconds: number): EventTarget };

const UNSENT = 0;
const OPENED = 1;
const HEADERS_RECEIVED = 2;
const LOADING = 3;
const DONE = 4;

export class XMLHttpRequestEventTarget extends EventTarget {}
export class XMLHttpRequestUpload extends XMLHttpRequestEventTarget {}

export class XMLHttpRequest extends XMLHttpRequestEventTarget {
  readonly upload = new XMLHttpRequestUpload();
  responseType = '';
  timeout = 0;
  withCredentials = false;
  #state = UNSENT;
  #request = { method: '', url: '', headers: new Headers() };
  #transfer: Transfer | undefined;
  #received: Received | undefined;
  #headers = new Headers();
  #mimeType: string | undefined;
  #object: unknown;

  get readyState(): number {
    return this.#state;
  }

  get status(): number {
    return this.#received?.head.status ?? 0;
  }

  get statusText(): string {
    return this.#received?.head.statusText ?? '';
  }

  get responseURL(): string {
    return this.#received?.head.url ?? '';
  }

  get responseText(): string {
    if (!this.#wantsText) throw new DOMException("The responseType is not '' or 'text'.", 'InvalidStateError');
    return this.#received && this.#state >= LOADING ? decodeAs(this.#received.body, this.#type) : '';
  }

  get responseXML(): unknown {
    return this.responseType === '' || this.responseType === 'document' ? this.#parsed() : null;
  }

  get response(): unknown {
    return this.#wantsText ? this.responseText : this.#parsed();
  }

  open(method: string, url: string, ...[isAsync = true]: unknown[]): void {
    const normalized = normalizeMethod(method);
    const address = host.resolveUrl(`${url}`);
    if (!normalized) throw new DOMException(`'${method}' HTTP method is unsupported.`, 'SecurityError');
    if (!isToken(normalized)) throw new DOMException(`'${method}' is not a valid HTTP method.`, 'SyntaxError');
    if (!address) throw new DOMException("Failed to execute 'open' on 'XMLHttpRequest': Invalid URL", 'SyntaxError');
    if (!isAsync) {
      missing('synchronous XMLHttpRequest');
      throw new DOMException('Synchronous requests are not supported.', 'InvalidAccessError');
    }
    this.#reset();
    this.#request = { method: normalized, url: address.href, headers: new Headers() };
    if (this.#state !== OPENED) this.#enter(OPENED);
  }

  setRequestHeader(name: string, value: string): void {
    this.#checkOpened();
    this.#request.headers.append(name, value);
  }

  overrideMimeType(type: string): void {
    this.#mimeType = `${type}`;
  }

  send(init?: unknown): void {
    this.#checkOpened();
    const { method, url } = this.#request;
    const body = peekBody(new Body(method === 'GET' || method === 'HEAD' ? null : init, this.#request.headers));
    const headers = Object.fromEntries(this.#request.headers);
    const credentials = this.withCredentials ? 'include' : 'same-origin';
    const head = { type: 'xhr', url, method, headers, credentials, mode: 'cors', redirect: 'follow' } as const;
    const transfer = startTransfer(head, body);
    this.#transfer = transfer;
    const fail = (type: string) => (): void => {
      if (this.#transfer === transfer) this.#fail(type);
    };
    transfer.response.then((received) => this.#receive(transfer, received, body?.length), fail('error'));
    if (this.timeout > 0) AbortSignal.timeout(this.timeout).addEventListener('abort', fail('timeout'));
    fireProgress(this, 'loadstart');
    if (body) fireProgress(this.upload, 'loadstart', 0, body.length);
  }

  abort(): void {
    if (this.#transfer) this.#fail('abort');
    if (this.#state !== DONE) return;
    this.#reset();
    this.#state = UNSENT;
  }

  getResponseHeader(name: string): string | null {
    return isToken(`${name}`) ? this.#headers.get(name) : null;
  }

  getAllResponseHeaders(): string {
    return [...this.#headers].map(([name, value]) => `${name}: ${value}\r\n`).join('');
  }

  get #wantsText(): boolean {
    return !this.responseType || this.responseType === 'text';
  }

  get #type(): string {
    return this.#mimeType ?? this.#headers.get('content-type') ?? 'text/xml';
  }

  #parsed(): unknown {
    if (this.#state !== DONE || !this.#received) return null;
    this.#object ??= this.#parse(this.#received.body);
    return this.#object;
  }

  #parse(body: Uint8Array): unknown {
    const essence = this.#type.split(';', 1)[0].trim().toLowerCase();
    if (this.responseType === 'arraybuffer') return body.slice().buffer;
    if (this.responseType === 'blob') return new Blob([body], { type: essence });
    if (this.responseType === 'json') return parseJson(decodeUtf8(body));
    const isHtml = essence === 'text/html' && this.responseType === 'document';
    if (!isHtml && !/[/+]xml$/.test(essence)) return null;
    return new DOMParser().parseFromString(decodeAs(body, this.#type), isHtml ? essence : 'application/xml');
  }

  #checkOpened(): void {
    if (this.#state === OPENED && !this.#transfer) return;
    throw new DOMException("The object's state must be OPENED.", 'InvalidStateError');
  }

  #enter(state: number): void {
    this.#state = state;
    fire(this, 'readystatechange');
  }

  /** Any listener may abort the request or open another, which ends the steps. */
  #receive(transfer: Transfer, received: Received, sent: number | undefined): void {
    const isCurrent = (): boolean => this.#transfer === transfer;
    const { length } = received.body;
    for (const type of ['progress', 'load', 'loadend']) {
      if (isCurrent() && sent !== undefined) fireProgress(this.upload, type, sent);
    }
    if (!isCurrent()) return;
    this.#received = received;
    this.#headers = receivedHeaders(received.head.headers);
    this.#enter(HEADERS_RECEIVED);
    if (isCurrent() && length > 0) this.#enter(LOADING);
    if (isCurrent() && length > 0) fireProgress(this, 'progress', length);
    if (isCurrent()) this.#finish('load', length);
  }

  #fail(type: string): void {
    this.#reset();
    this.#finish(type, 0);
  }

  #finish(type: string, length: number): void {
    this.#transfer = undefined;
    this.#enter(DONE);
    fireProgress(this, type, length);
    fireProgress(this, 'loadend', length);
  }

  #reset(): void {
    this.#transfer?.abort();
    this.#transfer = undefined;
    this.#received = undefined;
    this.#headers = new Headers();
    this.#object = undefined;
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

defineConstants(XMLHttpRequest, { UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE });
defineEventHandlers(XMLHttpRequestEventTarget, 'loadstart progress abort error load timeout loadend'.split(' '));
defineEventHandlers(XMLHttpRequest, ['readystatechange']);
