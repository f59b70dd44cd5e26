import type { ResourceType } from '../base/resources.ts';

export type Headers = Record<string, string>;

export interface Request {
  /** Absolute. */
  readonly url: string;
  readonly type: ResourceType;
  /** The address of the document that asks. Absent when the program itself does. */
  readonly initiator?: string;
  readonly referer?: string | undefined;
  readonly method?: string;
  readonly headers?: Headers;
  readonly body?: Uint8Array | undefined;
  /** Whether cookies and passwords go with it (Fetch §2.2.5). By default they do, except with a font of another origin. */
  readonly credentials?: 'omit' | 'same-origin' | 'include';
  /** Is shown a redirect and what it leads to, and may refuse it by throwing. */
  readonly beforeRedirect?: (next: Message, redirect: Redirect) => Promise<void>;
  /** Without one, a body has the default limit. */
  readonly meter?: Meter;
}

export type Redirect = Pick<Exchange, 'url' | 'headers'>;

/** Counts the bytes of one body. */
export interface Meter {
  /** Is told how long the body is by now, before or after decompression. Throws a LoadError past a limit. */
  reach(length: number): void;
  /** Takes the body out of its document's totals. */
  release(): void;
}

/** What is asked of one address. Header names are in lower case. */
export interface Message {
  readonly url: string;
  readonly method: string;
  readonly headers: Headers;
  readonly body: Uint8Array | undefined;
}

/** One hop of a request, as a program watches it. */
export interface Transfer extends Message {
  readonly request: Request;
  /** The hops that were redirected so far. All hops of one request share the list. */
  readonly redirects: readonly Transfer[];
  exchange?: Exchange;
  error?: LoadError;
}

/** The answer to one hop. Header names are in lower case. */
export interface Exchange {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: Headers;
  /** Without its content encoding. */
  readonly body: Uint8Array;
  readonly fromCache?: boolean;
  /** Whether a cookie or a password went with the request. */
  readonly hadCredentials?: boolean;
  /** The server's first approved address, unless a proxy stood between. */
  readonly peer?: { readonly ip: string; readonly port: number } | undefined;
}

/** The answer to a request's last hop, as plain data. */
export interface Answer extends Exchange {
  readonly redirected: boolean;
  /** Whether another origin's redirect led here without passing the CORS check (Fetch §4.4). */
  readonly hasPrivateRedirect?: boolean;
}

export interface Response extends Answer {
  /** The last hop. */
  readonly transfer: Transfer;
}

/** A load that gave no response. */
export class LoadError extends Error {
  /** Chrome's name for the failure, such as `ERR_CONNECTION_REFUSED`, which scripts look for in messages. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export async function readBody(stream: AsyncIterable<Uint8Array>, meter: Meter): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    length += chunk.length;
    meter.reach(length);
    chunks.push(chunk);
  }
  const body = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    body.set(chunk, at);
    at += chunk.length;
  }
  return body;
}

const CHROME_CODES: Record<string, string> = {
  ENOENT: 'ERR_FILE_NOT_FOUND',
  ENOTDIR: 'ERR_FILE_NOT_FOUND',
  EACCES: 'ERR_ACCESS_DENIED',
  ENOTFOUND: 'ERR_NAME_NOT_RESOLVED',
  EAI_AGAIN: 'ERR_NAME_NOT_RESOLVED',
  ECONNREFUSED: 'ERR_CONNECTION_REFUSED',
  ECONNRESET: 'ERR_CONNECTION_RESET',
  EHOSTUNREACH: 'ERR_ADDRESS_UNREACHABLE',
  ENETUNREACH: 'ERR_ADDRESS_UNREACHABLE',
  UND_ERR_SOCKET: 'ERR_CONNECTION_CLOSED',
  UND_ERR_CONNECT_TIMEOUT: 'ERR_CONNECTION_TIMED_OUT',
  EPROTO: 'ERR_SSL_PROTOCOL_ERROR',
  ERR_SSL_WRONG_VERSION_NUMBER: 'ERR_SSL_PROTOCOL_ERROR',
  CERT_HAS_EXPIRED: 'ERR_CERT_DATE_INVALID',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'ERR_CERT_AUTHORITY_INVALID',
  SELF_SIGNED_CERT_IN_CHAIN: 'ERR_CERT_AUTHORITY_INVALID',
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'ERR_CERT_AUTHORITY_INVALID',
  ERR_TLS_CERT_ALTNAME_INVALID: 'ERR_CERT_COMMON_NAME_INVALID',
};

export function toLoadError(error: unknown): LoadError {
  if (error instanceof LoadError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new LoadError(CHROME_CODES[code] ?? 'ERR_FAILED', message || code);
}

/** The answer of a scheme that has no statuses or headers of its own. */
export function localExchange(url: string, contentType: string | undefined, body: Uint8Array): Exchange {
  const headers: Headers = contentType ? { 'content-type': contentType } : {};
  return { url, status: 200, statusText: 'OK', headers, body };
}

export function withoutFragment(url: string): string {
  const hash = url.indexOf('#');
  return hash < 0 ? url : url.slice(0, hash);
}

export const isHttp = ({ protocol }: URL): boolean => protocol === 'http:' || protocol === 'https:';

export const lowerCaseNames = (headers: Headers): Headers =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));

/** Settles as `promise` does, or rejects with the signal's reason as soon as there is one. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
