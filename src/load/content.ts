import { RecurringCache } from '../base/recurring-cache.ts';
import type { Content } from '../base/resources.ts';
import { areEqual, digest } from './native.ts';

export const contentOf = (bytes: Uint8Array): Content => ({ id: digest(bytes), bytes });

const lastSeen = new RecurringCache<Content>({
  maxSize: 32 * 2 ** 20,
  sizeCalculation: ({ bytes }, url) => bytes.length + url.length + 256,
});

/** Names bytes that came from `url`. They are mostly the same as last time, and comparing is far cheaper than hashing. */
export function contentFrom(url: string, bytes: Uint8Array): Content {
  const previous = lastSeen.get(url);
  if (previous && areEqual(previous.bytes, bytes)) return previous;
  const content = contentOf(bytes);
  lastSeen.set(url, content);
  return content;
}
