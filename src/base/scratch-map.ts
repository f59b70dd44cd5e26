/**
 * Remembers something about short-lived objects until the current synchronous run ends. A module's WeakMap would do the
 * same, but its values survive V8's minor collections, and they would take each page's whole tree along.
 */
export class ScratchMap<Key, Value> {
  #entries: Map<Key, Value> | undefined = undefined;

  get(key: Key): Value | undefined {
    return this.#entries?.get(key);
  }

  set(key: Key, value: Value): void {
    if (!this.#entries) {
      this.#entries = new Map();
      queueMicrotask(() => {
        this.#entries = undefined;
      });
    }
    this.#entries.set(key, value);
  }
}
