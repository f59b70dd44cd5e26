import type { UrlParts } from '../../host/web/url.ts';
import { type SettablePart, URL_PARTS } from '../../url-parts.ts';
import { createObjectUrl, revokeObjectUrl } from './blob.ts';
import { host } from './host.ts';
import { PairIterable, type PairsInit, pairsOf, setPair, toUsvString } from './idl.ts';

type Pair = [string, string];

/** What joins a URL's `searchParams` to it. */
let link: (params: URLSearchParams, query: string, onChange: (query: string) => void) => void;

const encodeFormText = (text: string): string =>
  encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export class URLSearchParams extends PairIterable<string> {
  #pairs: Pair[];
  #onChange: ((query: string) => void) | undefined;

  static {
    link = (params, query, onChange) => {
      params.#pairs = host.parseQuery(query);
      params.#onChange = onChange;
    };
  }

  constructor(init: string | PairsInit = '') {
    super();
    this.#pairs =
      typeof init === 'object' && init !== null
        ? pairsOf(init).map((pair) => pair.map(toUsvString) as Pair)
        : host.parseQuery(toUsvString(init));
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(name: string, value: string): void {
    this.#pairs.push([toUsvString(name), toUsvString(value)]);
    this.#update(this.#pairs);
  }

  delete(name: string, value?: string): void {
    this.#update(this.#pairs.filter((pair) => !matches(pair, name, value)));
  }

  get(name: string): string | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): string[] {
    return this.#pairs.filter((pair) => matches(pair, name)).map(([, value]) => value);
  }

  has(name: string, value?: string): boolean {
    return this.#pairs.some((pair) => matches(pair, name, value));
  }

  set(name: string, value: string): void {
    this.#update(setPair(this.#pairs, toUsvString(name), toUsvString(value)));
  }

  sort(): void {
    this.#update(this.#pairs.sort(([a], [b]) => Number(a > b) - Number(a < b)));
  }

  *entries(): IterableIterator<Pair> {
    for (let index = 0; index < this.#pairs.length; index++) yield [...this.#pairs[index]];
  }

  override toString(): string {
    return this.#pairs.map((pair) => pair.map(encodeFormText).join('=')).join('&');
  }

  #update(pairs: Pair[]): void {
    this.#pairs = pairs;
    this.#onChange?.(this.toString());
  }
}

const matches = (pair: Pair, name: string, value?: string): boolean =>
  pair[0] === `${name}` && (value === undefined || pair[1] === `${value}`);

/** Gives an object the parts of an address, as URL and Location have them. */
export function defineUrlParts<T extends object>(
  target: T,
  read: (owner: T) => UrlParts,
  write: (owner: T, href: string, part: SettablePart | 'href') => void,
): void {
  for (const part of URL_PARTS) {
    const name = part as SettablePart | 'href';
    function get(this: T): string {
      return read(this)[name];
    }
    function set(this: T, value: string): void {
      write(this, name === 'href' ? `${value}` : host.setUrlPart(read(this).href, name, `${value}`).href, name);
    }
    Object.defineProperty(target, part, {
      get,
      ...(part !== 'origin' && { set }),
      enumerable: true,
      configurable: true,
    });
  }
}

const parse = (input: unknown, base?: unknown): UrlParts | null =>
  host.parseUrl(`${input}`, base === undefined ? undefined : `${base}`);

function parseOrThrow(input: unknown, base?: unknown): UrlParts {
  const parts = parse(input, base);
  if (!parts) throw new TypeError("Failed to construct 'URL': Invalid URL");
  return parts;
}

export class URL {
  static createObjectURL = createObjectUrl;
  static revokeObjectURL = revokeObjectUrl;

  #parts: UrlParts;
  #params: URLSearchParams | undefined;

  static {
    defineUrlParts(
      URL.prototype,
      (url) => url.#parts,
      (url, href) => {
        url.#parts = parseOrThrow(href);
        if (url.#params) url.#link(url.#params);
      },
    );
  }

  static canParse(input: string, base?: string): boolean {
    return parse(input, base) !== null;
  }

  static parse(input: string, base?: string): URL | null {
    return parse(input, base) && new URL(input, base);
  }

  constructor(input: string, base?: string) {
    this.#parts = parseOrThrow(input, base);
  }

  get searchParams(): URLSearchParams {
    this.#params ??= this.#link(new URLSearchParams());
    return this.#params;
  }

  toString(): string {
    return this.#parts.href;
  }

  toJSON(): string {
    return this.#parts.href;
  }

  #link(params: URLSearchParams): URLSearchParams {
    link(params, this.#parts.search, (query) => {
      this.#parts = host.setUrlPart(this.#parts.href, 'search', query);
    });
    return params;
  }
}
