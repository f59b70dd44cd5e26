/** A run of `shot`, for people. */
import { printable } from '../../base/printable.ts';
import type { Warning } from '../../base/warning.ts';
import type { Outcome } from '../batch.ts';
import { PageError, reasonOf } from '../errors.ts';
import { count, duration, errorLine, styled, type Terminal } from '../terminal.ts';
import { formatWarning } from '../warnings.ts';
import { type Job, STDOUT } from './outputs.ts';

/** All that is kept of a picture, as a batch may be long. */
export interface Written {
  readonly size: number;
  readonly warnings: readonly Warning[];
  readonly ms: number;
}

const MAX_NAMED_FAILURES = 10;

export function linesOf(outcome: Outcome<Job, Written>, terminal: Terminal, quiet = false): string[] {
  const { input, output } = outcome.item;
  if (!outcome.ok) {
    const refused = outcome.error instanceof PageError ? outcome.error.warnings : [];
    return [...refused.map(formatWarning), errorLine(terminal, `${input.name}: ${reasonOf(outcome.error)}`)];
  }
  if (quiet) return [];
  const { warnings, size, ms } = outcome.value;
  if (output === STDOUT) return warnings.map(formatWarning);
  const facts = styled(terminal, 'dim', `${(size / 1000).toFixed(1)} kB, ${duration(ms)}`);
  const line = `${styled(terminal, 'green', '✓')} ${printable(`${input.name} → ${output}`)}  ${facts}`;
  return [...warnings.map(formatWarning), line];
}

export function summaryOf(total: number, failed: readonly string[], ms: number, terminal: Terminal): string {
  const written = `${count(total - failed.length, 'picture')} written in ${duration(ms)}`;
  if (failed.length === 0) return written;
  const more = failed.length > MAX_NAMED_FAILURES ? ` and ${failed.length - MAX_NAMED_FAILURES} more` : '';
  const names = printable(failed.slice(0, MAX_NAMED_FAILURES).join(', '));
  return `${written}, ${styled(terminal, 'red', `${failed.length} failed`)}: ${names}${more}`;
}
