/** What `check` and `compare` print. */
import { printable } from '../base/printable.ts';
import type { Warning } from '../base/warning.ts';
import { count, type Style, styled, type Terminal } from './terminal.ts';
import { formatWarning } from './warnings.ts';

/** Prints for people: on stdout, unless JSON needs that. */
export class Printer {
  readonly #terminal: Terminal;
  readonly #stream: Terminal['stdout'];

  constructor(terminal: Terminal, json = false) {
    this.#terminal = terminal;
    this.#stream = json ? terminal.stderr : terminal.stdout;
  }

  style(style: Style, text: string): string {
    return styled(this.#terminal, style, printable(text), this.#stream);
  }

  line(text = ''): void {
    this.#stream.write(`${text}\n`);
  }

  /** Indented below a page's line. */
  detail(text: string): void {
    this.line(`    ${printable(text)}`);
  }

  warnings(warnings: readonly Warning[]): void {
    for (const line of warnings.flatMap((warning) => formatWarning(warning).split('\n'))) this.detail(line);
  }

  /** Such as `3 passed, 2 errors`. */
  tally<Status extends string>(counts: Record<Status, number>, styles: Record<Status, Style>): string {
    const words = (status: Status): string =>
      status === 'error' ? count(counts[status], status) : `${counts[status]} ${status}`;
    const present = (Object.keys(counts) as Status[]).filter((status) => counts[status] > 0);
    return present.map((status) => this.style(styles[status], words(status))).join(', ');
  }

  /** For programs, on stdout. */
  json(value: object): void {
    this.#terminal.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
  }
}
