/** Where goldens live, and file names that are safe and distinct on every file system. */
import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import type { RunningTest } from './runner.ts';

export const GOLDENS = '__goldens__';

const MAX_LENGTH = 80;
const PLAIN = /^[a-z0-9][a-z0-9_-]*$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

export const folderOf = (testPath: string): string => join(dirname(testPath), GOLDENS, basename(testPath));

/** The hash keeps apart what the readable part does not. No plain name has a dot, so none can equal this. */
function readableWithHash(text: string, identity: unknown): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const readable = words.join('-').slice(0, MAX_LENGTH) || 'golden';
  const hash = createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 8);
  return `${readable}${WINDOWS_DEVICE.test(readable) ? '_' : ''}.${hash}`;
}

export function stemOfName(name: string): string {
  const stem = name.replace(/\.png$/, '');
  const isSafe = PLAIN.test(stem) && stem.length <= MAX_LENGTH && !WINDOWS_DEVICE.test(stem);
  return isSafe ? stem : readableWithHash(stem, stem);
}

/** `call` counts the test's calls without a name, from 1. */
export function stemOfTest({ titles, namesakes }: Pick<RunningTest, 'titles' | 'namesakes'>, call: number): string {
  return readableWithHash(titles.join(' '), [titles, namesakes]) + (call > 1 ? `.${call}` : '');
}

export interface GoldenFiles {
  readonly golden: string;
  readonly actual: string;
  readonly diff: string;
}

export function filesOf(testPath: string, stem: string): GoldenFiles {
  const path = join(folderOf(testPath), stem);
  return { golden: `${path}.png`, actual: `${path}.actual.png`, diff: `${path}.diff.png` };
}

export const isGolden = (file: string): boolean => /(?<!\.actual|\.diff)\.png$/.test(file);
