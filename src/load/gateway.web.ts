/** `gateway.ts` without Node: the runtime's `fetch` resolves names, connects and caches. */
import type { NetworkOptions } from './fetcher.ts';
import { Guard } from './policy.ts';
import { type Exchange, type Message, type Meter, readBody } from './request.ts';

/** A browser names itself, and asks a server's leave before it sends any but the simplest headers. */
const isBrowser = (): boolean => 'location' in globalThis;

export class Gateway {
  readonly #guard: Guard;

  constructor({ network }: NetworkOptions) {
    this.#guard = new Guard(network, () => Promise.resolve([]));
  }

  async send(
    { url, method, headers: all }: Message,
    { meter }: { meter: Meter },
    signal: AbortSignal,
  ): Promise<Exchange> {
    await this.#guard.byName(new URL(url));
    const headers = { accept: all.accept, ...(!isBrowser() && { 'user-agent': all['user-agent'] }) };
    let response = await fetch(url, { method, headers, signal, redirect: 'manual' });
    if (response.type === 'opaqueredirect') {
      // A browser hides where a redirect leads (Fetch §2.2.6), so only the last address can be judged, and afterwards.
      response = await fetch(url, { method, headers, signal });
      await this.#guard.byName(new URL(response.url));
    }
    const { status, statusText } = response;
    const body = await readBody(chunksOf(response), meter);
    return { url, status, statusText, headers: Object.fromEntries(response.headers), body };
  }

  async close(): Promise<void> {}
}

/** Safari cannot iterate over a stream. */
async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader();
  if (!reader) return;
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}
