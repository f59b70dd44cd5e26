/**
 * Runs the reftests of a checkout of web-platform-tests, and prints the pass rates by module as a Markdown table:
 * `npm run wpt -- CHECKOUT [--filter REGEX] [--fonts FOLDER] [--jobs N] [--timeout SECONDS] [--failures]`.
 */
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findReftests } from './wpt/reftests.ts';
import { formatReport } from './wpt/report.ts';
import { runReftests } from './wpt/run.ts';

const USAGE =
  'Usage: npm run wpt -- CHECKOUT [--filter REGEX] [--fonts FOLDER] [--jobs N] [--timeout SECONDS] [--failures]';

function fail(message: string): never {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function folder(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? resolve(path) : fail(`${path} is not a folder.`);
}

const positive = (name: string, text: string): number =>
  Number(text) > 0 ? Number(text) : fail(`--${name} must be a positive number, not "${text}".`);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    filter: { type: 'string', default: '' },
    fonts: { type: 'string', multiple: true, default: [] },
    jobs: { type: 'string', default: String(availableParallelism()) },
    timeout: { type: 'string', default: '30' },
    failures: { type: 'boolean', default: false },
  },
});
if (positionals.length !== 1) fail('Name one checkout of web-platform-tests.');

const root = folder(positionals[0]);
const options = {
  fonts: values.fonts.map(folder),
  jobs: Math.ceil(positive('jobs', values.jobs)),
  timeout: 1000 * positive('timeout', values.timeout),
};
const tests = findReftests(root, new RegExp(values.filter));
if (tests.length === 0) fail(`No reftest in ${root} matches.`);

const results = await runReftests(root, tests, options);
for (const { path, status, detail } of results) {
  if (status === 'crash' || status === 'hang' || (status === 'fail' && values.failures))
    console.error(`${status} ${path}: ${detail}`);
}
console.log(formatReport(results));
if (results.some(({ status }) => status === 'crash' || status === 'hang')) process.exitCode = 1;
