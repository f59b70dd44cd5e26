/** A thread that ends its process when one rendering takes too much, after saying where the main thread stands. */
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { workerData as step } from 'node:worker_threads';

/** CPU time, unlike the clock, does not depend on what else the machine is doing. */
const MAX_CPU_SECONDS = 5;
const MAX_BYTES = 2 * 2 ** 30;
/** For a promise that never settles, which takes no CPU time. */
const MAX_SECONDS = 120;

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function end(why) {
  clearInterval(watch);
  const die = (frames) => {
    writeSync(2, `Watchdog: ${why} in ${frames.join('\n  ') || 'native code'}\n`);
    process.kill(process.pid, 'SIGKILL');
  };
  const session = new Session();
  session.connectToMainThread();
  session.on('Debugger.paused', ({ params }) =>
    die(params.callFrames.map((frame) => frame.functionName).filter(Boolean)),
  );
  session.post('Debugger.enable');
  session.post('Debugger.pause');
  setTimeout(die, 10_000, []);
}

let start = { step: 0, cpu: 0, time: 0 };
const watch = setInterval(() => {
  const now = { step: Atomics.load(step, 0), cpu: cpuSeconds(), time: performance.now() / 1000 };
  if (now.step === 0 || now.step !== start.step) start = now;
  else if (now.cpu - start.cpu > MAX_CPU_SECONDS) end('too much CPU time');
  else if (process.memoryUsage.rss() > MAX_BYTES) end('too much memory');
  else if (now.time - start.time > MAX_SECONDS) end('no answer');
}, 250);
