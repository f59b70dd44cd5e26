import type { Source } from '../source.ts';
import type { ElementId, Navigation, TabEvent } from '../types.ts';

/** A method of a hosted tab, and its arguments. */
export type Step = readonly [method: string, ...args: unknown[]];

export const invoke = (method: string, ...args: unknown[]): Step => ['invoke', method, args];

/** Beyond this the journal gives up, so that a long-lived document costs no more and more memory. */
const MAX_QUERIES = 1000;
const REPEATED = new Set<TabEvent['type']>(['parsed', 'loaded', 'warning']);

/** What it takes to build a tab's document again on another thread, if no script has run in it. */
export class Journal {
  readonly #source: Source;
  readonly #runsScripts: boolean;
  /** The queries that gave the elements which the program may still hold. */
  readonly #queries: Step[] = [];
  readonly #events: TabEvent[] = [];
  /** The events that the program has heard, and that a replay will give again. */
  #repeats = new Set<string>();

  constructor(source: Source, runsScripts: boolean) {
    this.#source = source;
    this.#runsScripts = runsScripts;
  }

  get canReplay(): boolean {
    return this.#queries.length <= MAX_QUERIES;
  }

  addQuery(selector: string, root: ElementId | undefined, ids: ElementId[]): void {
    if (ids.length > 0 && this.canReplay) this.#queries.push(invoke('restoreElements', selector, root, ids));
  }

  /** Gives false for an event that the program has heard before. */
  addEvent(event: TabEvent): boolean {
    if (this.#repeats.size > 0 && this.#repeats.delete(JSON.stringify(event))) return false;
    if (REPEATED.has(event.type)) this.#events.push(event);
    return true;
  }

  /** `show` ends as the navigation would have. The steps `before` and `after` go around it, without waiting. */
  replay(navigation: Navigation, isNewWindow: boolean): { before: Step; show: Step; after: Step[] } {
    this.#repeats = new Set(this.#events.map((event) => JSON.stringify(event)));
    return {
      before: invoke('setJavaScriptEnabled', this.#runsScripts),
      show: invoke('restore', this.#source, navigation, isNewWindow),
      after: this.#queries,
    };
  }
}
