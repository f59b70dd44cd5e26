import { lookup } from 'node:dns/promises';
import { HttpCache, isFresh, revalidated, validatorsOf } from './cache.ts';
import type { NetworkOptions } from './fetcher.ts';
import type { Credentials } from './headers.ts';
import { HttpClient, type Route } from './http.ts';
import { Guard } from './policy.ts';
import { PROXY_WANTS_PASSWORD, proxyFor, withPassword } from './proxy.ts';
import { type Exchange, LoadError, type Message, type Meter, toLoadError } from './request.ts';

/** The page that a message comes from. */
export interface Sender {
  /** The same object for all pages of a browser context. */
  readonly context: object;
  /** For a proxy that asks. */
  readonly credentials: Credentials | undefined;
  readonly isOffline: boolean;
  readonly usesCache: boolean;
  readonly meter: Meter;
}

const addressesOf = async (host: string): Promise<string[]> =>
  (await lookup(host, { all: true })).map(({ address }) => address);

/** Takes a message through the cache, the network policy and the proxy. */
export class Gateway {
  readonly #options: NetworkOptions;
  readonly #environment = { ...process.env };
  readonly #cache = new HttpCache();
  readonly #guard: Guard;
  readonly #client: HttpClient;

  constructor(options: NetworkOptions) {
    this.#options = options;
    this.#guard = new Guard(options.network, addressesOf);
    this.#client = new HttpClient(options.acceptInsecureCerts);
  }

  async send(message: Message, sender: Sender, signal: AbortSignal): Promise<Exchange> {
    const url = new URL(message.url);
    const entry = sender.usesCache ? this.#cache.get(message, sender.context) : undefined;
    if (entry && isFresh(entry, message)) {
      await this.#guard.check(url, entry.addresses);
      return { ...entry.exchange, url: url.href, fromCache: true };
    }
    if (sender.isOffline) throw new LoadError('ERR_INTERNET_DISCONNECTED', 'the page is offline');
    const proxy = proxyFor(url, this.#options, this.#environment);
    const addresses = await (proxy ? this.#guard.proxied(url) : this.#guard.direct(url));
    const headers = { ...message.headers, ...(entry && validatorsOf(entry)) };
    const answer = await this.#transmit({ ...message, headers }, { addresses, proxy }, sender, signal);
    const exchange = entry && answer.status === 304 ? revalidated(entry, answer) : answer;
    this.#cache.put(message, sender.context, exchange, addresses);
    return exchange;
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  async #transmit(
    message: Message,
    route: Route,
    { credentials, meter }: Sender,
    signal: AbortSignal,
  ): Promise<Exchange> {
    try {
      return await this.#client.send(message, route, meter, signal);
    } catch (error) {
      if (!route.proxy || !credentials || toLoadError(error).code !== PROXY_WANTS_PASSWORD) throw error;
      return this.#client.send(
        message,
        { ...route, proxy: withPassword(route.proxy.origin, credentials) },
        meter,
        signal,
      );
    }
  }
}
