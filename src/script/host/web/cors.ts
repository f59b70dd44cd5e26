/** The Fetch standard's rules for what a script may send to another origin, and read from it. */
import type { ScriptRequest, ScriptResponse } from '../host.ts';

type Headers = Record<string, string>;

const FORBIDDEN_HEADER =
  /^(?:proxy-.*|sec-.*|accept-(?:charset|encoding)|access-control-request-.*|connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|user-agent|via)$/;
const SAFE_METHODS = new Set(['GET', 'HEAD', 'POST']);
const SAFE_CONTENT_TYPE = /^(?:application\/x-www-form-urlencoded|multipart\/form-data|text\/plain)\s*(?:;|$)/i;
const SAFE_RESPONSE_HEADER = /^(?:cache-control|content-(?:language|length|type)|expires|last-modified|pragma)$/;
const MAX_SAFE_VALUE = 128;

export const isForbiddenHeader = (name: string): boolean => FORBIDDEN_HEADER.test(name);
export const isSafeMethod = (method: string): boolean => SAFE_METHODS.has(method);

/** Fetch §2.2.2, "CORS-safelisted request-header". */
export function isSafeHeader(name: string, value: string): boolean {
  if (value.length > MAX_SAFE_VALUE || /["():<>?@[\\\]{}]/.test(value)) return false;
  if (name === 'content-type') return SAFE_CONTENT_TYPE.test(value);
  if (name === 'range') return /^bytes=\d+-\d*$/.test(value);
  return name === 'accept' || name === 'accept-language' || name === 'content-language';
}

export const filterHeaders = (headers: Headers, keep: (name: string, value: string) => boolean): Headers =>
  Object.fromEntries(Object.entries(headers).filter(([name, value]) => keep(name, value)));

const unsafeNames = ({ headers }: ScriptRequest): string[] =>
  Object.keys(filterHeaders(headers, (name, value) => !isSafeHeader(name, value))).sort();

const listOf = (value = ''): string[] => value.split(/[,\n]/).map((item) => item.trim());

/** The request that must be answered before this one may go to another origin, if any must. */
export function preflightFor(request: ScriptRequest): ScriptRequest | undefined {
  const names = unsafeNames(request);
  if (isSafeMethod(request.method) && names.length === 0) return undefined;
  const headers: Headers = { 'access-control-request-method': request.method };
  if (names.length > 0) headers['access-control-request-headers'] = names.join(',');
  return { ...request, method: 'OPTIONS', headers, body: undefined, credentials: 'omit' };
}

/** Fetch §4.10, "CORS check". Throws the reason for a refusal. */
export function checkCors(
  { credentials }: ScriptRequest,
  { headers }: Pick<ScriptResponse, 'headers'>,
  origin: string,
): void {
  const allowed = headers['access-control-allow-origin'];
  if (allowed === '*' && credentials !== 'include') return;
  if (allowed !== origin) throw new Error(`its Access-Control-Allow-Origin header does not name the origin ${origin}`);
  if (credentials === 'include' && headers['access-control-allow-credentials'] !== 'true') {
    throw new Error('its Access-Control-Allow-Credentials header is not true');
  }
}

/** Fetch §4.8, "CORS-preflight fetch". Throws the reason for a refusal. */
export function checkPreflight(request: ScriptRequest, response: ScriptResponse, origin: string): void {
  if (response.redirected || response.status >= 300) throw new Error('its CORS preflight was not answered with 2xx');
  checkCors(request, response, origin);
  const allows = (list: string[], item: string): boolean =>
    list.includes(item) || (list.includes('*') && request.credentials !== 'include');
  const methods = listOf(response.headers['access-control-allow-methods']);
  if (!isSafeMethod(request.method) && !allows(methods, request.method)) {
    throw new Error(`its CORS preflight does not allow the method ${request.method}`);
  }
  const names = listOf(response.headers['access-control-allow-headers']?.toLowerCase());
  const refused = unsafeNames(request).find((name) => !allows(names, name));
  if (refused) throw new Error(`its CORS preflight does not allow the header ${refused}`);
}

/** The headers that a script may read of another origin's response. */
export function exposedHeaders({ credentials }: ScriptRequest, headers: Headers): Headers {
  const names = listOf(headers['access-control-expose-headers']?.toLowerCase());
  if (names.includes('*') && credentials !== 'include') return headers;
  return filterHeaders(headers, (name) => SAFE_RESPONSE_HEADER.test(name) || names.includes(name));
}
