/** A run of `check`, for people. */
import { printable } from '../../base/printable.ts';
import type { Printer } from '../printer.ts';
import { shellCommand } from '../report/shell.ts';
import { count, duration, type Style } from '../terminal.ts';
import type { CheckResult, CheckStatus } from './verdict.ts';

export interface CheckRun {
  readonly results: readonly CheckResult[];
  readonly unused: readonly string[];
  readonly acceptAll: readonly string[];
  /** The path of its `index.html`. */
  readonly report?: string;
  readonly ms: number;
}

const STYLES: Record<CheckStatus, Style> = {
  passed: 'green',
  updated: 'cyan',
  changed: 'red',
  missing: 'red',
  error: 'red',
};

export const hasFailed = ({ status }: CheckResult): boolean => status !== 'passed' && status !== 'updated';

/** Whether `--update` would make it pass. */
export const isAcceptable = ({ status, written }: CheckResult): boolean =>
  status === 'changed' || (status === 'missing' && !written);

export function countsOf(results: readonly CheckResult[]): Record<CheckStatus, number> {
  const counts = { passed: 0, updated: 0, changed: 0, missing: 0, error: 0 };
  for (const { status } of results) counts[status]++;
  return counts;
}

export function printCheck(out: Printer, run: CheckRun): void {
  const notable = run.results.filter(({ status, warnings }) => status !== 'passed' || warnings.length > 0);
  for (const { page, status, message, warnings } of notable) {
    out.line(`${out.style(STYLES[status], status.padEnd(7))}  ${printable(page)}`);
    if (status !== 'passed' && status !== 'updated') out.detail(message);
    out.warnings(warnings);
  }
  for (const picture of run.unused) out.line(`${out.style('yellow', 'unused ')}  ${printable(picture)}`);
  if (notable.length + run.unused.length > 0) out.line();

  out.line(`${count(run.results.length, 'page')} in ${duration(run.ms)}: ${out.tally(countsOf(run.results), STYLES)}`);
  for (const step of nextSteps(run)) out.line(printable(step));
}

function nextSteps({ results, unused, acceptAll, report }: CheckRun): string[] {
  const { changed, error } = countsOf(results);
  const steps: string[] = [];
  if (report) steps.push(`Report: ${report}`);
  else if (changed > 0) steps.push('To see what changed, add --report <dir>.');
  if (error > 0) steps.push('Fix the pages with errors: --update does not accept them.');
  if (unused.length > 0)
    steps.push('No page has the name of an unused picture or loads it. Delete those you do not need.');
  if (results.some(({ written }) => written)) steps.push('Look at the goldens that were written, and commit them.');
  if (results.some(isAcceptable)) steps.push(`To accept the pages as they are now: ${shellCommand(acceptAll)}`);
  return steps;
}
