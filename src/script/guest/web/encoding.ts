import type { Decoding } from '../../host/web/encoding.ts';
import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { type BufferSource, bytesOf, concatBytes } from './idl.ts';

export const decodeUtf8 = (bytes: Uint8Array): string => host.decodeText(bytes, { encoding: 'utf-8' });

/** Decodes by a label or a MIME type's charset, and as UTF-8 if there is no such encoding. */
export function decodeAs(bytes: Uint8Array, type: string, label = /charset="?([^;"]+)/i.exec(type)?.[1]): string {
  try {
    return host.decodeText(bytes, { encoding: label ?? 'utf-8' });
  } catch {
    return decodeUtf8(bytes);
  }
}

export class TextEncoder {
  get encoding(): string {
    return 'utf-8';
  }

  encode(text = ''): Uint8Array {
    return host.encodeText(`${text}`);
  }

  encodeInto(text: string, destination: Uint8Array): { read: number; written: number } {
    const bytes = host.encodeText(`${text}`);
    let written = Math.min(bytes.length, destination.length);
    while ((bytes[written] & 0xc0) === 0x80) written--;
    const fitting = bytes.subarray(0, written);
    destination.set(fitting);
    return { read: host.decodeText(fitting, { encoding: 'utf-8', ignoreBOM: true }).length, written };
  }
}

/** How many bytes at the end begin a UTF-8 sequence without finishing it. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back];
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? back : 0;
    if (!(byte >= 0x80)) break;
  }
  return 0;
}

export class TextDecoder {
  readonly #decoding: Required<Omit<Decoding, 'stream'>>;
  /** The stream's bytes since the last point at which decoding can start afresh. */
  #held: Uint8Array = new Uint8Array();
  /** How much of their text has been handed out. */
  #given = 0;
  #isPastStart = false;

  constructor(label = 'utf-8', { fatal = false, ignoreBOM = false } = {}) {
    this.#decoding = { encoding: host.encodingOf(`${label}`), fatal: !!fatal, ignoreBOM: !!ignoreBOM };
  }

  get encoding(): string {
    return this.#decoding.encoding;
  }

  get fatal(): boolean {
    return this.#decoding.fatal;
  }

  get ignoreBOM(): boolean {
    return this.#decoding.ignoreBOM;
  }

  decode(input: BufferSource = new Uint8Array(), { stream = false } = {}): string {
    const bytes = concatBytes([this.#held, bytesOf(input)]);
    const given = this.#given;
    const ignoreBOM = this.ignoreBOM || this.#isPastStart;
    this.#held = new Uint8Array();
    this.#given = 0;
    this.#isPastStart = false;
    const text = host.decodeText(bytes, { ...this.#decoding, ignoreBOM, stream: !!stream });
    if (stream) {
      const restart = this.encoding === 'utf-8' ? bytes.length - unfinishedLength(bytes) : 0;
      this.#held = bytes.slice(restart);
      this.#given = restart > 0 ? 0 : text.length;
      this.#isPastStart = ignoreBOM || restart > 0;
    }
    return text.slice(given);
  }
}

function invalidCharacter(method: string, problem: string): never {
  throw new DOMException(`Failed to execute '${method}' on 'Window': The string ${problem}.`, 'InvalidCharacterError');
}

export const btoa = (text: string): string =>
  host.toBase64(`${text}`) ?? invalidCharacter('btoa', 'to be encoded contains characters outside of the Latin1 range');

export const atob = (text: string): string =>
  host.fromBase64(`${text}`) ?? invalidCharacter('atob', 'to be decoded is not correctly encoded');
