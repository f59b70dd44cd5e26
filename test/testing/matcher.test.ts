/** Runs the real Vitest and Jest on a small project, several times over as its user would. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/support/browsers.ts';

const RUNNERS = {
  vitest: {
    command: ['vitest/vitest.mjs', 'run', '--globals', '--pool=threads', '--reporter=json'],
    retried: (title, body) => `test('${title}', { retry: 2 }, ${body});`,
    ownExpect: '{ expect }',
    ci: { env: { CI: 'true' }, flags: [] },
  },
  jest: {
    command: ['jest/bin/jest.js', '--runInBand', '--transform={}', '--json'],
    retried: (title, body) => `describe('', () => { jest.retryTimes(2); test('${title}', ${body}); });`,
    ownExpect: '',
    ci: { env: {}, flags: ['--ci'] },
  },
};

const OPENING = `
  const { PNG } = require('pngjs');
  expect.extend({ toMatchGolden: require('testing').toMatchGolden });
  const grey = (level) => PNG.sync.write({ width: 1, height: 1, data: Buffer.from([level, level, level, 255]) });
  const page = (level, ms) => ({ screenshot: () => new Promise((resolve) => setTimeout(resolve, ms, grey(level))) });
  const level = Number(process.env.LEVEL);
  let attempt = 0;`;

describe.each(Object.entries(RUNNERS))('%s', (_, runner) => {
  const project = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'stillpage-matcher-')));
  const folder = join(project, '__goldens__/a.test.js');
  const levelOf = (file) => PNG.sync.read(fs.readFileSync(join(folder, file))).data[0];
  const has = (file) => fs.existsSync(join(folder, file));

  function write(file, content) {
    fs.mkdirSync(dirname(join(project, file)), { recursive: true });
    fs.writeFileSync(join(project, file), content);
  }

  function run(level, flags = [], env = {}) {
    const [program, ...args] = runner.command;
    const { stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'node_modules', program), ...args, ...flags], {
      cwd: project,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, LEVEL: `${level}`, ...env },
    });
    const { testResults, snapshot } = JSON.parse(stdout);
    const failed = testResults.flatMap((file) => file.assertionResults).filter(({ status }) => status === 'failed');
    const failures = Object.fromEntries(failed.map(({ title, failureMessages }) => [title, failureMessages.join()]));
    const unused = [...stderr.matchAll(/^ {2}(\S*__goldens__\S+)$/gm)].map((match) => match[1]).sort();
    return { failures, snapshot, unused };
  }

  const NAMED = `test('named', () => { expect(new Uint8Array(grey(level))).toMatchGolden('card'); });`;
  const FIRST_RUN = `${OPENING} ${NAMED}
    ${runner.retried('retried', `() => expect(grey(level)).toMatchGolden('retried')`)}
    ${runner.retried('late', `() => { if (!attempt++) throw new Error('flaky'); expect(grey(1)).toMatchGolden('late'); }`)}`;

  beforeAll(() => {
    write('package.json', '{}');
    const outfile = join(project, 'node_modules/testing/index.js');
    buildSync({ entryPoints: [join(ROOT, 'src/testing/index.ts')], outfile, bundle: true, platform: 'node' });
    fs.symlinkSync(join(ROOT, 'node_modules/pngjs'), join(project, 'node_modules/pngjs'), 'junction');
  });
  afterAll(() => fs.rmSync(project, { recursive: true }));

  test('CI writes no golden, and misuse is explained', () => {
    write(
      'a.test.js',
      `${OPENING} ${NAMED}
      test('not', () => expect(grey(0)).not.toMatchGolden());
      test('promise', () => expect(Promise.resolve()).toMatchGolden());
      test('text', () => expect(Buffer.from('text')).toMatchGolden());
      test('option', () => expect(grey(0)).toMatchGolden({ threshold: 1 }));
      test('selectors', () => expect(grey(0)).toMatchGolden({ ignoreSelectors: ['p'] }));`,
    );
    expect(run(255, runner.ci.flags, runner.ci.env).failures).toEqual({
      named: expect.stringContaining('CI never writes one'),
      not: expect.stringContaining('cannot be used with .not'),
      promise: expect.stringContaining('await it first'),
      text: expect.stringContaining('is not a PNG'),
      option: expect.stringContaining('colorTolerance'),
      selectors: expect.stringContaining('need a page or an element'),
    });
    expect(fs.readdirSync(folder)).toEqual(['card.actual.png']);
  });

  test('a missing golden is written and fails, and a retry neither writes one nor passes on it', () => {
    write('a.test.js', FIRST_RUN);
    expect(run(255).failures).toEqual({
      named: expect.stringContaining('has been written'),
      retried: expect.stringContaining('has been written'),
      late: expect.stringContaining('a retry never writes one'),
    });
    expect(fs.readdirSync(folder).sort()).toEqual(['card.png', 'late.actual.png', 'retried.png']);
  });

  test('a faint change fails with its pictures, and a failed run lists nothing', () => {
    write('__goldens__/a.test.js/old.png', '');
    const { failures, unused } = run(0xe5);
    expect(failures.named).toMatch(/card\.png.*card\.actual\.png.*card\.diff\.png/s);
    expect(failures.retried).toContain('does not match');
    expect(['card.png', 'retried.png', 'card.actual.png'].map(levelOf)).toEqual([255, 255, 0xe5]);
    expect([has('card.diff.png'), unused]).toEqual([true, []]);
  });

  test('-u writes, and gives every call a file of its own', () => {
    const concurrent = (title, first, ms) => `test.concurrent('${title}', async (${runner.ownExpect}) => {
      await expect(page(${first}, ${ms})).toMatchGolden(); await expect(page(${first + 1}, 1)).toMatchGolden(); });`;
    write(
      'a.test.js',
      `${OPENING} ${NAMED} ${concurrent('slow', 1, 30)} ${concurrent('quick', 3, 1)}
      ['A b', 'a b', 'a/b', 'a b'].forEach((title, i) => test(title, () => expect(grey(5 + i)).toMatchGolden()));
      test('damaged', () => expect(grey(9)).toMatchGolden('old'));`,
    );
    const { failures, snapshot } = run(10, ['-u']);
    expect([failures, snapshot.added, snapshot.updated]).toEqual([{}, 8, 2]);
    const files = fs.readdirSync(folder).filter((file) => !/^(late|retried)/.test(file));
    expect(files.map(levelOf).sort((a, b) => a - b)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(
      files
        .filter((file) => file.startsWith('slow'))
        .map(levelOf)
        .sort(),
    ).toEqual([1, 2]);
  });

  test('a filtered run finds the same files, and lists nothing', () => {
    expect(run(10, ['-t', '^[aA] b'])).toMatchObject({ failures: {}, unused: [], snapshot: { matched: 3 } });
  });

  test('the goldens of deleted tests and files are listed', () => {
    write('b.test.js', `${OPENING} test('no golden any more', () => {});`);
    const left = ['__goldens__/b.test.js/x.png', '__goldens__/gone.test.js/x.png', 'deep/__goldens__/c.test.js/x.png'];
    for (const file of left) write(file, '');
    const { failures, unused } = run(10);
    expect(failures).toEqual({});
    expect(unused).toEqual(['__goldens__/a.test.js/retried.png', ...left].map((path) => join(path)));
  });
});
