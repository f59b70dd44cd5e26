import { isSettablePart, type SettablePart, type UrlPart } from '../../url-parts.ts';
import { GuestError } from '../../wire.ts';
import { defineAccount } from '../account.ts';
import type { ScriptHost } from '../host.ts';

const MAX_BLOB_BYTES = 256 * 2 ** 20;
const BLOB_OVERHEAD = 1024;

export type UrlParts = Readonly<Record<UrlPart, string>>;

function partsOf(url: URL): UrlParts {
  const { href, protocol, username, password, host, hostname, port, pathname, search, hash } = url;
  // The standard leaves a file's origin open. Chrome shows this one, though it is the same as no other.
  const origin = protocol === 'file:' ? 'file://' : url.origin;
  return { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash };
}

export function parseUrl(_: ScriptHost, input: string, base?: string): UrlParts | null {
  const url = URL.parse(String(input), typeof base === 'string' ? base : undefined);
  return url && partsOf(url);
}

export function resolveUrl(host: ScriptHost, input: string): UrlParts | null {
  return parseUrl(host, input, host.document.baseUrl);
}

export function setUrlPart(_: ScriptHost, href: string, part: SettablePart, value: string): UrlParts {
  const url = URL.parse(String(href));
  if (!url || !isSettablePart(part)) throw new GuestError('TypeError', 'Invalid URL');
  url[part] = String(value);
  return partsOf(url);
}

export const parseQuery = (_: ScriptHost, query: string): [string, string][] => [...new URLSearchParams(String(query))];

export const documentUrl = (host: ScriptHost): UrlParts => partsOf(new URL(host.document.url));

/** HTML §7.2.5, "can have its URL rewritten". It keeps the origin, on which the same-origin rules rest. */
function canRewrite(from: URL, to: URL): boolean {
  const same = (part: SettablePart): boolean => from[part] === to[part];
  if (!(['protocol', 'username', 'password', 'host'] as const).every(same)) return false;
  if (to.protocol === 'http:' || to.protocol === 'https:') return true;
  return same('pathname') && (to.protocol === 'file:' || same('search'));
}

/** Changes the document's address without loading anything, if that is allowed. */
export function rewriteUrl(host: ScriptHost, href: string): boolean {
  const { document } = host;
  const url = URL.parse(String(href));
  if (!url || !canRewrite(new URL(document.url), url)) return false;
  if (document.baseUrl === document.url) document.baseUrl = url.href;
  document.url = url.href;
  host.invalidate();
  return true;
}

/** The default policy shows another origin nothing but the origin. */
export function referrer(host: ScriptHost): string {
  const url = URL.parse(host.referrer);
  if (!url || url.origin === 'null') return '';
  return url.origin === new URL(host.document.url).origin ? url.href : `${url.origin}/`;
}

export function navigate(host: ScriptHost, href: string): void {
  const url = URL.parse(String(href));
  if (url) host.navigate(url.href);
}

const blobUsageOf = defineAccount();

/** The bytes stay for as long as the document does, since an image that shows them is read again at each drawing. */
export function createBlobUrl(host: ScriptHost, type: string, bytes: Uint8Array): string {
  if (!(bytes instanceof Uint8Array)) throw new GuestError('TypeError', 'The value is not a Blob.');
  const usage = blobUsageOf(host);
  const total = usage.bytes + BLOB_OVERHEAD + String(type).length + bytes.length;
  if (total > MAX_BLOB_BYTES) throw new GuestError('QuotaExceededError', 'The object URLs take too much memory.');
  usage.bytes = total;
  const url = `blob:${new URL(host.document.url).origin}/${crypto.randomUUID()}`;
  host.adopt(url, String(type), bytes);
  return url;
}
