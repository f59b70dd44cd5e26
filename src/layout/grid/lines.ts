/** The explicit grid on one axis, and the lines that the placement properties pick from it (CSS Grid 2 §7 and §8.3). */
import { activeLimits, warnOfLimit } from '../../base/budget.ts';
import { clamp } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import {
  type GridLine,
  isAutoRepeat,
  MAX_TRACKS,
  type Span,
  type TrackList,
  type TrackListEntry,
  type TrackSize,
} from '../../css/values/grid.ts';
import { definiteLength } from '../edges.ts';
import { type Axis, COLUMNS } from './tracks.ts';

export interface NamedLines {
  readonly trackCount: number;
  readonly names: readonly (readonly [name: string, line: number])[];
  readonly areas: readonly (readonly [name: string, span: Span])[];
}

/** A place on one axis: between two lines, or anywhere over so many tracks. */
export type Placement = Span | number;

export const templateOf = (style: ComputedStyle, axis: Axis): TrackList =>
  axis === COLUMNS ? style.gridTemplateColumns : style.gridTemplateRows;

export const linesOf = (style: ComputedStyle, axis: Axis): readonly [GridLine, GridLine] =>
  axis === COLUMNS ? [style.gridColumnStart, style.gridColumnEnd] : [style.gridRowStart, style.gridRowEnd];

/** The sum of `measure` over a list, with an automatic repetition left out. */
function total(entries: readonly TrackListEntry[], measure: (entry: TrackListEntry) => number): number {
  let sum = 0;
  for (const entry of entries) {
    if (entry.type !== 'repeat') sum += measure(entry);
    else if (typeof entry.count === 'number') sum += entry.count * total(entry.entries, measure);
  }
  return sum;
}

/** §7.2.3.2: as many as fit in `room`, or with `atLeast`, as few as fill it. */
export function autoRepetitions({ entries }: TrackList, room: number, gap: number, atLeast: boolean): number {
  const outerSize = (entry: TrackListEntry, floor: number): number => {
    if (entry.type !== 'track') return 0;
    const sizes = [entry.min, entry.max].map((size) => (typeof size === 'string' ? 0 : definiteLength(size, room)));
    return Math.max(floor, sizes[0] ?? 0, sizes[1] ?? 0) + gap;
  };
  const repeated = total(entries.find(isAutoRepeat)?.entries ?? [], (entry) => outerSize(entry, 1));
  const count = (room + gap - total(entries, (entry) => outerSize(entry, 0))) / repeated;
  return Math.max(1, atLeast ? Math.ceil(count) : Math.floor(count));
}

/** How often a subgrid's `repeat(auto-fill, …)` of names fits on its lines. */
export function nameRepetitions({ entries }: TrackList, trackCount: number): number {
  const repeated = entries.find(isAutoRepeat)?.entries.length ?? 1;
  return Math.max(0, Math.floor((trackCount + 1 - total(entries, () => 1)) / repeated));
}

export const warnOfTracks = (): void =>
  warnOfLimit('gridTracks', 'grid', `The grid is cut down to its limit, or to ${MAX_TRACKS} explicit tracks`);

export class ExplicitGrid implements NamedLines {
  readonly trackCount: number;
  /** The tracks that the template sizes. Named areas may add more. */
  readonly sizes: TrackSize[] = [];
  readonly names: [string, number][] = [];
  readonly areas: (readonly [string, Span])[] = [];
  /** The tracks that collapse when they are empty. */
  autoFit: Span | undefined = undefined;
  readonly #most = Math.min(MAX_TRACKS, activeLimits().gridTracks);
  #linesByName: Map<string, number[]> | undefined = undefined;

  constructor(style: ComputedStyle, axis: Axis, repetitions: number, inherited: NamedLines | undefined) {
    const template = templateOf(style, axis);
    const { cells, named } = style.gridTemplateAreas;
    if (inherited || !template.isSubgrid) this.expand(template, repetitions, inherited?.trackCount ?? this.#most);
    const areaTracks = axis === COLUMNS ? (cells[0]?.length ?? 0) : cells.length;
    const count = inherited?.trackCount ?? Math.max(this.sizes.length, areaTracks);
    this.trackCount = count;
    for (const [name, spans] of named) {
      this.areas.push([name, { start: Math.min(spans[axis].start, count), end: Math.min(spans[axis].end, count) }]);
    }
    for (const [name, line] of inherited?.names ?? []) this.names.push([name, line]);
    for (const area of inherited?.areas ?? []) this.areas.push(area);
  }

  /** §8.3.1. Lines before the explicit grid are negative. */
  resolve([first, last]: readonly [GridLine, GridLine]): Placement {
    const start = this.definiteLine(first, 'start');
    const end = this.definiteLine(last, 'end');
    if (start === undefined) {
      if (end !== undefined) return this.limited(this.spanFrom(end, first, -1), end);
      const span = first === 'auto' ? last : first;
      return span !== 'auto' && span.type === 'span' && span.name === undefined ? span.count : 1;
    }
    if (end === undefined) return this.limited(start, this.spanFrom(start, last, 1));
    return this.limited(Math.min(start, end), start === end ? end + 1 : Math.max(start, end));
  }

  private limited(start: number, end: number): Span {
    const most = this.#most;
    if (start < -most || end > most) warnOfTracks();
    return { start: clamp(start, -most, most - 1), end: clamp(end, 1 - most, most) };
  }

  private expand({ entries, isSubgrid }: TrackList, repetitions: number, lastLine: number): void {
    let line = 0;
    const add = (entry: TrackListEntry): void => {
      if (entry.type === 'track') {
        if (line++ < lastLine) this.sizes.push(entry);
      } else if (entry.type === 'names') {
        if (line <= lastLine) for (const name of entry.names) this.names.push([name, line]);
        if (isSubgrid) line++;
      } else {
        const start = line;
        const count = typeof entry.count === 'number' ? entry.count : repetitions;
        for (let i = 0; i < count && line <= lastLine; i++) entry.entries.forEach(add);
        if (entry.count === 'auto-fit') this.autoFit = { start, end: this.sizes.length };
      }
    };
    entries.forEach(add);
    if (line > this.#most) warnOfTracks();
  }

  private definiteLine(line: GridLine, side: 'start' | 'end'): number | undefined {
    if (line === 'auto' || line.type === 'span') return undefined;
    if (line.type === 'area') return this.linesNamed(`${line.name}-${side}`)[0] ?? this.search(-1, 1, line.name);
    return this.search(line.count > 0 ? -1 : this.trackCount + 1, line.count, line.name);
  }

  private spanFrom(from: number, line: GridLine, direction: 1 | -1): number {
    return line === 'auto' || line.type !== 'span'
      ? from + direction
      : this.search(from, line.count * direction, line.name);
  }

  /** The `count`th line of a name after `from`, or before it if negative. Implicit lines on that side have every name. */
  private search(from: number, count: number, name: string | undefined): number {
    if (name === undefined) return from + count;
    const lines = this.linesNamed(name).filter((line) => (count > 0 ? line > from : line < from));
    return count > 0
      ? (lines[count - 1] ?? Math.max(from, this.trackCount) + count - lines.length)
      : (lines.at(count) ?? Math.min(from, 0) + count + lines.length);
  }

  private linesNamed(name: string): readonly number[] {
    this.#linesByName ??= this.indexNames();
    return this.#linesByName.get(name) ?? [];
  }

  private indexNames(): Map<string, number[]> {
    const all = [...this.names];
    for (const [name, { start, end }] of this.areas) all.push([`${name}-start`, start], [`${name}-end`, end]);
    const index = new Map<string, number[]>();
    for (const [name, line] of all.sort((a, b) => a[1] - b[1])) {
      const lines = index.get(name);
      if (!lines) index.set(name, [line]);
      else if (lines.at(-1) !== line) lines.push(line);
    }
    return index;
  }
}
