import { StillpageError } from '../../src/base/errors.ts';

/** An element cannot be drawn: its component threw, its image failed, or it is no element at all. */
export class ElementError extends StillpageError {
  override name = 'ElementError';
  /** The way to the element from the top, such as `<Card> > div > img`. */
  readonly path: string;

  constructor(path: string, problem: string, cause: unknown) {
    super(`${path}: ${problem}`, { cause });
    this.path = path;
  }
}

/** One of the caller's callbacks threw. */
export class CallbackError extends StillpageError {
  override name = 'CallbackError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : describeValue(error));

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object' || value === null) return String(value);
  return `an object with keys {${Object.keys(value).slice(0, 8).join(', ')}}`;
}
