import { Blob, bytesOfBlob } from './blob.ts';
import { decodeUtf8 } from './encoding.ts';
import { encodeMultipart, FormData } from './form-data.ts';
import type { Headers } from './headers.ts';
import { isBufferSource } from './idl.ts';
import { URLSearchParams } from './url.ts';

/** Fetch §5.2, "extract a body". */
function extract(init: unknown): { content: Blob; type: string } {
  if (init instanceof Blob) return { content: init, type: init.type };
  if (init instanceof BodyStream) return { content: new Blob([drain(init)]), type: '' };
  if (init instanceof FormData) return encodeMultipart(init);
  const content = new Blob([init]);
  if (isBufferSource(init)) return { content, type: '' };
  const essence = init instanceof URLSearchParams ? 'application/x-www-form-urlencoded' : 'text/plain';
  return { content, type: `${essence};charset=UTF-8` };
}

interface Reader {
  read(): Promise<IteratorResult<Uint8Array>>;
  cancel(): Promise<unknown>;
  releaseLock(): void;
}

let drain: (stream: BodyStream) => Uint8Array;

/** The reading half of a ReadableStream. A body is whole before a script sees it, so there is one chunk at most. */
class BodyStream {
  readonly #chunks: AsyncGenerator<Uint8Array>;

  readonly #consume: () => Uint8Array;

  static {
    drain = (stream) => stream.#consume();
  }

  constructor(consume: () => Uint8Array) {
    this.#consume = consume;
    this.#chunks = (async function* () {
      const bytes = consume();
      if (bytes.length > 0) yield bytes;
    })();
  }

  getReader(): Reader {
    return { read: () => this.#chunks.next(), cancel: () => this.cancel(), releaseLock: () => {} };
  }

  async cancel(): Promise<void> {
    await this.#chunks.return(undefined);
  }

  [Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    return this.#chunks;
  }
}

/** A body's bytes, without marking it as read. */
export let peekBody: (body: Body) => Uint8Array | undefined;

export class Body {
  readonly #content: Blob | undefined;
  readonly #headers: Headers;
  #isUsed = false;
  #stream: BodyStream | undefined;

  static {
    peekBody = (body) => {
      if (body.#isUsed) throw new TypeError('body stream already read');
      return body.#content && bytesOfBlob(body.#content);
    };
  }

  constructor(init: unknown, headers: Headers) {
    this.#headers = headers;
    if (init === undefined || init === null) return;
    const { content, type } = extract(init);
    this.#content = content;
    if (type && !headers.has('content-type')) headers.set('content-type', type);
  }

  get headers(): Headers {
    return this.#headers;
  }

  get body(): BodyStream | null {
    if (this.#content) this.#stream ??= new BodyStream(() => this.#consume().slice());
    return this.#stream ?? null;
  }

  get bodyUsed(): boolean {
    return this.#isUsed;
  }

  async arrayBuffer(): Promise<ArrayBufferLike> {
    return this.#consume().slice().buffer;
  }

  async blob(): Promise<Blob> {
    return new Blob([this.#consume()], { type: this.#headers.get('content-type')?.split(';', 1)[0].trim() });
  }

  async bytes(): Promise<Uint8Array> {
    return this.#consume().slice();
  }

  async json(): Promise<unknown> {
    return JSON.parse(decodeUtf8(this.#consume()));
  }

  async text(): Promise<string> {
    return decodeUtf8(this.#consume());
  }

  #consume(): Uint8Array {
    const bytes = peekBody(this);
    this.#isUsed = bytes !== undefined;
    return bytes ?? new Uint8Array();
  }
}
