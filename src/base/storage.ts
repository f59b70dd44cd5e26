/** Chrome's quota, in code units. */
const QUOTA = 5 * 2 ** 20;

export type StorageKind = 'local' | 'session';

/** The items behind one origin's `localStorage` or `sessionStorage`. */
export interface StorageArea {
  keys(): string[];
  get(key: string): string | undefined;
  /** Without a value, removes the item. Gives false, and changes nothing, if the quota would be passed. */
  set(key: string, value: string | undefined): boolean;
}

const sizeOf = (key: string, value: string | undefined): number =>
  value === undefined ? 0 : key.length + value.length;

function createArea(): StorageArea {
  const items = new Map<string, string>();
  let size = 0;
  return {
    keys: () => [...items.keys()],
    get: (key) => items.get(key),
    set(key: string, value: string | undefined): boolean {
      const next = size - sizeOf(key, items.get(key)) + sizeOf(key, value);
      if (next > QUOTA) return false;
      size = next;
      if (value === undefined) items.delete(key);
      else items.set(key, value);
      return true;
    },
  };
}

const shelves = new WeakMap<object, Map<string, StorageArea>>();

/** The area of that name, which lasts as long as its owner. */
export function storageAreaOf(owner: object, name: string): StorageArea {
  const shelf = shelves.get(owner) ?? new Map<string, StorageArea>();
  const area = shelf.get(name) ?? createArea();
  shelves.set(owner, shelf.set(name, area));
  return area;
}
