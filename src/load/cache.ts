import { RecurringCache } from '../base/recurring-cache.ts';
import { parseHttpDate } from './http-date.ts';
import { type Exchange, type Headers, type Message, withoutFragment } from './request.ts';

const BUDGET = 64 * 2 ** 20;
const CACHEABLE_STATUSES = new Set([200, 203, 204, 300, 301, 302, 307, 308, 404, 410]);
const PERMANENT_STATUSES = new Set([300, 301, 308, 410]);

/** A request with any other header may say who is asking. */
const ANONYMOUS_HEADER = /^(accept(-encoding|-language)?|cache-control|origin|pragma|referer|user-agent)$/;

export interface CacheEntry {
  readonly exchange: Exchange;
  /** Where it may have come from, for the network policy to judge again. */
  readonly addresses: readonly string[];
  /** The request's values for the headers that the response varies by. */
  readonly variant: string;
  /** In ms since 1970. */
  readonly freshUntil: number;
}

/**
 * A browser's HTTP cache (RFC 9111). Answers to anonymous requests are shared by all its pages; the others stay within
 * their browser context.
 */
export class HttpCache {
  readonly #entries: RecurringCache<CacheEntry>;
  readonly #contexts = new WeakMap<object, number>();
  #contextCount = 0;

  constructor(budget = BUDGET) {
    this.#entries = new RecurringCache({
      maxSize: budget,
      sizeCalculation: ({ exchange }, key) =>
        exchange.body.length + JSON.stringify(exchange.headers).length + key.length + 512,
    });
  }

  get(message: Message, context: object): CacheEntry | undefined {
    if (!isCacheable(message)) return undefined;
    const own = this.#entries.get(this.#key(message, context));
    const entry = own ?? (isAnonymous(message) ? this.#entries.get(this.#key(message)) : undefined);
    return entry && entry.variant === variantOf(message, entry.exchange) ? entry : undefined;
  }

  /** Takes note of an answer from the network, which replaces what was known of its address. */
  put(message: Message, context: object, exchange: Exchange, addresses: readonly string[]): void {
    if (message.method === 'HEAD' || message.method === 'OPTIONS') return;
    this.#entries.delete(this.#key(message, context));
    if (isAnonymous(message) || message.method !== 'GET') this.#entries.delete(this.#key(message));
    const { 'set-cookie': cookies, ...headers } = exchange.headers;
    const mayStore =
      CACHEABLE_STATUSES.has(exchange.status) && !has(headers, 'no-store') && !headers.vary?.includes('*');
    if (!isCacheable(message) || !mayStore) return;
    const freshFor = lifetimeOf(exchange) - ageOf(headers);
    if (freshFor <= 0 && !headers.etag && !headers['last-modified']) return;
    this.#entries.set(this.#key(message, isAnonymous(message) && !cookies ? undefined : context), {
      exchange: { ...exchange, headers },
      addresses,
      variant: variantOf(message, exchange),
      freshUntil: Date.now() + freshFor,
    });
  }

  #key({ url }: Message, context?: object): string {
    if (context && !this.#contexts.has(context)) this.#contexts.set(context, ++this.#contextCount);
    return `${context ? this.#contexts.get(context) : 0} ${withoutFragment(url)}`;
  }
}

export const isFresh = ({ freshUntil }: CacheEntry, { headers }: Message): boolean =>
  Date.now() < freshUntil && !wantsValidation(headers) && maxAgeOf(headers) !== 0;

/** The headers that ask whether an entry is still good. */
export const validatorsOf = ({ exchange: { headers } }: CacheEntry): Headers => ({
  ...(headers.etag && { 'if-none-match': headers.etag }),
  ...(headers['last-modified'] && { 'if-modified-since': headers['last-modified'] }),
});

/** §4.3.4: an entry, brought up to date by a 304. */
export function revalidated({ exchange }: CacheEntry, notModified: Exchange): Exchange {
  const { age: _age, date: _date, ...kept } = exchange.headers;
  const updates = Object.entries(notModified.headers).filter(
    ([name]) => !/^content-(encoding|length|type)$/.test(name),
  );
  return { ...exchange, headers: { ...kept, ...Object.fromEntries(updates) } };
}

const isCacheable = ({ method, headers }: Message): boolean =>
  method === 'GET' && !has(headers, 'no-store') && !Object.keys(headers).some((name) => /^(if-|range$)/.test(name));

const isAnonymous = ({ headers }: Message): boolean =>
  Object.keys(headers).every((name) => ANONYMOUS_HEADER.test(name));

function variantOf(message: Message, { headers: { vary = '' } }: Exchange): string {
  return JSON.stringify(vary.split(/[,\n]/).map((name) => message.headers[name.trim().toLowerCase()]));
}

const directivesOf = (headers: Headers): string[] =>
  (headers['cache-control'] ?? '')
    .toLowerCase()
    .split(/[,\n]/)
    .map((text) => text.trim());
const has = (headers: Headers, directive: string): boolean => directivesOf(headers).includes(directive);
const wantsValidation = (headers: Headers): boolean => has(headers, 'no-cache') || headers.pragma === 'no-cache';
const dateOf = ({ date }: Headers): number => parseHttpDate(date) || Date.now();

function maxAgeOf(headers: Headers): number | undefined {
  const directive = directivesOf(headers).find((text) => text.startsWith('max-age='));
  return directive === undefined ? undefined : Number(directive.slice('max-age='.length)) * 1000 || 0;
}

/** §4.2.1, in ms. */
function lifetimeOf({ status, headers }: Exchange): number {
  if (wantsValidation(headers)) return 0;
  const maxAge = maxAgeOf(headers);
  if (maxAge !== undefined) return maxAge;
  // `Date.parse` would take a bare number, which means "already expired", for a year.
  if (headers.expires !== undefined)
    return (headers.expires.includes(':') && parseHttpDate(headers.expires) - dateOf(headers)) || 0;
  if (has(headers, 'must-revalidate')) return 0;
  if (PERMANENT_STATUSES.has(status)) return Number.POSITIVE_INFINITY;
  return (status === 200 && (dateOf(headers) - parseHttpDate(headers['last-modified'])) / 10) || 0;
}

/** §4.2.3, in ms. */
const ageOf = (headers: Headers): number => Math.max(0, Date.now() - dateOf(headers), Number(headers.age) * 1000 || 0);
