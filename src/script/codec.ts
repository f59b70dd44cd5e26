/** Turns a `WireArgument` into JSON and back, on the host. `guest/channel.ts` holds the other end. */

/** What JSON cannot say is an object with this key. Bytes travel beside the text, in order. */
const TAG = '\0';
const ESCAPED_TAG = '"\\u0000":';

export function encode(value: unknown, bytes: Uint8Array[]): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    // A Buffer has already been through its toJSON.
    const original = this[key];
    if (original instanceof Uint8Array) {
      bytes.push(original);
      return { [TAG]: 'bytes' };
    }
    return item === undefined || (typeof item === 'number' && !Number.isFinite(item)) ? { [TAG]: `${item}` } : item;
  });
}

export function decode(text: string, bytes: Uint8Array[]): unknown {
  const value: unknown = JSON.parse(text);
  return text.includes(ESCAPED_TAG) ? revive(value, bytes) : value;
}

function revive(value: unknown, bytes: Uint8Array[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const record = value as Record<string, unknown>;
  const tag = record[TAG];
  if (tag !== undefined) return tag === 'bytes' ? bytes.shift() : tag === 'undefined' ? undefined : Number(tag);
  for (const key of Object.keys(record)) record[key] = revive(record[key], bytes);
  return record;
}
