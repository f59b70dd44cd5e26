import { RecurringCache } from '../base/recurring-cache.ts';
import type { LoadedResource } from '../base/resources.ts';
import { contentOf } from './content.ts';
import { fromBase64 } from './native.ts';
import { LoadError, withoutFragment } from './request.ts';

const BASE64_MARK = /; *base64$/i;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const PERCENT = 0x25;

const decoded = new RecurringCache<LoadedResource>({
  maxSize: 36 * 2 ** 20,
  sizeCalculation: ({ bytes }, url) => bytes.length + url.length + 256,
});

export const isDataUrl = (url: string): boolean => /^data:/i.test(url);

/** Fetch §6, the `data:` URL processor. Throws a LoadError for a malformed address. */
export function readDataUrl(url: string): LoadedResource {
  let resource = decoded.get(url);
  if (!resource) {
    // The address is usually a slice of a page's source, which the cache would keep alive whole.
    resource = parse(structuredClone(url));
    decoded.set(resource.url, resource);
  }
  return resource;
}

function parse(url: string): LoadedResource {
  const input = withoutFragment(url).replace(/[\t\n\r]/g, '');
  const comma = input.indexOf(',');
  if (comma < 0) throw new LoadError('ERR_INVALID_URL', 'a data: address needs a comma before its content');
  const header = input.slice('data:'.length, comma).trim();
  const body = input.slice(comma + 1);
  const type = header.replace(BASE64_MARK, '');
  return {
    state: 'loaded',
    url,
    contentType: type.includes('/') ? type : `text/plain${type.startsWith(';') ? type : ';charset=US-ASCII'}`,
    ...contentOf(type === header ? percentDecode(body) : base64Decode(body)),
  };
}

function percentDecode(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = bytes.indexOf(PERCENT);
  if (length < 0) return bytes;
  for (let i = length; i < bytes.length; i++) {
    const escaped = bytes[i] === PERCENT ? hexDigit(bytes[i + 1]) * 16 + hexDigit(bytes[i + 2]) : Number.NaN;
    bytes[length++] = Number.isNaN(escaped) ? bytes[i] : escaped;
    if (!Number.isNaN(escaped)) i += 2;
  }
  return bytes.subarray(0, length);
}

const hexDigit = (byte: number): number => Number.parseInt(String.fromCharCode(byte), 16);

/** Node's decoder would skip over any bad character, where Chrome refuses the address. */
function base64Decode(text: string): Uint8Array {
  const unescaped = text.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const digits = unescaped.replace(/[\t\n\f\r ]+/g, '');
  const isWhole = digits.endsWith('=') ? digits.length % 4 === 0 : digits.length % 4 !== 1;
  if (!isWhole || !BASE64.test(digits)) throw new LoadError('ERR_INVALID_URL', 'its content is not valid base64');
  return fromBase64(digits);
}
