import { STATUS_CODES } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, constants, gunzip, inflate, inflateRaw } from 'node:zlib';
import { Agent } from 'undici';
import { type Exchange, type Headers, LoadError, MAX_BODY_BYTES, type Message, tooLarge } from './request.ts';

const CONNECTIONS_PER_ORIGIN = 32;

/** One browser's connections. It makes single requests: redirects are the caller's to follow. */
export class HttpClient {
  readonly #agent: Agent;

  constructor(acceptInsecureCerts: boolean) {
    this.#agent = new Agent({
      connections: CONNECTIONS_PER_ORIGIN,
      connect: acceptInsecureCerts ? { rejectUnauthorized: false } : {},
      // The caller's signal sets the deadline.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
  }

  async send(message: Message, signal: AbortSignal): Promise<Exchange> {
    const url = new URL(message.url);
    const response = await this.#agent.request({
      origin: url.origin,
      path: url.pathname + url.search,
      method: message.method,
      headers: message.headers,
      body: message.body ?? null,
      signal,
    });
    const headers: Headers = Object.fromEntries(
      Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join('\n')]),
    );
    return {
      url: url.href,
      status: response.statusCode,
      statusText: response.statusText || (STATUS_CODES[response.statusCode] ?? ''),
      headers,
      body: await decompress(await readBody(response.body), headers['content-encoding']),
    };
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }
}

async function readBody(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
}

async function decompress(body: Buffer, contentEncoding = ''): Promise<Buffer> {
  let bytes = body;
  try {
    for (const coding of contentEncoding.toLowerCase().split(/[,\n]/).reverse()) {
      if (bytes.length > 0) bytes = await undoCoding(bytes, coding.trim());
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new LoadError('ERR_CONTENT_DECODING_FAILED', `its body is not valid ${contentEncoding}: ${message}`);
  }
  return bytes;
}

function undoCoding(bytes: Buffer, coding: string): Promise<Buffer> | Buffer {
  // Browsers take a stream that lacks its trailer.
  const options = { maxOutputLength: MAX_BODY_BYTES, finishFlush: constants.Z_SYNC_FLUSH };
  switch (coding) {
    case 'gzip':
    case 'x-gzip':
      return promisify(gunzip)(bytes, options);
    case 'deflate':
      // Some servers leave the zlib header out.
      return promisify((bytes[0] & 0x0f) === 8 ? inflate : inflateRaw)(bytes, options);
    case 'br':
      return promisify(brotliDecompress)(bytes, { maxOutputLength: MAX_BODY_BYTES });
    default:
      return bytes;
  }
}
