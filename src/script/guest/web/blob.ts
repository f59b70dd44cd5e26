import { decodeUtf8 } from './encoding.ts';
import { host } from './host.ts';
import { bytesOf, concatBytes, isBufferSource } from './idl.ts';

interface BlobOptions {
  type?: string;
  lastModified?: number;
}

/** Not a copy: it must not reach a script. */
export let bytesOfBlob: (blob: Blob) => Uint8Array;

function bytesOfPart(part: unknown): Uint8Array {
  if (part instanceof Blob) return bytesOfBlob(part);
  return isBufferSource(part) ? bytesOf(part) : host.encodeText(`${part}`);
}

export class Blob {
  readonly #bytes: Uint8Array<ArrayBuffer>;
  readonly #type: string;

  static {
    bytesOfBlob = (blob) => blob.#bytes;
  }

  constructor(parts: Iterable<unknown> = [], options?: BlobOptions) {
    if (typeof parts !== 'object') throw new TypeError("Failed to construct 'Blob': The parts are not a sequence.");
    this.#bytes = concatBytes([...parts].map(bytesOfPart));
    const type = `${options?.type ?? ''}`;
    this.#type = /^[ -~]*$/.test(type) ? type.toLowerCase() : '';
  }

  get size(): number {
    return this.#bytes.length;
  }

  get type(): string {
    return this.#type;
  }

  slice(start?: number, end?: number, type?: string): Blob {
    return new Blob([this.#bytes.subarray(start, end)], { type });
  }

  async text(): Promise<string> {
    return decodeUtf8(this.#bytes);
  }

  async bytes(): Promise<Uint8Array> {
    return this.#bytes.slice();
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return this.#bytes.slice().buffer;
  }
}

export class File extends Blob {
  readonly #name: string;
  readonly #lastModified: number;

  constructor(parts: Iterable<unknown>, name: string, options?: BlobOptions) {
    super(parts, options);
    this.#name = `${name}`;
    this.#lastModified = Number(options?.lastModified ?? Date.now());
  }

  get name(): string {
    return this.#name;
  }

  get lastModified(): number {
    return this.#lastModified;
  }
}

export const objectUrls = new Map<string, Blob>();

export function createObjectUrl(blob: Blob): string {
  if (!(blob instanceof Blob)) throw new TypeError("Failed to execute 'createObjectURL' on 'URL': It is not a Blob.");
  const url = host.createBlobUrl(blob.type, bytesOfBlob(blob));
  objectUrls.set(url, blob);
  return url;
}

export function revokeObjectUrl(url: string): void {
  objectUrls.delete(`${url}`);
}
