/** The pages that `check` was given, and the pictures beside them. */
import { readdirSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { UsageError } from '../errors.ts';
import { type Input, statOf } from '../inputs.ts';

export const goldenOf = ({ name }: Input): string => `${name.slice(0, -extname(name).length)}.png`;

/** Throws unless every page is an HTML file with a golden of its own. */
export function checkPages(inputs: readonly Input[]): void {
  const owners = new Map<string, Input>();
  for (const input of inputs) {
    if (!input.path) throw new UsageError(`check takes files and folders, not ${input.name}`);
    if (!/\.x?html?$/i.test(input.name)) throw new UsageError(`${input.name} is not an HTML file`);
    const golden = goldenOf(input);
    const owner = owners.get(resolve(golden));
    if (owner) throw new UsageError(`${owner.name} and ${input.name} would share ${golden}: rename one`);
    owners.set(resolve(golden), input);
  }
}

function findPictures(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return findPictures(path);
      return entry.name.endsWith('.png') ? [path] : [];
    });
}

/** The PNGs in the folders among `paths` that are no page's golden, and not among the absolute paths `loaded`. */
export function findUnused(paths: readonly string[], inputs: readonly Input[], loaded: Iterable<string>): string[] {
  const used = new Set([...inputs.map((input) => resolve(goldenOf(input))), ...loaded]);
  const pictures = paths.filter((path) => statOf(path)?.isDirectory()).flatMap(findPictures);
  return [...new Set(pictures)].filter((picture) => !used.has(resolve(picture))).sort();
}
