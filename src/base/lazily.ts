/**
 * Makes a value on first use, and again for as long as it is `undefined`. It also suits a pattern with Unicode
 * properties, which reads their tables as soon as it is created.
 */
export function lazily<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
