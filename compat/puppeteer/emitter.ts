import { EventEmitter } from 'node:events';

/** Node's emitter with Puppeteer's habits: any number of listeners, and `off` without one removes them all. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> extends EventEmitter<Events> {
  constructor() {
    super();
    this.setMaxListeners(0);
  }

  override off<Name extends keyof Events>(name: Name, listener?: (...args: Events[Name]) => void): this;
  override off(name: unknown, listener: never): this;
  override off(name: unknown, listener?: unknown): this {
    return listener ? super.off(name as never, listener as never) : this.removeAllListeners(name as never);
  }
}
