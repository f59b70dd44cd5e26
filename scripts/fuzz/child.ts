/** The process in which pages are drawn, so that its death is only a finding. */
import { inspect } from 'node:util';
import { Worker } from 'node:worker_threads';
import { Checker, Violation } from './check.ts';
import type { Failure, Reply, Request } from './subject.ts';

function describe(error: unknown): Failure {
  const detail = inspect(error);
  if (error instanceof Violation) return { cause: error.message, detail };
  const place = /at (?:async )?(\S+) \(file:/.exec(detail)?.[1];
  return {
    cause: `${String(error)
      .replace(/-?\d[\d.e+]*/g, 'N')
      .slice(0, 100)} in ${place}`,
    detail,
  };
}

/** Counts the renderings, and is 0 between requests. */
const step = new Int32Array(new SharedArrayBuffer(4));
let steps = 0;
const checker = await Checker.start(() => Atomics.store(step, 0, ++steps));
Error.stackTraceLimit = 25;
new Worker(new URL('watchdog.mjs', import.meta.url), { workerData: step, execArgv: [] }).unref();

process.on('message', async ({ task, subject }: Request) => {
  const reply = await checker[task](subject).then(
    (digest): Reply => ({ digest }),
    (error): Reply => ({ failure: describe(error) }),
  );
  Atomics.store(step, 0, 0);
  process.send?.(reply);
});
process.on('disconnect', () => process.exit());
Atomics.store(step, 0, 0);
