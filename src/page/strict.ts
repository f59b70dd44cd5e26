import { StrictError } from '../base/errors.ts';
import { printable } from '../base/printable.ts';
import type { Warning } from '../base/warning.ts';

/** The error's `warnings` has them all. */
const MAX_LISTED = 20;

function lineOf({ what, where: { url = 'about:blank', line }, why }: Warning): string {
  return printable(`  ${url}${line ? `:${line}` : ''}: ${what} — ${why}`);
}

export function refuseWarnings(warnings: readonly Warning[]): void {
  const count = warnings.length;
  if (count === 0) return;
  const lines = warnings.slice(0, MAX_LISTED).map(lineOf);
  if (count > MAX_LISTED) lines.push(`  and ${count - MAX_LISTED} more`);
  const heading = `The page gave ${count === 1 ? 'a warning' : `${count} warnings`}, and 'strict' is on:`;
  throw new StrictError([heading, ...lines].join('\n'), warnings);
}
