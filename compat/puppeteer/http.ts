import { StillpageError } from '../../src/base/errors.ts';
import type { Exchange, Response } from '../../src/page/types.ts';
import type { Frame } from './frame.ts';
import { addUnsupportedMembers } from './unsupported.ts';

/** The request for a document, or for one of the redirects on the way to it. */
export class HTTPRequest {
  readonly #exchange: Exchange;
  readonly #frame: Frame;
  readonly #redirectChain: readonly HTTPRequest[];
  readonly #response: HTTPResponse;

  /** @internal */
  constructor(exchange: Exchange, frame: Frame, redirectChain: readonly HTTPRequest[]) {
    this.#exchange = exchange;
    this.#frame = frame;
    this.#redirectChain = redirectChain;
    this.#response = new HTTPResponse(exchange, this);
  }

  url(): string {
    return this.#exchange.url;
  }

  method(): string {
    return 'GET';
  }

  headers(): Record<string, string> {
    return { ...this.#exchange.requestHeaders };
  }

  resourceType(): 'document' {
    return 'document';
  }

  isNavigationRequest(): boolean {
    return true;
  }

  hasPostData(): boolean {
    return false;
  }

  postData(): string | undefined {
    return undefined;
  }

  async fetchPostData(): Promise<string | undefined> {
    return undefined;
  }

  /** The requests that were redirected. All requests of one navigation share the list. */
  redirectChain(): HTTPRequest[] {
    return [...this.#redirectChain];
  }

  response(): HTTPResponse {
    return this.#response;
  }

  /** A request that fails makes its navigation reject, so one that can be seen has not failed. */
  failure(): { errorText: string } | null {
    return null;
  }

  frame(): Frame {
    return this.#frame;
  }
}

export class HTTPResponse {
  readonly #exchange: Exchange;
  readonly #request: HTTPRequest;

  /** @internal */
  constructor(exchange: Exchange, request: HTTPRequest) {
    this.#exchange = exchange;
    this.#request = request;
  }

  url(): string {
    return this.#exchange.url;
  }

  ok(): boolean {
    return this.status() >= 200 && this.status() <= 299;
  }

  status(): number {
    return this.#exchange.status;
  }

  statusText(): string {
    return this.#exchange.statusText;
  }

  /** Names are in lower case. The values of a repeated header are joined by line breaks. */
  headers(): Record<string, string> {
    return { ...this.#exchange.headers };
  }

  /** The body, decompressed. */
  async buffer(): Promise<Buffer> {
    if (this.#request.redirectChain().includes(this.#request)) {
      throw new StillpageError('Response body is unavailable for redirect responses');
    }
    return Buffer.from(this.#exchange.body);
  }

  content(): Promise<Uint8Array> {
    return this.buffer();
  }

  async text(): Promise<string> {
    return new TextDecoder().decode(await this.buffer());
  }

  // biome-ignore lint/suspicious/noExplicitAny: as Puppeteer declares it.
  async json(): Promise<any> {
    return JSON.parse(await this.text());
  }

  request(): HTTPRequest {
    return this.#request;
  }

  frame(): Frame {
    return this.#request.frame();
  }

  fromCache(): boolean {
    return false;
  }

  fromServiceWorker(): boolean {
    return false;
  }
}

addUnsupportedMembers(HTTPRequest.prototype, 'request');
addUnsupportedMembers(HTTPResponse.prototype, 'response');

export function toHttpResponse(response: Response | undefined, frame: Frame): HTTPResponse | null {
  if (!response) return null;
  const chain: HTTPRequest[] = [];
  for (const redirect of response.redirects) chain.push(new HTTPRequest(redirect, frame, chain));
  return new HTTPRequest(response, frame, chain).response();
}
