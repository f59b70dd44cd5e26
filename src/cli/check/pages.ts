/** The pages that `check` was given, and the pictures beside them. */
import { extname, join, resolve } from 'node:path';
import { UsageError } from '../errors.ts';
import { findFiles, isFolder } from '../files.ts';
import { type Input, PAGE_EXTENSION } from '../inputs.ts';

export const goldenOf = ({ name }: Input): string => `${name.slice(0, -extname(name).length)}.png`;

/** Throws unless every page is an HTML file with a golden of its own. */
export function validatePages(inputs: readonly Input[]): void {
  const owners = new Map<string, Input>();
  for (const input of inputs) {
    if (!input.path) throw new UsageError(`check takes files and folders, not ${input.name}`);
    if (!PAGE_EXTENSION.test(input.name)) throw new UsageError(`${input.name} is not an HTML file`);
    const golden = goldenOf(input);
    const owner = owners.get(resolve(golden));
    if (owner) throw new UsageError(`${owner.name} and ${input.name} would share ${golden}: rename one`);
    owners.set(resolve(golden), input);
  }
}

const findPictures = (folder: string): string[] => findFiles(folder, /\.png$/).map((path) => join(folder, path));

/** The PNGs in the folders among `paths` that are no page's golden, and not among the absolute paths `loaded`. */
export function findUnused(paths: readonly string[], inputs: readonly Input[], loaded: Iterable<string>): string[] {
  const used = new Set([...inputs.map((input) => resolve(goldenOf(input))), ...loaded]);
  const pictures = paths.filter(isFolder).flatMap(findPictures);
  return [...new Set(pictures)].filter((picture) => !used.has(resolve(picture))).sort();
}
