import { resolve } from 'node:path';
import type { Session } from '../../load/session.ts';
import type { TabRunner } from '../backend.ts';
import type { EngineOptions, TabEvent, Viewport } from '../types.ts';
import type { Threads } from './placement.ts';
import type { WorkerData } from './protocol.ts';
import { RemoteTab } from './remote-tab.ts';
import { findEntry } from './spawn.ts';
import { Thread } from './thread.ts';

/** Runs tabs in a fixed number of worker threads. */
export class Pool implements TabRunner, Threads {
  readonly #options: WorkerData['options'];
  readonly #size: number;
  readonly #spawn = findEntry();
  readonly #threads = new Set<Thread>();

  static async start(options: EngineOptions, size: number): Promise<Pool> {
    const pool = new Pool(options, size);
    try {
      await Promise.all(pool.#fill().map(({ started }) => started));
      return pool;
    } catch (error) {
      await pool.close();
      throw error;
    }
  }

  private constructor({ fonts, systemFonts, limits }: EngineOptions, size: number) {
    // A replacement may start after the working directory has changed.
    const fixed = fonts.map((font) => (typeof font === 'string' ? resolve(font) : font));
    this.#options = { fonts: fixed, systemFonts, limits };
    this.#size = size;
  }

  open(network: Session, viewport: Viewport, emit: (event: TabEvent) => void): RemoteTab {
    return new RemoteTab(this, network, this.#options.limits, viewport, emit);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => thread.close()));
  }

  hasMoving(): boolean {
    return [...this.#threads].some((thread) => !thread.isStalled);
  }

  leastBusy(): Thread {
    return this.#fill().reduce((best, thread) => (thread.compare(best) < 0 ? thread : best));
  }

  /** A thread that could not even start is replaced only when a page needs one, lest that go on for ever. */
  #fill(): Thread[] {
    while (this.#threads.size < this.#size) {
      const thread: Thread = new Thread(this.#spawn, this.#options, (wasStarted) => {
        this.#threads.delete(thread);
        if (wasStarted) this.#fill();
      });
      this.#threads.add(thread);
    }
    return [...this.#threads];
  }
}
