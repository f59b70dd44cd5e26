/** The Puppeteer and Playwright entries export all that this file does. */
import { describeLimit, type LimitName } from './limits.ts';
import type { Warning } from './warning.ts';

/** The base of every error that stillpage throws on purpose. Subclasses spell their names out, to survive minifiers. */
export class StillpageError extends Error {
  override name = 'StillpageError';
}

/** An argument or option has the wrong type or value. The message names it. */
export class InvalidOptionError extends StillpageError {
  override name = 'InvalidOptionError';
}

/** Something that Puppeteer can do and stillpage cannot. The message names it. */
export class UnsupportedError extends StillpageError {
  override name = 'UnsupportedError';
}

/** A navigation or a wait ran out of time. */
export class TimeoutError extends StillpageError {
  override name = 'TimeoutError';
}

/** A document could not be loaded, or another navigation took its place. */
export class NavigationError extends StillpageError {
  override name = 'NavigationError';
}

/** The page or its browser has been closed. */
export class TargetCloseError extends StillpageError {
  override name = 'TargetCloseError';
}

/** The page was lost with its worker thread. Its next navigation starts afresh. */
export class PageCrashError extends StillpageError {
  override name = 'PageCrashError';
}

/** A picture cannot be made: its element has no box, or its size is out of range. */
export class ScreenshotError extends StillpageError {
  override name = 'ScreenshotError';

  /** The LimitError of a picture that is too large is a ScreenshotError too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: subclasses inherit this method
    if (this === ScreenshotError && value instanceof LimitError) return value.limit === 'outputPixels';
    // biome-ignore lint/complexity/noThisInStatic: as above
    return Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/** An element handle has been disposed, or its document replaced. */
export class DetachedError extends StillpageError {
  override name = 'DetachedError';
}

/** A page passed one of its limits. */
export class LimitError extends StillpageError {
  override name = 'LimitError';
  /** Its key in the `limits` option. */
  readonly limit: LimitName;
  readonly maximum: number;

  /** `cause` is a sentence without its full stop. The message adds the limit's option and value. */
  constructor(cause: string, limit: LimitName, maximum: number, options?: ErrorOptions) {
    super(`${cause}: ${describeLimit(limit, maximum)}.`, options);
    this.limit = limit;
    this.maximum = maximum;
  }
}

/** The page's scripts passed a limit, and have been ended. */
export class ScriptLimitError extends LimitError {
  override name = 'ScriptLimitError';
}

/** With `strict` on, a picture was asked of a document that gave warnings. The message lists them. */
export class StrictError extends StillpageError {
  override name = 'StrictError';
  readonly warnings: readonly Warning[];

  constructor(message: string, warnings: readonly Warning[]) {
    super(message);
    this.warnings = warnings;
  }
}
