import { isUint8Array } from 'node:util/types';
import { InvalidOptionError, StillpageError } from '../base/errors.ts';
import { resolveOptions } from './compare/options.ts';
import type { CompareOptions } from './compare.ts';
import { ledgerOf } from './ledger.ts';
import { filesOf, type GoldenFiles, stemOfName, stemOfTest } from './names.ts';
import { type GoldenScreenshotOptions, regionsOf, type Subject } from './regions.ts';
import { type MatcherState, type Runner, runnerOf } from './runner.ts';
import { type Verdict, verdictOn } from './verdict.ts';

export interface GoldenOptions extends CompareOptions {
  /** CSS selectors of elements whose boxes are left out. Needs a page or an element. */
  readonly ignoreSelectors?: readonly string[];
  /** Options for the `screenshot()` of a page or an element, such as `fullPage`. */
  readonly screenshot?: GoldenScreenshotOptions;
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function checkArguments(name: unknown, options: GoldenOptions): asserts name is string | undefined {
  if (name !== undefined && (typeof name !== 'string' || name === '')) {
    throw new InvalidOptionError("A golden's name must be a string that is not empty.");
  }
  resolveOptions(options, ['ignoreSelectors', 'screenshot']);
  const { ignoreSelectors = [], screenshot = {} } = options;
  if (!Array.isArray(ignoreSelectors) || ignoreSelectors.some((selector) => typeof selector !== 'string')) {
    throw new InvalidOptionError('ignoreSelectors must be an array of CSS selectors.');
  }
  if (!isObject(screenshot)) throw new InvalidOptionError('screenshot must be an object of screenshot options.');
  if ((screenshot.type ?? 'png') !== 'png' || screenshot.encoding === 'base64') {
    throw new InvalidOptionError('Goldens are PNG files: leave out screenshot.type and screenshot.encoding.');
  }
}

function checkSubject(received: unknown): asserts received is Subject {
  const members = Object(received);
  if (typeof members.screenshot === 'function') return;
  const kind = received === null ? 'null' : typeof received;
  const got = typeof members.then === 'function' ? 'a promise: await it first' : kind;
  throw new InvalidOptionError(`toMatchGolden takes the bytes of a PNG, a page or an element, but got ${got}.`);
}

/** Runs before anything is awaited, so that calls are numbered in the order in which they were made. */
function claimFiles(runner: Runner, name: string | undefined): GoldenFiles {
  const { test, testPath } = runner;
  const ledger = ledgerOf(runner);
  const stem = name === undefined ? test && stemOfTest(test, ledger.nextCall(test)) : stemOfName(name);
  if (!stem) {
    throw new StillpageError(
      'toMatchGolden cannot tell which test is calling. Give the golden a name or, in a concurrent test of Vitest, ' +
        "use the test's own expect: test.concurrent('…', async ({ expect }) => …).",
    );
  }
  const files = filesOf(testPath, stem);
  ledger.used.add(files.golden);
  return files;
}

async function shoot(subject: Subject, options: GoldenOptions): Promise<[Uint8Array, CompareOptions]> {
  const { ignoreSelectors = [], screenshot = {}, ...compare } = options;
  const picture = await subject.screenshot({ ...screenshot, type: 'png' });
  if (ignoreSelectors.length === 0) return [picture, compare];
  const regions = await regionsOf(subject, ignoreSelectors, screenshot);
  return [picture, { ...compare, ignoreRegions: [...(compare.ignoreRegions ?? []), ...regions] }];
}

/** The matcher, for `expect.extend({ toMatchGolden })` in Vitest or Jest. It is synchronous when given bytes. */
export function toMatchGolden(
  this: unknown,
  received: unknown,
  nameOrOptions?: string | GoldenOptions,
  givenOptions: GoldenOptions = {},
): Verdict | Promise<Verdict> {
  const state = (this ?? {}) as MatcherState;
  const runner = runnerOf(state);
  if (!runner) throw new StillpageError('toMatchGolden needs Vitest or Jest: call expect.extend({ toMatchGolden }).');
  if (state.isNot) {
    throw new StillpageError('toMatchGolden cannot be used with .not. To see that pictures differ, use compareImages.');
  }
  const [name, options] = isObject(nameOrOptions) ? [undefined, nameOrOptions] : [nameOrOptions, givenOptions];
  checkArguments(name, options);
  if (isUint8Array(received)) {
    const { ignoreSelectors, screenshot, ...compare } = options;
    if (ignoreSelectors?.length || screenshot) {
      throw new InvalidOptionError('ignoreSelectors and screenshot need a page or an element, not bytes.');
    }
    return verdictOn(runner, claimFiles(runner, name), received, compare);
  }
  checkSubject(received);
  const files = claimFiles(runner, name);
  return shoot(received, options).then(([picture, compare]) => verdictOn(runner, files, picture, compare));
}
