/** One page against its golden. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Warning } from '../../base/warning.ts';
import { type Comparison, compareImages, InvalidImageError, type Region } from '../../testing/compare.ts';
import { isCi, writeAtomically } from '../../testing/files.ts';
import { regionsOf, type Subject } from '../../testing/regions.ts';
import type { Browser, Page } from '../browser.ts';
import { PageError, reasonOf } from '../errors.ts';
import { pathOf } from '../files.ts';
import { settingsOf } from '../flags.ts';
import type { Input } from '../inputs.ts';
import { pageSettingsOf } from '../page-settings.ts';
import { type Figures, figuresOf, type Pictures, picturesOf } from '../results.ts';
import { type Framing, type Shot, shoot } from '../shoot.ts';
import type { CheckFlags } from './command.ts';
import { goldenOf } from './pages.ts';

export type CheckStatus = 'passed' | 'changed' | 'missing' | 'updated' | 'error';

export interface CheckResult extends Partial<Figures> {
  readonly page: string;
  readonly golden: string;
  readonly status: CheckStatus;
  readonly message: string;
  /** Whether this run wrote the golden. */
  readonly written: boolean;
  readonly ms?: number;
  readonly warnings: readonly Warning[];
  /** Kept only for a report. */
  readonly pictures?: Pictures;
}

type Verdict = Pick<CheckResult, 'status' | 'message' | 'written'>;

/** Adds the absolute path of each file that the page asks for to `loaded`. */
export async function checkPage(
  browser: Browser,
  input: Input,
  flags: CheckFlags,
  loaded: Set<string>,
): Promise<CheckResult> {
  const golden = goldenOf(input);
  const { bytes, ms, warnings, ignoreRegions } = await draw(browser, input, flags, loaded);
  const expected = readGolden(golden);
  const found = expected && compareWithGolden(bytes, expected, flags, ignoreRegions);
  const comparison = typeof found === 'string' ? undefined : found;
  const verdict = verdictOf(golden, found, flags.update);
  if (verdict.written) writeGolden(golden, bytes);
  const meant = warnings.length > 0 ? pageSettingsOf(readFileSync(input.name)).warnings : undefined;
  return {
    page: input.name,
    golden,
    ...verdict,
    ...(comparison && figuresOf(comparison)),
    ms,
    warnings: warnings.filter(({ code }) => !meant?.includes(code)),
    pictures: flags.report === undefined ? undefined : picturesOf(bytes, comparison && expected, comparison),
  };
}

async function draw(
  browser: Browser,
  input: Input,
  flags: CheckFlags,
  loaded: Set<string>,
): Promise<Shot & { ignoreRegions: Region[] }> {
  const golden = goldenOf(input);
  let ignoreRegions: Region[] = [];
  let loadsGolden = false;
  const shot = await shoot(browser, input, settingsOf(flags), {
    opened: (page) =>
      page.on('request', (request) => {
        const path = pathOf(request.url());
        if (path) loaded.add(path);
        loadsGolden ||= path === resolve(golden);
      }),
    drawn: async (page, framing) => {
      if (flags.ignore) ignoreRegions = await regionsIn(page, framing, flags.ignore);
    },
  });
  // Writing the golden would destroy the page's own image.
  if (loadsGolden) throw new PageError(`it loads ${golden}, which is where its golden belongs: rename one of them`);
  return { ...shot, ignoreRegions };
}

async function regionsIn(page: Page, { selector, screenshot }: Framing, ignore: string[]): Promise<Region[]> {
  const subject = selector === undefined ? page : await page.$(selector);
  try {
    return await regionsOf(subject as unknown as Subject, ignore, { ...screenshot });
  } catch (error) {
    throw new PageError(`--ignore: ${reasonOf(error)}`);
  }
}

function readGolden(golden: string): Uint8Array | undefined {
  try {
    return readFileSync(golden);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new PageError(`cannot read ${golden}: ${reasonOf(error)}`);
  }
}

function writeGolden(golden: string, bytes: Uint8Array): void {
  try {
    writeAtomically(golden, bytes);
  } catch (error) {
    throw new PageError(`cannot write ${golden}: ${reasonOf(error)}`);
  }
}

/** A string says what is wrong with a golden that cannot be compared. */
function compareWithGolden(
  actual: Uint8Array,
  expected: Uint8Array,
  { preset, colorTolerance, maxDiffPixels, maxDiffPixelRatio, maxMeanError }: CheckFlags,
  ignoreRegions: Region[],
): Comparison | string {
  try {
    const options = { preset, colorTolerance, maxDiffPixels, maxDiffPixelRatio, maxMeanError, ignoreRegions };
    return compareImages(actual, expected, options);
  } catch (error) {
    if (error instanceof InvalidImageError) return error.message;
    throw error;
  }
}

function verdictOf(golden: string, found: Comparison | string | undefined, update = false): Verdict {
  if (typeof found === 'object' && found.pass) return { status: 'passed', message: found.message, written: false };
  if (update) return { status: 'updated', message: `Wrote ${golden}.`, written: true };
  if (typeof found === 'string')
    return { status: 'changed', message: `${golden} is unusable. ${found}`, written: false };
  if (found) return { status: 'changed', message: found.message, written: false };
  return isCi()
    ? { status: 'missing', message: `There is no ${golden}, and none is written in CI.`, written: false }
    : { status: 'missing', message: `There was no ${golden}, so it was written.`, written: true };
}
