/** Where each picture goes, settled before any is drawn. */
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import type { Format } from '../browser.ts';
import { reasonOf, UsageError } from '../errors.ts';
import { isFolder, pathOf, statOf } from '../files.ts';
import type { Input } from '../inputs.ts';

export const STDOUT = '-';

export interface OutputFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly format?: Format;
}

export interface Job {
  readonly input: Input;
  /** A path, or `STDOUT`. A picture that is only previewed has none. */
  readonly output?: string;
}

/** One file, which may be `STDOUT`, or a folder for any number. */
export type Destination = { readonly format: Format } & ({ readonly file: string } | { readonly folder: string });

const FORMATS: readonly Format[] = ['png', 'jpeg', 'webp', 'svg'];

export function formatNamed(name: string): Format | undefined {
  return FORMATS.find((format) => format === name.toLowerCase().replace(/^jpg$/, 'jpeg'));
}

/** Such as /dev/null or a named pipe, which is written to and never replaced. */
export function isStream(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** `isMany` says that the command names several inputs or a folder, and so `-o out` means a folder. */
export function destinationOf({ output, outDir, format }: OutputFlags, isMany: boolean): Destination {
  if (output !== undefined && outDir !== undefined) throw new UsageError('give either -o or --out-dir, not both');
  if (output === '' || outDir === '') throw new UsageError('the output path is empty');
  if (output === undefined) return { folder: outDir ?? '.', format: format ?? 'png' };
  if (output === STDOUT || isStream(output)) return { file: output, format: format ?? 'png' };

  const extension = extname(output).slice(1);
  const implied = formatNamed(extension);
  const namesFolder = output.endsWith('/') || output.endsWith(sep) || isFolder(output);
  if (namesFolder || (!implied && (isMany || (!extension && !format))))
    return { folder: output, format: format ?? 'png' };
  if (format && implied && format !== implied) throw new UsageError(`--format ${format} does not suit ${output}`);
  const chosen = format ?? implied;
  if (!chosen) throw new UsageError(`cannot write a .${extension} file: use .png, .jpg, .webp or .svg, or --format`);
  return { file: output, format: chosen };
}

export function planJobs(inputs: readonly Input[], destination: Destination): Job[] {
  if ('file' in destination && inputs.length > 1) {
    throw new UsageError(`${inputs.length} pictures cannot all go to -o ${destination.file}: use --out-dir <folder>`);
  }
  const extension = destination.format === 'jpeg' ? 'jpg' : destination.format;
  const stems = distinctStems(inputs);
  const jobs = inputs.map((input, index) => ({
    input,
    output: 'file' in destination ? destination.file : join(destination.folder, `${stems[index]}.${extension}`),
  }));
  const sources = new Map(inputs.map(({ path, name }) => [identityOf(path), name]));
  for (const { output } of jobs) {
    if (output === STDOUT || isStream(output)) continue;
    const identity = identityOf(output);
    if (identity && sources.has(identity)) {
      throw new UsageError(`the picture would overwrite the input ${sources.get(identity)}: choose another with -o`);
    }
    checkWritable(output);
  }
  return jobs;
}

/** `logo.html` may well show `logo.png`, which its picture must not replace. */
export function checkUnused(output: string, requestedUrls: Iterable<string>): void {
  const identity = output === STDOUT ? undefined : identityOf(output);
  if (identity && [...requestedUrls].some((url) => identityOf(pathOf(url)) === identity)) {
    throw new UsageError(`the picture would overwrite ${output}, which the page uses: choose another with -o`);
  }
}

/** The same for every name of a file, through links and on disks that ignore case. */
function identityOf(path: string | undefined): string | undefined {
  const stats = path === undefined ? undefined : statOf(path);
  return stats && `${stats.dev}:${stats.ino}`;
}

/** macOS and Windows take names that differ only in case or normalization for one. */
const keyOf = (stem: string): string => stem.normalize().toLowerCase();

/** Files of one name keep the folders that tell them apart. Whatever still clashes is numbered. */
function distinctStems(inputs: readonly Input[]): string[] {
  const namesakes = new Map<string, string[]>();
  for (const { stem, path } of inputs) {
    const paths = namesakes.get(keyOf(stem)) ?? [];
    if (path) paths.push(path);
    namesakes.set(keyOf(stem), paths);
  }
  const roots = new Map([...namesakes].map(([key, paths]) => [key, paths.length > 1 && commonFolder(paths)]));
  const wanted = inputs.map(({ stem, path }) => {
    const root = roots.get(keyOf(stem));
    return path && root ? relative(root, path.slice(0, path.length - extname(path).length)) : stem;
  });
  const reserved = new Set(wanted.map(keyOf));
  const taken = new Set<string>();
  return wanted.map((stem) => {
    let name = stem;
    for (let n = 2; taken.has(keyOf(name)) || (name !== stem && reserved.has(keyOf(name))); n++) name = `${stem}-${n}`;
    taken.add(keyOf(name));
    return name;
  });
}

/** Absent if the paths are on different drives. */
function commonFolder(paths: readonly string[]): string | undefined {
  for (let folder = dirname(paths[0]); ; folder = dirname(folder)) {
    const prefix = join(folder, sep);
    if (paths.every((path) => path.startsWith(prefix))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** So that a long batch fails at once, and with one line. */
function checkWritable(path: string): void {
  if (isFolder(path)) throw new UsageError(`cannot write ${path}: it is a folder`);
  let folder = dirname(resolve(path));
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (!isFolder(folder)) throw new UsageError(`cannot write ${path}: ${folder} is not a folder`);
  try {
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}
