/** Finds the goldens that no test asks for. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { folderOf, GOLDENS, isGolden } from './names.ts';

function entriesOf(folder: string, kind: 'isFile' | 'isDirectory'): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.flatMap((entry) => (entry[kind]() ? join(folder, entry.name) : [])).sort();
  } catch {
    // A folder that is missing or closed to us has nothing to list.
    return [];
  }
}

const goldensIn = (folder: string): string[] => entriesOf(folder, 'isFile').filter(isGolden);
const hasTestFile = (folder: string): boolean => existsSync(join(folder, '../..', basename(folder)));

function packageOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageOf(dirname(folder));
}

function goldenRoots(folder: string): string[] {
  if (basename(folder) === GOLDENS) return [folder];
  return entriesOf(folder, 'isDirectory')
    .filter((child) => !/^(\.|node_modules$)/.test(basename(child)))
    .flatMap(goldenRoots);
}

/** Right only once every test of the file has run to its end. */
export function ofDeletedTests(testPath: string, used: ReadonlySet<string>): string[] {
  return goldensIn(folderOf(testPath)).filter((golden) => !used.has(golden));
}

/**
 * Test files run apart from each other, so to spare repeats the first one with goldens speaks for its folder,
 * and for the package's folders in which no test file is left.
 */
export function ofDeletedFiles(testPath: string): string[] {
  const own = folderOf(testPath);
  const siblings = entriesOf(dirname(own), 'isDirectory');
  if (siblings.length === 0 || (siblings.find(hasTestFile) ?? own) !== own) return [];
  const abandoned = goldenRoots(packageOf(dirname(testPath)) ?? dirname(testPath))
    .map((root) => entriesOf(root, 'isDirectory'))
    .filter((folders) => !folders.some(hasTestFile));
  return [...new Set([...siblings, ...abandoned.flat()])].filter((folder) => !hasTestFile(folder)).flatMap(goldensIn);
}
