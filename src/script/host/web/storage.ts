import { type StorageArea, type StorageKind, storageAreaOf } from '../../../base/storage.ts';
import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';

export type { StorageKind };

function areaOf(host: ScriptHost, kind: StorageKind): StorageArea {
  const url = new URL(host.document.url);
  const origin = url.protocol === 'file:' ? 'file://' : url.origin;
  // Chrome denies storage to an opaque origin. Here it has some, shared with no other document.
  return origin === 'null' ? storageAreaOf(host.document, kind) : host.storageArea(kind, origin);
}

export const storageKeys = (host: ScriptHost, kind: StorageKind): string[] => areaOf(host, kind).keys();

export const storedItem = (host: ScriptHost, kind: StorageKind, key: string): string | undefined =>
  areaOf(host, kind).get(key);

/** Without a value, removes the item. */
export function storeItem(host: ScriptHost, kind: StorageKind, name: string, text?: string): void {
  const key = String(name);
  if (areaOf(host, kind).set(key, typeof text === 'string' ? text : undefined)) return;
  throw new GuestError('QuotaExceededError', `Setting the value of '${key}' exceeded the quota.`);
}
