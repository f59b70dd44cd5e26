/** The parts of Web IDL's bindings that these interfaces share. */

export type BufferSource = ArrayBuffer | ArrayBufferView;

export const toUsvString = (value: unknown): string => `${value}`.replace(/\p{Surrogate}/gu, '\ufffd');

export const isBufferSource = (value: unknown): value is BufferSource =>
  value instanceof ArrayBuffer || ArrayBuffer.isView(value);

/** A view of the same memory. */
export function bytesOf(source: BufferSource): Uint8Array {
  if (!isBufferSource(source)) throw new TypeError("The value is not of type '(ArrayBuffer or ArrayBufferView)'.");
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

export type PairsInit = Iterable<Iterable<unknown>> | Record<string, unknown>;

/** Reads a `sequence<sequence<T>>` or a `record<K, V>`. */
export function pairsOf(init: PairsInit): unknown[][] {
  if (!(Symbol.iterator in init)) return Object.entries(init);
  return Array.from(init as Iterable<Iterable<unknown>>, ([...pair]) => {
    if (pair.length !== 2) throw new TypeError('Sequence initializer must only contain pair elements');
    return pair;
  });
}

/** Gives the first pair of that name the value and drops the others, or else adds a pair. */
export function setPair<T>(pairs: readonly [string, T][], name: string, value: T): [string, T][] {
  const first = pairs.findIndex(([key]) => key === name);
  const others = pairs.filter(([key]) => key !== name);
  return others.toSpliced(first < 0 ? others.length : first, 0, [name, value]);
}

/** `iterable<string, T>`. */
export abstract class PairIterable<T> {
  abstract entries(): IterableIterator<[string, T]>;

  [Symbol.iterator](): IterableIterator<[string, T]> {
    return this.entries();
  }

  *keys(): IterableIterator<string> {
    for (const [key] of this.entries()) yield key;
  }

  *values(): IterableIterator<T> {
    for (const [, value] of this.entries()) yield value;
  }

  forEach(callback: (value: T, key: string, parent: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }
}

/** Adds or replaces methods and accessors, leaving them non-enumerable like built-in ones. */
export function defineMembers(target: object, members: object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...descriptor, enumerable: false });
  }
}

/** Libraries tell these objects apart by what `Object.prototype.toString` says. */
export function tagged<T extends Record<string, { prototype: object }>>(interfaces: T, prefix = ''): T {
  for (const [name, { prototype }] of Object.entries(interfaces)) {
    Object.defineProperty(prototype, Symbol.toStringTag, { value: prefix + name, configurable: true });
  }
  return interfaces;
}

export function defineConstants(target: { prototype: object }, constants: Record<string, number>): void {
  Object.assign(target, constants);
  Object.assign(target.prototype, constants);
}
