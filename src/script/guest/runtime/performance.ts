import { expose } from '../bridge.ts';
import { host } from './host.ts';

interface Entry {
  readonly name: string;
  readonly entryType: 'mark' | 'measure';
  readonly startTime: number;
  readonly duration: number;
}

/** High Resolution Time and User Timing. */
class Performance {
  #entries: Entry[] = [];

  get timeOrigin(): number {
    return host.timeOrigin();
  }

  now(): number {
    return host.now();
  }

  mark(name: string, options?: { startTime?: number }): Entry {
    return this.#add({ name, entryType: 'mark', startTime: options?.startTime ?? host.now(), duration: 0 });
  }

  measure(name: string, from?: string | { start?: string | number; end?: string | number }, to?: string): Entry {
    const { start, end } = typeof from === 'object' ? from : { start: from, end: to };
    const startTime = this.#timeOf(start) ?? 0;
    const duration = (this.#timeOf(end) ?? host.now()) - startTime;
    return this.#add({ name, entryType: 'measure', startTime, duration });
  }

  getEntries(): Entry[] {
    return [...this.#entries];
  }

  getEntriesByType(type: string): Entry[] {
    return this.#entries.filter(({ entryType }) => entryType === type);
  }

  getEntriesByName(name: string): Entry[] {
    return this.#entries.filter((entry) => entry.name === name);
  }

  clearMarks(name?: string): void {
    this.#clear('mark', name);
  }

  clearMeasures(name?: string): void {
    this.#clear('measure', name);
  }

  #add(entry: Entry): Entry {
    this.#entries.push(entry);
    return entry;
  }

  #clear(type: string, name: string | undefined): void {
    this.#entries = this.#entries.filter((entry) => entry.entryType !== type || (name ?? entry.name) !== entry.name);
  }

  #timeOf(mark: string | number | undefined): number | undefined {
    return typeof mark === 'string' ? this.getEntriesByName(mark).at(-1)?.startTime : mark;
  }
}

expose({ Performance, performance: new Performance() });
