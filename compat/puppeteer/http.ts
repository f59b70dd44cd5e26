import { StillpageError } from '../../src/base/errors.ts';
import type { Exchange, Response, Transfer } from '../../src/page/network.ts';
import type { Frame } from './frame.ts';
import type {
  ContinueRequestOverrides,
  ErrorCode,
  ErrorReason,
  Interception,
  InterceptResolutionState,
  ResponseForRequest,
} from './interception.ts';
import { unsupported } from './refusals.ts';

/** Puppeteer's list. The first seven occur. */
export type ResourceType =
  | 'document'
  | 'stylesheet'
  | 'image'
  | 'font'
  | 'script'
  | 'xhr'
  | 'fetch'
  | 'media'
  | 'texttrack'
  | 'prefetch'
  | 'eventsource'
  | 'websocket'
  | 'manifest'
  | 'signedexchange'
  | 'ping'
  | 'cspviolationreport'
  | 'preflight'
  | 'fedcm'
  | 'other';

export interface RemoteAddress {
  ip?: string;
  port?: number;
}

const requests = new WeakMap<Transfer, HTTPRequest>();

/** One hop of a request: a redirect starts another. */
export class HTTPRequest {
  readonly #transfer: Transfer;
  readonly #frame: Frame;
  readonly #interception: Interception | undefined;
  readonly #actions: (() => unknown)[] = [];
  #response: HTTPResponse | undefined;

  /** @internal */
  constructor(transfer: Transfer, frame: Frame, interception?: Interception) {
    this.#transfer = transfer;
    this.#frame = frame;
    this.#interception = interception;
    requests.set(transfer, this);
  }

  get client(): never {
    throw unsupported('request.client');
  }

  url(): string {
    return this.#transfer.url;
  }

  method(): string {
    return this.#transfer.method;
  }

  /** Names are in lower case. Cookies are added later, and are not among them. */
  headers(): Record<string, string> {
    return { ...this.#transfer.headers };
  }

  resourceType(): ResourceType {
    return this.#transfer.request.type;
  }

  isNavigationRequest(): boolean {
    return this.resourceType() === 'document';
  }

  initiator(): { type: 'parser' | 'script' | 'other'; url?: string } {
    const { initiator, type } = this.#transfer.request;
    if (initiator === undefined) return { type: 'other' };
    return type === 'fetch' || type === 'xhr' ? { type: 'script' } : { type: 'parser', url: initiator };
  }

  hasPostData(): boolean {
    return Boolean(this.#transfer.body?.length);
  }

  postData(): string | undefined {
    return this.hasPostData() ? new TextDecoder().decode(this.#transfer.body) : undefined;
  }

  async fetchPostData(): Promise<string | undefined> {
    return this.postData();
  }

  /** The requests that were redirected. All hops of one request share the list. */
  redirectChain(): HTTPRequest[] {
    return this.#transfer.redirects.map((transfer) => toHttpRequest(transfer, this.#frame));
  }

  response(): HTTPResponse | null {
    const { exchange } = this.#transfer;
    if (exchange) this.#response ??= new HTTPResponse(exchange, this);
    return this.#response ?? null;
  }

  failure(): { errorText: string } | null {
    const { error } = this.#transfer;
    return error ? { errorText: `net::${error.code}` } : null;
  }

  frame(): Frame {
    return this.#frame;
  }

  /** With a `priority`, this and `respond` and `abort` are votes, which are counted once every handler has run. */
  async continue(overrides: ContinueRequestOverrides = {}, priority?: number): Promise<void> {
    this.#paused()?.continue(overrides, priority);
  }

  async respond(response: Partial<ResponseForRequest>, priority?: number): Promise<void> {
    this.#paused()?.respond(response, priority);
  }

  async abort(errorCode: ErrorCode = 'failed', priority?: number): Promise<void> {
    this.#paused()?.abort(errorCode, priority);
  }

  continueRequestOverrides(): ContinueRequestOverrides {
    return this.#interception?.overrides ?? {};
  }

  responseForRequest(): Partial<ResponseForRequest> | null {
    return this.#interception?.response ?? null;
  }

  abortErrorReason(): ErrorReason | null {
    return this.#interception?.reason ?? null;
  }

  interceptResolutionState(): InterceptResolutionState {
    return this.#interception?.state ?? { action: 'disabled' };
  }

  isInterceptResolutionHandled(): boolean {
    return this.#interception?.isHandled ?? false;
  }

  /** Adds a step that must end before the votes are counted. */
  enqueueInterceptAction(pendingHandler: () => unknown): void {
    this.#actions.push(pendingHandler);
  }

  async finalizeInterceptions(): Promise<void> {
    while (this.#actions.length > 0) await this.#actions.shift()?.();
    this.#interception?.finalize();
  }

  /** A `data:` request is never paused, and what is decided about it is ignored. */
  #paused(): Interception | undefined {
    if (this.url().startsWith('data:')) return undefined;
    if (!this.#interception) throw new StillpageError('Request Interception is not enabled!');
    return this.#interception.checkOpen();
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
    return this.#exchange.fromCache ?? false;
  }

  fromServiceWorker(): boolean {
    return false;
  }

  remoteAddress(): RemoteAddress {
    return { ...this.#exchange.peer };
  }

  /** Always null: the phases of a request are not timed. */
  timing(): null {
    return null;
  }

  /** Null without TLS. Certificates are not kept. */
  securityDetails(): null {
    if (this.url().startsWith('https:')) throw unsupported('response.securityDetails()');
    return null;
  }
}

export const toHttpRequest = (transfer: Transfer, frame: Frame): HTTPRequest =>
  requests.get(transfer) ?? new HTTPRequest(transfer, frame);

export const toHttpResponse = (response: Response | undefined, frame: Frame): HTTPResponse | null =>
  response ? toHttpRequest(response.transfer, frame).response() : null;
