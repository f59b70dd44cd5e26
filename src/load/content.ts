import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Content } from '../base/resources.ts';

export const contentOf = (bytes: Uint8Array): Content => ({
  id: createHash('sha256').update(bytes).digest('base64url'),
  bytes,
});

const lastSeen = new LRUCache<string, Content>({
  maxSize: 32 * 2 ** 20,
  sizeCalculation: ({ bytes }, url) => bytes.length + url.length + 256,
});

/** Names bytes that came from `url`. They are mostly the same as last time, and comparing is far cheaper than hashing. */
export function contentFrom(url: string, bytes: Uint8Array): Content {
  const previous = lastSeen.get(url);
  if (previous && Buffer.compare(previous.bytes, bytes) === 0) return previous;
  const content = contentOf(bytes);
  lastSeen.set(url, content);
  return content;
}
