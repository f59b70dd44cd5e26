import { once } from 'node:events';
import { MessageChannel, type Worker } from 'node:worker_threads';
import { LimitError, PageCrashError } from '../../base/errors.ts';
import { installedSources } from '../installed-fonts.ts';
import { withTimeout } from '../timeout.ts';
import { Activity } from './activity.ts';
import { type Address, type Envelope, Link, THREAD } from './link.ts';
import type { WorkerData } from './protocol.ts';
import type { Spawn } from './spawn.ts';

/** How often the watchdog looks, in ms. */
const WATCH_INTERVAL = 100;
/** Time for the engine's own checks to end a page first, which costs no thread. */
const GRACE = 500;
/** A thread that has not turned its event loop for this long gets no new page, while there is another. */
const STALL_TIME = 250;
/** After this long, the pages that wait behind it move if they can. */
const ESCAPE_TIME = 1000;

/** A tab on a thread, as the thread sees it. */
export interface Tenant {
  /** Has the methods that the worker calls. */
  readonly callee: object;
  readonly hasRealm: boolean;
  /** The thread is gone. `isCulprit` says whether it was busy with this tab. */
  evict(cause: Error, isCulprit: boolean): void;
  /** Another tab is holding the thread up. */
  escape(): void;
}

/** One worker, as the program's thread sees it. */
export class Thread {
  readonly link: Link;
  readonly tenants = new Map<Address, Tenant>();
  /** Rejects if the worker or its engine cannot start. */
  readonly started: Promise<void>;
  readonly #options: WorkerData['options'];
  readonly #activity = new Activity();
  readonly #worker: Worker;
  readonly #watchdog = setInterval(() => this.#watch(), WATCH_INTERVAL).unref();
  readonly #onLoss: (wasStarted: boolean) => void;
  #failStart: ((error: Error) => void) | undefined;
  #fontCount = 0;
  #isClosing = false;
  #isEnded = false;

  constructor(spawn: Spawn, options: WorkerData['options'], onLoss: (wasStarted: boolean) => void) {
    this.#options = options;
    this.#onLoss = onLoss;
    const { port1, port2 } = new MessageChannel();
    const bell = new Int32Array(new SharedArrayBuffer(4));
    this.#worker = spawn({ options, hatch: { port: port2, bell }, activity: this.#activity.cells })
      .on('message', (envelope: Envelope) => this.#isEnded || this.link.receive(envelope))
      .on('error', (error) => this.#lose(crashOf(error)))
      .on('exit', (code) => this.#lose(new PageCrashError(`The page's worker thread exited with code ${code}.`)));
    const self = { quiet: this.#rest.bind(this) };
    this.link = new Link(
      (envelope) => this.#post(envelope),
      { port: port1, bell },
      (address) => (address === THREAD ? self : this.tenants.get(address)?.callee),
    );
    this.started = new Promise((resolve, reject) => {
      this.#failStart = reject;
      this.link.call(THREAD, 'start').then(
        () => {
          this.#failStart = undefined;
          resolve();
        },
        (error) => this.#lose(error),
      );
    });
    this.started.catch(() => {});
  }

  /** Negative if this one is the less busy. */
  compare(other: Thread): number {
    return (
      Number(this.isStalled) - Number(other.isStalled) ||
      this.link.pendingCount - other.link.pendingCount ||
      this.tenants.size - other.tenants.size
    );
  }

  /** Passes on the fonts that the program has installed since the last time. One that has gone since is left out. */
  shareFonts(): void {
    const fonts = installedSources();
    while (this.#fontCount < fonts.length) {
      this.link.call(THREAD, 'installFont', fonts[this.#fontCount++]).catch(() => {});
    }
  }

  /** Lets the worker run out of work first: Skia complains on stderr if it is stopped while it decodes an image. */
  async close(): Promise<void> {
    // Messages are still answered meanwhile, as a script may be blocked in a question.
    this.#isClosing = true;
    if (!this.isStalled) {
      this.link.tell(THREAD, 'stop');
      await withTimeout(once(this.#worker, 'exit'), GRACE, '').catch(() => {});
    }
    await this.#terminate();
  }

  get isStalled(): boolean {
    return this.#activity.duration > STALL_TIME;
  }

  /** A thread in a native call ends only when that returns, so a stalled one is not waited for. */
  async #terminate(): Promise<void> {
    this.#isEnded = true;
    clearInterval(this.#watchdog);
    const { isStalled } = this;
    const exit = this.#worker.terminate();
    if (isStalled) this.#worker.unref();
    else await exit;
  }

  #post(envelope: Envelope): void {
    if (this.#isEnded) return;
    this.#worker.ref();
    this.#worker.postMessage(envelope);
  }

  /** As with one thread, only a page's timers and loads keep the process alive, and not a promise of its script. */
  #rest(received: number, evaluationCount: number): void {
    if (received === this.link.sent && this.link.pendingCount === evaluationCount) this.#worker.unref();
  }

  #watch(): void {
    const { tab, duration } = this.#activity;
    const { pageTime, scriptTime } = this.#options.limits;
    const allowed = pageTime + GRACE + (this.tenants.get(tab)?.hasRealm ? scriptTime : 0);
    if (duration > allowed) this.#lose(new LimitError('The page took too long', 'pageTime', pageTime), tab);
    else if (duration > ESCAPE_TIME)
      for (const [address, tenant] of [...this.tenants]) if (address !== tab) tenant.escape();
  }

  #lose(cause: Error, culprit = this.#activity.tab): void {
    if (this.#isClosing || this.#isEnded) return;
    void this.#terminate();
    const failStart = this.#failStart;
    failStart?.(cause);
    this.#onLoss(!failStart);
    for (const [address, tenant] of [...this.tenants]) tenant.evict(cause, !!failStart || address === culprit);
  }
}

function crashOf(cause: NodeJS.ErrnoException): Error {
  const what = cause.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : `crashed: ${cause.message}`;
  return new PageCrashError(`The page's worker thread ${what}.`, { cause });
}
