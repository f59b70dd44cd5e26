/** An engine in a process of its own, so that none pays for another's garbage. */
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/browsers.ts';
import type { EngineName } from './engines.ts';
import type { Turn, TurnResult } from './worker.ts';

// As plain JavaScript, since a TypeScript loader would slow down every engine's imports.
const WORKER = join(ROOT, 'out/bench/worker.mjs');
buildSync({
  entryPoints: [join(import.meta.dirname, 'worker.ts')],
  outfile: WORKER,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});

export class Contender {
  readonly name: EngineName;
  readonly #process: ChildProcess;

  constructor(name: EngineName) {
    this.name = name;
    this.#process = fork(WORKER, [name], { serialization: 'advanced', execArgv: [] });
  }

  take(turn: Turn): Promise<TurnResult> {
    return new Promise((resolve, reject) => {
      const fail = (): void => reject(new Error(`${this.name} stopped.`));
      this.#process.once('exit', fail).once('message', (result: TurnResult) => {
        this.#process.off('exit', fail);
        resolve(result);
      });
      this.#process.send(turn);
    });
  }

  async stop(): Promise<void> {
    if (!this.#process.connected) return;
    this.#process.disconnect();
    await once(this.#process, 'exit');
  }
}

export async function withContenders<T>(
  names: readonly EngineName[],
  use: (contenders: Contender[]) => Promise<T>,
): Promise<T> {
  const contenders = names.map((name) => new Contender(name));
  try {
    return await use(contenders);
  } finally {
    await Promise.all(contenders.map((contender) => contender.stop()));
  }
}
