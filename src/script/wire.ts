/** What crosses between the host and a page's realm. It is always copied, so a script never holds a host object. */
export type Wire = undefined | null | boolean | number | string | readonly Wire[] | { readonly [key: string]: Wire };

/** Bytes may be a whole argument or a whole result, but no part of a `Wire`. */
export type WireArgument = Wire | Uint8Array;

/** Names a node in both worlds. The document is 0. */
export type NodeId = number;

/** Thrown by an operation for the script to catch: as a `TypeError` or `RangeError`, or else a `DOMException` of that name. */
export class GuestError extends Error {
  constructor(name: string, message: string) {
    super(message);
    this.name = name;
  }
}
