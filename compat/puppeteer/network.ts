import type { EventEmitter } from 'node:events';
import { InvalidOptionError } from '../../src/base/errors.ts';
import type { Observer, Session, Verdict } from '../../src/page/network.ts';
import { type Credentials, lowerCaseNames, type Transfer, USER_AGENT } from '../../src/page/network.ts';
import {
  type Cookie,
  type CookieJar,
  type CookieParam,
  type DeleteCookiesRequest,
  deleteCookies,
  getCookies,
  setCookies,
} from './cookies.ts';
import type { Frame } from './frame.ts';
import { HTTPRequest, type HTTPResponse, toHttpRequest } from './http.ts';
import { Interception } from './interception.ts';

export type { AddressKind, Credentials, NetworkPolicy, NetworkTarget } from '../../src/page/network.ts';

export interface NetworkEvents {
  request: [request: HTTPRequest];
  response: [response: HTTPResponse];
  requestfinished: [request: HTTPRequest];
  requestfailed: [request: HTTPRequest];
  requestservedfromcache: [request: HTTPRequest];
}

export interface NetworkConditions {
  offline?: boolean;
  download: number;
  upload: number;
  latency: number;
}

interface Owner extends Pick<EventEmitter<NetworkEvents>, 'emit' | 'rawListeners'> {
  mainFrame(): Frame;
  url(): string;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** A page's network settings and events. */
export class PageNetwork implements Observer {
  readonly #session: Session;
  readonly #page: Owner;
  /** Absent while interception is off. */
  #paused: Set<Interception> | undefined;

  constructor(session: Session, cookies: CookieJar, page: Owner) {
    this.#session = session;
    this.#page = page;
    session.cookies = cookies;
    session.observer = this;
  }

  started(transfer: Transfer): Promise<Verdict> | undefined {
    const interception = transfer.url.startsWith('data:') ? undefined : this.#pause();
    const request = new HTTPRequest(transfer, this.#page.mainFrame(), interception);
    // Handlers take turns, so that each sees the votes before its own.
    for (const listener of this.#page.rawListeners('request')) {
      request.enqueueInterceptAction(() => listener.call(this.#page, request));
    }
    // A load starts in the middle of styling or layout, which a handler must not enter again.
    queueMicrotask(() => void request.finalizeInterceptions());
    return interception?.verdict;
  }

  ended(transfer: Transfer): void {
    const request = toHttpRequest(transfer, this.#page.mainFrame());
    const response = request.response();
    // What a listener throws is the program's own error, and no reason for the load to fail.
    queueMicrotask(() => {
      if (response?.fromCache()) this.#page.emit('requestservedfromcache', request);
      if (response) this.#page.emit('response', response);
      this.#page.emit(response ? 'requestfinished' : 'requestfailed', request);
    });
  }

  /** Turning it off lets the paused requests go on. */
  setRequestInterception(value: boolean): void {
    if (value) {
      this.#paused ??= new Set();
      return;
    }
    for (const interception of this.#paused ?? []) if (!interception.isHandled) interception.continue({}, undefined);
    this.#paused = undefined;
  }

  setExtraHTTPHeaders(headers: Record<string, string>): void {
    for (const [name, value] of Object.entries(headers)) checkHeader(name, value);
    this.#session.extraHeaders = lowerCaseNames(headers);
  }

  /** An empty one restores the default. */
  setUserAgent(options: string | { userAgent?: string }): void {
    const userAgent = (typeof options === 'object' ? options?.userAgent : options) || USER_AGENT;
    checkHeader('user-agent', userAgent);
    this.#session.userAgent = userAgent;
  }

  authenticate(credentials: Credentials | null): void {
    this.#session.credentials = credentials ? { ...credentials } : undefined;
  }

  setOfflineMode(enabled: boolean): void {
    this.#session.isOffline = enabled;
  }

  /** Only `offline` has an effect: nothing is slowed down. */
  emulateNetworkConditions(conditions: NetworkConditions | null): void {
    this.setOfflineMode(conditions?.offline ?? false);
  }

  setCacheEnabled(enabled = true): void {
    this.#session.usesCache = enabled;
  }

  cookies(...urls: string[]): Cookie[] {
    return getCookies(this.#session.cookies, urls.length > 0 ? urls : [this.#page.url()]);
  }

  setCookie(...cookies: CookieParam[]): void {
    setCookies(this.#session.cookies, cookies, this.#page.url());
  }

  deleteCookie(...cookies: DeleteCookiesRequest[]): void {
    deleteCookies(this.#session.cookies, cookies, this.#page.url());
  }

  #pause(): Interception | undefined {
    const paused = this.#paused;
    if (!paused) return undefined;
    const interception = new Interception();
    const forget = (): boolean => paused.delete(interception);
    paused.add(interception);
    interception.verdict.then(forget, forget);
    return interception;
  }
}

function checkHeader(name: string, value: unknown): void {
  if (typeof value !== 'string') {
    throw new InvalidOptionError(`Expected value of header "${name}" to be String, but "${typeof value}" is found.`);
  }
  if (!HEADER_NAME.test(name) || /[\0\r\n]/.test(value)) {
    throw new InvalidOptionError(`The header "${name}" has a character that HTTP does not allow.`);
  }
}
