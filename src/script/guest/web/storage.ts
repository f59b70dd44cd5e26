import type { StorageKind } from '../../host/web/storage.ts';
import { host } from './host.ts';

const kinds = new WeakMap<object, StorageKind>();

function kindOf(storage: object): StorageKind {
  const kind = kinds.get(storage);
  if (!kind) throw new TypeError('Illegal invocation');
  return kind;
}

export class Storage {
  get length(): number {
    return host.storageKeys(kindOf(this)).length;
  }

  key(index: number): string | null {
    return host.storageKeys(kindOf(this))[index] ?? null;
  }

  getItem(key: string): string | null {
    return host.storedItem(kindOf(this), `${key}`) ?? null;
  }

  setItem(key: string, value: string): void {
    host.storeItem(kindOf(this), `${key}`, `${value}`);
  }

  removeItem(key: string): void {
    host.storeItem(kindOf(this), `${key}`);
  }

  clear(): void {
    for (const key of host.storageKeys(kindOf(this))) host.storeItem(kindOf(this), key);
  }
}

/** Each item is a property too, unless a member has its name. */
export function createStorage(kind: StorageKind): Storage {
  const named = (key: string | symbol): string | undefined =>
    typeof key === 'symbol' || key in Storage.prototype ? undefined : host.storedItem(kind, key);
  const storage = new Proxy(new Storage(), {
    get: (target, key, receiver) => named(key) ?? Reflect.get(target, key, receiver),
    has: (target, key) => named(key) !== undefined || key in target,
    ownKeys: () => host.storageKeys(kind),
    set(target, key, value) {
      if (typeof key === 'symbol') return Reflect.set(target, key, value);
      host.storeItem(kind, key, `${value}`);
      return true;
    },
    deleteProperty(_, key) {
      if (typeof key === 'string') host.storeItem(kind, key);
      return true;
    },
    getOwnPropertyDescriptor(_, key) {
      const value = named(key);
      return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  });
  kinds.set(storage, kind);
  return storage;
}
