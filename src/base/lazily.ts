/**
 * Makes a value on first use. A pattern with Unicode properties reads their tables as soon as it is created, and few
 * pages need most of ours.
 */
export function lazily<T extends object>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
