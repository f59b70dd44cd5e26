import { readDataUrl } from './data-url.ts';
import { readFileUrl } from './file.ts';
import { requestHeaders } from './headers.ts';
import type { HttpClient } from './http.ts';
import { type Exchange, LoadError, localExchange, type Request, type Response, toLoadError } from './request.ts';

const MAX_REDIRECTS = 20;
const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);

/** One browser's door to the outside. Every hop of every load passes through `#exchange`. */
export class Fetcher {
  readonly #acceptInsecureCerts: boolean;
  #http: Promise<HttpClient> | undefined;

  constructor(acceptInsecureCerts: boolean) {
    this.#acceptInsecureCerts = acceptInsecureCerts;
  }

  /** Follows redirects to a response of any status. Rejects with a LoadError: the signal's reason, if it was aborted. */
  async fetch(request: Request, signal: AbortSignal): Promise<Response> {
    const redirects: Exchange[] = [];
    try {
      let url = new URL(request.url);
      while (redirects.length <= MAX_REDIRECTS) {
        const exchange = await this.#exchange(request, url, signal);
        signal.throwIfAborted();
        if (!REDIRECT_STATUSES.has(exchange.status) || !exchange.headers.location) return { ...exchange, redirects };
        redirects.push(exchange);
        url = redirectTarget(exchange.headers.location, url);
      }
    } catch (error) {
      throw toLoadError(signal.aborted ? signal.reason : error);
    }
    throw new LoadError('ERR_TOO_MANY_REDIRECTS', `it redirects more than ${MAX_REDIRECTS} times`);
  }

  async close(): Promise<void> {
    await (await this.#http)?.close();
  }

  async #exchange(request: Request, url: URL, signal: AbortSignal): Promise<Exchange> {
    switch (url.protocol) {
      case 'data:': {
        const { contentType, bytes } = readDataUrl(url.href);
        return localExchange(url.href, contentType, bytes);
      }
      case 'file:':
        if (!mayReadFiles(request)) throw new LoadError('ERR_ACCESS_DENIED', 'only a file: page may read files');
        return readFileUrl(url);
      case 'http:':
      case 'https:':
        this.#http ??= import('./http.ts').then(({ HttpClient }) => new HttpClient(this.#acceptInsecureCerts));
        return (await this.#http).get(url, requestHeaders(request, url), signal);
      default:
        throw new LoadError('ERR_UNKNOWN_URL_SCHEME', `${url.protocol} addresses are not supported`);
    }
  }
}

const mayReadFiles = ({ initiator }: Request): boolean => initiator === undefined || initiator.startsWith('file:');

function redirectTarget(location: string, from: URL): URL {
  // Header values arrive as Latin-1, but servers write addresses in UTF-8.
  const target = URL.parse(Buffer.from(location.split('\n', 1)[0], 'latin1').toString(), from.href);
  if (!target) throw new LoadError('ERR_INVALID_REDIRECT', `it redirects to the invalid address ${location}`);
  if (target.protocol !== 'http:' && target.protocol !== 'https:') {
    throw new LoadError('ERR_UNSAFE_REDIRECT', `it redirects to a ${target.protocol} address`);
  }
  if (!target.hash) target.hash = from.hash;
  return target;
}
