import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/program.ts';
import { workersFor } from '../../src/cli/workers.ts';
import { box, testHost, workspace } from './workspace.ts';

test('only a batch that gains from workers is given them', () => {
  expect([1, 63, 64, 100, 5000].map((pages) => workersFor(pages, {}, 16))).toEqual([0, 0, 2, 3, 8]);
  expect(workersFor(5000, {}, 1)).toBe(0);
  expect(workersFor(3, { workers: 4 }, 1)).toBe(3);
});

test('workers write the same files, and report them in order', { timeout: 90_000 }, async () => {
  const { at } = workspace({
    'in/a.html': `${box('red')}<script>for (let i = 0; i < 1e6; i++);</script>`,
    'in/b.html': box('blue'),
    'in/c.html': box('green'),
  });
  for (const workers of ['0', '2']) {
    const { host, printed } = testHost();
    expect(await run(['shot', at('in'), '--out-dir', at(workers), '--workers', workers], host)).toBe(0);
    expect(printed.stderr.match(/\w\.png/g)).toEqual(['a.png', 'b.png', 'c.png']);
  }
  for (const name of ['a', 'b', 'c'])
    expect(readFileSync(at(`2/${name}.png`))).toEqual(readFileSync(at(`0/${name}.png`)));
});
