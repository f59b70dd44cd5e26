import { LRUCache } from 'lru-cache';
import type { ScriptHost } from '../host.ts';
import { formatterOf, keyOf } from './formatters.ts';

const DAY = 86_400_000;
const MAX_TIME = 8.64e15;
const ISO_DATE = /^(?:\d{4}|[+-]\d{6})(?:-\d\d){0,2}$/;
const ISO_LOCAL_TIME = /^(?:\d{4}|[+-]\d{6})(?:-\d\d){0,2}T[\d:.]+$/i;
const ZONE_NAME = /(?<![a-z])(?:z|utc?|gmt|[ecmp][sd]t)(?![a-z])/i;
const ZONE_OFFSET = /:[\d.]+\s*(?:[ap]m\s*)?[+-]\d/i;

/** By zone and the start of a UTC day. */
const offsets = new LRUCache<string, number>({ maxSize: 2 ** 20, sizeCalculation: (_, key) => 64 + 2 * key.length });

function zoneLabel(timeZone: string, time: number, locale: string, timeZoneName: string): string {
  const formatter = formatterOf<Intl.DateTimeFormat>(keyOf('DateTimeFormat', [locale], { timeZone, timeZoneName }));
  const parts = formatter.formatToParts(Math.max(-MAX_TIME, Math.min(time, MAX_TIME)));
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

function lookUpOffset(zone: string, time: number): number {
  const label = zoneLabel(zone, time, 'en', 'longOffset');
  const [hours = 0, minutes = 0, seconds = 0] = label.match(/\d+/g)?.map(Number) ?? [];
  const offset = (hours * 3600 + minutes * 60 + seconds) * 1000;
  return label.includes('+') ? offset : 0 - offset;
}

function offsetAtMidnight(zone: string, day: number): number {
  const key = `${zone} ${day}`;
  let offset = offsets.get(key);
  if (offset === undefined) {
    offset = lookUpOffset(zone, day * DAY);
    offsets.set(key, offset);
  }
  return offset;
}

/** How many ms the page's clocks are ahead of UTC at a moment. */
export function zoneOffset({ emulation: { timezone } }: ScriptHost, time: number): number {
  if (timezone === 'UTC' || !Number.isFinite(time)) return 0;
  const day = Math.floor(time / DAY);
  const offset = offsetAtMidnight(timezone, day);
  return offset === offsetAtMidnight(timezone, day + 1) ? offset : lookUpOffset(timezone, time);
}

/** ECMAScript §21.4.1.26, UTC(t): a local time that is skipped or repeated takes the offset from before the change. */
export function localToUtc(host: ScriptHost, local: number): number {
  const before = zoneOffset(host, local - DAY);
  const after = zoneOffset(host, local + DAY);
  const holds = (offset: number): boolean => zoneOffset(host, local - offset) === offset;
  return local - (before === after || holds(before) || !holds(after) ? before : after);
}

export const zoneName = ({ emulation }: ScriptHost, time: number): string =>
  zoneLabel(emulation.timezone, Number(time) || 0, emulation.locale, 'long');

/** V8's own parser, which would read a time without a zone as the process's local time, is told that it is in UTC. */
export function parseDate(host: ScriptHost, input: string): number {
  const time = Date.parse(String(input));
  if (Number.isNaN(time) || ISO_DATE.test(input)) return time;
  if (ISO_LOCAL_TIME.test(input)) return localToUtc(host, Date.parse(`${input}Z`));
  const text = String(input).replace(/\([^)]*\)?/g, ' ');
  // Words before the first number mean nothing, unless they name a month.
  const hasZone = ZONE_NAME.test(text.replace(/^\D+/, '')) || ZONE_OFFSET.test(text);
  return hasZone ? time : localToUtc(host, Date.parse(`${text} GMT`));
}
