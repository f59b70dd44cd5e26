import { InvalidOptionError, StillpageError } from '../../src/base/errors.ts';
import type { Headers, Verdict } from '../../src/page/network.ts';

export interface ContinueRequestOverrides {
  /** The page does not see the change: it is no redirect. */
  url?: string;
  method?: string;
  postData?: string | Uint8Array;
  headers?: Record<string, string>;
}

export interface ResponseForRequest {
  status: number;
  /** An array repeats its header. */
  headers: Record<string, unknown>;
  contentType: string;
  body: string | Uint8Array;
}

export const InterceptResolutionAction = {
  Abort: 'abort',
  Respond: 'respond',
  Continue: 'continue',
  Disabled: 'disabled',
  None: 'none',
  AlreadyHandled: 'already-handled',
} as const;
export type InterceptResolutionAction = (typeof InterceptResolutionAction)[keyof typeof InterceptResolutionAction];

export interface InterceptResolutionState {
  action: InterceptResolutionAction;
  priority?: number;
}

export const DEFAULT_INTERCEPT_RESOLUTION_PRIORITY = 0;

/** The protocol's names. In lower case they are what `abort` takes, and in snake case Chrome's error codes. */
const ERROR_REASONS = [
  'Aborted',
  'AccessDenied',
  'AddressUnreachable',
  'BlockedByClient',
  'BlockedByResponse',
  'ConnectionAborted',
  'ConnectionClosed',
  'ConnectionFailed',
  'ConnectionRefused',
  'ConnectionReset',
  'InternetDisconnected',
  'NameNotResolved',
  'TimedOut',
  'Failed',
] as const;
export type ErrorReason = (typeof ERROR_REASONS)[number];
export type ErrorCode = Lowercase<ErrorReason>;

type Action = Verdict['action'];

/** At equal priority, the stronger action wins. */
const STRENGTH: Record<Action, number> = { continue: 0, respond: 1, abort: 2 };

/** What a program decides about one paused request: at once, or by a vote among its handlers. */
export class Interception {
  readonly verdict: Promise<Verdict>;
  overrides: ContinueRequestOverrides = {};
  response: Partial<ResponseForRequest> | null = null;
  reason: ErrorReason | null = null;
  isHandled = false;
  #leader: { action: Action; priority: number } | undefined;
  #resolve: (verdict: Promise<Verdict>) => void = () => {};

  constructor() {
    this.verdict = new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  get state(): InterceptResolutionState {
    return this.isHandled ? { action: 'already-handled' } : { action: 'none', ...this.#leader };
  }

  continue(overrides: ContinueRequestOverrides, priority: number | undefined): void {
    if (overrides.url !== undefined && !URL.canParse(overrides.url)) {
      throw new InvalidOptionError(`url must be an absolute address, not ${overrides.url}.`);
    }
    this.overrides = overrides;
    this.#propose('continue', priority);
  }

  respond(response: Partial<ResponseForRequest>, priority: number | undefined): void {
    const { status = 200, body } = response;
    if (!Number.isInteger(Number(status)) || status < 100 || status > 999) {
      throw new InvalidOptionError(`status must be an HTTP status code, not ${status}.`);
    }
    if (body && typeof body !== 'string' && !(body instanceof Uint8Array)) {
      throw new InvalidOptionError('body must be a string or a Uint8Array.');
    }
    this.response = response;
    this.#propose('respond', priority);
  }

  abort(errorCode: ErrorCode, priority: number | undefined): void {
    const reason = ERROR_REASONS.find((name) => name.toLowerCase() === errorCode);
    if (!reason) throw new InvalidOptionError(`Unknown error code: ${errorCode}`);
    this.reason = reason;
    this.#propose('abort', priority);
  }

  /** Ends the vote. If nobody voted, the request stays paused. */
  finalize(): void {
    if (this.#leader && !this.isHandled) this.#settle(this.#leader.action);
  }

  checkOpen(): this {
    if (this.isHandled) throw new StillpageError('Request is already handled!');
    return this;
  }

  #propose(action: Action, priority: number | undefined): void {
    const leader = this.#leader;
    if (priority === undefined) this.#settle(action);
    else if (!leader || (priority - leader.priority || STRENGTH[action] - STRENGTH[leader.action]) > 0) {
      this.#leader = { action, priority };
    }
  }

  #settle(action: Action): void {
    this.isHandled = true;
    this.#resolve(this.#verdictOf(action));
  }

  async #verdictOf(action: Action): Promise<Verdict> {
    if (action === 'abort') return { action, code: `ERR${this.reason?.replace(/[A-Z]/g, '_$&').toUpperCase()}` };
    if (action === 'continue') {
      const { url, method, headers, postData } = this.overrides;
      const changes = {
        ...(url && { url }),
        ...(method && { method }),
        ...(headers && { headers: toHeaders(headers) }),
        ...(postData && { body: Buffer.from(postData) }),
      };
      return { action, changes };
    }
    const { status = 200, headers = {}, contentType, body: content } = this.response ?? {};
    const body = Buffer.from(content || '');
    const { STATUS_CODES } = await import('node:http');
    const response = {
      status: Number(status),
      statusText: STATUS_CODES[status] ?? '',
      headers: {
        ...(body.length > 0 && { 'content-length': String(body.length) }),
        ...toHeaders(headers),
        ...(contentType && { 'content-type': contentType }),
      },
      body,
    };
    return { action, response };
  }
}

const toHeaders = (headers: Record<string, unknown>): Headers =>
  Object.fromEntries(
    Object.entries(headers)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name.toLowerCase(), [value].flat().join('\n')]),
  );
