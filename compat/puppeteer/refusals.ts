/** How both facades refuse what is not built. */
import { UnsupportedError } from '../../src/base/errors.ts';

/** Names, separated by white space, by how each member reports a failure. */
export interface Members {
  /** These return a promise, so they reject. */
  readonly async?: string;
  readonly sync?: string;
  readonly getters?: string;
}

export const unsupported = (member: string): UnsupportedError =>
  new UnsupportedError(`${member} is not supported by stillpage.`);

/** Gives `target` each member that it lacks, so that using one names it rather than meeting `undefined`. */
export function defineRefusals(target: object, owner: string, members: Members): void {
  const define = (names: string | undefined, describe: (member: string) => PropertyDescriptor): void => {
    for (const name of names?.split(/\s+/) ?? []) {
      Object.defineProperty(target, name, { configurable: true, ...describe(`${owner}.${name}`) });
    }
  };
  const thrower = (member: string) => (): never => {
    throw unsupported(member);
  };
  define(members.async, (member) => ({ writable: true, value: () => Promise.reject(unsupported(`${member}()`)) }));
  define(members.sync, (member) => ({ writable: true, value: thrower(`${member}()`) }));
  define(members.getters, (member) => ({ get: thrower(member) }));
}
