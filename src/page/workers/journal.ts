import type { Source } from '../source.ts';
import type { ElementId, Navigation, TabEvent } from '../types.ts';

/** A method of a hosted tab, and its arguments. */
export type Step = readonly [method: string, ...args: unknown[]];

export const invoke = (method: string, ...args: unknown[]): Step => ['invoke', method, args];

/** A page that keeps losing its thread is more likely the cause than a bystander. */
const MAX_REPLAYS = 3;

/** What it takes to build a tab's document again on another thread, if no script has run in it. */
export class Journal {
  readonly #source: Source;
  readonly #runsScripts: boolean;
  /** The queries that gave the elements which the program may still hold. */
  readonly #queries: Step[] = [];
  readonly #events: TabEvent[] = [];
  /** The events that the program has heard, and that a replay will give again. */
  #repeats = new Set<string>();
  #replayCount = 0;

  constructor(source: Source, runsScripts: boolean) {
    this.#source = source;
    this.#runsScripts = runsScripts;
  }

  get canReplay(): boolean {
    return this.#replayCount < MAX_REPLAYS;
  }

  addQuery(selector: string, root: ElementId | undefined, ids: ElementId[]): void {
    if (ids.length > 0) this.#queries.push(invoke('restoreElements', selector, root, ids));
  }

  /** Gives false for an event that the program has heard before. */
  addEvent(event: TabEvent): boolean {
    if (this.#repeats.size > 0 && this.#repeats.delete(JSON.stringify(event))) return false;
    if (event.type !== 'console' && event.type !== 'pageerror') this.#events.push(event);
    return true;
  }

  /** `show` ends as the navigation would have. The steps `before` and `after` go around it, without waiting. */
  replay(navigation: Navigation, isNewWindow: boolean): { before: Step; show: Step; after: Step[] } {
    this.#replayCount++;
    this.#repeats = new Set(this.#events.map((event) => JSON.stringify(event)));
    return {
      before: invoke('setJavaScriptEnabled', this.#runsScripts),
      show: invoke('restore', this.#source, navigation, isNewWindow),
      after: this.#queries,
    };
  }
}
