import type { Thrown } from '../../remote.ts';
import { host } from './host.ts';

/** Fires the window's `error` or `unhandledrejection` event, and says whether a listener cancelled it. */
type Announce = (type: 'error' | 'unhandledrejection', error: unknown, promise?: unknown) => boolean;

let announce: Announce | undefined;
let isReporting = false;

export function announceErrorsWith(announcer: Announce): void {
  announce = announcer;
}

/** Warns that a script wanted a web API that Chrome has and this realm lacks. */
export function missing(name: string): void {
  host.missing(name);
}

export function describeThrown(error: unknown): Thrown {
  if (!(error instanceof Error)) {
    return { value: Object(error) === error || typeof error === 'symbol' ? 'Object' : error };
  }
  const isOverflow = /^(?:Internal|Syntax)Error$/.test(error.name) && error.message === 'stack overflow';
  const name = isOverflow ? 'RangeError' : String(error.name);
  let message = isOverflow ? 'Maximum call stack size exceeded' : String(error.message);
  // Programs look for V8's wording.
  message = message
    .replace(/^cannot read property ('.*') of (null|undefined)$/, 'Cannot read properties of $2 (reading $1)')
    .replace(/^cannot set property ('.*') of (null|undefined)$/, 'Cannot set properties of $2 (setting $1)');
  const undefinedName = name === 'ReferenceError' && /^'(.+)' is not defined$/.exec(message)?.[1];
  if (undefinedName) {
    message = `${undefinedName} is not defined`;
    host.undefinedGlobal(undefinedName);
  }
  return { name, message, stack: `${name}: ${message}\n${error.stack ?? ''}`.trimEnd() };
}

function report(type: 'error' | 'unhandledrejection', error: unknown, promise?: unknown): void {
  let isHandled = false;
  if (!isReporting) {
    isReporting = true;
    try {
      isHandled = announce?.(type, error, promise) ?? false;
    } finally {
      isReporting = false;
    }
  }
  if (!isHandled) host.pageError(describeThrown(error));
}

/** HTML §8.1.4.6. */
export const reportException = (error: unknown): void => report('error', error);

export const reportRejection = (promise: unknown, reason: unknown): void =>
  report('unhandledrejection', reason, promise);

/** Calls a script's callback, whose exception must not stop the caller. */
export function guarded(callback: () => unknown): void {
  try {
    callback();
  } catch (error) {
    reportException(error);
  }
}
