import type { Warning } from '../../base/warning.ts';
import { PageError, reasonOf } from '../errors.ts';
import { pathOf } from '../files.ts';
import type { Shot } from '../shoot.ts';
import { WatchedFiles } from './files.ts';

export interface WatchTarget {
  readonly name: string;
  /** Must tell `onRequest` each address that it reads, the page's own too, before reading it. */
  draw(onRequest: (url: string) => void): Promise<Shot>;
}

/** Lets an editor finish a save of several steps or files, in ms. */
const SETTLE_TIME = 25;

/** One page's latest picture, kept up to date with its files. */
export class View {
  /** The last that succeeded, which stays on show beside an error. */
  drawing: Shot | undefined;
  warnings: readonly Warning[] = [];
  error: string | undefined;
  /** How many draws have ended. */
  version = 0;
  readonly name: string;
  readonly #target: WatchTarget;
  readonly #onDrawn: (view: View) => void;
  readonly #files = new WatchedFiles(() => this.#schedule());
  #queue: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #isQueued = false;
  #isClosed = false;

  constructor(target: WatchTarget, onDrawn: (view: View) => void) {
    this.name = target.name;
    this.#target = target;
    this.#onDrawn = onDrawn;
  }

  /** Saves that come during a draw lead to one more draw after it. */
  redraw(): Promise<void> {
    if (!this.#isQueued) this.#queue = this.#queue.then(() => this.#draw());
    this.#isQueued = true;
    return this.#queue;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#files.keepOnly(new Set());
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.redraw(), SETTLE_TIME);
  }

  async #draw(): Promise<void> {
    this.#isQueued = false;
    if (this.#isClosed) return;
    const used = new Set<string>();
    try {
      this.drawing = await this.#target.draw((url) => {
        const path = pathOf(url);
        if (!path || this.#isClosed) return;
        used.add(path);
        this.#files.add(path);
      });
      this.warnings = this.drawing.warnings;
      this.error = undefined;
      this.#files.keepOnly(used);
    } catch (error) {
      this.warnings = error instanceof PageError ? error.warnings : [];
      this.error = reasonOf(error);
    }
    this.version++;
    if (!this.#isClosed) this.#onDrawn(this);
  }
}
