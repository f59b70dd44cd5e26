import { PairIterable, type PairsInit, pairsOf } from './idl.ts';

export const isToken = (text: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(text);

function toName(name: unknown): string {
  if (!isToken(`${name}`)) throw new TypeError(`Invalid header name: '${name}'`);
  return `${name}`.toLowerCase();
}

function toValue(value: unknown): string {
  const trimmed = `${value}`.replace(/^[\t\n\r ]+|[\t\n\r ]+$/g, '');
  if (/[\0\r\n\u0100-\uffff]/.test(trimmed)) throw new TypeError(`Invalid header value: '${trimmed}'`);
  return trimmed;
}

export class Headers extends PairIterable<string> {
  readonly #values = new Map<string, string>();

  constructor(init: PairsInit = []) {
    super();
    for (const [name, value] of pairsOf(init)) this.append(name, value);
  }

  append(name: unknown, value: unknown): void {
    const earlier = this.get(name);
    this.#values.set(toName(name), earlier === null ? toValue(value) : `${earlier}, ${toValue(value)}`);
  }

  delete(name: unknown): void {
    this.#values.delete(toName(name));
  }

  get(name: unknown): string | null {
    return this.#values.get(toName(name)) ?? null;
  }

  has(name: unknown): boolean {
    return this.#values.has(toName(name));
  }

  set(name: unknown, value: unknown): void {
    this.#values.set(toName(name), toValue(value));
  }

  entries(): IterableIterator<[string, string]> {
    return [...this.#values].sort(([a], [b]) => (a < b ? -1 : 1)).values();
  }
}

/** The host joins a repeated header's values with line feeds, and may have read them as UTF-8. */
export const receivedHeaders = (headers: Record<string, string>): Headers =>
  new Headers(
    Object.entries(headers)
      .filter(([name]) => isToken(name))
      .map(([name, value]) => [name, `${value}`.replace(/[\0\r\n]+/g, ', ').replace(/[\u0100-\uffff]/g, '?')]),
  );
