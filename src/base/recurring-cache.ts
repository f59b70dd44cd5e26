import { LRUCache } from 'lru-cache';

export interface RecurringCacheOptions<Value> {
  /** The budget, in bytes, for what has been needed again after it was dropped. */
  readonly maxSize: number;
  /** Without it, `set` must be told the size. */
  readonly sizeCalculation?: (value: Value, key: string) => number;
}

/** The share of the budget that newcomers get on top of it. */
const TRIAL_SHARE = 1 / 24;
const REMEMBERED_KEYS = 500;

/** FNV-1a. A collision only admits an entry early. */
function fingerprint(key: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return hash;
}

/**
 * A cache for large things, most of which a server sees only once. Those pass through a small part of it, so its
 * memory is soon flat. Only what comes back after it was dropped gets the rest of the budget (the 2Q policy).
 */
export class RecurringCache<Value extends object> {
  readonly #options: RecurringCacheOptions<Value>;
  readonly #recurring: LRUCache<string, Value>;
  readonly #onTrial: LRUCache<string, Value>;
  /** The latest newcomer that would crowd out all others. */
  #large: { readonly key: string; readonly value: Value } | undefined;
  readonly #dropped = new Set<number>();

  constructor(options: RecurringCacheOptions<Value>) {
    this.#options = options;
    this.#recurring = new LRUCache({ maxSize: options.maxSize });
    this.#onTrial = new LRUCache({
      maxSize: Math.ceil(options.maxSize * TRIAL_SHARE),
      dispose: (_, key, reason) => reason === 'evict' && this.#noteDropped(key),
    });
  }

  get(key: string): Value | undefined {
    return this.#large?.key === key ? this.#large.value : (this.#onTrial.get(key) ?? this.#recurring.get(key));
  }

  set(key: string, value: Value, { size = this.#options.sizeCalculation?.(value, key) ?? 1 } = {}): void {
    if (this.get(key) === value) return;
    this.delete(key);
    if (size > this.#options.maxSize) return;
    if (this.#dropped.size > 0 && this.#dropped.has(fingerprint(key))) this.#recurring.set(key, value, { size });
    else if (size <= this.#onTrial.maxSize / 2) this.#onTrial.set(key, value, { size });
    else {
      if (this.#large) this.#noteDropped(this.#large.key);
      this.#large = { key, value };
    }
  }

  delete(key: string): void {
    if (this.#large?.key === key) this.#large = undefined;
    this.#onTrial.delete(key);
    // Its next version is as likely to recur.
    if (this.#recurring.delete(key)) this.#noteDropped(key);
  }

  #noteDropped(key: string): void {
    this.#dropped.add(fingerprint(key));
    const [oldest] = this.#dropped;
    if (this.#dropped.size > REMEMBERED_KEYS) this.#dropped.delete(oldest);
  }
}
