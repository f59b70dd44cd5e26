/** What only a real process shows: pipes, signals and exit statuses. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const cwd = mkdtempSync(join(tmpdir(), 'stillpage-process-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function start(...words: string[]) {
  const child = spawn(process.execPath, ['--import', TSX, resolve('compat/puppeteer/bin.ts'), ...words], { cwd });
  const seen = { out: '', err: '' };
  child.stdout.on('data', (chunk) => {
    seen.out += chunk;
  });
  child.stderr.on('data', (chunk) => {
    seen.err += chunk;
  });
  onTestFinished(() => void child.kill());
  return { child, seen, status: once(child, 'close').then(([status]) => status) };
}

test("--version prints the package's", async () => {
  const { seen, status } = start('--version');
  expect([await status, seen.out.trim()]).toEqual([0, JSON.parse(readFileSync('package.json', 'utf8')).version]);
});

test('a closed pipe ends quietly', async () => {
  const { child, seen, status } = start('shot', '-', '-o', '-', '--no-system-fonts');
  child.stdout.destroy();
  child.stdin.end('<h1>Hello</h1>');
  expect([await status, seen.err]).toEqual([0, '']);
});

test.skipIf(process.platform === 'win32')('--watch writes on each save, until Ctrl-C', async () => {
  writeFileSync(join(cwd, 'a.html'), '<link rel=stylesheet href=a.css>');
  writeFileSync(join(cwd, 'a.css'), 'html { background: red }');
  const picture = join(cwd, 'a.png');
  const { child, seen, status } = start('shot', 'a.html', '--watch', '-o', 'a.png', '--no-system-fonts');
  await vi.waitUntil(() => existsSync(picture), 20_000);
  const first = readFileSync(picture);
  writeFileSync(join(cwd, 'a.css'), 'html { background: blue }');
  await vi.waitUntil(() => !readFileSync(picture).equals(first), 20_000);
  child.kill('SIGINT');
  expect(await status).toBe(130);
  expect(seen.err).toContain('Preview at http://127.0.0.1:');
  expect(readdirSync(cwd).sort()).toEqual(['a.css', 'a.html', 'a.png']);
});
