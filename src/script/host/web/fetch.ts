import { GuestError } from '../../wire.ts';
import type { ScriptHost, ScriptRequest, ScriptResponse } from '../host.ts';
import {
  checkCors,
  checkPreflight,
  exposedHeaders,
  filterHeaders,
  isForbiddenHeader,
  isSafeHeader,
  isSafeMethod,
  preflightFor,
} from './cors.ts';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const NO_BYTES = new Uint8Array();

export type RequestMode = 'cors' | 'no-cors' | 'same-origin';

export type RequestHead = Omit<ScriptRequest, 'body'> & {
  readonly mode: RequestMode;
  readonly redirect: 'follow' | 'error' | 'manual';
};

export type ResponseHead = Omit<ScriptResponse, 'body'> & {
  readonly type: 'basic' | 'cors' | 'opaque' | 'opaqueredirect';
};

type FilteredResponse = ResponseHead & { readonly body: Uint8Array };

const OPAQUE = { url: '', status: 0, statusText: '', headers: {}, redirected: false, body: NO_BYTES };

interface Transfer {
  readonly controller: AbortController;
  body: Uint8Array;
}

/** By the number that the realm gave each. */
const createTransfers = (): Map<number, Transfer> => new Map();

/** A data: address counts as the page's own. An opaque origin, such as a file's, is the same as no other. */
function isSameOrigin(address: string, origin: string): boolean {
  const url = new URL(address);
  return url.protocol === 'data:' || (origin !== 'null' && url.origin === origin);
}

/** Keeps only what a script is allowed to send, whatever the realm has passed. */
function toRequest(head: RequestHead, body: unknown): ScriptRequest {
  const { href: url, protocol } = new URL(head.url);
  const method = String(head.method);
  if (!/^(?:https?|data):$/.test(protocol)) throw new Error(`a script may not fetch ${protocol} addresses`);
  if (!TOKEN.test(method) || /^(?:CONNECT|TRAC[EK])$/i.test(method)) throw new Error('its method is not allowed');
  if (head.mode === 'no-cors' && !isSafeMethod(method)) throw new Error(`no-cors does not allow the method ${method}`);
  const headers: Record<string, string> = {};
  for (const [key, value] of Object.entries(head.headers)) {
    const name = key.toLowerCase();
    if (!TOKEN.test(name) || typeof value !== 'string' || /[\0\r\n]/.test(value) || isForbiddenHeader(name)) continue;
    if (head.mode !== 'no-cors' || isSafeHeader(name, value)) headers[name] = value;
  }
  const isRead = method === 'GET' || method === 'HEAD';
  return {
    url,
    type: head.type === 'xhr' ? 'xhr' : 'fetch',
    method,
    headers,
    body: body instanceof Uint8Array && !isRead ? body : undefined,
    credentials: head.credentials === 'omit' || head.credentials === 'include' ? head.credentials : 'same-origin',
  };
}

/** Fetch §4.1, "main fetch". */
async function mainFetch(
  host: ScriptHost,
  head: RequestHead,
  body: unknown,
  signal: AbortSignal,
): Promise<FilteredResponse> {
  const { origin } = new URL(host.document.url);
  const request = toRequest(head, body);
  // Once a request has left its origin, every later answer must pass the CORS check, even one from home.
  let isForeign = false;
  // A redirect from a foreign origin to another hides who asked.
  let asker = origin;
  const getConsent = async (hop: ScriptRequest): Promise<void> => {
    isForeign ||= !isSameOrigin(hop.url, origin);
    if (!isForeign) return;
    if (head.mode === 'same-origin') throw new Error('it leads to another origin');
    const preflight = preflightFor(hop);
    if (preflight) checkPreflight(hop, await host.fetch(preflight, signal), asker);
  };
  const beforeRedirect: ScriptRequest['beforeRedirect'] = async (next, redirect) => {
    if (isForeign && head.mode !== 'no-cors') checkCors(request, redirect, asker);
    if (!isSameOrigin(redirect.url, origin) && !isSameOrigin(next.url, new URL(redirect.url).origin)) asker = 'null';
    await getConsent({ ...request, ...next });
  };
  await getConsent(request);

  const response = await host.fetch({ ...request, beforeRedirect }, signal);
  const { url, status, statusText, redirected } = response;
  if (redirected && head.redirect === 'error') throw new Error('it redirects');
  if (redirected && head.redirect === 'manual') return { ...OPAQUE, url: request.url, type: 'opaqueredirect' };
  const headers = filterHeaders(response.headers, (name) => !/^set-cookie2?$/.test(name));
  const visible = { url: url.split('#', 1)[0], status, statusText, redirected, body: response.body };
  if (!isForeign) return { ...visible, headers, type: 'basic' };

  if (head.mode === 'no-cors') return { ...OPAQUE, type: 'opaque' };
  checkCors(request, response, asker);
  return { ...visible, headers: exposedHeaders(request, headers), type: 'cors' };
}

/** Resolves when the whole response is there. Its body waits for `endFetch`. */
export async function startFetch(
  host: ScriptHost,
  id: number,
  head: RequestHead,
  requestBody?: Uint8Array,
): Promise<ResponseHead> {
  const transfer: Transfer = { controller: new AbortController(), body: NO_BYTES };
  const { signal } = transfer.controller;
  host.stateOf(createTransfers).set(id, transfer);
  try {
    const { body, ...response } = await mainFetch(host, head, requestBody, signal);
    transfer.body = body;
    return response;
  } catch (error) {
    if (!signal.aborted) {
      const why = `A script's request failed: ${(error as Error).message}.`;
      host.warn({ code: 'load-failed', what: String(head?.url), where: { url: host.document.url }, why });
    }
    endFetch(host, id);
    // As in a browser, the script is not told why: that would let it explore the network.
    throw new GuestError('TypeError', 'Failed to fetch');
  }
}

/** Gives the body of a finished request, and aborts one that is under way. */
export function endFetch(host: ScriptHost, id: number): Uint8Array {
  const transfers = host.stateOf(createTransfers);
  const transfer = transfers.get(id);
  transfers.delete(id);
  transfer?.controller.abort();
  return transfer?.body ?? NO_BYTES;
}
