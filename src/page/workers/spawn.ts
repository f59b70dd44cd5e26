import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { StillpageError } from '../../base/errors.ts';
import { findPackageFolder } from '../../load/fonts/bundled.ts';
import type { WorkerData } from './protocol.ts';

/** Starts the worker's entry. A bundle may have swallowed this code, so the entry is sought in the package's folder. */
export function spawn(workerData: WorkerData): Worker {
  // The program's own flags, such as --input-type and --import, are not meant for this entry.
  const options: WorkerOptions = { workerData, transferList: [workerData.hatch.port], execArgv: [], name: 'stillpage' };
  const folder = findPackageFolder();
  if (import.meta.url?.endsWith('/workers/spawn.ts')) return spawnSource(folder, options);
  const entry = join(folder, 'dist', 'worker.mjs');
  if (existsSync(entry)) return new Worker(entry, options);
  throw new StillpageError(`'workers' needs ${entry}. Deploy the whole of stillpage's folder beside a bundle.`);
}

/** In a checkout. A thread inherits neither vitest's loader nor tsx's. */
function spawnSource(folder: string, options: WorkerOptions): Worker {
  const tsx = JSON.stringify(createRequire(join(folder, 'package.json')).resolve('tsx/cjs'));
  const entry = JSON.stringify(join(folder, 'src/page/workers/main.ts'));
  return new Worker(`require(${tsx}); require(${entry});`, { ...options, eval: true });
}
