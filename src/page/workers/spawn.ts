import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { StillpageError } from '../../base/errors.ts';
import { findPackageFolder } from '../../load/fonts/bundled.ts';
import type { WorkerData } from './protocol.ts';

export type Spawn = (workerData: WorkerData) => Worker;

/** A bundle may have swallowed this code, so the worker's entry is sought in the package's folder. */
export function findEntry(): Spawn {
  const folder = findPackageFolder();
  const isSource = import.meta.url?.endsWith('/workers/spawn.ts') === true;
  const entry = isSource ? sourceEntry(folder) : builtEntry(folder);
  // The program's own flags, such as --input-type and --import, are not meant for this entry.
  const options = { eval: isSource, execArgv: [], name: 'stillpage' };
  return (workerData) => new Worker(entry, { ...options, workerData, transferList: [workerData.hatch.port] });
}

function builtEntry(folder: string): string {
  const entry = join(folder, 'dist', 'worker.mjs');
  if (existsSync(entry)) return entry;
  throw new StillpageError(`'workers' needs ${entry}. Deploy the whole of stillpage's folder beside a bundle.`);
}

/** In a checkout. A thread inherits neither vitest's loader nor tsx's. */
function sourceEntry(folder: string): string {
  const urlOf = (path: string): string => JSON.stringify(pathToFileURL(join(folder, path)));
  const [tsx, entry] = ['node_modules/tsx/dist/esm/api/index.mjs', 'src/page/workers/main.ts'].map(urlOf);
  return `import(${tsx}).then((tsx) => tsx.register()).then(() => import(${entry}))`;
}
