/** What V8 has and QuickJS lacks. */

function define(target: object, members: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}

define(Error, {
  stackTraceLimit: 10,

  captureStackTrace(target: object): void {
    define(target, { stack: `${Error.prototype.toString.call(target)}\n${new Error().stack}` });
  },
});

define(Array, {
  async fromAsync(items: object, map?: (item: unknown, index: number) => unknown): Promise<unknown[]> {
    const isIterable = Symbol.asyncIterator in Object(items) || Symbol.iterator in Object(items);
    const result: unknown[] = [];
    for await (const item of isIterable ? (items as unknown[]) : Array.from(items as unknown[])) {
      result.push(map ? await map(item, result.length) : item);
    }
    return result;
  },
});
