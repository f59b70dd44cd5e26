/** ECMA-402 §20: the built-ins' methods that depend on a locale. */
import type { Wire } from '../../wire.ts';
import { host } from './host.ts';
import { defineMembers } from './idl.ts';
import { toLocales, toNumeric, toOptions } from './intl.ts';

const DATE = {
  fields: ['weekday', 'year', 'month', 'day', 'dateStyle'],
  defaults: { year: 'numeric', month: 'numeric', day: 'numeric' },
};
const TIME = {
  fields: ['dayPeriod', 'hour', 'minute', 'second', 'fractionalSecondDigits', 'timeStyle'],
  defaults: { hour: 'numeric', minute: 'numeric', second: 'numeric' },
};

/** Shows the whole of each half, unless the options pick something from one of them. */
function formatDate(date: Date, locales: unknown, given: unknown, halves: (typeof DATE | typeof TIME)[]): Wire {
  const time = Date.prototype.getTime.call(date);
  if (Number.isNaN(time)) return 'Invalid Date';
  const options = toOptions(given);
  for (const style of ['dateStyle', 'timeStyle']) {
    const fits = halves.some(({ fields }) => fields.includes(style));
    if (style in options && !fits) throw new TypeError(`Invalid option : ${style}`);
  }
  if (!halves.some(({ fields }) => fields.some((field) => field in options))) {
    for (const { defaults } of halves) Object.assign(options, defaults);
  }
  return host.runOnce('DateTimeFormat', toLocales(locales), options, [time]);
}

const numberMethods = {
  toLocaleString(this: number | bigint, locales?: unknown, options?: unknown): Wire {
    return host.runOnce('NumberFormat', toLocales(locales), toOptions(options), [toNumeric(this.valueOf())]);
  },
};

const arrayMethods = {
  toLocaleString(this: ArrayLike<number | undefined>, locales?: string, options?: object): string {
    return Array.from(this, (item) => item?.toLocaleString(locales, options) ?? '').join();
  },
};

defineMembers(Number.prototype, numberMethods);
defineMembers(BigInt.prototype, numberMethods);
defineMembers(Array.prototype, arrayMethods);
defineMembers(Object.getPrototypeOf(Uint8Array.prototype), arrayMethods);

defineMembers(Date.prototype, {
  toLocaleString(this: Date, locales?: unknown, options?: unknown): Wire {
    return formatDate(this, locales, options, [DATE, TIME]);
  },
  toLocaleDateString(this: Date, locales?: unknown, options?: unknown): Wire {
    return formatDate(this, locales, options, [DATE]);
  },
  toLocaleTimeString(this: Date, locales?: unknown, options?: unknown): Wire {
    return formatDate(this, locales, options, [TIME]);
  },
});

defineMembers(String.prototype, {
  localeCompare(that: unknown, locales?: unknown, options?: unknown): Wire {
    return host.runOnce('Collator', toLocales(locales), toOptions(options), [`${this}`, `${that}`]);
  },
  toLocaleLowerCase(locales?: unknown): string {
    return host.changeCase(`${this}`, toLocales(locales), false);
  },
  toLocaleUpperCase(locales?: unknown): string {
    return host.changeCase(`${this}`, toLocales(locales), true);
  },
});
