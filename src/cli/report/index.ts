import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { reportDocument } from './document.ts';
import type { Report } from './types.ts';

export type * from './types.ts';

/** Writes `index.html` into the folder, and gives its path. */
export async function writeReport(folder: string, report: Report): Promise<string> {
  const path = join(folder, 'index.html');
  await mkdir(folder, { recursive: true });
  await writeFile(path, reportDocument(report));
  return path;
}
