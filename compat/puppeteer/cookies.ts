import { InvalidOptionError } from '../../src/base/errors.ts';
import {
  type CookieJar,
  coversHost,
  defaultPath,
  isHttp,
  isIpAddress,
  isWellFormed,
  type StoredCookie,
} from '../../src/page/network.ts';

export { CookieJar } from '../../src/page/network.ts';

export type CookieSameSite = 'Strict' | 'Lax' | 'None' | 'Default';
export type CookiePriority = 'Low' | 'Medium' | 'High';
export type CookieSourceScheme = 'Unset' | 'NonSecure' | 'Secure';

export interface CookiePartitionKey {
  sourceOrigin: string;
  hasCrossSiteAncestor?: boolean;
}

export interface CookieParam {
  name: string;
  value: string;
  url?: string;
  domain?: string;
  path?: string;
  secure?: boolean;
  httpOnly?: boolean;
  sameSite?: CookieSameSite;
  /** In seconds since 1970. Without it, or at -1, the cookie lasts as long as its browser context. */
  expires?: number;
  priority?: CookiePriority;
  sameParty?: boolean;
  sourceScheme?: CookieSourceScheme;
  partitionKey?: CookiePartitionKey | string;
}

export interface CookieData extends Omit<CookieParam, 'url'> {
  domain: string;
}

export interface Cookie extends CookieData {
  path: string;
  expires: number;
  size: number;
  secure: boolean;
  session: boolean;
  partitionKeyOpaque?: boolean;
}

export type DeleteCookiesRequest = Pick<CookieParam, 'name' | 'url' | 'domain' | 'path' | 'partitionKey'>;

/** All of a jar's cookies, or those that go to any of `urls`. */
export function getCookies(jar: CookieJar, urls?: readonly string[]): Cookie[] {
  const cookies = urls?.flatMap((text) => {
    const url = URL.parse(text);
    return url ? jar.matching(url) : [];
  });
  return [...new Set(cookies ?? jar.all())].map(toCookie);
}

/** Sets all or none. A cookie that names no address gets `pageUrl`. */
export function setCookies(jar: CookieJar, cookies: readonly CookieParam[], pageUrl?: string): void {
  for (const cookie of cookies.map((cookie) => toStored(cookie, pageUrl))) jar.set(cookie);
}

/** Deletes the cookies that match any of `filters`. One that names no address gets `pageUrl`. */
export function deleteCookies(jar: CookieJar, filters: readonly DeleteCookiesRequest[], pageUrl?: string): void {
  for (const { name, url = pageUrl, domain, path } of filters) {
    const host = URL.parse(url ?? '')?.hostname;
    jar.delete(
      (cookie) =>
        cookie.name === name &&
        (!path || cookie.path === path) &&
        (domain ? cookie.domain === domain : host === undefined || coversHost(cookie.domain, host)),
    );
  }
}

function toCookie({ name, value, domain, path, expires, httpOnly, secure, sameSite }: StoredCookie): Cookie {
  return {
    name,
    value,
    domain,
    path,
    expires,
    size: name.length + value.length,
    httpOnly,
    secure,
    session: expires === -1,
    ...(sameSite && { sameSite }),
    priority: 'Medium',
    sameParty: false,
    sourceScheme: secure ? 'Secure' : 'NonSecure',
  };
}

function toStored(cookie: CookieParam, pageUrl: string | undefined): StoredCookie {
  const { name, value, expires = -1, httpOnly = false, sameSite } = cookie;
  const invalid = (why: string): Error => new InvalidOptionError(`Invalid cookie fields: cookie "${name}" ${why}.`);
  if (typeof name !== 'string' || typeof value !== 'string') throw invalid('needs a name and a value that are strings');
  if (typeof expires !== 'number') throw invalid('needs a number for expires');
  const address = URL.parse(cookie.url ?? pageUrl ?? '');
  const url = address && isHttp(address) ? address : undefined;
  const domain = cookie.domain?.toLowerCase() || url?.hostname;
  if (!domain) throw invalid('needs a domain, or an http or https url');
  const stored: StoredCookie = {
    name,
    value,
    domain: isIpAddress(domain) ? domain.replace(/^\./, '') : domain,
    path: cookie.path || (url ? defaultPath(url) : '/'),
    expires: expires < 0 ? -1 : expires,
    httpOnly,
    secure: Boolean(cookie.secure) || url?.protocol === 'https:',
    sameSite: sameSite === 'Default' ? undefined : sameSite,
  };
  if (!isWellFormed(stored)) throw invalid('is too long, has a forbidden character, or must be secure');
  return stored;
}
