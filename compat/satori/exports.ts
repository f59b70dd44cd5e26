/** What every entry exports beside `satori` and `init`. */
export { InvalidOptionError, LimitError, StillpageError } from '../../src/base/errors.ts';
export type { LimitName, Limits } from '../../src/base/limits.ts';
export type { Warning } from '../../src/base/warning.ts';
export type { NetworkPolicy, NetworkTarget } from '../../src/page/still.ts';
export { CallbackError, ElementError } from './errors.ts';
export type { InitInput } from './init-input.ts';
export type * from './types.ts';
