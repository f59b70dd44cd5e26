/** Values as the program sees them: copied as the DevTools protocol copies them, or kept behind a handle. */
import type { Copy, GuestArgument, GuestObject } from '../../inspector.ts';
import { onHost } from '../bridge.ts';
import { idOf, Node, wrap } from '../dom/index.ts';

const { parse, stringify } = JSON;
const SUBTYPES = Object.entries({
  node: Node,
  error: Error,
  promise: Promise,
  map: Map,
  set: Set,
  date: Date,
  regexp: RegExp,
});

const slots = new Map<number, unknown>();
let lastSlot = 0;

onHost('release', (slot: number) => slots.delete(slot));

export function fromHost({ json, literal, slot, node }: GuestArgument): unknown {
  if (slot !== undefined) return slots.get(slot);
  if (node !== undefined) return wrap(node);
  if (literal !== undefined) return literal.endsWith('n') ? BigInt(literal.slice(0, -1)) : Number(literal);
  return json === undefined ? undefined : parse(json);
}

export function describe(value: unknown, byValue: boolean): GuestObject {
  const type = typeof value;
  if (value === null) return { type, subtype: 'null', json: 'null' };
  if (byValue || (Object(value) !== value && type !== 'symbol')) return { type, ...copyOf(value) };
  slots.set(++lastSlot, value);
  return {
    type,
    subtype: Array.isArray(value) ? 'array' : SUBTYPES.find(([, kind]) => value instanceof kind)?.[0],
    className: value === globalThis ? 'Window' : String(Object.getPrototypeOf(value)?.constructor?.name ?? 'Object'),
    description: value instanceof Error ? `${value.name}: ${value.message}` : undefined,
    slot: lastSlot,
    node: value instanceof Node ? idOf(value) : undefined,
  };
}

const UNSERIALIZABLE = Symbol();

/** What cannot be copied, such as a cycle, arrives as `undefined`. */
function copyOf(value: unknown): Copy {
  if (typeof value === 'bigint') return { literal: `${value}n` };
  if (Object.is(value, -0)) return { literal: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { literal: `${value}` };
  try {
    return { json: stringify(plain(value, new Set())) };
  } catch (error) {
    if (error === UNSERIALIZABLE) return {};
    throw error;
  }
}

/** Only own enumerable properties count. `toJSON` is not asked, so a Date or a DOMRect becomes `{}`. */
function plain(value: unknown, ancestors: Set<unknown>): unknown {
  const isOpaque = typeof value === 'symbol' || typeof value === 'bigint' || value === globalThis;
  if (isOpaque || ancestors.has(value)) throw UNSERIALIZABLE;
  if (Object(value) !== value) return value;
  if (value instanceof Node) return {};
  ancestors.add(value);
  const copy = Array.isArray(value)
    ? Array.from(value, (item) => plain(item, ancestors))
    : Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, plain(item, ancestors)]));
  ancestors.delete(value);
  return copy;
}
