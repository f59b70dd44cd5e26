import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';
import { forwardErrors } from './errors.ts';

const MAX_RANDOM_BYTES = 65536;
const DIGESTS = new Set(['SHA-1', 'SHA-256', 'SHA-384', 'SHA-512']);

export const encodeText = (_: ScriptHost, text: string): Uint8Array => new TextEncoder().encode(String(text));

export const encodingOf = (_: ScriptHost, label: string): string =>
  forwardErrors(() => new TextDecoder(String(label)).encoding);

export interface Decoding {
  readonly encoding: string;
  readonly fatal?: boolean;
  readonly ignoreBOM?: boolean;
  /** Holds back a character that is cut short. */
  readonly stream?: boolean;
}

export function decodeText(_: ScriptHost, bytes: Uint8Array, decoding: Decoding): string {
  return forwardErrors(() => {
    const { encoding, fatal, ignoreBOM, stream } = decoding;
    const decoder = new TextDecoder(encoding, { fatal, ignoreBOM });
    // Always streaming avoids the shortcut in which some versions of Node read windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + (stream ? '' : decoder.decode());
  });
}

/** Null if a character is beyond Latin-1. */
export function toBase64(_: ScriptHost, data: string | Uint8Array): string | null {
  if (data instanceof Uint8Array) return Buffer.from(data).toString('base64');
  const text = String(data);
  return /[\u0100-\uffff]/.test(text) ? null : Buffer.from(text, 'latin1').toString('base64');
}

/** Infra §7, "forgiving-base64 decode". Null for failure. */
export function fromBase64(_: ScriptHost, text: string): string | null {
  const compact = String(text).replace(/[\t\n\f\r ]/g, '');
  const digits = compact.length % 4 === 0 ? compact.replace(/==?$/, '') : compact;
  if (digits.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(digits)) return null;
  return Buffer.from(digits, 'base64').toString('latin1');
}

export function randomBytes(_: ScriptHost, length: number): Uint8Array {
  if (Number.isInteger(length) && length >= 0 && length <= MAX_RANDOM_BYTES) {
    return crypto.getRandomValues(new Uint8Array(length));
  }
  throw new GuestError('QuotaExceededError', `At most ${MAX_RANDOM_BYTES} random bytes can be had at once.`);
}

export const randomUuid = (_: ScriptHost): string => crypto.randomUUID();

export async function digest(_: ScriptHost, algorithm: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (!DIGESTS.has(algorithm)) throw new GuestError('NotSupportedError', 'Algorithm: Unrecognized name');
  if (!(bytes instanceof Uint8Array)) throw new GuestError('TypeError', 'The data is not a buffer.');
  // Not on Node's thread pool, where a worker would not see it as work that keeps the process alive.
  return process.getBuiltinModule('node:crypto').createHash(algorithm.replace('-', '')).update(bytes).digest();
}
