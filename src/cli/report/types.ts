/** What `check` and `compare` hand to the report. */

/**
 * `changed` includes a difference in size. `missing` has no golden, `error` could not be drawn, `unused` is a golden
 * with no page, `updated` had its golden written, and `uncompared` was drawn with no Chrome to compare it with.
 */
export type CaseStatus = 'error' | 'changed' | 'missing' | 'unused' | 'updated' | 'uncompared' | 'passed';

export interface ReportWarning {
  readonly place?: string;
  readonly text: string;
  readonly hint?: string;
}

export interface ReportCase {
  /** The page's path, as the user would write it. */
  readonly name: string;
  readonly status: CaseStatus;
  /** Why it failed, in a sentence. */
  readonly message?: string;
  /** A PNG: the golden, or Chrome's picture. */
  readonly expected?: Uint8Array;
  /** A PNG: what stillpage drew. */
  readonly actual?: Uint8Array;
  /** A PNG that marks the pixels that differ. */
  readonly diff?: Uint8Array;
  readonly diffPixels?: number;
  /** From 0 to 1. */
  readonly diffPixelRatio?: number;
  /** How long stillpage took. */
  readonly ms?: number;
  readonly chromeMs?: number;
  readonly warnings?: readonly ReportWarning[];
  /** The words, unquoted, of the command that accepts this change. */
  readonly accept?: readonly string[];
}

export interface Report {
  readonly command: 'check' | 'compare';
  /** The folder or file that the command was given. */
  readonly subject: string;
  /** Something true of the whole run, such as Chrome's version or its absence. */
  readonly note?: string;
  /** The words, unquoted, of the command that accepts every change. */
  readonly acceptAll?: readonly string[];
  /** In any order: the report puts failures first. */
  readonly cases: readonly ReportCase[];
}
