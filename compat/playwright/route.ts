import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { InvalidOptionError, StillpageError } from '../../src/base/errors.ts';
import { reject } from '../puppeteer/checks.ts';
import type * as core from '../puppeteer/index.ts';
import type { ErrorCode } from '../puppeteer/interception.ts';
import type { Request, RequestOverrides, Response } from './network.ts';
import type { UrlPattern } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';
import { urlMatcher } from './url-pattern.ts';

export type RouteHandler = (route: Route, request: Request) => unknown;

export interface FulfillOptions {
  status?: number;
  headers?: Record<string, string>;
  contentType?: string;
  body?: string | Uint8Array;
  json?: unknown;
  /** A file to answer with. Its extension gives the content type. */
  path?: string;
  /** Gives what the other options leave out. */
  response?: Response;
}

/** Other images and fonts are known by their content. */
const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.htm': 'text/html',
  '.html': 'text/html',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.webp': 'image/webp',
};

/** A paused request, in the hands of one handler. */
export class Route {
  readonly #paused: core.HTTPRequest;
  readonly #request: Request;
  #passOn: (() => void) | undefined;

  /** @internal */
  constructor(paused: core.HTTPRequest, request: Request, passOn: () => void) {
    this.#paused = paused;
    this.#request = request;
    this.#passOn = passOn;
  }

  request(): Request {
    return this.#request;
  }

  async abort(errorCode = 'failed'): Promise<void> {
    this.#take();
    await this.#paused.abort(errorCode as ErrorCode);
  }

  /** Sends the request on, past any other handler. */
  async continue(overrides: RequestOverrides = {}): Promise<void> {
    this.#take();
    this.#override(overrides);
    await this.#paused.continue(this.#request.overrides);
  }

  /** Passes the request to the next handler that matches. */
  async fallback(overrides: RequestOverrides = {}): Promise<void> {
    const passOn = this.#take();
    this.#override(overrides);
    passOn();
  }

  async fulfill(options: FulfillOptions = {}): Promise<void> {
    const { json, path, response } = options;
    if (json !== undefined && options.body !== undefined) {
      throw new InvalidOptionError('Can specify either body or json parameters');
    }
    const text = json === undefined ? options.body : JSON.stringify(json);
    const body = path ? await readFile(path) : (text ?? (await response?.body()) ?? '');
    const impliedType = json === undefined ? path && CONTENT_TYPES[extname(path).toLowerCase()] : 'application/json';
    const headers = { ...this.#corsHeaders(), ...lowerCased(options.headers ?? response?.headers() ?? {}) };
    const status = options.status ?? response?.status() ?? 200;
    this.#take();
    await this.#paused.respond({ status, headers, contentType: options.contentType ?? impliedType, body });
  }

  /** Playwright lets a page read what a route answers, whatever its origin. */
  #corsHeaders(): Record<string, string> {
    if (this.#request.isNavigationRequest()) return {};
    const origin = this.#request.headers().origin ?? new URL(this.#request.frame().url()).origin;
    if (origin === new URL(this.#request.url()).origin) return {};
    return { 'access-control-allow-origin': origin, 'access-control-allow-credentials': 'true' };
  }

  #take(): () => void {
    const passOn = this.#passOn;
    if (!passOn) throw new StillpageError('Route is already handled!');
    this.#passOn = undefined;
    return passOn;
  }

  #override({ url, method, headers, postData }: RequestOverrides): void {
    const { overrides } = this.#request;
    if (url) overrides.url = url;
    if (method) overrides.method = method;
    if (headers) overrides.headers = lowerCased(headers);
    if (postData instanceof Uint8Array) overrides.postData = Buffer.from(postData);
    else if (postData)
      overrides.postData = Buffer.from(typeof postData === 'string' ? postData : JSON.stringify(postData));
  }
}

addUnsupportedMembers(Route.prototype, 'route');

/** An undefined value removes its header. */
const lowerCased = (headers: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(headers).flatMap(([name, value]) => (value === undefined ? [] : [[name.toLowerCase(), `${value}`]])),
  );

interface Rule {
  readonly pattern: UrlPattern;
  readonly matches: (url: string) => boolean;
  readonly handler: RouteHandler;
  times: number;
}

/** The handlers of one page or context, the newest first. */
export class Router {
  readonly #baseURL: string | undefined;
  #rules: Rule[] = [];

  constructor(baseURL: string | undefined) {
    this.#baseURL = baseURL;
  }

  get isEmpty(): boolean {
    return this.#rules.length === 0;
  }

  add(pattern: UrlPattern, handler: RouteHandler, times = Infinity): void {
    if (typeof handler !== 'function') reject('handler', 'a function', handler);
    this.#rules = [{ pattern, matches: urlMatcher(pattern, this.#baseURL), handler, times }, ...this.#rules];
  }

  remove(pattern: UrlPattern, handler?: RouteHandler): void {
    const isSame = (other: UrlPattern): boolean =>
      other === pattern || (other instanceof RegExp && pattern instanceof RegExp && `${other}` === `${pattern}`);
    this.#rules = this.#rules.filter((rule) => !isSame(rule.pattern) || (handler && rule.handler !== handler));
  }

  clear(): void {
    this.#rules = [];
  }

  /** Offers a request to each handler in turn, and calls `otherwise` if all pass it on. */
  dispatch(paused: core.HTTPRequest, request: Request, otherwise: () => void, rules = this.#rules): void {
    const index = rules.findIndex((rule) => rule.times > 0 && rule.matches(request.url()));
    if (index < 0) {
      otherwise();
      return;
    }
    const passOn = (): void => this.dispatch(paused, request, otherwise, rules.slice(index + 1));
    rules[index].times--;
    rules[index].handler(new Route(paused, request, passOn), request);
  }
}
