import { GuestError } from '../../wire.ts';

/** Runs one of the host's built-ins for a script, which gets the error that V8 gives for the same arguments. */
export function forwardErrors<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    const { name, message } = error as Error;
    throw new GuestError(name === 'RangeError' ? name : 'TypeError', message);
  }
}
