// A render worker on BullMQ. Start one for each core, on as many machines as you like.
// A job is `{ html, width, height }`, and its picture becomes JOB_ID.png in the folder that OUT names.
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UnrecoverableError, Worker } from 'bullmq';
import Redis from 'ioredis';
import { LimitError, launch } from 'stillpage';

const {
  REDIS_URL = 'redis://127.0.0.1:6379',
  QUEUE = 'pictures',
  OUT = 'out/pictures',
  LOCK_MS = 30_000,
} = process.env;

const browser = await launch({ systemFonts: false, network: 'public' });

async function draw({ html, width = 1200, height = 630 }) {
  const page = await browser.newPage();
  try {
    await page.setViewport({ width, height });
    await page.setContent(html);
    return await page.screenshot();
  } catch (error) {
    // Another attempt would only meet the same limit.
    throw error instanceof LimitError ? new UnrecoverableError(error.message) : error;
  } finally {
    await page.close();
  }
}

/** If a worker dies, its job is run again. A rename shows the whole picture or none, so that does no harm. */
async function store(name, png) {
  const partial = join(OUT, `.${name}.${crypto.randomUUID()}`);
  await writeFile(partial, png, { flush: true });
  await rename(partial, join(OUT, name));
}

async function render(job) {
  const name = `${encodeURIComponent(job.id)}.png`;
  await store(name, await draw(job.data));
  return name;
}

await mkdir(OUT, { recursive: true });
const connection = new Redis(REDIS_URL, { maxRetriesPerRequest: null });
const worker = new Worker(QUEUE, render, {
  connection,
  // One job draws while the others wait for Redis, the disk or the network.
  concurrency: 4,
  // A dead worker's jobs go to another once their locks have run out. Keep this above your slowest picture's time.
  lockDuration: Number(LOCK_MS),
  stalledInterval: Number(LOCK_MS),
});
worker.on('failed', (job, error) => console.error(`Job ${job?.id} failed: ${error.message}`));
worker.on('error', (error) => console.error(error));

process.once('SIGTERM', async () => {
  await worker.close();
  await Promise.all([browser.close(), connection.quit()]);
});
