/** `native.ts` without Node. Fonts are read in the middle of layout, which cannot wait for a stream or for Web Crypto. */
import { sha256 } from '@noble/hashes/sha2.js';
import { unzlibSync } from 'fflate';

let brotli: typeof import('brotli/decompress') | undefined;

export const digest = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...sha256(bytes))).replace(/[+/=]/g, (sign) => ({ '+': '-', '/': '_' })[sign] ?? '');

export function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function fromBase64(digits: string): Uint8Array {
  const text = atob(digits);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function within(limit: number, bytes: Uint8Array): Uint8Array {
  if (bytes.length > limit) throw new RangeError(`The data unpacks to more than ${limit} bytes`);
  return bytes;
}

// fflate drops what does not fit, so one byte more shows an excess.
export const inflate = (data: Uint8Array, maxOutputLength: number): Uint8Array =>
  within(maxOutputLength, unzlibSync(data, { out: new Uint8Array(maxOutputLength + 1) }));

export function unbrotli(data: Uint8Array, maxOutputLength: number): Uint8Array {
  if (!brotli) throw new Error('The Brotli decoder has not been loaded');
  return within(maxOutputLength, brotli.decompress(data, 0));
}

export const canDecode = (font: Uint8Array): boolean =>
  brotli !== undefined || String.fromCharCode(...font.subarray(0, 4)) !== 'wOF2';

export async function loadDecoders(): Promise<void> {
  brotli = await import('brotli/decompress');
}

/** Only Node tells how full its heap is. */
export const measureHeap = undefined;
