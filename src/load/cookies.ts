import { parseHttpDate } from './http-date.ts';
import { isHttp } from './request.ts';

export interface StoredCookie {
  readonly name: string;
  readonly value: string;
  /** With a leading dot, it covers subdomains too. */
  readonly domain: string;
  readonly path: string;
  /** In seconds since 1970; -1 for a session cookie. */
  readonly expires: number;
  readonly httpOnly: boolean;
  readonly secure: boolean;
  readonly sameSite?: 'Strict' | 'Lax' | 'None' | undefined;
}

/** Who reads or sets a cookie: a script, or a request to the page's own site or to another. */
export type CookieSource = 'script' | 'same-site' | 'cross-site';

const MAX_COOKIE_LENGTH = 4096;
const MAX_COOKIES_PER_DOMAIN = 180;
const MAX_COOKIES = 3300;
const MAX_AGE = 400 * 24 * 3600;
const SAME_SITE = new Map((['Strict', 'Lax', 'None'] as const).map((value) => [value.toLowerCase(), value]));

const now = (): number => Date.now() / 1000;
const isLive = ({ expires }: StoredCookie): boolean => expires === -1 || expires > now();
const isSameCookie = (a: StoredCookie, b: StoredCookie): boolean =>
  a.name === b.name && a.domain === b.domain && a.path === b.path;

/** One browser context's cookies (RFC 6265bis §5). */
export class CookieJar {
  /** Oldest first. */
  #cookies: StoredCookie[] = [];

  all(): StoredCookie[] {
    return this.#cookies.filter(isLive);
  }

  /** Those that go with a request for `url`, in the order that they are sent. */
  matching(url: URL): StoredCookie[] {
    if (!isHttp(url)) return [];
    return this.all()
      .filter(({ domain, path }) => coversHost(domain, url.hostname) && coversPath(path, url.pathname))
      .filter(({ secure }) => !secure || isTrustworthy(url))
      .sort((a, b) => b.path.length - a.path.length);
  }

  header(url: URL, reader: CookieSource): string {
    return this.matching(url)
      .filter((cookie) => isOpenTo(reader, cookie))
      .map(({ name, value }) => (name ? `${name}=${value}` : value))
      .join('; ');
  }

  /** Takes a `Set-Cookie` line, or ignores it if `url` may not set it. */
  receive(line: string, url: URL, source: CookieSource): void {
    const cookie = isHttp(url) ? parseCookie(line, url) : undefined;
    if (!cookie || !isWellFormed(cookie) || (cookie.secure && !isTrustworthy(url))) return;
    const old = this.all().find((other) => isSameCookie(other, cookie));
    if (isOpenTo(source, cookie) && !(source === 'script' && old?.httpOnly)) this.set(cookie);
  }

  set(cookie: StoredCookie): void {
    const index = this.#cookies.findIndex((old) => isSameCookie(old, cookie));
    this.#cookies[index < 0 ? this.#cookies.length : index] = {
      ...cookie,
      expires: Math.min(cookie.expires, now() + MAX_AGE),
    };
    this.#cookies = this.all().slice(-MAX_COOKIES);
    const siblings = this.#cookies.filter(({ domain }) => domain === cookie.domain);
    if (siblings.length > MAX_COOKIES_PER_DOMAIN) this.delete((old) => old === siblings[0]);
  }

  delete(matches: (cookie: StoredCookie) => boolean): void {
    this.#cookies = this.#cookies.filter((cookie) => !matches(cookie));
  }
}

export function isWellFormed({ name, value, domain, path, secure, sameSite }: StoredCookie): boolean {
  const text = name + value;
  if (!text || text.length > MAX_COOKIE_LENGTH || /[^\t -~\u0080-\uffff]|;/.test(text) || name.includes('='))
    return false;
  if (/^__host-/i.test(name)) return secure && path === '/' && !domain.startsWith('.');
  return secure || !(sameSite === 'None' || /^__secure-/i.test(name));
}

const isOpenTo = (source: CookieSource, { httpOnly, sameSite }: StoredCookie): boolean =>
  source === 'script' ? !httpOnly : source === 'same-site' || sameSite === 'None';

/** Without the public suffix list, a site is taken to be a name's last two labels. */
export function isSameSite(a: URL | null, b: URL): boolean {
  const siteOf = ({ hostname }: URL): string =>
    isIpAddress(hostname) ? hostname : hostname.split('.').slice(-2).join('.');
  return a?.protocol === b.protocol && siteOf(a) === siteOf(b);
}

export const defaultPath = ({ pathname }: URL): string => pathname.slice(0, pathname.lastIndexOf('/')) || '/';

export const isIpAddress = (host: string): boolean => /^[\d.]+$|^\[/.test(host);

function parseCookie(line: string, url: URL): StoredCookie | undefined {
  const [pair, ...rest] = line.split(';');
  const [name, value] = pair.includes('=') ? splitPair(pair) : ['', pair.trim()];
  const attributes = new Map(rest.map(splitPair).map(([key, text]) => [key.toLowerCase(), text]));
  const domain = domainOf(attributes.get('domain'), url.hostname);
  if (!domain) return undefined;
  const path = attributes.get('path');
  return {
    name,
    value,
    domain,
    path: path?.startsWith('/') ? path : defaultPath(url),
    expires: expiryOf(attributes.get('max-age'), attributes.get('expires')),
    httpOnly: attributes.has('httponly'),
    secure: attributes.has('secure'),
    sameSite: SAME_SITE.get(attributes.get('samesite')?.toLowerCase() ?? ''),
  };
}

function splitPair(text: string): [string, string] {
  const [name, ...value] = text.split('=');
  return [name.trim(), value.join('=').trim()];
}

function domainOf(attribute: string | undefined, host: string): string | undefined {
  const domain = attribute?.replace(/^\./, '').toLowerCase();
  if (!domain) return host;
  if (isIpAddress(host) || !domain.includes('.')) return domain === host ? host : undefined;
  return coversHost(`.${domain}`, host) ? `.${domain}` : undefined;
}

function expiryOf(maxAge = '', expires = ''): number {
  if (/^-?\d+$/.test(maxAge)) return Number(maxAge) > 0 ? now() + Number(maxAge) : 0;
  const date = parseHttpDate(expires);
  return Number.isNaN(date) ? -1 : Math.max(0, date / 1000);
}

export const coversHost = (domain: string, host: string): boolean =>
  domain.startsWith('.') ? `.${host}`.endsWith(domain) : domain === host;

const coversPath = (path: string, requested: string): boolean =>
  requested === path || requested.startsWith(path.endsWith('/') ? path : `${path}/`);

const isTrustworthy = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || /(^|\.)localhost$|^127\.[\d.]+$|^\[::1\]$/.test(hostname);
