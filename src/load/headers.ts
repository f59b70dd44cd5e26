import type { ResourceType } from '../base/resources.ts';
import type { Headers, Request } from './request.ts';

/** The Chrome whose pictures we match. Font services choose a format by it. */
export const CHROME_VERSION = 'HeadlessChrome/156.0.0.0';
export const USER_AGENT = `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ${CHROME_VERSION} Safari/537.36`;

const ACCEPT: Partial<Record<ResourceType, string>> = {
  document: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
  stylesheet: 'text/css,*/*;q=0.1',
  image: 'image/webp,image/svg+xml,image/*,*/*;q=0.8',
};

/** Fetch §2.2.2: these belong to the browser, whatever a script says. */
const FORBIDDEN =
  /^(accept-(charset|encoding)|connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|user-agent|via|proxy-.*|sec-.*)$/;

export interface Credentials {
  readonly username: string;
  readonly password: string;
}

/** The headers that follow from what a request is for and who makes it. */
export function standardHeaders(request: Request, url: URL, method: string): Headers {
  const referer = request.referer ?? refererOf(request.initiator, url);
  const isCors = request.type === 'font' || request.type === 'fetch' || request.type === 'xhr';
  const hasOrigin = (isCors && !isSameOrigin(request, url)) || (method !== 'GET' && method !== 'HEAD');
  return {
    accept: ACCEPT[request.type] ?? '*/*',
    ...(referer && { referer }),
    ...(hasOrigin && { origin: originOf(request) }),
  };
}

export const withoutForbidden = (headers: Headers): Headers =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !FORBIDDEN.test(name)));

export const originOf = ({ initiator = '' }: Request): string => URL.parse(initiator)?.origin ?? 'null';

export const isSameOrigin = (request: Request, url: URL): boolean =>
  url.origin !== 'null' && originOf(request) === url.origin;

/** The default policy, `strict-origin-when-cross-origin`. */
function refererOf(initiator: string | undefined, target: URL): string | undefined {
  if (!initiator?.startsWith('http')) return undefined;
  const source = new URL(initiator);
  if (source.protocol === 'https:' && target.protocol !== 'https:') return undefined;
  return source.origin + (source.origin === target.origin ? source.pathname + source.search : '/');
}

export const basicAuthorization = ({ username, password }: Credentials): string =>
  `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)))}`;

export const credentialsIn = ({ username, password }: URL): Credentials | undefined =>
  username || password ? { username: decodeURIComponent(username), password: decodeURIComponent(password) } : undefined;
