/** What `check` and `compare` share: gathering pages, and putting results into words, JSON and a report. */

import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Size } from '../base/geometry.ts';
import { printable } from '../base/printable.ts';
import type { Warning } from '../base/warning.ts';
import type { Comparison } from '../testing/compare.ts';
import { PageError, reasonOf, UsageError } from './errors.ts';
import { type Input, inputsOf, statOf } from './inputs.ts';
import type { Report, ReportCase } from './report/types.ts';
import { type Style, styled, type Terminal } from './terminal.ts';
import { describeWarning, formatWarning } from './warnings.ts';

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

export const reportFileIn = (folder: string): string => join(folder, 'index.html');

function isReport({ path }: Input): boolean {
  if (!path || basename(path) !== 'index.html') return false;
  try {
    return /<title>stillpage (check|compare)<\/title>/.test(readFileSync(path).toString('latin1', 0, 2048));
  } catch {
    return false;
  }
}

/** Each page once. The report of an earlier run is not a page, and the new one may not replace a page. */
export async function gatherPages(words: readonly string[], terminal: Terminal, report?: string): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  for (const word of words) for (const input of await inputsOf(word, terminal)) inputs.set(input.url, input);
  const pages = [...inputs.values()].filter((input) => !isReport(input));
  if (pages.length === 0) throw new UsageError(`there are no pages in ${words.join(', ')}, only a report`);
  const replaced = report !== undefined && pages.find(({ path }) => path === resolve(reportFileIn(report)));
  if (replaced) throw new UsageError(`the report would replace ${replaced.name}: give --report another folder`);
  return pages;
}

/** Makes the file's folder, so that a path that cannot be written is known before the pages are drawn. */
export function prepareOutput(file: string): void {
  if (statOf(file)?.isDirectory()) throw new UsageError(`cannot write ${file}: it is a folder`);
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}

export async function saveReport(folder: string, report: Report): Promise<void> {
  const { writeReport } = await import('./report/index.ts');
  await writeReport(folder, report).catch((error) => {
    throw new UsageError(`cannot write ${reportFileIn(folder)}: ${reasonOf(error)}`);
  });
}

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
}

/** A page's result as JSON holds it: no pictures, and each warning with its place and hint. */
export function toJson({ pictures, ...result }: { pictures?: Pictures; warnings: readonly Warning[] }): object {
  return { ...result, warnings: result.warnings.map((warning) => ({ ...warning, ...describeWarning(warning) })) };
}
