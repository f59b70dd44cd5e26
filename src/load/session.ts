import { CookieJar } from './cookies.ts';
import { readDataUrl } from './data-url.ts';
import type { Fetcher } from './fetcher.ts';
import { readFileUrl } from './file.ts';
import {
  basicAuthorization,
  type Credentials,
  credentialsIn,
  isSameOrigin,
  standardHeaders,
  USER_AGENT,
  withoutForbidden,
} from './headers.ts';
import { followRedirect, isRedirect } from './redirect.ts';
import {
  type Exchange,
  type Headers,
  isHttp,
  LoadError,
  localExchange,
  lowerCaseNames,
  type Message,
  type Request,
  type Response,
  type Transfer,
  toLoadError,
} from './request.ts';

const MAX_REDIRECTS = 20;

/** What an interceptor makes of a hop. A changed address is not seen by the page. */
export type Verdict =
  | { readonly action: 'continue'; readonly changes: Partial<Message> }
  | { readonly action: 'respond'; readonly response: Pick<Exchange, 'status' | 'statusText' | 'headers' | 'body'> }
  | { readonly action: 'abort'; readonly code: string };

export interface Observer {
  /** A hop begins. If this gives a promise, the hop waits for that verdict. */
  started(transfer: Transfer): Promise<Verdict> | undefined;
  /** A hop has its `exchange` or its `error`. */
  ended(transfer: Transfer): void;
}

/** One page's way to the outside. Every hop of every load passes through `#transfer`. */
export class Session {
  userAgent = USER_AGENT;
  acceptLanguage = 'en-US,en;q=0.9';
  /** With names in lower case. */
  extraHeaders: Headers = {};
  /** The answer to a server or a proxy that asks for a password. */
  credentials: Credentials | undefined;
  isOffline = false;
  usesCache = true;
  /** The pages of a browser context are given the same jar. */
  cookies = new CookieJar();
  observer: Observer | undefined;
  readonly #fetcher: Fetcher;

  constructor(fetcher: Fetcher) {
    this.#fetcher = fetcher;
  }

  /** Follows redirects to a response of any status. Rejects with a LoadError: the signal's reason, if it was aborted. */
  async fetch(request: Request, signal: AbortSignal): Promise<Response> {
    const { url, method = 'GET', headers = {}, body } = request;
    const redirects: Transfer[] = [];
    let message: Message = { url, method, headers: withoutForbidden(lowerCaseNames(headers)), body };
    if (!URL.canParse(url)) throw new LoadError('ERR_INVALID_URL', 'its address is invalid');
    for (;;) {
      const transfer = this.#prepare(request, message, redirects);
      try {
        const exchange = await this.#transfer(transfer, signal);
        if (isRedirect(exchange)) {
          if (redirects.length === MAX_REDIRECTS) {
            throw new LoadError('ERR_TOO_MANY_REDIRECTS', `it redirects more than ${MAX_REDIRECTS} times`);
          }
          message = followRedirect(message, exchange);
          redirects.push(transfer);
        }
        transfer.exchange = exchange;
        if (!isRedirect(exchange)) return { ...exchange, transfer };
      } catch (error) {
        transfer.error = toLoadError(signal.aborted ? signal.reason : error);
        throw transfer.error;
      } finally {
        this.observer?.ended(transfer);
      }
    }
  }

  /** What `document.cookie` reads in a document at `url`. */
  documentCookie(url: string): string {
    const address = URL.parse(url);
    return address ? this.cookies.header(address, 'script') : '';
  }

  setDocumentCookie(url: string, text: string): void {
    const address = URL.parse(url);
    if (address) this.cookies.receive(text, address, 'script');
  }

  #prepare(request: Request, message: Message, redirects: readonly Transfer[]): Transfer {
    const url = new URL(message.url);
    const headers = {
      'user-agent': this.userAgent,
      'accept-language': this.acceptLanguage,
      ...standardHeaders(request, url, message.method),
      ...message.headers,
      ...this.extraHeaders,
    };
    return { ...message, url: url.href, headers, request, redirects };
  }

  async #transfer(transfer: Transfer, signal: AbortSignal): Promise<Exchange> {
    const pending = this.observer?.started(transfer);
    const verdict = pending && (await unlessAborted(pending, signal));
    signal.throwIfAborted();
    if (verdict?.action === 'abort') throw new LoadError(verdict.code, 'the program aborted its request');
    const { request, url } = transfer;
    if (verdict?.action === 'respond') return this.#keepCookies(request, { ...verdict.response, url });
    const exchange = await this.#exchange(request, { ...transfer, ...verdict?.changes }, signal);
    signal.throwIfAborted();
    return { ...exchange, url };
  }

  async #exchange(request: Request, message: Message, signal: AbortSignal): Promise<Exchange> {
    const url = new URL(message.url);
    if (isHttp(url)) return this.#authenticated(request, message, signal);
    switch (url.protocol) {
      case 'data:': {
        const { contentType, bytes } = readDataUrl(url.href);
        return localExchange(url.href, contentType, bytes);
      }
      case 'file:':
        checkFileAccess(request);
        return readFileUrl(url);
      default:
        throw new LoadError('ERR_UNKNOWN_URL_SCHEME', `${url.protocol} addresses are not supported`);
    }
  }

  /** A password is sent only to a server that asks for it. */
  async #authenticated(request: Request, message: Message, signal: AbortSignal): Promise<Exchange> {
    const exchange = await this.#send(request, message, signal);
    if (exchange.status !== 401 || !/(^|[,\n])\s*basic\b/i.test(exchange.headers['www-authenticate'] ?? ''))
      return exchange;
    const url = new URL(message.url);
    const credentials = credentialsIn(url) ?? this.credentials;
    if (!credentials || !hasCredentials(request, url)) return exchange;
    const headers = { ...message.headers, authorization: basicAuthorization(credentials) };
    return this.#send(request, { ...message, headers }, signal);
  }

  async #send(request: Request, message: Message, signal: AbortSignal): Promise<Exchange> {
    const url = new URL(message.url);
    const cookie = hasCredentials(request, url) && this.cookies.header(url, 'http');
    const headers = { 'accept-encoding': 'gzip, deflate, br', ...message.headers, ...(cookie && { cookie }) };
    if (this.isOffline) throw new LoadError('ERR_INTERNET_DISCONNECTED', 'the page is offline');
    return this.#keepCookies(request, await this.#fetcher.send({ ...message, headers }, signal));
  }

  #keepCookies(request: Request, exchange: Exchange): Exchange {
    const lines = exchange.headers['set-cookie'];
    if (!lines) return exchange;
    const url = new URL(exchange.url);
    if (hasCredentials(request, url)) for (const line of lines.split('\n')) this.cookies.receive(line, url, 'http');
    return exchange;
  }
}

function hasCredentials(request: Request, url: URL): boolean {
  const { credentials = request.type === 'font' ? 'same-origin' : 'include' } = request;
  return credentials === 'include' || (credentials === 'same-origin' && isSameOrigin(request, url));
}

function checkFileAccess({ initiator, type }: Request): void {
  if (type === 'fetch' || type === 'xhr') throw new LoadError('ERR_ACCESS_DENIED', 'a script may not read files');
  if (initiator !== undefined && !initiator.startsWith('file:')) {
    throw new LoadError('ERR_ACCESS_DENIED', 'only a file: page may read files');
  }
}

function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
