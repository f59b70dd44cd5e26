/** Track lists, named areas and grid lines (CSS Grid 2 §7 and §8). */
import { clamp } from '../../base/geometry.ts';
import { serializeString } from '../syntax/tokens.ts';
import { anyOrder, customIdent, functions, grammar, keywords, map, or, repeat, string } from './grammar.ts';
import type { Grammar, Parse } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import { integer, integerFrom, nonNegativeLengthPercentage } from './numeric.ts';
import { serializeNumber } from './units.ts';

/** §5.4: the most tracks that a template makes, and the furthest that a line number or a span reaches. */
export const MAX_TRACKS = 10_000;

export type Breadth = LengthPercentage | 'auto' | 'min-content' | 'max-content';

export interface TrackSize {
  readonly type: 'track';
  readonly min: Breadth;
  readonly max: Breadth | 'flex';
  /** The flex factor, where `max` is `flex`. */
  readonly flex: number;
  /** The argument of `fit-content()`. */
  readonly limit: LengthPercentage | undefined;
}

export interface LineNames {
  readonly type: 'names';
  readonly names: readonly string[];
}

export interface Repeat {
  readonly type: 'repeat';
  readonly count: number | 'auto-fill' | 'auto-fit';
  readonly entries: readonly (TrackSize | LineNames)[];
}

export type TrackListEntry = TrackSize | LineNames | Repeat;

export interface TrackList {
  readonly isSubgrid: boolean;
  readonly entries: readonly TrackListEntry[];
}

/** The tracks between two lines, which count from zero. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TemplateAreas {
  /** The cells' names by row, with `.` for none. */
  readonly cells: readonly (readonly string[])[];
  readonly named: ReadonlyMap<string, readonly [columns: Span, rows: Span]>;
}

export type GridLine =
  | 'auto'
  | { readonly type: 'area'; readonly name: string }
  | { readonly type: 'line' | 'span'; readonly count: number; readonly name: string | undefined };

const track = (min: Breadth, max: Breadth | 'flex', flex = 0, limit?: LengthPercentage): TrackSize => ({
  type: 'track',
  min,
  max,
  flex,
  limit,
});

export const AUTO_TRACK: TrackSize = track('auto', 'auto');

const breadth = or(nonNegativeLengthPercentage, 'auto', 'min-content', 'max-content');

const flexFactor: Parse<number> = (input) => {
  const token = input.take('number');
  return token?.name === 'fr' && token.number >= 0 ? Math.min(token.number, 3.4e38) : undefined;
};

/** Without a minimum, one breadth serves as both. */
const trackFrom =
  (min?: Breadth): Parse<TrackSize> =>
  (input) => {
    const flex = input.read(flexFactor);
    if (flex !== undefined) return track(min ?? 'auto', 'flex', flex);
    const max = input.read(breadth);
    return max === undefined ? undefined : track(min ?? max, max);
  };

const trackFunction = functions({
  minmax: map(breadth, (min, input) => (input.delim(',') ? input.read(trackFrom(min)) : undefined)),
  'fit-content': map(nonNegativeLengthPercentage, (limit) => track('auto', 'max-content', 0, limit)),
});

export const trackSize: Grammar<TrackSize> = grammar(
  (input) => input.read(trackFunction) ?? input.read(trackFrom()),
  ({ min, max, flex, limit }) => {
    if (limit !== undefined) return `fit-content(${breadth.serialize(limit)})`;
    const last = max === 'flex' ? `${serializeNumber(flex)}fr` : breadth.serialize(max);
    return min === (max === 'flex' ? 'auto' : max) ? last : `minmax(${breadth.serialize(min)}, ${last})`;
  },
);

const lineName: Parse<string> = (input) => (input.keyword('span', 'auto') ? undefined : input.read(customIdent));

export const lineNames: Parse<LineNames> = (input) => {
  const token = input.take('block');
  const names = token?.value === '[' ? input.inside(token, repeat(lineName, 0)) : undefined;
  return names && { type: 'names', names };
};

const either =
  <T, U>(first: Parse<T>, second: Parse<U>): Parse<T | U> =>
  (input) =>
    input.read(first) ?? input.read(second);

/** At least one item, with at most one set of names for each line. */
export const withLineNames = <T extends TrackListEntry>(item: Parse<T>): Parse<(T | LineNames)[]> =>
  map(repeat(either(lineNames, item)), (entries) => {
    const isDoubled = entries.some(({ type }, i) => type === 'names' && entries[i + 1]?.type === 'names');
    return isDoubled || entries.every(({ type }) => type === 'names') ? undefined : entries;
  });

const repeatOf = (count: Grammar<Repeat['count']>, contents: Parse<Repeat['entries']>): Parse<Repeat> =>
  functions({
    repeat: map(count, (times, input): Repeat | undefined => {
      const entries = input.delim(',') ? input.read(contents) : undefined;
      return entries && { type: 'repeat', count: times, entries };
    }),
  });

const trackRepeat = repeatOf(or(integerFrom(1), 'auto-fill', 'auto-fit'), withLineNames(trackSize.parse));
const trackEntries = withLineNames(either(trackRepeat, trackSize.parse));
const nameEntries = repeat(either(lineNames, repeatOf(or(integerFrom(1), 'auto-fill'), repeat(lineNames))), 0);

export const isAutoRepeat = (entry: TrackListEntry): entry is Repeat =>
  entry.type === 'repeat' && typeof entry.count === 'string';

function isFixed(entry: TrackListEntry): boolean {
  if (entry.type === 'repeat') return entry.entries.every(isFixed);
  return entry.type === 'names' || typeof entry.min !== 'string' || typeof entry.max !== 'string';
}

function serializeEntry(entry: TrackListEntry): string {
  if (entry.type === 'repeat') return `repeat(${entry.count}, ${entry.entries.map(serializeEntry).join(' ')})`;
  return entry.type === 'names' ? `[${entry.names.join(' ')}]` : trackSize.serialize(entry);
}

export const trackList: Grammar<TrackList> = grammar<TrackList>(
  (input) => {
    if (input.keyword('none')) return { isSubgrid: false, entries: [] };
    const isSubgrid = input.keyword('subgrid') !== undefined;
    const entries = input.read<TrackListEntry[]>(isSubgrid ? nameEntries : trackEntries);
    if (!entries) return undefined;
    const autoRepeats = entries.filter(isAutoRepeat).length;
    return autoRepeats === 0 || (autoRepeats === 1 && entries.every(isFixed)) ? { isSubgrid, entries } : undefined;
  },
  ({ isSubgrid, entries }) => [...(isSubgrid ? ['subgrid'] : []), ...entries.map(serializeEntry)].join(' ') || 'none',
);

/** Absent unless the rows are equally long and every name fills a rectangle. */
export function areasOf(rows: readonly string[]): TemplateAreas | undefined {
  if (rows.some((row) => /[^-\w.\u0080-\uffff \t\n\r\f]/.test(row))) return undefined;
  const cells = rows.map((row) => row.replace(/\.+/g, ' . ').match(/[^ \t\n\r\f]+/g) ?? []);
  if (cells.some((row) => row.length === 0 || row.length !== cells[0].length)) return undefined;
  const named = new Map<string, readonly [Span, Span]>();
  for (const [y, row] of cells.entries()) {
    for (let start = 0, end = 1; start < row.length; start = end++) {
      const name = row[start];
      while (row[end] === name) end++;
      if (name === '.') continue;
      const [columns, above] = named.get(name) ?? [
        { start, end },
        { start: y, end: y },
      ];
      if (columns.start !== start || columns.end !== end || above.end !== y) return undefined;
      named.set(name, [columns, { start: above.start, end: y + 1 }]);
    }
  }
  return { cells, named };
}

export const templateAreas: Grammar<TemplateAreas> = grammar(
  (input) => (input.keyword('none') ? areasOf([]) : input.read(map(repeat(string), areasOf))),
  ({ cells }) => cells.map((row) => serializeString(row.join(' '))).join(' ') || 'none',
);

const lineParts = anyOrder(integer, lineName);
const span = keywords('span');

export const gridLine: Grammar<GridLine> = grammar<GridLine>(
  (input) => {
    if (input.keyword('auto')) return 'auto';
    const before = input.read(span);
    const parts = input.read(lineParts);
    if (!parts) return undefined;
    const [number, name] = parts;
    const count = clamp(number ?? 1, -MAX_TRACKS, MAX_TRACKS);
    if (before ?? input.read(span)) return count > 0 ? { type: 'span', count, name } : undefined;
    if (number === undefined && name !== undefined) return { type: 'area', name };
    return count === 0 ? undefined : { type: 'line', count, name };
  },
  (line) => {
    if (line === 'auto') return line;
    if (line.type === 'area') return line.name;
    const isImplied = line.type === 'span' && line.count === 1 && line.name !== undefined;
    return [line.type === 'span' && 'span', !isImplied && line.count, line.name].filter(Boolean).join(' ');
  },
);
