/** ECMA-402, which QuickJS lacks. Arguments are converted here, and the host's `Intl` does the rest. */
import type { IntlOptions, Service } from '../../host/web/formatters.ts';
import type { LocaleRecord } from '../../host/web/intl.ts';
import type { Wire } from '../../wire.ts';
import { host } from './host.ts';
import { defineMembers, tagged } from './idl.ts';

/** Turns a method's arguments into what the host's method takes. */
type Convert = (first: unknown, second: unknown) => Wire[];
type Constructor = { (locales?: unknown, options?: unknown): object; prototype: object };

const keys = new WeakMap<object, string>();

export function toLocales(locales: unknown): string[] {
  if (locales === undefined) return [];
  if (locales === null) throw new TypeError('Incorrect locale information provided');
  if (typeof locales === 'string' || locales instanceof Locale) return [`${locales}`];
  return Array.from(locales as ArrayLike<unknown>, String);
}

export function toOptions(options: unknown): IntlOptions {
  const copy: IntlOptions = {};
  for (const name in options as object) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined) continue;
    copy[name] = typeof value === 'boolean' || Number.isFinite(value) || value === null ? (value as null) : `${value}`;
  }
  return copy;
}

function keyOf(formatter: object): string {
  const key = keys.get(formatter);
  if (key === undefined) throw new TypeError('An Intl method was called on an incompatible receiver');
  return key;
}

/** The sign of zero, which tells "0 days ago" from "in 0 days", crosses to the host only as text. */
const toSigned = (value: number): Wire => (Object.is(value, -0) ? '-0' : value);

/** A string keeps all the digits of a BigInt or of a decimal. */
export const toNumeric = (value: unknown): Wire =>
  typeof value === 'bigint' || typeof value === 'string' ? `${value}` : toSigned(Number(value));

const numeric: Convert = (start, end) => [toNumeric(start), toNumeric(end)];
const numbers: Convert = (start, end) => [Number(start), Number(end)];
const strings: Convert = (first, second) => [`${first}`, `${second}`];
const time: Convert = (date) => [date === undefined ? Date.now() : Number(date)];
const amount: Convert = (value, unit) => [toSigned(Number(value)), `${unit}`];
const list: Convert = (items = []) => [
  Array.from(items as Iterable<unknown>, (item) => {
    if (typeof item !== 'string') throw new TypeError(`Iterable yielded ${item} which is not a string`);
    return item;
  }),
];

/** `bound` names the method that works without its object, as in `names.sort(collator.compare)`. */
function defineService(service: Service, methods: Record<string, Convert>, bound?: string): Constructor {
  // Not a class, since the oldest services may be called without `new`.
  function Formatter(locales?: unknown, options?: unknown): object {
    const formatter = Object.create(((new.target as Constructor | undefined) ?? Formatter).prototype);
    keys.set(formatter, host.createFormatter(service, toLocales(locales), toOptions(options)));
    return formatter;
  }
  Object.defineProperty(Formatter, 'name', { value: service });
  defineMembers(Formatter, {
    supportedLocalesOf: (locales: unknown): string[] => host.supportedLocales(service, toLocales(locales)),
  });
  for (const [name, convert] of Object.entries<Convert>({ ...methods, resolvedOptions: () => [] })) {
    function method(this: object, first: unknown, second: unknown): Wire {
      return host.runFormatter(keyOf(this), name, convert(first, second));
    }
    function get(this: object): unknown {
      return method.bind(this);
    }
    const member = name === bound ? { get } : { value: method, writable: true };
    Object.defineProperty(Formatter.prototype, name, { ...member, configurable: true });
  }
  return Formatter;
}

interface SegmentData {
  segment: string;
  index: number;
  input: string;
  isWordLike?: boolean;
}

class Segments {
  readonly #segments: SegmentData[];

  constructor(key: string, input: string) {
    this.#segments = host.segment(key, input).map(([index, length, isWordLike]) => ({
      segment: input.slice(index, index + length),
      index,
      input,
      ...(typeof isWordLike === 'boolean' && { isWordLike }),
    }));
  }

  containing(at = 0): SegmentData | undefined {
    return this.#segments.find(({ index, segment }) => at >= index && at < index + segment.length);
  }

  [Symbol.iterator](): Iterator<SegmentData> {
    return this.#segments.values();
  }
}

const Segmenter = defineService('Segmenter', {});
defineMembers(Segmenter.prototype, {
  segment(text: unknown): Segments {
    return new Segments(keyOf(this), `${text}`);
  },
});

class Locale {
  readonly #record: LocaleRecord;

  constructor(tag: unknown, options?: unknown) {
    if (typeof tag !== 'string' && typeof tag !== 'object') throw new TypeError('A locale must be a string or object');
    this.#record = host.describeLocale(`${tag}`, toOptions(options));
  }

  maximize(): Locale {
    return new Locale(this.#record.maximal);
  }

  minimize(): Locale {
    return new Locale(this.#record.minimal);
  }

  toString(): string {
    return this.#record.tag;
  }

  static {
    const reader = (name: string) =>
      function (this: Locale): Wire {
        return this.#record[name];
      };
    const fields = 'baseName language script region calendar caseFirst collation hourCycle numberingSystem numeric';
    for (const name of fields.split(' ')) {
      Object.defineProperty(Locale.prototype, name, { get: reader(name), configurable: true });
    }
    for (const name of 'Calendars Collations HourCycles NumberingSystems TimeZones TextInfo WeekInfo'.split(' ')) {
      defineMembers(Locale.prototype, { [`get${name}`]: reader(name[0].toLowerCase() + name.slice(1)) });
    }
  }
}

const constructors = {
  Collator: defineService('Collator', { compare: strings }, 'compare'),
  DateTimeFormat: defineService(
    'DateTimeFormat',
    { format: time, formatToParts: time, formatRange: numbers, formatRangeToParts: numbers },
    'format',
  ),
  DisplayNames: defineService('DisplayNames', { of: strings }),
  ListFormat: defineService('ListFormat', { format: list, formatToParts: list }),
  Locale,
  NumberFormat: defineService(
    'NumberFormat',
    { format: numeric, formatToParts: numeric, formatRange: numeric, formatRangeToParts: numeric },
    'format',
  ),
  PluralRules: defineService('PluralRules', { select: numbers, selectRange: numbers }),
  RelativeTimeFormat: defineService('RelativeTimeFormat', { format: amount, formatToParts: amount }),
  Segmenter,
};

export const intl = Object.defineProperty({}, Symbol.toStringTag, { value: 'Intl', configurable: true });
defineMembers(intl, {
  ...tagged(constructors, 'Intl.'),
  getCanonicalLocales: (locales: unknown): string[] => host.canonicalLocales(toLocales(locales)),
  supportedValuesOf: (key: unknown): string[] => host.supportedValues(`${key}`),
});
