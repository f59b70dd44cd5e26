import { PassThrough, Readable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { runBatch } from '../../src/cli/batch.ts';

function terminalOf(isTTY: boolean) {
  const stderr = Object.assign(new PassThrough(), { isTTY, columns: 80 });
  const terminal = { stdin: Readable.from([]), stdout: stderr, stderr, env: {}, shown: '' };
  stderr.on('data', (chunk) => {
    terminal.shown += chunk;
  });
  return terminal;
}

test('runs so many at a time, and keeps the order and the failures', async () => {
  let running = 0;
  let most = 0;
  const run = async (item: number) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 5 - item));
    running--;
    if (item === 2) throw new Error('two');
    return item * 10;
  };
  const terminal = terminalOf(false);
  const outcomes = await runBatch([1, 2, 3, 4], run, { terminal, jobs: 2 });
  expect(outcomes.map((outcome) => outcome.ok && outcome.value)).toEqual([10, false, 30, 40]);
  expect([most, terminal.shown]).toEqual([2, '']);
});

test('a long run shows a bar on a terminal, and clears it', async () => {
  const terminal = terminalOf(true);
  const run = async (item: number) => item > 1 && vi.waitUntil(() => terminal.shown.includes('1/2'), 20_000);
  await runBatch([1, 2], run, { terminal });
  expect(terminal.shown).toContain('█░');
  expect(terminal.shown.slice(terminal.shown.lastIndexOf('2/2'))).toContain('\x1b[2K');
});
