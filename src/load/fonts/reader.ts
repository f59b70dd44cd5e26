export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Reads big-endian numbers in sequence, and throws a RangeError past the end. */
export class Reader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
  }

  u8(): number {
    return this.#view.getUint8(this.#position++);
  }

  u16(): number {
    return (this.u8() << 8) | this.u8();
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    return this.u16() * 0x10000 + this.u16();
  }

  bytes(length: number): Uint8Array {
    const start = this.#position;
    this.#position += length;
    if (this.#position > this.#bytes.length) throw new RangeError('Read past the end');
    return this.#bytes.subarray(start, this.#position);
  }

  /** WOFF2's 255UInt16. */
  short(): number {
    const code = this.u8();
    if (code < 253) return code;
    return code === 253 ? this.u16() : this.u8() + (code === 255 ? 253 : 506);
  }

  /** WOFF2's UIntBase128. */
  base128(): number {
    let value = 0;
    for (let byte = 0x80; byte & 0x80; value = value * 128 + (byte & 0x7f)) byte = this.u8();
    return value;
  }
}
