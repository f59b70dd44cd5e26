import { createHash } from 'node:crypto';
import type { Picture } from './data.ts';

/** The signature, then the length and name of the first chunk. The width and height follow. */
const PNG_START = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1');

/** The pictures of one report. Equal ones are kept once. */
export class PictureStore {
  readonly #entries = new Map<string, { id: string; png: Buffer }>();
  #byteLength = 0;

  get byteLength(): number {
    return this.#byteLength;
  }

  /** Gives nothing for a file that is no PNG, as a golden may be. If `isFull`, a new picture is only measured. */
  add(bytes: Uint8Array | undefined, isFull: boolean): Picture | undefined {
    if (!bytes || bytes.length < PNG_START.length + 8) return undefined;
    const png = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (!PNG_START.equals(png.subarray(0, PNG_START.length))) return undefined;
    const digest = createHash('sha256').update(png).digest('base64');
    if (!isFull && !this.#entries.has(digest)) {
      this.#entries.set(digest, { id: `png-${this.#entries.size}`, png });
      this.#byteLength += png.length;
    }
    const [width, height] = [png.readUInt32BE(PNG_START.length), png.readUInt32BE(PNG_START.length + 4)];
    return { id: this.#entries.get(digest)?.id, width, height };
  }

  /** Data blocks, which a browser does not decode until the viewer shows them. */
  *elements(): Generator<string> {
    for (const { id, png } of this.#entries.values()) {
      yield `<script type="text/plain" id="${id}">${png.toString('base64')}</script>\n`;
    }
  }
}
