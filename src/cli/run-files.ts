/** The files of a run of `check` or `compare`: the pages that it reads, and the report and others that it writes. */
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { writeAtomically } from '../testing/files.ts';
import { reasonOf, UsageError } from './errors.ts';
import { isFolder } from './files.ts';
import { type Input, inputsOf } from './inputs.ts';
import type { Report } from './report/types.ts';
import type { Terminal } from './terminal.ts';

/** Absent without `--report`. */
export const reportFileIn = (folder: string | undefined): string | undefined =>
  folder === undefined ? undefined : join(folder, 'index.html');

function isReport({ path }: Input): boolean {
  if (!path || basename(path) !== 'index.html') return false;
  try {
    return /<title>stillpage (check|compare)<\/title>/.test(readFileSync(path).toString('latin1', 0, 2048));
  } catch {
    return false;
  }
}

/** Each page once. An earlier report is not a page, and the new one, the file `report`, may not replace one. */
export async function gatherPages(words: readonly string[], terminal: Terminal, report?: string): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  for (const word of words) for (const input of await inputsOf(word, terminal)) inputs.set(input.url, input);
  const pages = [...inputs.values()].filter((input) => !isReport(input));
  if (pages.length === 0) throw new UsageError(`there are no pages in ${words.join(', ')}, only a report`);
  const replaced = report !== undefined && pages.find(({ path }) => path === resolve(report));
  if (replaced) throw new UsageError(`the report would replace ${replaced.name}: give --report another folder`);
  return pages;
}

/** Makes the file's folder, so that a path that cannot be written is known before the pages are drawn. */
export function prepareOutput(file: string): void {
  if (isFolder(file)) throw new UsageError(`cannot write ${file}: it is a folder`);
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}

export function saveOutput(file: string, content: string | Iterable<string>): void {
  try {
    writeAtomically(file, content);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}

export async function saveReport(file: string, report: Report): Promise<void> {
  const { reportDocument } = await import('./report/document.ts');
  saveOutput(file, reportDocument(report));
}
