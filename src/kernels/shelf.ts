/** What the index of a shelf takes outside the heap, for each block. It counts against the shelf's size. */
const BLOCK_OVERHEAD = 200;
/** Entries without a block would otherwise fill the JavaScript heap with the shelf's whole size. */
const MAX_INDEX_SIZE = 2 ** 20;
const ALIGNMENT = 16;

/**
 * A cache inside the heap, so that kernels read from it without a copy. It fills from one end and is emptied when full,
 * so an address on it holds only until the next block is reserved.
 */
export class Shelf {
  readonly #start: number;
  readonly #size: number;
  readonly #entries = new Map<string, object>();
  #top: number;
  #used = 0;
  #indexSize = 0;

  constructor(start: number, size: number) {
    this.#start = this.#top = start;
    this.#size = size;
  }

  /** Each kind of entry has keys of its own. */
  get<Entry extends object>(key: string): Entry | undefined {
    return this.#entries.get(key) as Entry | undefined;
  }

  set(key: string, entry: object): void {
    this.#used += key.length + BLOCK_OVERHEAD;
    this.#indexSize += key.length + BLOCK_OVERHEAD;
    this.#entries.set(key, entry);
  }

  /** Whether a block is small enough to be kept at all. */
  accepts(size: number): boolean {
    return size <= this.#size / 2;
  }

  /** Whether a block can be reserved without emptying the shelf. */
  hasRoomFor(size: number): boolean {
    return this.#used + size + BLOCK_OVERHEAD <= this.#size && this.#indexSize <= MAX_INDEX_SIZE;
  }

  reserve(size: number): number {
    if (!this.hasRoomFor(size)) this.clear();
    const address = this.#top;
    this.#top += Math.ceil(size / ALIGNMENT) * ALIGNMENT;
    this.#used += size + BLOCK_OVERHEAD;
    return address;
  }

  clear(): void {
    this.#entries.clear();
    this.#top = this.#start;
    this.#used = this.#indexSize = 0;
  }
}
