// Gives worker.mjs one job for each HTML file: node enqueue.mjs a.html b.html
import { readFile } from 'node:fs/promises';
import { Queue } from 'bullmq';
import Redis from 'ioredis';

const { REDIS_URL = 'redis://127.0.0.1:6379', QUEUE = 'pictures' } = process.env;

const connection = new Redis(REDIS_URL);
const queue = new Queue(QUEUE, { connection });
for (const file of process.argv.slice(2)) {
  const job = await queue.add('picture', { html: await readFile(file, 'utf8') }, { attempts: 3 });
  console.log(`${file} is job ${job.id}`);
}
await queue.close();
await connection.quit();
