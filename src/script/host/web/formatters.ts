import { LRUCache } from 'lru-cache';
import { GuestError } from '../../wire.ts';

/** The constructors of `Intl` that a script may use, each with its methods. */
const SERVICES = {
  Collator: ['compare'],
  DateTimeFormat: ['format', 'formatToParts', 'formatRange', 'formatRangeToParts'],
  DisplayNames: ['of'],
  ListFormat: ['format', 'formatToParts'],
  NumberFormat: ['format', 'formatToParts', 'formatRange', 'formatRangeToParts'],
  PluralRules: ['select', 'selectRange'],
  RelativeTimeFormat: ['format', 'formatToParts'],
  Segmenter: [],
};

/** About what ICU holds for one date formatter, the largest kind. */
const FORMATTER_BYTES = 64 * 1024;

export type Service = keyof typeof SERVICES;
export type IntlOptions = Record<string, string | number | boolean | null>;
type Formatter = Record<string, (...args: unknown[]) => unknown>;

const formatters = new LRUCache<string, Formatter>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (_, key) => FORMATTER_BYTES + 2 * key.length,
});

export function checkService(service: Service): Service {
  if (typeof service === 'string' && Object.hasOwn(SERVICES, service)) return service;
  throw new GuestError('TypeError', 'There is no such Intl service.');
}

/** All that a formatter is made from. A script holds this in place of the formatter, which all pages share. */
export const keyOf = (service: Service, locales: readonly string[], options: IntlOptions): string =>
  JSON.stringify([service, locales, options]);

export function formatterOf<T = Formatter>(key: string): T {
  let formatter = formatters.get(key);
  if (!formatter) {
    const [service, locales, options] = JSON.parse(key);
    // If it had data for none of the locales, ICU would take the machine's.
    formatter = Reflect.construct(Intl[checkService(service)], [[...locales, 'en-US'], options]) as Formatter;
    formatters.set(key, formatter);
  }
  return formatter as T;
}

const METHODS = new Set<string>(['resolvedOptions', ...Object.values(SERVICES).flat()]);

export function callFormatter(key: string, method: string, args: readonly unknown[]): unknown {
  if (!METHODS.has(method)) throw new GuestError('TypeError', 'There is no such Intl method.');
  return formatterOf(key)[method](args[0], args[1]);
}
