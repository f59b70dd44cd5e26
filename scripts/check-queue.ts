/** Two processes of examples/queue/worker.mjs share 2,000 jobs, and one is killed midway. Needs a build and REDIS_URL. */
import assert from 'node:assert/strict';
import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { ROOT } from './support/browsers.ts';
import { importBuilt } from './support/built.ts';

const JOBS = 2000;
const SIZE = { width: 600, height: 315 };
const PATIENCE_MS = 240_000;

const { REDIS_URL } = process.env;
assert.ok(REDIS_URL, 'Set REDIS_URL to the address or the socket of a Redis server.');
const connection = new Redis(REDIS_URL);
const queue = new Queue(`check-${randomUUID()}`, { connection });
const folder = mkdtempSync(join(tmpdir(), 'stillpage-queue-'));

const htmlOf = (serial: number): string => `<!doctype html>
  <body style="font: bold 70px sans-serif; background: linear-gradient(white, hsl(${serial} 80% 70%))">Ticket ${serial}`;

function start(example: string, ...args: string[]): ChildProcess {
  const env = { ...process.env, QUEUE: queue.name, OUT: folder, LOCK_MS: '4000' };
  return spawn(process.execPath, [join(ROOT, 'examples/queue', example), ...args], { env, stdio: 'inherit' });
}

async function waitUntilCompleted(count: number): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while ((await queue.getCompletedCount()) < count) {
    assert.equal(survivor.exitCode, null, 'A worker ended by itself.');
    assert.equal(await queue.getFailedCount(), 0, 'A job failed.');
    assert.ok(Date.now() < deadline, `Fewer than ${count} jobs were completed.`);
    await setTimeout(50);
  }
}

/** A picture is whole only if it has the bytes that this process draws for the same job. */
async function checkPictures(): Promise<void> {
  assert.equal(readdirSync(folder).filter((name) => name.endsWith('.png')).length, JOBS);
  const browser = await (await importBuilt()).launch({ systemFonts: false, defaultViewport: SIZE });
  const page = await browser.newPage();
  for (let serial = 0; serial < JOBS; serial++) {
    await page.setContent(htmlOf(serial));
    const stored = readFileSync(join(folder, `ticket-${serial}.png`));
    assert.ok(stored.equals(await page.screenshot()), `ticket-${serial}.png is corrupt.`);
  }
  await browser.close();
}

await queue.addBulk(
  Array.from({ length: JOBS }, (_, serial) => ({
    name: 'picture',
    data: { html: htmlOf(serial), ...SIZE },
    opts: { jobId: `ticket-${serial}` },
  })),
);
const [victim, survivor] = [start('worker.mjs'), start('worker.mjs')];
try {
  await waitUntilCompleted(JOBS / 2);
  victim.kill('SIGKILL');
  await waitUntilCompleted(JOBS);
  const takenOver = (await queue.getCompleted()).filter(({ stalledCounter }) => stalledCounter > 0).length;
  assert.ok(takenOver > 0, 'The killed worker held no job, so nothing was tested.');
  await checkPictures();

  assert.deepEqual(await once(start('enqueue.mjs', join(ROOT, 'examples/card.html')), 'exit'), [0, null]);
  await waitUntilCompleted(JOBS + 1);
  survivor.kill('SIGTERM');
  assert.deepEqual(await once(survivor, 'exit'), [0, null]);
  console.log(`ok: ${JOBS} whole pictures, of which ${takenOver} were taken over from the killed worker`);
} finally {
  for (const worker of [victim, survivor]) worker.kill('SIGKILL');
  await queue.obliterate({ force: true });
  await queue.close();
  await connection.quit();
  rmSync(folder, { recursive: true, force: true });
}
