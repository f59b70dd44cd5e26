/** One page on stillpage against the same on Chrome. */
import type { Warning } from '../../base/warning.ts';
import { CLOSE, type Comparison, compareImages } from '../../testing/compare.ts';
import type { Browser } from '../browser.ts';
import { PageError, reasonOf } from '../errors.ts';
import { type ShotSettings, settingsOf } from '../flags.ts';
import type { Input } from '../inputs.ts';
import { type Figures, figuresOf, type Pictures, picturesOf } from '../results.ts';
import { type Shot, shoot } from '../shoot.ts';
import type { Chrome } from './chrome.ts';
import type { CompareFlags } from './command.ts';

export type Verdict = 'same' | 'close' | 'different' | 'uncompared' | 'error';

export interface FontFinding {
  /** `whole` and `part` are measured, by giving Chrome stillpage's fonts. `likely` is for where that cannot be done. */
  readonly cause: 'whole' | 'part' | 'likely';
  /** The machine's fonts that Chrome used. */
  readonly families: readonly string[];
}

export interface CompareResult extends Partial<Figures> {
  readonly page: string;
  readonly verdict: Verdict;
  readonly message?: string;
  readonly ms?: number;
  readonly chromeMs?: number;
  readonly fonts?: FontFinding;
  readonly warnings: readonly Warning[];
  /** Kept only for a report. */
  readonly pictures?: Pictures;
}

const compare = (ours: Uint8Array, theirs: Uint8Array): Comparison => compareImages(ours, theirs, { preset: 'chrome' });

function verdictOf({ pass, diffPixelRatio, meanError, actualSize, expectedSize }: Comparison): Verdict {
  if (pass) return 'same';
  const isResized = actualSize.width !== expectedSize.width || actualSize.height !== expectedSize.height;
  const isClose = !isResized && diffPixelRatio <= CLOSE.maxDiffPixelRatio && meanError <= CLOSE.maxMeanError;
  return isClose ? 'close' : 'different';
}

/** The preset's limit is no rule of the user's, so this leaves it out of the words. */
function describe({ diffPixelRatio, meanError, actualSize: ours, expectedSize: theirs }: Comparison): string {
  if (ours.width !== theirs.width || ours.height !== theirs.height) {
    return `The picture is ${ours.width}×${ours.height}, and Chrome's is ${theirs.width}×${theirs.height}.`;
  }
  const share = (100 * diffPixelRatio).toLocaleString('en-US', { maximumSignificantDigits: 2 });
  return `${share}% of the pixels differ, with a mean error of ${meanError.toFixed(2)}.`;
}

/** The time is that of a second drawing, as the first pays for loading whatever code and fonts the page needs. */
async function shootWarm(browser: Browser, input: Input, settings: ShotSettings): Promise<Shot> {
  const first = await shoot(browser, input, settings);
  return { ...first, ms: (await shoot(browser, input, settings)).ms };
}

export async function comparePage(
  browser: Browser,
  chrome: Chrome | undefined,
  input: Input,
  flags: CompareFlags,
): Promise<CompareResult> {
  const settings = settingsOf(flags);
  const wantsPictures = flags.report !== undefined;
  const page = input.name;
  if (!chrome) {
    const { bytes, warnings } = await shoot(browser, input, settings);
    return { page, verdict: 'uncompared', warnings, pictures: wantsPictures ? picturesOf(bytes) : undefined };
  }

  const { bytes, ms, warnings } = await shootWarm(browser, input, settings);
  const theirs = await shootWarm(chrome.browser, input, settings).catch((error) => {
    throw new PageError(`in Chrome: ${reasonOf(error)}`, warnings);
  });
  const comparison = compare(bytes, theirs.bytes);
  return {
    page,
    verdict: verdictOf(comparison),
    message: describe(comparison),
    ...figuresOf(comparison),
    ms,
    chromeMs: theirs.ms,
    // The verdict stands even if its cause cannot be found.
    fonts: comparison.pass
      ? undefined
      : await blameFonts(chrome, input, settings, bytes, comparison).catch(() => undefined),
    warnings,
    pictures: wantsPictures ? picturesOf(bytes, theirs.bytes, comparison) : undefined,
  };
}

async function blameFonts(
  chrome: Chrome,
  input: Input,
  settings: ShotSettings,
  ours: Uint8Array,
  before: Comparison,
): Promise<FontFinding | undefined> {
  let families: string[] = [];
  await shoot(chrome.browser, input, settings, {
    drawn: async (page) => {
      families = await chrome.installedFontsOf(page);
    },
  });
  if (!chrome.withOurFonts) return families.length > 0 ? { cause: 'likely', families } : undefined;
  const after = compare(ours, (await shoot(await chrome.withOurFonts(), input, settings)).bytes);
  if (after.pass) return { cause: 'whole', families };
  return after.diffPixels < before.diffPixels / 2 ? { cause: 'part', families } : undefined;
}
