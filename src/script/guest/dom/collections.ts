import type { NodeId } from '../../wire.ts';
import type { Element } from './element.ts';
import type { Node } from './node.ts';
import { host, idOf, wrap } from './wrappers.ts';

/** A list that is read like an array. */
export class IndexedList<T> {
  readonly [index: number]: T;
  declare readonly [Symbol.iterator]: () => IterableIterator<T>;

  get length(): number {
    return lengths.get(this)?.() ?? 0;
  }
  item(index: number): T | null {
    return this[index >>> 0] ?? null;
  }
}
const lengths = new WeakMap<object, () => number>();

function borrowFromArray({ prototype }: { prototype: object }, names: readonly (keyof unknown[])[]): void {
  for (const name of names)
    Object.defineProperty(prototype, name, { value: Array.prototype[name], writable: true, configurable: true });
}
borrowFromArray(IndexedList, [Symbol.iterator]);

export class IterableList<T> extends IndexedList<T> {}
borrowFromArray(IterableList, ['forEach', 'entries', 'keys', 'values']);

export class NodeList<T extends Node = Node> extends IterableList<T> {}

export class HTMLCollection<T extends Element = Element> extends IndexedList<T> {
  namedItem(name: string): T | null {
    return (
      (name && [...this].find((each) => each.getAttribute('id') === name || each.getAttribute('name') === name)) || null
    );
  }
}

export function staticNodeList<T extends Node>(nodes: readonly T[]): NodeList<T> {
  const list = Object.assign(new NodeList<T>(), nodes);
  lengths.set(list, () => nodes.length);
  return list;
}

const isIndex = (key: string | symbol): boolean => typeof key === 'string' && String(Number(key) >>> 0) === key;

interface Source<Key> {
  readonly length: number;
  at(index: number): Key | undefined;
}

/** Gives `list` the items that `read` finds, whenever it is looked at. */
export function live<List extends IndexedList<unknown>, Key>(
  list: List,
  read: () => Source<Key>,
  itemOf: (key: Key) => unknown,
  named?: (name: string) => unknown,
): List {
  const at = (key: string | symbol): unknown => {
    const found = isIndex(key) ? read().at(Number(key)) : undefined;
    return found === undefined ? undefined : itemOf(found);
  };
  const proxy = new Proxy(list, {
    get: (target, key, receiver) => {
      if (isIndex(key)) return at(key);
      return key in target || typeof key !== 'string'
        ? Reflect.get(target, key, receiver)
        : (named?.(key) ?? undefined);
    },
    has: (target, key) => key in target || at(key) !== undefined,
    ownKeys: (target) => [
      ...Array.from({ length: read().length }, (_, index) => String(index)),
      ...Reflect.ownKeys(target),
    ],
    getOwnPropertyDescriptor(target, key) {
      const value = at(key);
      return value === undefined
        ? Reflect.getOwnPropertyDescriptor(target, key)
        : { value, enumerable: true, configurable: true };
    },
  });
  lengths.set(proxy, () => read().length);
  return proxy;
}

/** What live lists have found since the tree last changed. */
const found = new Map<() => NodeId[], NodeId[]>();

export const forgetCollections = (): void => found.clear();

function cached(find: () => NodeId[]): () => NodeId[] {
  return () => {
    // The host may change the tree once the running script has ended.
    if (found.size === 0) Promise.resolve().then(forgetCollections);
    const ids = found.get(find) ?? find();
    found.set(find, ids);
    return ids;
  };
}

/** Children are never copied, since a loop that changes them would copy them on every turn. */
function childSource(parent: Node, elementsOnly: boolean): () => Source<NodeId> {
  const source = {
    get length(): number {
      return host.childCount(idOf(parent), elementsOnly);
    },
    at: (index: number): NodeId | undefined => host.childAt(idOf(parent), index, elementsOnly),
  };
  return () => source;
}

export const childNodeList = (parent: Node): NodeList => live(new NodeList(), childSource(parent, false), wrap);

export function childCollection(parent: Node): HTMLCollection {
  const collection: HTMLCollection = live(new HTMLCollection(), childSource(parent, true), wrap, (name) =>
    collection.namedItem(name),
  );
  return collection;
}

export const liveNodeList = (find: () => NodeId[]): NodeList => live(new NodeList(), cached(find), wrap);

export function liveCollection<T extends Element = Element>(find: () => NodeId[]): HTMLCollection<T> {
  const collection: HTMLCollection<T> = live(new HTMLCollection<T>(), cached(find), wrap, (name) =>
    collection.namedItem(name),
  );
  return collection;
}
