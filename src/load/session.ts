import { DEFAULT_LIMITS } from '../base/limits.ts';
import { type StorageArea, type StorageKind, storageAreaOf } from '../base/storage.ts';
import { Allowance } from './allowance.ts';
import { CookieJar, type CookieSource, isSameSite } from './cookies.ts';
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
  type Meter,
  type Request,
  type Response,
  type Transfer,
  toLoadError,
  unlessAborted,
} from './request.ts';

const MAX_REDIRECTS = 20;
const ACCEPT_LANGUAGE = 'en-US,en;q=0.9';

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
  /** The origins that have asked for a password. */
  readonly #challengers = new Set<string>();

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
        // What comes from the cache, the program or a `data:` address has not been counted yet.
        meterOf(request).reach(exchange.body.length);
        if (!isRedirect(exchange)) {
          transfer.exchange = exchange;
          const hasPrivateRedirect = redirects.some(isPrivate);
          return { ...exchange, redirected: redirects.length > 0, hasPrivateRedirect, transfer };
        }
        message = await nextHop(transfer, message, exchange);
        transfer.exchange = exchange;
        redirects.push(transfer);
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

  /** Local storage is shared as cookies are, and session storage is the page's own. */
  storageArea(kind: StorageKind, origin: string): StorageArea {
    return storageAreaOf(kind === 'local' ? this.cookies : this, origin);
  }

  #prepare(request: Request, message: Message, redirects: readonly Transfer[]): Transfer {
    const url = new URL(message.url);
    const headers = {
      'user-agent': this.userAgent,
      'accept-language': ACCEPT_LANGUAGE,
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
        return readFileUrl(url, meterOf(request));
      default:
        throw new LoadError('ERR_UNKNOWN_URL_SCHEME', `${url.protocol} addresses are not supported`);
    }
  }

  /** The page's password is sent only to a server that has asked for it. */
  async #authenticated(request: Request, message: Message, signal: AbortSignal): Promise<Exchange> {
    const url = new URL(message.url);
    if (!hasCredentials(request, url)) return this.#send(request, message, undefined, signal);
    const known = credentialsIn(url) ?? (this.#challengers.has(url.origin) ? this.credentials : undefined);
    const exchange = await this.#send(request, message, known, signal);
    if (known || !this.credentials || !asksForPassword(exchange)) return exchange;
    this.#challengers.add(url.origin);
    return this.#send(request, message, this.credentials, signal);
  }

  async #send(
    request: Request,
    message: Message,
    password: Credentials | undefined,
    signal: AbortSignal,
  ): Promise<Exchange> {
    const url = new URL(message.url);
    const cookie = hasCredentials(request, url) && this.cookies.header(url, cookieSource(request, url));
    const headers: Headers = {
      'accept-encoding': 'gzip, deflate, br',
      ...(!this.usesCache && { pragma: 'no-cache', 'cache-control': 'no-cache' }),
      ...message.headers,
      ...(password && { authorization: basicAuthorization(password) }),
      ...(cookie && { cookie }),
    };
    const { cookies: context, credentials, isOffline, usesCache } = this;
    const sender = { context, credentials, isOffline, usesCache, meter: meterOf(request) };
    const exchange = await unlessAborted(this.#fetcher.send({ ...message, headers }, sender, signal), signal);
    return this.#keepCookies(request, { ...exchange, hadCredentials: Boolean(cookie || password) });
  }

  #keepCookies(request: Request, exchange: Exchange): Exchange {
    const lines = exchange.headers['set-cookie'];
    if (!lines) return exchange;
    const url = new URL(exchange.url);
    if (hasCredentials(request, url))
      for (const line of lines.split('\n')) this.cookies.receive(line, url, cookieSource(request, url));
    return exchange;
  }
}

const meterOf = ({ meter }: Request): Meter => meter ?? new Allowance(DEFAULT_LIMITS).open();

/** What a redirect leads to, unless there have been too many or the request refuses it. */
async function nextHop({ request, redirects }: Transfer, message: Message, redirect: Exchange): Promise<Message> {
  if (redirects.length === MAX_REDIRECTS) {
    throw new LoadError('ERR_TOO_MANY_REDIRECTS', `it redirects more than ${MAX_REDIRECTS} times`);
  }
  const next = followRedirect(message, redirect);
  await request.beforeRedirect?.(next, { url: redirect.url, headers: redirect.headers });
  return next;
}

function isPrivate({ request, url, exchange }: Transfer): boolean {
  const allowed = exchange?.headers['access-control-allow-origin'];
  return (
    !isSameOrigin(request, new URL(url)) && allowed !== '*' && allowed !== URL.parse(request.initiator ?? '')?.origin
  );
}

function hasCredentials(request: Request, url: URL): boolean {
  const { credentials = request.type === 'font' ? 'same-origin' : 'include' } = request;
  return credentials === 'include' || (credentials === 'same-origin' && isSameOrigin(request, url));
}

function cookieSource({ type, initiator = '' }: Request, url: URL): CookieSource {
  return type === 'document' || isSameSite(URL.parse(initiator), url) ? 'same-site' : 'cross-site';
}

const asksForPassword = ({ status, headers }: Exchange): boolean =>
  status === 401 && /(^|[,\n])\s*basic\b/i.test(headers['www-authenticate'] ?? '');

function checkFileAccess({ initiator, type }: Request): void {
  if (type === 'fetch' || type === 'xhr') throw new LoadError('ERR_ACCESS_DENIED', 'a script may not read files');
  if (initiator !== undefined && !initiator.startsWith('file:')) {
    throw new LoadError('ERR_ACCESS_DENIED', 'only a file: page may read files');
  }
}
