import { DOMException } from '../runtime/index.ts';
import { Blob } from './blob.ts';

type Clone = (value: unknown) => unknown;

const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

function refuse(value: unknown): never {
  const name = typeof value === 'object' ? Object.prototype.toString.call(value) : String(value);
  throw new DOMException(`${name} could not be cloned.`, 'DataCloneError');
}

/** A copy of an object that holds no others, or undefined if it is not of such a kind. */
function copyLeaf(value: object, clone: Clone): object | undefined {
  if (value instanceof Blob) return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (value instanceof DOMException) return new DOMException(value.message, value.name);
  if ([Boolean, Number, String, BigInt].some((type) => value instanceof type)) return Object(value.valueOf());
  if (ArrayBuffer.isView(value)) {
    const length = Reflect.get(value, 'length') ?? value.byteLength;
    return Reflect.construct(value.constructor, [clone(value.buffer), value.byteOffset, length]);
  }
  if (!(value instanceof Error)) return undefined;
  const type = ERRORS.find(({ name }) => name === value.name) ?? Error;
  const error = new type(value.message, 'cause' in value ? { cause: clone(value.cause) } : undefined);
  return Object.defineProperty(error, 'stack', { value: value.stack, writable: true, configurable: true });
}

function emptyLike(value: object): object {
  if (Array.isArray(value)) return new Array(value.length);
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  return Object.prototype.toString.call(value) === '[object Object]' ? {} : refuse(value);
}

function fill(copy: object, source: object, clone: Clone): void {
  if (copy instanceof Map) for (const [key, value] of source as typeof copy) copy.set(clone(key), clone(value));
  else if (copy instanceof Set) for (const value of source as typeof copy) copy.add(clone(value));
  else {
    for (const [key, value] of Object.entries(source)) {
      Object.defineProperty(copy, key, { value: clone(value), writable: true, enumerable: true, configurable: true });
    }
  }
}

/** HTML §2.7. A transferred buffer is detached, and any other transferred object passes as it is. */
export function structuredClone<T>(root: T, options?: { transfer?: Iterable<object> }): T {
  const transfer = [...(options?.transfer ?? [])];
  const copies = new Map(transfer.filter((item) => !(item instanceof ArrayBuffer)).map((item) => [item, item]));
  const clone: Clone = (value) => {
    if (typeof value === 'function' || typeof value === 'symbol') return refuse(value);
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const leaf = copyLeaf(value, clone);
    const copy = leaf ?? emptyLike(value);
    copies.set(value, copy);
    if (!leaf) fill(copy, value, clone);
    return copy;
  };
  const result = clone(root) as T;
  for (const item of transfer) if (item instanceof ArrayBuffer) Reflect.get(item, 'transfer').call(item);
  return result;
}
