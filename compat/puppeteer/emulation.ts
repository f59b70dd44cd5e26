/** Checks what a page is asked to emulate. An absent value restores the default. */
import { InvalidOptionError } from '../../src/base/errors.ts';
import type { Emulated } from '../../src/page/types.ts';
import { checkOneOf, checkString, reject } from './checks.ts';
import type { MediaFeature } from './types.ts';

const FEATURES = ['prefers-color-scheme', 'prefers-reduced-motion', 'prefers-contrast', 'forced-colors', 'color-gamut'];

export const toMediaType = (type: string | null | undefined): Emulated => ({
  mediaType: type ? checkOneOf('type', ['screen', 'print'], type) : undefined,
});

export function toMediaFeatures(features: MediaFeature[] | null | undefined): Emulated {
  if (!features) return { mediaFeatures: undefined };
  if (!Array.isArray(features)) reject('features', 'an array', features);
  const entries = features.map(({ name, value }) => [checkOneOf('name', FEATURES, name), checkString('value', value)]);
  return { mediaFeatures: Object.fromEntries(entries.filter(([, value]) => value)) };
}

export function toTimezone(timezone: string | undefined): Emulated {
  try {
    if (timezone) new Intl.DateTimeFormat('en', { timeZone: timezone });
    return { timezone: timezone || undefined };
  } catch {
    throw new InvalidOptionError(`Invalid timezone ID: ${timezone}`);
  }
}

export function toLocale(locale: string | undefined): Emulated {
  try {
    return { locale: locale ? Intl.getCanonicalLocales(locale)[0] : undefined };
  } catch {
    return reject('locale', 'a language tag, such as en-GB', locale);
  }
}
