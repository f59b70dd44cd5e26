/** Carries calls between the realm and the host as JSON. `../codec.ts` holds the other end. */
import type { Natives } from '../machine.ts';
import type { Wire } from '../wire.ts';
import { DOMException } from './runtime/dom-exception.ts';

/** The parameter of the function that wraps the bundle, and so out of any other script's reach. */
declare const natives: Natives;

/** A result that is on its way has only a ticket; a failure has a name and a message. */
export type Reply = [value: unknown] | [value: null, ticket: number] | [value: null, name: string, message: string];

const TAG = '\0';
const ESCAPED_TAG = '"\\u0000":';
const { parse, stringify } = JSON;
const { isFinite: isFiniteNumber } = Number;
// Libraries replace the global with their own.
const NativePromise = Promise;

export const { runStaged } = natives;
export const hostListeners = new Map<string, (...args: Wire[]) => unknown>();
const awaited = new Map<number, (reply: Reply) => void>();

function tag(_key: string, item: unknown): unknown {
  if (item instanceof Uint8Array) {
    natives.giveBytes(item.buffer, item.byteOffset, item.length);
    return { [TAG]: 'bytes' };
  }
  return item === undefined || (typeof item === 'number' && !isFiniteNumber(item)) ? { [TAG]: `${item}` } : item;
}

function encode(values: unknown[]): string {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const isPlain = typeof value === 'string' || isFiniteNumber(value) || typeof value === 'boolean' || value === null;
    if (!isPlain) return stringify(values, tag);
  }
  return stringify(values);
}

function revive(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const record = value as Record<string, unknown>;
  const kind = record[TAG];
  if (kind === 'bytes') return new Uint8Array(natives.takeBytes());
  if (kind !== undefined) return kind === 'undefined' ? undefined : Number(kind);
  for (const key of Object.keys(record)) record[key] = revive(record[key]);
  return record;
}

const decode = (text: string): unknown => (text.includes(ESCAPED_TAG) ? revive(parse(text)) : parse(text));

function errorOf(name: string, message: string): Error {
  if (name === 'TypeError') return new TypeError(message);
  return name === 'RangeError' ? new RangeError(message) : new DOMException(message, name);
}

function unpack(reply: Reply): unknown {
  if (reply.length === 1) return reply[0];
  if (reply.length === 3) throw errorOf(reply[1], reply[2]);
  return new NativePromise((resolve, reject) =>
    awaited.set(reply[1], (end) => (end.length === 3 ? reject(errorOf(end[1], end[2])) : resolve(end[0]))),
  );
}

export function callHost(module: string, name: string, args: unknown[]): unknown {
  const reply = natives.call(encode([module, name, ...args]));
  return reply === undefined ? undefined : unpack(decode(reply) as Reply);
}

hostListeners.set('settle', (ticket, reply) => {
  awaited.get(ticket as number)?.(reply as Reply);
  awaited.delete(ticket as number);
});

/** Opens the realm to the host's calls. */
export function listen(onError: (error: unknown) => void, onRejection: Parameters<Natives['listen']>[1]): void {
  natives.listen((text) => {
    try {
      const [name, ...args] = decode(text) as [string, ...Wire[]];
      hostListeners.get(name)?.(...args);
    } catch (error) {
      onError(error);
    }
  }, onRejection);
}
