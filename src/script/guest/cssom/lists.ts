/** A snapshot that stands in for one of the DOM's indexed collections. */
export class ItemList<T> extends Array<T> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  item(index: number): T | null {
    return this[index] ?? null;
  }
}

export const listOf = <T>(items: Iterable<T>): ItemList<T> => ItemList.from(items) as ItemList<T>;

/** The value that a map keeps for a key, made on first use. */
export function cached<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}
