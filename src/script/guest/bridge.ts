/** The realm's only way out. This folder is bundled into one script that runs inside QuickJS, before any of the page's. */
import type { Wire } from '../wire.ts';
import { callHost, hostListeners } from './channel.ts';

type Remote<Operations> = {
  readonly [Name in keyof Operations]: Operations[Name] extends (host: never, ...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : never;
};

/** The operations of `host/MODULE/operations.ts`: `bind<typeof operations>('dom')`, with a type-only import. */
export function bind<Operations>(module: string): Remote<Operations> {
  const remote: Record<string, unknown> = {};
  return new Proxy(remote, {
    get: (_, name: string) => (remote[name] ??= (...args: unknown[]) => callHost(module, name, args)),
  }) as Remote<Operations>;
}

/** Listens for `ScriptHost.post`, after any earlier listener. */
export function onHost<Args extends Wire[]>(name: string, listener: (...args: Args) => void): void {
  const earlier = hostListeners.get(name);
  hostListeners.set(name, (...args) => {
    earlier?.(...args);
    listener(...(args as Args));
  });
}

/** Adds globals the way a browser has them: writable, and not enumerable. */
export function expose(globals: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}

/** Adds a class's members to another's prototype, as Web IDL's partial interfaces and mixins do. */
export function include(target: { prototype: object }, partial: { prototype: object }): void {
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(partial.prototype);
  Object.defineProperties(target.prototype, members);
}
