import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';

/** Chrome's quota, in code units. */
const QUOTA = 5 * 2 ** 20;

export type StorageKind = 'local' | 'session';

interface Area {
  readonly items: Map<string, string>;
  size: number;
}

/** By what they last as long as, and then by kind and origin. */
const shelves = new WeakMap<object, Map<string, Area>>();

function areaOf(host: ScriptHost, kind: StorageKind): Area {
  const url = new URL(host.document.url);
  const origin = url.protocol === 'file:' ? 'file://' : url.origin;
  const isLocal = kind === 'local';
  // Chrome denies storage to an opaque origin. Here it has some, shared with no other document.
  const owner = origin === 'null' ? host.document : host.lifetimes[isLocal ? 'context' : 'page'];
  const shelf = shelves.get(owner) ?? new Map<string, Area>();
  const name = `${isLocal ? 'local' : 'session'} ${origin}`;
  const area = shelf.get(name) ?? { items: new Map(), size: 0 };
  shelves.set(owner, shelf.set(name, area));
  return area;
}

const sizeOf = (key: string, value: string | undefined): number =>
  value === undefined ? 0 : key.length + value.length;

export const storageKeys = (host: ScriptHost, kind: StorageKind): string[] => [...areaOf(host, kind).items.keys()];

export const storedItem = (host: ScriptHost, kind: StorageKind, key: string): string | undefined =>
  areaOf(host, kind).items.get(key);

/** Without a value, removes the item. */
export function storeItem(host: ScriptHost, kind: StorageKind, name: string, text?: string): void {
  const area = areaOf(host, kind);
  const key = String(name);
  const value = typeof text === 'string' ? text : undefined;
  const size = area.size - sizeOf(key, area.items.get(key)) + sizeOf(key, value);
  if (size > QUOTA) throw new GuestError('QuotaExceededError', `Setting the value of '${key}' exceeded the quota.`);
  area.size = size;
  if (value === undefined) area.items.delete(key);
  else area.items.set(key, value);
}
