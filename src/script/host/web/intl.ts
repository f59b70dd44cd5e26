import type { Wire } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';
import { forwardErrors } from './errors.ts';
import { callFormatter, checkService, formatterOf, type IntlOptions, keyOf, type Service } from './formatters.ts';

/** V8 copies the whole text for each segment, so a long one is cut up in windows of this many code units. */
const SEGMENT_WINDOW = 2048;
const LOCALE_FIELDS =
  'baseName language script region calendar caseFirst collation hourCycle numberingSystem numeric'.split(' ');
const LOCALE_INFO = 'calendars collations hourCycles numberingSystems timeZones textInfo weekInfo'.split(' ');

function dateTimeOptions({ hour12, ...options }: IntlOptions, locale: string, timeZone: string): IntlOptions {
  if (hour12 === undefined) return { timeZone, ...options };
  // Left to themselves, older versions of V8 write 24:00 for midnight, or 0:00 pm for noon as only Japan does.
  const twelveHours = /^ja\b/i.test(locale) ? 'h11' : 'h12';
  return { timeZone, ...options, hourCycle: hour12 ? twelveHours : 'h23' };
}

/** Makes a formatter with the page's locale as the last resort, and gives its key. */
export function createFormatter(host: ScriptHost, service: Service, locales: string[], options: IntlOptions): string {
  return forwardErrors(() => {
    const { locale, timezone } = host.emulation;
    const complete =
      service === 'DateTimeFormat' ? dateTimeOptions(options, locales[0] ?? locale, timezone) : { ...options };
    const key = keyOf(service, [...locales, locale], complete);
    formatterOf(key);
    return key;
  });
}

/** Chrome writes a plain space where CLDR has a narrow one in a date, as before "PM" and around a range's dash. */
const widen = (text: string): string => text.replace(/[\u2009\u202f]/g, ' ');

export function runFormatter(_: ScriptHost, key: string, method: string, args: readonly Wire[]): Wire {
  return forwardErrors(() => {
    const result = callFormatter(key, method, args) as Wire;
    if (!key.startsWith('["DateTimeFormat"')) return result;
    if (typeof result === 'string') return widen(result);
    if (!Array.isArray(result)) return result;
    return (result as { value: string }[]).map((part) => ({ ...part, value: widen(part.value) }));
  });
}

/** Saves the `toLocale…` methods a second call. */
export const runOnce = (
  host: ScriptHost,
  service: Service,
  locales: string[],
  options: IntlOptions,
  args: readonly Wire[],
): Wire =>
  runFormatter(
    host,
    createFormatter(host, service, locales, options),
    service === 'Collator' ? 'compare' : 'format',
    args,
  );

export type Segment = [index: number, length: number, isWordLike: boolean | undefined];

export function segment(_: ScriptHost, key: string, text: string): Segment[] {
  return forwardErrors(() => {
    const segmenter = formatterOf<Intl.Segmenter>(key);
    const whole = String(text);
    const segments: Segment[] = [];
    for (let start = 0; start < whole.length; ) {
      const found = [...segmenter.segment(whole.slice(start, start + SEGMENT_WINDOW))];
      // The boundaries near a window's end may move once the text that follows is seen.
      if (start + SEGMENT_WINDOW < whole.length) found.length = Math.ceil(found.length * 0.75);
      for (const { segment, isWordLike } of found) {
        segments.push([start, segment.length, isWordLike]);
        start += segment.length;
      }
    }
    return segments;
  });
}

export const supportedLocales = (_: ScriptHost, service: Service, locales: string[]): string[] =>
  forwardErrors(() => (Intl[checkService(service)] as typeof Intl.Collator).supportedLocalesOf(locales));

export const canonicalLocales = (_: ScriptHost, locales: string[]): string[] =>
  forwardErrors(() => Intl.getCanonicalLocales(locales));

export const supportedValues = (_: ScriptHost, key: string): string[] =>
  forwardErrors(() => Intl.supportedValuesOf(key as 'calendar'));

export type LocaleRecord = { readonly [field: string]: Wire } & Readonly<Record<'tag' | 'maximal' | 'minimal', string>>;

export function describeLocale(_: ScriptHost, tag: string, options: IntlOptions): LocaleRecord {
  return forwardErrors(() => {
    const locale = new Intl.Locale(tag, options);
    // The information that older versions of V8 have as getters, newer ones have as methods.
    const read = (name: string): Wire =>
      Reflect.get(locale, name) ?? Reflect.get(locale, `get${name[0].toUpperCase()}${name.slice(1)}`)?.call(locale);
    return {
      ...Object.fromEntries([...LOCALE_FIELDS, ...LOCALE_INFO].map((name) => [name, read(name)])),
      tag: locale.toString(),
      maximal: locale.maximize().toString(),
      minimal: locale.minimize().toString(),
    };
  });
}

export function changeCase(host: ScriptHost, text: string, locales: string[], upper: boolean): string {
  return forwardErrors(() => {
    const locale = locales[0] ?? host.emulation.locale;
    return upper ? String(text).toLocaleUpperCase(locale) : String(text).toLocaleLowerCase(locale);
  });
}
