/** What Node does natively. Other runtimes get `native.web.ts`, which has the same exports. */

import type { HeapUse } from '../base/budget.ts';

// Most pages need neither, and each takes milliseconds to load.
const crypto = (): typeof import('node:crypto') => process.getBuiltinModule('node:crypto');
const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib');

/** SHA-256, in base64url. */
export const digest = (bytes: Uint8Array): string => crypto().createHash('sha256').update(bytes).digest('base64url');

export const areEqual = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** Takes valid base64. The result is a copy, as a small Buffer is a view of a shared pool. */
export const fromBase64 = (digits: string): Uint8Array => new Uint8Array(Buffer.from(digits, 'base64'));

/** Both throw if the data is corrupt or unpacks to more than `maxOutputLength` bytes. */
export const inflate = (data: Uint8Array, maxOutputLength: number): Uint8Array =>
  zlib().inflateSync(data, { maxOutputLength });
export const unbrotli = (data: Uint8Array, maxOutputLength: number): Uint8Array =>
  zlib().brotliDecompressSync(data, { maxOutputLength });

/** Whether a font can be read without `loadDecoders`. Node has them all built in. */
export const canDecode = (_font: Uint8Array): boolean => true;
export async function loadDecoders(): Promise<void> {}

export function measureHeap(): HeapUse {
  const { used_heap_size: used, heap_size_limit: size } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return { used, size };
}
