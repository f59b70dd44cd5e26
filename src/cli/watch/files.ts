import { type Stats, unwatchFile, watchFile } from 'node:fs';

const POLL_INTERVAL = 80;

/**
 * Calls back when one of a set of paths is written, replaced, made or removed. It polls, as change events miss
 * folders that do not exist yet, the targets of links, and mounted volumes.
 */
export class WatchedFiles {
  readonly #paths = new Set<string>();
  readonly #listener: (now: Stats, before: Stats) => void;

  constructor(onChange: () => void) {
    // Node reports a missing file once at the start, with every field 0.
    this.#listener = (now, before) => {
      if (now.nlink > 0 || before.nlink > 0) onChange();
    };
  }

  add(path: string): void {
    if (!this.#paths.has(path)) watchFile(path, { interval: POLL_INTERVAL }, this.#listener);
    this.#paths.add(path);
  }

  keepOnly(wanted: ReadonlySet<string>): void {
    for (const path of this.#paths) {
      if (wanted.has(path)) continue;
      unwatchFile(path, this.#listener);
      this.#paths.delete(path);
    }
  }
}
