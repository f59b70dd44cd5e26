/** HTML §7.2.2.3: an element with an id is a global variable, unless a script declares one of that name. */
import { expose } from '../bridge.ts';
import { liveCollection } from './collections.ts';
import { EventTarget } from './event-target.ts';
import { host, wrap } from './wrappers.ts';

export const namedProperties: object = Object.create(EventTarget.prototype);

export function addWindowNames(names: readonly string[]): void {
  for (const name of names) {
    if (name in namedProperties) continue;
    Object.defineProperty(namedProperties, name, {
      get(): unknown {
        const ids = host.byWindowName(name);
        return ids.length > 1 ? liveCollection(() => host.byWindowName(name)) : (wrap(ids.at(0)) ?? undefined);
      },
      set: (value: unknown): void => expose({ [name]: value }),
      configurable: true,
    });
  }
}
