import { setMaxListeners } from 'node:events';
import { STATUS_CODES } from 'node:http';
import { isIP, isIPv6, type LookupFunction, type Socket } from 'node:net';
import type { Transform } from 'node:stream';
import { constants, createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { buildConnector, Client, Pool } from 'undici';
import { hostOf, portOf } from './policy.ts';
import { type ProxyServer, proxyWantsPassword } from './proxy.ts';
import { type Exchange, type Headers, LoadError, type Message, type Meter, readBody } from './request.ts';

const CONNECTIONS_PER_ORIGIN = 32;
const MAX_HEADER_BYTES = 256 * 2 ** 10;

/** These describe the connection or the framing, so they are not the caller's to set. */
const FRAMING_HEADER = /^(connection|content-length|expect|host|keep-alive|transfer-encoding|upgrade)$/;

export interface Route {
  /** Where the connection may end. With a proxy there may be none, which leaves the name to it. */
  readonly addresses: readonly string[];
  readonly proxy: ProxyServer | undefined;
}

/** One browser's connections. It makes single requests: redirects are the caller's to follow. */
export class HttpClient {
  readonly #tls: { rejectUnauthorized?: false };
  readonly #pools = new Map<string, Pool>();
  readonly #closing = new AbortController();

  constructor(acceptInsecureCerts: boolean) {
    this.#tls = acceptInsecureCerts ? { rejectUnauthorized: false } : {};
    setMaxListeners(0, this.#closing.signal);
  }

  async send(message: Message, route: Route, meter: Meter, signal: AbortSignal): Promise<Exchange> {
    signal.throwIfAborted();
    const url = new URL(message.url);
    const { proxy, addresses } = route;
    // A proxy that forwards a request looks its name up again, so an approved address takes a tunnel.
    const forwarder = url.protocol === 'http:' && (addresses.length === 0 || isIP(hostOf(url))) ? proxy : undefined;
    const pool = forwarder ? this.#pool(forwarder.origin) : this.#pool(url.origin, route);
    const headers = Object.fromEntries(Object.entries(message.headers).filter(([name]) => !FRAMING_HEADER.test(name)));
    const response = await pool
      .request({
        path: (forwarder ? url.origin : '') + url.pathname + url.search,
        method: message.method,
        headers: { host: url.host, ...headers, ...forwarder?.headers },
        body: message.body ?? null,
        signal,
      })
      .catch((error) => Promise.reject(forwarder ? asProxyFailure(error) : error));
    const responseHeaders: Headers = Object.fromEntries(
      Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join('\n')]),
    );
    const body = await decompress(await readBody(response.body, meter), meter, responseHeaders['content-encoding']);
    if (forwarder && response.statusCode === 407) throw proxyWantsPassword();
    return {
      url: url.href,
      status: response.statusCode,
      statusText: response.statusText || (STATUS_CODES[response.statusCode] ?? ''),
      headers: responseHeaders,
      body,
      peer: proxy ? undefined : { ip: addresses[0], port: portOf(url) },
    };
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([...this.#pools.values()].map((pool) => pool.destroy()));
  }

  /** A connection is reused only on the route that it was approved for. */
  #pool(origin: string, route?: Route): Pool {
    const key = JSON.stringify([origin, route]);
    let pool = this.#pools.get(key);
    if (!pool) {
      this.#dropIdlePools();
      pool = new Pool(origin, {
        connections: CONNECTIONS_PER_ORIGIN,
        connect: this.#connector(new URL(origin), route),
        maxHeaderSize: MAX_HEADER_BYTES,
        // The caller's signal sets the deadline.
        headersTimeout: 0,
        bodyTimeout: 0,
      });
      this.#pools.set(key, pool);
    }
    return pool;
  }

  #dropIdlePools(): void {
    for (const [key, pool] of this.#pools) {
      if (pool.stats.connected > 0 || pool.stats.size > 0) continue;
      this.#pools.delete(key);
      void pool.destroy();
    }
  }

  #connector(url: URL, route: Route | undefined): buildConnector.connector {
    if (!route) return buildConnector(this.#tls);
    const { proxy, addresses } = route;
    if (!proxy) return buildConnector({ ...this.#tls, autoSelectFamily: true, lookup: answering(addresses) });
    const [host = hostOf(url)] = addresses;
    const secure = buildConnector(this.#tls);
    return (options, callback) => {
      this.#tunnel(proxy, `${isIPv6(host) ? `[${host}]` : host}:${portOf(url)}`).then(
        (socket) =>
          url.protocol === 'https:' ? secure({ ...options, httpSocket: socket }, callback) : callback(null, socket),
        (error) => callback(asProxyFailure(error), null),
      );
    };
  }

  async #tunnel(proxy: ProxyServer, authority: string): Promise<Socket> {
    const client = new Client(proxy.origin, { connect: this.#tls });
    try {
      const headers = { host: authority, ...proxy.headers };
      const { statusCode, socket } = await client.connect({ path: authority, headers, signal: this.#closing.signal });
      if (statusCode === 200) return socket as Socket;
      socket.on('error', () => {}).destroy();
      if (statusCode === 407) throw proxyWantsPassword();
      throw new LoadError('ERR_TUNNEL_CONNECTION_FAILED', `the proxy answered ${statusCode}`);
    } finally {
      void client.destroy();
    }
  }
}

const answering =
  (addresses: readonly string[]): LookupFunction =>
  (_hostname, _options, callback) =>
    process.nextTick(
      callback,
      null,
      addresses.map((address) => ({ address, family: isIP(address) })),
    );

const asProxyFailure = (error: NodeJS.ErrnoException): Error =>
  error.syscall === 'connect' || error.syscall === 'getaddrinfo' || error instanceof AggregateError
    ? new LoadError('ERR_PROXY_CONNECTION_FAILED', `the proxy cannot be reached: ${error.message || error.code}`)
    : error;

async function decompress(body: Uint8Array, meter: Meter, contentEncoding = ''): Promise<Uint8Array> {
  let bytes = body;
  try {
    for (const coding of contentEncoding.toLowerCase().split(/[,\n]/).reverse()) {
      const decoder = bytes.length > 0 && decoderFor(bytes, coding.trim());
      if (decoder) bytes = await readBody(decoder.end(bytes), meter);
    }
  } catch (error) {
    if (error instanceof LoadError) throw error;
    const { message } = error as Error;
    throw new LoadError('ERR_CONTENT_DECODING_FAILED', `its body is not valid ${contentEncoding}: ${message}`);
  }
  return bytes;
}

function decoderFor(bytes: Uint8Array, coding: string): Transform | undefined {
  // Browsers take a stream that lacks its trailer.
  const options = { finishFlush: constants.Z_SYNC_FLUSH };
  switch (coding) {
    case 'gzip':
    case 'x-gzip':
      return createGunzip(options);
    case 'deflate':
      // Some servers leave the zlib header out.
      return (bytes[0] & 0x0f) === 8 ? createInflate(options) : createInflateRaw(options);
    case 'br':
      return createBrotliDecompress();
    default:
      return undefined;
  }
}
