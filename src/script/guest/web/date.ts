/** QuickJS's local time is the process's. These methods use the page's zone, by way of their UTC twins. */
import { host } from './host.ts';
import { defineMembers } from './idl.ts';

type Method = (this: Date, ...args: unknown[]) => number;

const NativeDate = Date;
const { getTime, setTime, toUTCString } = NativeDate.prototype;
const native = NativeDate.prototype as unknown as Record<string, Method>;

/** The page's zone can change only between tasks, so answers are kept until the running script ends. */
let recent: { time: number; offset: number; isUtc: boolean } | undefined;

function recall(): NonNullable<typeof recent> {
  if (!recent) {
    recent = { time: Number.NaN, offset: 0, isUtc: host.timezone() === 'UTC' };
    void Promise.resolve().then(() => {
      recent = undefined;
    });
  }
  return recent;
}

function zoneOffset(time: number): number {
  const last = recall();
  if (!last.isUtc && time !== last.time) Object.assign(last, { time, offset: host.zoneOffset(time) });
  return last.offset;
}

const localToUtc = (local: number): number => (recall().isUtc ? local : host.localToUtc(local));

/** A date whose UTC fields read as the given one's local fields. */
function wallClock(date: Date): Date {
  const time = getTime.call(date);
  return new NativeDate(time + zoneOffset(time));
}

for (const field of ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds']) {
  const get = native[`getUTC${field}`];
  const set = native[`setUTC${field}`];
  native[`get${field}`] = function () {
    return get.call(wallClock(this));
  };
  if (!set) continue;
  native[`set${field}`] = function (...args) {
    return setTime.call(this, localToUtc(set.apply(wallClock(this), args)));
  };
}

function dateString(date: Date): string {
  const [weekday, day, month, year] = toUTCString.call(wallClock(date)).split(/,? /);
  return `${weekday} ${month} ${day} ${year}`;
}

function timeString(date: Date): string {
  const clock = toUTCString.call(wallClock(date)).split(' ')[4];
  const time = getTime.call(date);
  const offset = zoneOffset(time);
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  const digits = `${Math.floor(minutes / 60) * 100 + (minutes % 60)}`.padStart(4, '0');
  return `${clock} GMT${offset < 0 ? '-' : '+'}${digits} (${host.zoneName(time)})`;
}

const describe = (date: Date, ...halves: ((date: Date) => string)[]): string =>
  Number.isNaN(getTime.call(date)) ? 'Invalid Date' : halves.map((half) => half(date)).join(' ');

const parse = (text: unknown): number => host.parseDate(`${text}`);

/** ECMAScript §21.4.2.1. */
function timeFrom(args: unknown[]): number {
  if (args.length === 0) return NativeDate.now();
  if (args.length > 1) return localToUtc(NativeDate.UTC(...(args as [number, number])));
  const [value] = args;
  if (value instanceof NativeDate) return getTime.call(value);
  const primitive = Object(value) === value ? toPrimitive(value as object) : value;
  return typeof primitive === 'string' ? parse(primitive) : (primitive as number);
}

function toPrimitive(object: object): unknown {
  const value = Reflect.get(object, Symbol.toPrimitive)?.call(object, 'default') ?? object.valueOf?.();
  return Object(value) === value ? `${object}` : value;
}

export function LocalDate(...args: unknown[]): Date | string {
  return new.target ? Reflect.construct(NativeDate, [timeFrom(args)], new.target) : new NativeDate().toString();
}

Object.defineProperties(LocalDate, {
  name: { value: 'Date' },
  length: { value: 7 },
  prototype: { value: NativeDate.prototype },
});
defineMembers(LocalDate, { now: NativeDate.now, UTC: NativeDate.UTC, parse });

defineMembers(NativeDate.prototype, {
  constructor: LocalDate,
  getTimezoneOffset(this: Date): number {
    return Math.trunc((getTime.call(this) - getTime.call(wallClock(this))) / 60_000);
  },
  getYear(this: Date): number {
    return this.getFullYear() - 1900;
  },
  setYear(this: Date, year: number): number {
    return this.setFullYear(year >= 0 && year < 100 ? 1900 + Number(year) : year);
  },
  toString(this: Date): string {
    return describe(this, dateString, timeString);
  },
  toDateString(this: Date): string {
    return describe(this, dateString);
  },
  toTimeString(this: Date): string {
    return describe(this, timeString);
  },
});
