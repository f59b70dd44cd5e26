/** Calls between two threads, in the order in which they were made. */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { type PackedError, packError, unpackError } from './errors.ts';

/** Names a tab, or with `THREAD` the thread as a whole. */
export type Address = number;
export const THREAD: Address = 0;

/** The ids of a call that needs no reply, and of one whose thread sleeps until it has it. */
const UNANSWERED = 0;
const BLOCKING = -1;

export interface Call {
  readonly id: number;
  readonly to: Address;
  readonly method: string;
  readonly args: readonly unknown[];
}

interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: PackedError;
}

export type Envelope = Call | Reply;

/** Carries the replies to blocking calls: a port that can be read without the event loop, and a cell to sleep on. */
export interface Hatch {
  readonly port: MessagePort;
  readonly bell: Int32Array;
}

type Post = (envelope: Envelope, transfer?: ArrayBuffer[]) => void;

export class Link {
  /** How many messages have gone each way. */
  sent = 0;
  received = 0;
  readonly #post: Post;
  readonly #hatch: Hatch;
  readonly #find: (address: Address) => object | undefined;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #lastId = 0;

  /** `find` gives the object whose methods the other side calls, unless that is gone. */
  constructor(post: Post, hatch: Hatch, find: (address: Address) => object | undefined) {
    this.#post = post;
    this.#hatch = hatch;
    this.#find = find;
  }

  /** How many calls await their reply. */
  get pendingCount(): number {
    return this.#waiting.size;
  }

  tell(to: Address, method: string, ...args: unknown[]): void {
    this.#send({ id: UNANSWERED, to, method, args });
  }

  call<T>(to: Address, method: string, ...args: unknown[]): Promise<T> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#send({ id, to, method, args });
      this.#waiting.set(id, ({ value, error }) => (error ? reject(unpackError(error)) : resolve(value as T)));
    });
  }

  /** Blocks this thread until the other has answered. */
  ask<T>(to: Address, method: string, ...args: unknown[]): T {
    const { port, bell } = this.#hatch;
    Atomics.store(bell, 0, 0);
    this.#send({ id: BLOCKING, to, method, args });
    while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0);
    return receiveMessageOnPort(port)?.message;
  }

  receive(envelope: Envelope): void {
    this.received++;
    if (!('method' in envelope)) {
      this.#waiting.get(envelope.id)?.(envelope);
      this.#waiting.delete(envelope.id);
    } else if (envelope.id === UNANSWERED) this.#run(envelope);
    else if (envelope.id === BLOCKING) this.#unblock(envelope);
    else void this.#answer(envelope);
  }

  #run({ to, method, args }: Call): unknown {
    const target = this.#find(to);
    return target && Reflect.apply(Reflect.get(target, method), target, args);
  }

  /** The caller wakes even if a listener of the program throws. */
  #unblock(call: Call): void {
    const { port, bell } = this.#hatch;
    try {
      port.postMessage(this.#run(call));
    } finally {
      Atomics.store(bell, 0, 1);
      Atomics.notify(bell, 0);
    }
  }

  async #answer(call: Call): Promise<void> {
    const { id } = call;
    try {
      const value = await this.#run(call);
      if (value instanceof Uint8Array) this.#handOver(id, value);
      else this.#send({ id, value });
    } catch (error) {
      this.#send({ id, error: packError(error) });
    }
  }

  /** Moves a picture's memory to the other thread. Only a slice of something larger, or an addon's, is copied. */
  #handOver(id: number, bytes: Uint8Array): void {
    const value = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    try {
      this.#send({ id, value }, [value.buffer as ArrayBuffer]);
    } catch {
      this.#send({ id, value });
    }
  }

  #send(envelope: Envelope, transfer?: ArrayBuffer[]): void {
    this.#post(envelope, transfer);
    this.sent++;
  }
}
