import type * as core from '../puppeteer/index.ts';
import type { Frame } from './frame.ts';
import type { PageValue } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

type Headers = Record<string, string>;

export interface RequestOverrides {
  url?: string;
  method?: string;
  headers?: Headers;
  /** Anything but a string or bytes is sent as JSON. */
  postData?: string | Uint8Array | object;
}

/** The ways to read headers that requests and responses share. Names are in lower case. */
abstract class Message {
  abstract headers(): Headers;

  async allHeaders(): Promise<Headers> {
    return this.headers();
  }

  async headersArray(): Promise<{ name: string; value: string }[]> {
    return Object.entries(this.headers()).flatMap(([name, all]) => all.split('\n').map((value) => ({ name, value })));
  }

  async headerValue(name: string): Promise<string | null> {
    return this.headers()[name.toLowerCase()] ?? null;
  }
}

export class Request extends Message {
  readonly #request: core.HTTPRequest;
  readonly #frame: Frame;
  #response: Response | undefined;
  /** @internal What routes have changed so far. */
  overrides: Omit<RequestOverrides, 'postData'> & { postData?: Buffer } = {};

  /** @internal */
  constructor(request: core.HTTPRequest, frame: Frame) {
    super();
    this.#request = request;
    this.#frame = frame;
  }

  url(): string {
    return this.overrides.url ?? this.#request.url();
  }

  method(): string {
    return this.overrides.method ?? this.#request.method();
  }

  headers(): Headers {
    return { ...(this.overrides.headers ?? this.#request.headers()) };
  }

  resourceType(): string {
    return this.#request.resourceType();
  }

  isNavigationRequest(): boolean {
    return this.#request.isNavigationRequest();
  }

  postData(): string | null {
    return this.overrides.postData?.toString() ?? this.#request.postData() ?? null;
  }

  postDataBuffer(): Buffer | null {
    const text = this.postData();
    return this.overrides.postData ?? (text === null ? null : Buffer.from(text));
  }

  postDataJSON(): PageValue {
    const text = this.postData();
    if (text === null) return null;
    const isForm = this.headers()['content-type']?.includes('application/x-www-form-urlencoded');
    return isForm ? Object.fromEntries(new URLSearchParams(text)) : JSON.parse(text);
  }

  failure(): { errorText: string } | null {
    return this.#request.failure();
  }

  frame(): Frame {
    return this.#frame;
  }

  serviceWorker(): null {
    return null;
  }

  redirectedFrom(): Request | null {
    const chain = this.#request.redirectChain();
    const index = chain.indexOf(this.#request);
    const previous = chain[(index < 0 ? chain.length : index) - 1];
    return previous ? toRequest(previous, this.#frame) : null;
  }

  /** The response, if it has come. */
  existingResponse(): Response | null {
    const response = this.#request.response();
    if (response) this.#response ??= new Response(response, this);
    return this.#response ?? null;
  }

  /** Waits for the response. It is null if the request fails. */
  async response(): Promise<Response | null> {
    const hasEnded = (): boolean => Boolean(this.#request.response() ?? this.failure());
    await this.#frame.world.poll('the response', { timeout: 0 }, hasEnded);
    return this.existingResponse();
  }
}

addUnsupportedMembers(Request.prototype, 'request');

export class Response extends Message {
  readonly #response: core.HTTPResponse;
  readonly #request: Request;

  /** @internal */
  constructor(response: core.HTTPResponse, request: Request) {
    super();
    this.#response = response;
    this.#request = request;
  }

  url(): string {
    return this.#response.url();
  }

  ok(): boolean {
    return this.#response.ok();
  }

  status(): number {
    return this.#response.status();
  }

  statusText(): string {
    return this.#response.statusText();
  }

  headers(): Headers {
    return this.#response.headers();
  }

  async headerValues(name: string): Promise<string[]> {
    return (await this.headerValue(name))?.split('\n') ?? [];
  }

  body(): Promise<Buffer> {
    return this.#response.buffer();
  }

  text(): Promise<string> {
    return this.#response.text();
  }

  json(): Promise<PageValue> {
    return this.#response.json();
  }

  /** A response is announced only when it is whole. */
  async finished(): Promise<null> {
    return null;
  }

  fromServiceWorker(): boolean {
    return false;
  }

  request(): Request {
    return this.#request;
  }

  frame(): Frame {
    return this.#request.frame();
  }
}

addUnsupportedMembers(Response.prototype, 'response');

const requests = new WeakMap<core.HTTPRequest, Request>();

export function toRequest(request: core.HTTPRequest, frame: Frame): Request {
  const wrapper = requests.get(request) ?? new Request(request, frame);
  requests.set(request, wrapper);
  return wrapper;
}

export const toResponse = (response: core.HTTPResponse | null, frame: Frame): Response | null =>
  response && toRequest(response.request(), frame).existingResponse();
