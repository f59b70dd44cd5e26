import { existsSync, readFileSync, statSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { toJunit } from '../../src/cli/check/junit.ts';
import { run } from '../../src/cli/program.ts';
import { box, testHost, workspace } from './workspace.ts';

beforeEach(() => vi.stubEnv('CI', 'false'));
afterEach(() => vi.unstubAllEnvs());

async function check(...words: string[]) {
  const { host, printed } = testHost();
  return { code: await run(['check', ...words], host), ...printed };
}

async function statuses(...words: string[]) {
  const { pages } = JSON.parse((await check(...words, '--json')).stdout);
  return pages.map(({ status }: { status: string }) => status);
}

async function recorded(files: Record<string, string>) {
  const space = workspace(files);
  expect((await check(space.folder, '--update')).code).toBe(0);
  return space;
}

test('a missing golden is written and fails that run, but is never written in CI', async () => {
  const { folder, at } = workspace({ 'deep/a.html': box('red'), 'node_modules/b.html': '', '.hidden/c.html': '' });
  vi.stubEnv('CI', 'true');
  expect(await statuses(folder)).toEqual(['missing']);
  expect(existsSync(at('deep/index.png'))).toBe(false);
  vi.stubEnv('CI', 'false');
  expect((await check(folder)).code).toBe(1);
  expect((await check(folder)).code).toBe(0);
});

test('--update replaces only what changed', async () => {
  const { folder, at, write } = await recorded({ 'a.html': box('red'), 'b.html': box('red') });
  const before = statSync(at('b.png')).ino;
  write('a.html', box('blue'));
  const { code, stdout } = await check(folder, '--scale', '1', '--junit', at('out/junit.xml'));
  expect(code).toBe(1);
  expect(stdout).toContain('100 pixels differ');
  expect(stdout).toMatch(/npx stillpage check .* --scale 1 --update\n$/);
  expect(readFileSync(at('out/junit.xml'), 'utf8')).toContain('tests="2" failures="1" errors="0"');
  expect(await statuses(folder, '--update')).toEqual(['updated', 'passed']);
  expect(statSync(at('b.png')).ino).toBe(before);
  expect((await check(at('a.html'))).code).toBe(0);
});

test.each([
  [['--color-tolerance', '2'], 'passed'],
  [['--color-tolerance', '1'], 'changed'],
  [['--max-diff-pixels', '100'], 'passed'],
  [['--max-diff-pixels', '99'], 'changed'],
  [['--max-diff-pixel-ratio', '7%'], 'passed'],
  [['--max-diff-pixel-ratio', '0.06'], 'changed'],
  [['--preset', 'chrome'], 'passed'],
  [['--ignore', '#box', '--ignore', 'p'], 'passed'],
  [['--ignore', 'p'], 'changed'],
  [['--ignore', '###'], 'error'],
])('a slight change with %j is %s', async (flags, status) => {
  const { folder, write } = await recorded({ 'a.html': box('#f00') });
  write('a.html', box('#fd0000'));
  expect(await statuses(folder, ...flags)).toEqual([status]);
});

test('a damaged golden and a bad page each fail alone', async () => {
  const { folder, write } = await recorded({ 'a.html': box('red'), 'b.html': box('red'), 'c.html': box('red') });
  write('a.png', 'junk');
  write('b.html', '<meta name="shot" content="{">');
  expect(await statuses(folder)).toEqual(['changed', 'error', 'passed']);
  expect(await statuses(folder, '--update')).toEqual(['updated', 'error', 'passed']);
});

test('a picture is unused only if no page is named after it or loads it', async () => {
  const { folder, at, write } = await recorded({ 'a.html': box('red') });
  for (const name of ['old.png', 'my logo.png']) write(name, readFileSync(at('a.png')));
  write('a.html', `${box('red')}<img src="my logo.png" style="visibility:hidden">`);
  expect(JSON.parse((await check(folder, '--json')).stdout)).toMatchObject({ pass: true, unused: [at('old.png')] });
});

test("a page's own image is not overwritten as its golden", async () => {
  const { folder, at, write } = await recorded({ 'a.html': box('red') });
  const image = readFileSync(at('a.png'));
  write('a.html', '<img src="a.png">');
  expect(await statuses(folder, '--update')).toEqual(['error']);
  expect(readFileSync(at('a.png'))).toEqual(image);
});

test('warnings are printed, and fail only under --strict', async () => {
  const { folder } = await recorded({ 'a.html': box('red', 'background-image:url(gone.png)') });
  expect(await check(folder)).toMatchObject({ code: 0, stdout: expect.stringContaining('[load-failed]') });
  expect(await check(folder, '--strict')).toMatchObject({ code: 1, stdout: expect.stringContaining('[load-failed]') });
});

test('a report inside the folder is not taken for a page', async () => {
  const { folder, at } = await recorded({ 'a.html': box('red') });
  await check(folder, '--report', at('report'));
  expect(existsSync(at('report/index.html'))).toBe(true);
  expect(await statuses(folder)).toEqual(['passed']);
});

test('system fonts are off unless asked for', async () => {
  const { folder } = workspace({ 'a.html': box('red') });
  const { host } = testHost();
  const launch = vi.fn(host.launch);
  for (const flags of [[], ['--system-fonts']]) await run(['check', folder, ...flags], { ...host, launch });
  expect(launch.mock.calls.map(([options]) => options?.systemFonts)).toEqual([false, true]);
});

test('a usage error is one line and status 2', async () => {
  const { at } = workspace({ 'p/index.html': '', 'empty/a.txt': '', 'twins/a.html': '', 'twins/a.htm': '' });
  for (const words of [
    [at('nowhere')],
    [at('empty')],
    [at('empty/a.txt')],
    [at('twins')],
    ['-'],
    [at('p'), '--updat'],
    [at('p'), '--max-diff-pixel-ratio', '5'],
    [at('p'), '--report', at('p')],
    [at('p'), '--junit', at('empty/a.txt/junit.xml')],
  ]) {
    expect(await check(...words)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
  }
  expect(existsSync(at('p/index.png'))).toBe(false);
});

test('JUnit XML is well formed whatever the names', () => {
  const unit = fc.constantFrom(...'a<>&"\'\n\0\x1b]é😀\uffff', '\ud800');
  const property = fc.property(fc.string({ unit }), (name) => {
    const xml = toJunit(name, [{ name, ms: 1, problem: { kind: 'failure', message: name }, output: [name] }]);
    expect(parseXml(xml).root?.attributes.failures).toBe('1');
  });
  fc.assert(property, { seed: 1 });
});
