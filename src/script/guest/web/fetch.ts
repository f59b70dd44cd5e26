import type { RequestHead, ResponseHead } from '../../host/web/fetch.ts';
import { AbortController, type AbortSignal } from '../dom/index.ts';
import { Body, peekBody } from './body.ts';
import { Headers, isToken, receivedHeaders } from './headers.ts';
import { host } from './host.ts';
import type { PairsInit } from './idl.ts';
import { normalizeMethod, startTransfer } from './transfer.ts';

interface RequestInit extends Partial<Pick<RequestHead, 'method' | 'mode' | 'credentials' | 'redirect'>> {
  headers?: PairsInit;
  body?: unknown;
  signal?: AbortSignal;
  cache?: string;
}

interface ResponseInit {
  status?: number;
  statusText?: string;
  headers?: PairsInit;
}

const NULL_BODY_STATUSES = [204, 205, 304];

function resolve(input: unknown): string {
  const url = host.resolveUrl(`${input}`);
  if (!url) throw new TypeError(`Failed to execute 'fetch' on 'Window': Failed to parse URL from ${input}`);
  return url.href;
}

export class Request extends Body {
  readonly url: string;
  readonly method: string;
  readonly mode: RequestHead['mode'];
  readonly credentials: RequestHead['credentials'];
  readonly redirect: RequestHead['redirect'];
  readonly cache: string;
  readonly signal: AbortSignal;

  constructor(input: unknown, init?: RequestInit) {
    const source = input instanceof Request ? input : undefined;
    super(init?.body ?? (source && peekBody(source)), new Headers(init?.headers ?? source?.headers));
    const method = normalizeMethod(init?.method ?? source?.method ?? 'GET');
    if (!method || !isToken(method)) throw new TypeError(`'${init?.method}' is not a valid HTTP method.`);
    if ((method === 'GET' || method === 'HEAD') && peekBody(this)) {
      throw new TypeError('Request with GET/HEAD method cannot have body.');
    }
    this.url = source?.url ?? resolve(input);
    this.method = method;
    this.mode = init?.mode ?? source?.mode ?? 'cors';
    this.credentials = init?.credentials ?? source?.credentials ?? 'same-origin';
    this.redirect = init?.redirect ?? source?.redirect ?? 'follow';
    this.cache = init?.cache ?? source?.cache ?? 'default';
    this.signal = init?.signal ?? source?.signal ?? new AbortController().signal;
  }

  clone(): Request {
    return new Request(this);
  }
}

let responseFrom: (head: Omit<ResponseHead, 'headers'>, headers: Headers, body?: Uint8Array) => Response;

export class Response extends Body {
  #head: Omit<ResponseHead, 'headers' | 'type'> & { type: string };

  static {
    responseFrom = (head, headers, body) => {
      const response = new Response(NULL_BODY_STATUSES.includes(head.status) ? null : body, { headers });
      response.#head = head;
      return response;
    };
  }

  static error(): Response {
    const response = new Response();
    response.#head = { ...response.#head, status: 0, type: 'error' };
    return response;
  }

  static json(data: unknown, init?: ResponseInit): Response {
    const headers = new Headers(init?.headers);
    if (!headers.has('content-type')) headers.set('content-type', 'application/json');
    return new Response(JSON.stringify(data), { ...init, headers });
  }

  static redirect(url: string, status = 302): Response {
    return new Response(null, { status, headers: { location: resolve(url) } });
  }

  constructor(body?: unknown, init?: ResponseInit) {
    super(body, new Headers(init?.headers));
    const status = Number(init?.status ?? 200);
    if (!(status >= 200 && status <= 599)) throw new RangeError(`The status ${status} is outside [200, 599].`);
    this.#head = { url: '', status, statusText: `${init?.statusText ?? ''}`, redirected: false, type: 'default' };
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  get redirected(): boolean {
    return this.#head.redirected;
  }

  get status(): number {
    return this.#head.status;
  }

  get statusText(): string {
    return this.#head.statusText;
  }

  get type(): string {
    return this.#head.type;
  }

  get url(): string {
    return this.#head.url;
  }

  clone(): Response {
    return responseFrom(this.#head as ResponseHead, this.headers, peekBody(this));
  }
}

export function fetch(input: unknown, init?: RequestInit): Promise<Response> {
  return new Promise((resolve, reject) => {
    const request = new Request(input, init);
    const { url, method, mode, credentials, redirect, signal } = request;
    signal.throwIfAborted();
    const headers = Object.fromEntries(request.headers);
    const head = { type: 'fetch', url, method, headers, mode, credentials, redirect } as const;
    const transfer = startTransfer(head, peekBody(request));
    signal.addEventListener('abort', () => {
      reject(signal.reason);
      transfer.abort();
    });
    transfer.response
      .then(({ head, body }) => responseFrom(head, receivedHeaders(head.headers), body))
      .then(resolve, reject);
  });
}
