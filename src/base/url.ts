/** An absolute address, or the given one where it cannot be resolved. A `data:` address is too long to parse for nothing. */
export const resolveUrl = (url: string, base: string): string =>
  url.startsWith('data:') ? url : (URL.parse(url, base)?.href ?? url);

/** Files and `data:` addresses share their origin with nothing. */
export function isSameOrigin(a: string, b: string): boolean {
  const origin = URL.parse(a)?.origin ?? 'null';
  return origin !== 'null' && origin === URL.parse(b)?.origin;
}

export const decodeFragment = (fragment: string): string =>
  fragment.replace(/(?:%[\da-f]{2})+/gi, (run) => new URLSearchParams(`a=${run}`).get('a') ?? run);
