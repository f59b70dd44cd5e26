/** The part of `check-package.ts` for `stillpage/testing` and the `stillpage` command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/browsers.ts';
import { writePackage } from './packed.ts';

/** Runs a Node program outside CI, and gives what it printed. */
function expectStatus(status: number, cwd: string, program: string, ...args: string[]): string {
  const env = { PATH: process.env.PATH, NO_COLOR: '1' };
  const result = spawnSync(process.execPath, [program, ...args], { cwd, env, encoding: 'utf8' });
  const output = result.stdout + result.stderr;
  assert.equal(result.status, status, `${program} ${args.join(' ')}\n${output}`);
  return output;
}

export function checkCommand(project: string): void {
  const stillpage = (status: number, ...args: string[]): string =>
    expectStatus(status, project, 'node_modules/.bin/stillpage', ...args);
  const page = join(project, 'pages/card.html');
  mkdirSync(dirname(page));
  writeFileSync(page, '<h1>Hello</h1>');
  stillpage(0, 'shot', page, '-o', 'card.png');
  assert.equal(readFileSync(join(project, 'card.png'), 'latin1').slice(1, 4), 'PNG');
  assert.match(stillpage(2, 'shot', 'missing.html'), /^.*missing\.html.*\n$/);
  stillpage(2, 'check', 'nowhere');
  stillpage(1, 'check', 'pages');
  stillpage(0, 'check', 'pages');
  writeFileSync(page, '<h1>Goodbye</h1>');
  stillpage(1, 'check', 'pages', '--report', 'report', '--junit', 'junit.xml');
  assert.match(readFileSync(join(project, 'report/index.html'), 'utf8'), /card/);
  assert.match(readFileSync(join(project, 'junit.xml'), 'utf8'), /<failure/);
  stillpage(0, 'check', 'pages', '--update');
  // The optional peer is not installed.
  assert.match(stillpage(0, 'compare', 'pages'), /puppeteer-core/);
}

/** The page needs what a runner's sandbox could break: WebAssembly, the native addon and lazily loaded modules. */
const suite = (runner: string): string => `
  import { afterAll, beforeAll, expect, test } from '${runner}';
  import puppeteer, { type Browser } from 'stillpage';
  import { toMatchGolden } from 'stillpage/testing';

  expect.extend({ toMatchGolden });
  let browser: Browser;
  beforeAll(async () => { browser = await puppeteer.launch({ systemFonts: false }); });
  afterAll(() => browser.close());

  test('card', async () => {
    const page = await browser.newPage();
    await page.setViewport({ width: 200, height: 100, deviceScaleFactor: 2 });
    await page.setRequestInterception(true);
    const html = '<div>Caf\\xe9 <svg width=9 height=9><circle r=9 /></svg><p></p></div>' +
      '<script>document.querySelector("p").append(Math.random())</script>';
    page.on('request', (request) => request.respond({ contentType: 'text/html', body: Buffer.from(html, 'latin1') }));
    await page.goto('http://localhost/');
    await expect(page).toMatchGolden('page', { ignoreSelectors: ['p'], screenshot: { fullPage: true } });
    await expect(await page.$('div')).toMatchGolden({ ignoreSelectors: ['p'] });
    await page.setContent('<h1>Hello</h1>');
    expect(await page.screenshot()).toMatchGolden('bytes');
    // @ts-expect-error If this compiles, the declarations say nothing.
    void (() => expect(page).toMatchGolden('page', { colorTolerance: 'some' }));
  }, 30_000);`;

const IMAGE_SNAPSHOT = `
  expect.extend({ toMatchImageSnapshot: require('jest-image-snapshot').toMatchImageSnapshot });
  test('jest-image-snapshot', async () => {
    const browser = await require('stillpage').launch();
    const page = await browser.newPage();
    await page.setContent(require('node:fs').readFileSync('card.html', 'utf8'));
    expect(await page.screenshot()).toMatchImageSnapshot();
    await browser.close();
  }, 30_000);`;

const RUNNERS = [
  { module: 'vitest', type: 'module', command: ['vitest/vitest.mjs', 'run'] },
  { module: '@jest/globals', type: 'commonjs', command: ['jest/bin/jest.js', '--runInBand'] },
];

const tool = (path: string): string => join(ROOT, 'node_modules', path);

/** A folder that sees the installed stillpage, and borrows one of this project's packages. */
function prepare(folder: string, type: string, borrowed: string): void {
  writePackage(folder, { type });
  const link = join(folder, 'node_modules', borrowed);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(tool(borrowed), link, 'junction');
}

/** Gives the goldens that the runner wrote, by name. */
function checkRunner(project: string, { module, type, command }: (typeof RUNNERS)[number]): [string, Buffer][] {
  const folder = join(project, `tests-${type}`);
  prepare(folder, type, module);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [tool('@types')],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'card.test.ts'), suite(module));
  expectStatus(0, folder, tool('typescript/bin/tsc'));
  const test = (status: number, ...flags: string[]): string =>
    expectStatus(status, folder, tool(command[0]), ...command.slice(1), 'card.test.js', ...flags);
  assert.match(test(1), /page\.png was missing/);
  test(0, '-u');
  assert.doesNotMatch(test(0), /Unused/);
  const goldens = join(folder, '__goldens__/card.test.js');
  return readdirSync(goldens).map((file) => [file, readFileSync(join(goldens, file))]);
}

function checkImageSnapshot(folder: string): void {
  prepare(folder, 'commonjs', 'jest-image-snapshot');
  writeFileSync(join(folder, 'card.test.js'), IMAGE_SNAPSHOT);
  function test(status: number, html: string): string {
    writeFileSync(join(folder, 'card.html'), html);
    return expectStatus(status, folder, tool('jest/bin/jest.js'), '--runInBand');
  }
  assert.match(test(0, 'Hello'), /1 written/);
  assert.match(test(0, 'Hello'), /Snapshots: +1 passed/);
  assert.match(test(1, 'Goodbye'), /different from snapshot/);
}

export function checkTesting(project: string): void {
  // As in an install of Jest, where the matcher's declarations find the module that they extend.
  symlinkSync(tool('expect'), join(project, 'node_modules/expect'), 'junction');
  const [vitest, jest] = RUNNERS.map((runner) => new Map(checkRunner(project, runner)));
  assert.deepEqual([...jest.keys()], [...vitest.keys()], 'The runners name their goldens differently.');
  assert.deepEqual(jest.get('bytes.png'), vitest.get('bytes.png'), 'The runners draw differently.');
  checkImageSnapshot(join(project, 'image-snapshot'));
}
