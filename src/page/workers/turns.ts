/** Follows which tab each callback of a worker belongs to, so that the right page is blamed for a thread that hangs. */
import { createHook, executionAsyncResource } from 'node:async_hooks';
import type { Activity } from './activity.ts';
import { type Address, THREAD } from './link.ts';

export interface Owner {
  readonly address: Address;
  /** Called before and after its callbacks. */
  report(): void;
}

const OWNER = Symbol('owner');
type Resource = { [OWNER]?: Owner | undefined };

export class Turns {
  readonly #activity: Activity;
  readonly #onBreak: () => void;
  #owner: Owner | undefined;
  #isBreakDue = false;

  /** `onBreak` is called when the event loop turns after a tab's work. */
  constructor(activity: Activity, onBreak: () => void) {
    this.#activity = activity;
    this.#onBreak = onBreak;
    createHook({
      init: (_id, _type, _trigger, resource: Resource) => {
        resource[OWNER] = this.#owner;
      },
      before: () => this.enter((executionAsyncResource() as Resource)[OWNER]),
    }).enable();
  }

  enter(owner: Owner | undefined): void {
    this.#owner?.report();
    if (owner === this.#owner) return;
    this.#owner = undefined;
    if (owner) this.#scheduleBreak();
    this.#owner = owner;
    this.#activity.begin(owner?.address ?? THREAD);
  }

  /** The callback has no owner, so it stops the clock. */
  #scheduleBreak(): void {
    if (this.#isBreakDue) return;
    this.#isBreakDue = true;
    setImmediate(() => {
      this.#isBreakDue = false;
      this.enter(undefined);
      this.#onBreak();
    });
  }
}
