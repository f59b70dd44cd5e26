/** What the result of a page holds in both `check` and `compare`. */
import type { Size } from '../base/geometry.ts';
import type { Warning } from '../base/warning.ts';
import type { Comparison } from '../testing/compare.ts';
import { PageError, reasonOf } from './errors.ts';
import type { ReportCase } from './report/types.ts';
import { describeWarning } from './warnings.ts';

export interface Figures {
  readonly diffPixels: number;
  readonly diffPixelRatio: number;
  readonly meanError: number;
  readonly actualSize: Size;
  readonly expectedSize: Size;
}

export type Pictures = Pick<ReportCase, 'actual' | 'expected' | 'diff'>;

export function figuresOf({ diffPixels, diffPixelRatio, meanError, actualSize, expectedSize }: Comparison): Figures {
  return { diffPixels, diffPixelRatio, meanError, actualSize, expectedSize };
}

export function picturesOf(actual: Uint8Array, expected?: Uint8Array, comparison?: Comparison): Pictures {
  const differs = comparison && (comparison.diffPixels > 0 || !comparison.pass);
  return { actual, expected, diff: differs ? comparison.diff : undefined };
}

export function failureOf(error: unknown): { message: string; warnings: readonly Warning[] } {
  return { message: reasonOf(error), warnings: error instanceof PageError ? error.warnings : [] };
}

/** A page's result as JSON holds it: no pictures, and each warning with its place and hint. */
export function toJson({ pictures, ...result }: { pictures?: Pictures; warnings: readonly Warning[] }): object {
  return { ...result, warnings: result.warnings.map((warning) => ({ ...warning, ...describeWarning(warning) })) };
}
