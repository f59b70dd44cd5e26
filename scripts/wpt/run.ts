/** Runs reftests in child processes, so that one that crashes or hangs costs only itself. */
import { type ChildProcess, fork } from 'node:child_process';
import type { AddressInfo } from 'node:net';
import type { Reftest } from './reftests.ts';
import { serve } from './server.ts';

export interface Verdict {
  readonly status: 'pass' | 'fail' | 'crash' | 'hang' | 'skip';
  readonly detail?: string;
}

export interface Result extends Verdict {
  readonly path: string;
}

export interface RunOptions {
  /** Folders of fonts that tests expect to be installed, such as Ahem. */
  readonly fonts: readonly string[];
  readonly jobs: number;
  /** For one test, in milliseconds. */
  readonly timeout: number;
}

function startWorker(origin: string, fonts: readonly string[]): Promise<ChildProcess> {
  const worker = fork(new URL('worker.ts', import.meta.url), [origin, ...fonts], {
    cwd: new URL('.', import.meta.url),
    execArgv: ['--import', 'tsx'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return new Promise((resolve, reject) => {
    worker.once('message', () => resolve(worker));
    worker.once('error', reject);
    worker.once('exit', () => reject(new Error('The process that runs tests could not start.')));
  });
}

function ask(worker: ChildProcess, test: Reftest, timeout: number): Promise<Verdict> {
  return new Promise((resolve) => {
    const settle = (verdict: Verdict): void => {
      clearTimeout(timer);
      worker.off('message', settle).off('close', onExit);
      resolve(verdict);
    };
    const onExit = (code: number | null, signal: string | null): void =>
      settle({ status: 'crash', detail: `the process ended with ${signal ?? code}` });
    const timer = setTimeout(() => settle({ status: 'hang', detail: `no result in ${timeout} ms` }), timeout);
    worker.on('message', settle).on('close', onExit);
    worker.send(test, (error) => error && settle({ status: 'crash', detail: String(error) }));
  });
}

/** The results are in the order of the tests. */
export async function runReftests(
  root: string,
  tests: readonly Reftest[],
  { fonts, jobs, timeout }: RunOptions,
): Promise<Result[]> {
  const server = await serve(root);
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const results: Result[] = [];
  const queue = tests.entries();
  async function work(): Promise<void> {
    let worker: ChildProcess | undefined;
    for (const [index, test] of queue) {
      if (test.skip) {
        results[index] = { path: test.path, status: 'skip', detail: test.skip };
        continue;
      }
      worker ??= await startWorker(origin, fonts);
      const verdict = await ask(worker, test, timeout);
      results[index] = { path: test.path, ...verdict };
      if (verdict.status !== 'hang' && worker.connected) continue;
      worker.kill('SIGKILL');
      worker = undefined;
    }
    worker?.kill();
  }
  try {
    await Promise.all(Array.from({ length: jobs }, work));
    return results;
  } finally {
    server.close().closeAllConnections();
  }
}
