import { isAbsolute, relative, sep } from 'node:path';
import { printable } from '../base/printable.ts';
import type { SourceLocation, Warning } from '../base/warning.ts';
import { pathOf } from './files.ts';
import { hintFor } from './hints.ts';

/** A warning in words. Each part is one line, free of control characters. */
export interface WarningDescription {
  /** `file:line`, as far as that is known. */
  readonly place: string;
  readonly text: string;
  /** What to do about it. */
  readonly hint: string;
}

/** The library's own advice, which the hint gives in the command's terms. */
const ADVICE = / (?:Add|Declare) one with .*$/;

/** Node's words for a missing file, which repeat its path. */
const NO_FILE = /ENOENT: .*(?=\.$)/s;

export function describeWarning(warning: Warning): WarningDescription {
  const { what, where, why } = warning;
  const subject = shortAddress(what) + (where.element ? ` (in ${where.element})` : '');
  return {
    place: printable(placeOf(where)),
    text: printable(`${subject} — ${why.replace(ADVICE, '').replace(NO_FILE, 'there is no such file')}`),
    hint: printable(hintFor(warning)),
  };
}

/** Starts as a compiler's message does, so that terminals and editors link to the line. */
export function formatWarning(warning: Warning): string {
  const { place, text, hint } = describeWarning(warning);
  return `${place}: warning: ${text} [${warning.code}]\n  hint: ${hint}`;
}

function placeOf({ url, line }: SourceLocation): string {
  const file = url === undefined || url === 'about:blank' ? '<page>' : shortAddress(url);
  return line ? `${file}:${line}` : file;
}

/** A file's path, from the working folder if it is inside that. Other text stays, but for the bulk of a `data:` address. */
function shortAddress(address: string): string {
  if (address.startsWith('data:') && address.length > 48) return `${address.slice(0, 47)}…`;
  const path = pathOf(address);
  if (!path) return address;
  const inside = relative(process.cwd(), path);
  return inside === '' || inside.split(sep)[0] === '..' || isAbsolute(inside) ? path : inside;
}
