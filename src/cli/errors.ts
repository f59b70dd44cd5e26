import { getSystemErrorMap } from 'node:util';
import { StillpageError } from '../base/errors.ts';
import type { Warning } from '../base/warning.ts';

export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

/** The command cannot be run as it was typed. It ends with this one line and status 2. */
export class UsageError extends StillpageError {
  override name = 'UsageError';
}

/** One page gave no picture. The message does not name the page, as whoever prints it does. */
export class PageError extends StillpageError {
  override name = 'PageError';
  /** What `--strict` refused, if that is the cause. */
  readonly warnings: readonly Warning[];

  constructor(message: string, warnings: readonly Warning[] = []) {
    super(message);
    this.warnings = warnings;
  }
}

/** An error as one line. A system call's is put in words, without its code or the path of a temporary file. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return 'no such file or folder';
  if (code === 'ENOTDIR' || code === 'EEXIST') return 'part of its path is a file, not a folder';
  if (code === 'EISDIR') return 'it is a folder';
  return (errno && getSystemErrorMap().get(errno)?.[1]) || error.message.replace(/\s*\n\s*/g, ' ');
}
