import type { HttpClient } from './http.ts';
import type { NetworkPolicy } from './policy.ts';
import type { Exchange, Message, Request, Response } from './request.ts';
import { Session } from './session.ts';

export interface NetworkOptions {
  readonly acceptInsecureCerts: boolean;
  readonly network?: NetworkPolicy | undefined;
  /** As Chrome's `--proxy-server`, or '' for no proxy. Without it, the environment's variables apply. */
  readonly proxyServer?: string | undefined;
  /** As Chrome's `--proxy-bypass-list`. */
  readonly proxyBypassList?: string | undefined;
}

/** One browser's door to the network. */
export class Fetcher {
  readonly #options: NetworkOptions;
  #http: Promise<HttpClient> | undefined;

  constructor(options: NetworkOptions | boolean) {
    this.#options = typeof options === 'boolean' ? { acceptInsecureCerts: options } : options;
  }

  fetch(request: Request, signal: AbortSignal): Promise<Response> {
    return new Session(this).fetch(request, signal);
  }

  async send(message: Message, signal: AbortSignal): Promise<Exchange> {
    this.#http ??= import('./http.ts').then(({ HttpClient }) => new HttpClient(this.#options.acceptInsecureCerts));
    return (await this.#http).send(message, signal);
  }

  async close(): Promise<void> {
    await (await this.#http)?.close();
  }
}
