/** A realm's tasks, timers and frames (HTML §8.1.7), on top of Node's event loop. */

const FRAME_TIME = 1000 / 60;

type Send = (name: string, ...args: number[]) => void;

export class EventLoop {
  readonly #send: Send;
  readonly #start = performance.now();
  #tasks: (() => void)[] = [];
  #immediate: NodeJS.Immediate | undefined;
  readonly #timers = new Map<number, { readonly due: number; readonly handle: NodeJS.Timeout }>();
  #frame: NodeJS.Timeout | undefined;
  #lastFrame = Number.NEGATIVE_INFINITY;
  #isAnimating = false;
  #turn: { readonly promise: Promise<void>; readonly end: () => void } | undefined;
  #isStopped = false;

  constructor(send: Send) {
    this.#send = send;
  }

  get timeOrigin(): number {
    return performance.timeOrigin + this.#start;
  }

  /** In ms, as coarse as Chrome's. */
  now(): number {
    return Math.floor((performance.now() - this.#start) * 10) / 10;
  }

  queue(task: () => void): void {
    if (this.#isStopped) return;
    this.#tasks.push(task);
    this.#immediate ??= setImmediate(() => this.#runTasks());
  }

  setTimer(id: number, delay: number): void {
    const fire = (): void => {
      this.#timers.delete(id);
      this.queue(() => this.#send('timer', id));
    };
    this.clearTimer(id);
    if (!(delay > 0) || this.#isStopped) fire();
    else this.#timers.set(id, { due: performance.now() + delay, handle: setTimeout(fire, delay) });
  }

  clearTimer(id: number): void {
    clearTimeout(this.#timers.get(id)?.handle);
    this.#timers.delete(id);
  }

  /** For a script that waits for a frame. */
  requestFrame(): void {
    this.#isAnimating = true;
    this.scheduleFrame();
  }

  /** For a change, which observers may want to hear of. */
  scheduleFrame(): void {
    if (this.#isStopped) return;
    this.#frame ??= setTimeout(
      () => this.flushFrame(),
      Math.max(1, Math.ceil(this.#lastFrame + FRAME_TIME - performance.now())),
    );
  }

  /** Updates the rendering now, if a frame is scheduled. */
  flushFrame(): void {
    if (!this.#frame) return;
    this.#frame = void clearTimeout(this.#frame);
    this.#isAnimating = false;
    this.#lastFrame = performance.now();
    this.#send('animation-frame', this.now());
    this.#send('rendering-update');
    this.wake();
  }

  /** Whether a script will run before `time`, by Node's `performance.now()`. */
  hasWorkBefore(time: number): boolean {
    return this.#tasks.length > 0 || this.#isAnimating || [...this.#timers.values()].some(({ due }) => due < time);
  }

  /** Resolves after the next tasks or frame. */
  turn(): Promise<void> {
    if (!this.#turn) {
      let end = (): void => {};
      const promise = new Promise<void>((resolve) => {
        end = resolve;
      });
      this.#turn = { promise, end };
    }
    return this.#turn.promise;
  }

  wake(): void {
    this.#turn?.end();
    this.#turn = undefined;
  }

  stop(): void {
    this.#isStopped = true;
    this.#isAnimating = false;
    this.#tasks = [];
    for (const id of this.#timers.keys()) this.clearTimer(id);
    this.#frame = void clearTimeout(this.#frame);
    this.wake();
  }

  /** Tasks that these queue wait for Node's next turn, so that a busy page starves no other. */
  #runTasks(): void {
    const tasks = this.#tasks;
    this.#tasks = [];
    this.#immediate = undefined;
    for (const task of tasks) task();
    this.wake();
  }
}
