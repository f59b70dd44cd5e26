/** How many threads draw a batch. */
import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';

export interface WorkerFlags {
  readonly workers?: number | 'auto';
}

/** A worker has to start and warm up, which fewer pages than this do not repay. */
const PAGES_PER_WORKER = 32;
const MAX_AUTO_WORKERS = 8;
const MAX_WORKERS = 256;

function parseWorkers(text: string): number | 'auto' {
  if (text === 'auto') return text;
  if (/^\d+$/.test(text) && Number(text) <= MAX_WORKERS) return Number(text);
  throw new InvalidArgumentError(`Give auto, or a whole number from 0 to ${MAX_WORKERS}.`);
}

export const workersOption = (): Option =>
  new Option('--workers <count>', 'threads that draw, 0 for none (default: auto)').argParser(parseWorkers);

export function workersFor(
  pageCount: number,
  { workers = 'auto' }: WorkerFlags,
  cores = availableParallelism(),
): number {
  if (workers !== 'auto') return Math.min(workers, pageCount);
  const useful = Math.min(cores, MAX_AUTO_WORKERS, Math.floor(pageCount / PAGES_PER_WORKER));
  return useful > 1 ? useful : 0;
}
