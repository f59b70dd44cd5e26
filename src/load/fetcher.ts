import type { Gateway, Sender } from './gateway.ts';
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

/** One browser's door to the network. What lies behind it is loaded on first use. */
export class Fetcher {
  readonly #options: NetworkOptions;
  #gateway: Promise<Gateway> | undefined;

  constructor(options: NetworkOptions | boolean) {
    this.#options = typeof options === 'boolean' ? { acceptInsecureCerts: options } : options;
  }

  fetch(request: Request, signal: AbortSignal): Promise<Response> {
    return new Session(this).fetch(request, signal);
  }

  async send(message: Message, sender: Sender, signal: AbortSignal): Promise<Exchange> {
    this.#gateway ??= import('./gateway.ts').then(({ Gateway }) => new Gateway(this.#options));
    return (await this.#gateway).send(message, sender, signal);
  }

  async close(): Promise<void> {
    await (await this.#gateway)?.close();
  }
}
