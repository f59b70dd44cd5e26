/**
 * V8 lets a small heap grow to four times what is alive in it before it collects, and the buffers of dead objects wait
 * as long. In a process that draws without pause, that is a third of its memory. So a collection is prompted sooner.
 */
const MEBIBYTE = 2 ** 20;
const PICTURES_BETWEEN_CHECKS = 4;
/** A process smaller than this is left alone. */
const MIN_RESIDENT = 200 * MEBIBYTE;
/** So is a heap with more than this alive: it is mostly the host's, and takes long to collect. */
const MAX_ALIVE = 128 * MEBIBYTE;
/** The heap keeps the pages of its highest mark, so it gets less room once the process is this large. */
const LARGE_RESIDENT = 250 * MEBIBYTE;
/** V8 starts an incremental collection when buffers have grown by 64 MiB since the last. */
const PRESSURE = 65 * MEBIBYTE;

export interface Process {
  residentBytes(): number;
  /** What has outlived the young generation, dead or alive. */
  tenuredBytes(): number;
  promptCollection(): void;
}

const THIS_PROCESS: Process = {
  // In a worker the figure counts the other threads too, and collecting by it took a fifth of the throughput.
  residentBytes: () => (process.getBuiltinModule('node:worker_threads').isMainThread ? process.memoryUsage.rss() : 0),
  tenuredBytes: () =>
    process
      .getBuiltinModule('node:v8')
      .getHeapSpaceStatistics()
      .reduce((sum, space) => sum + (space.space_name.startsWith('new_') ? 0 : space.space_used_size), 0),
  // Never written to, it takes no memory. Node's direct ways need a flag, print a warning or stop the world.
  promptCollection: () => void new ArrayBuffer(PRESSURE),
};

export class GarbageWatch {
  readonly #process: Process;
  #pictures = 0;
  #tenured = Number.POSITIVE_INFINITY;
  /** The size at the first check after the last collection. */
  #alive = 0;

  constructor(watched: Process = THIS_PROCESS) {
    this.#process = watched;
  }

  notePicture(): void {
    if (++this.#pictures % PICTURES_BETWEEN_CHECKS !== 0) return;
    const resident = this.#process.residentBytes();
    if (resident < MIN_RESIDENT) return;
    const tenured = this.#process.tenuredBytes();
    if (tenured < this.#tenured) this.#alive = tenured;
    this.#tenured = tenured;
    const room = this.#alive / (resident < LARGE_RESIDENT ? 3 : 7);
    if (this.#alive > MAX_ALIVE || tenured - this.#alive < room) return;
    this.#alive = tenured;
    this.#process.promptCollection();
  }
}

export const garbageWatch = new GarbageWatch();
