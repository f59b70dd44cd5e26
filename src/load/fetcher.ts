import type { Gateway, Sender } from './gateway.ts';
import type { NetworkPolicy } from './policy.ts';
import type { Exchange, Message } from './request.ts';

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

  constructor(options: NetworkOptions) {
    this.#options = options;
  }

  async send(message: Message, sender: Sender, signal: AbortSignal): Promise<Exchange> {
    this.#gateway ??= import('./gateway.ts').then(({ Gateway }) => new Gateway(this.#options));
    return (await this.#gateway).send(message, sender, signal);
  }

  async close(): Promise<void> {
    await (await this.#gateway)?.close();
  }
}
