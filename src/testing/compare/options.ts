import { inspect } from 'node:util';
import { InvalidOptionError } from '../../base/errors.ts';

/** A rectangle in the picture's own pixels, which are CSS pixels times the device scale factor. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface CompareOptions {
  /**
   * `'strict'`, the default, fails on any visible change to any pixel. `'chrome'` suits a picture that Chrome recorded:
   * it forgives antialiasing, and allows 0.05% of the pixels to differ and a mean error of 1.5.
   */
  readonly preset?: 'strict' | 'chrome' | undefined;
  /** A pixel counts as unchanged if no channel is off by more than this: a whole number from 0, the default, to 255. */
  readonly colorTolerance?: number | undefined;
  /** How many pixels may differ. It replaces the preset's allowance. */
  readonly maxDiffPixels?: number | undefined;
  /** The share of the pixels that may differ, from 0 to 1. With `maxDiffPixels`, both limits must hold. */
  readonly maxDiffPixelRatio?: number | undefined;
  /** The most by which a channel may be off on average over the whole picture, from 0 to 255. */
  readonly maxMeanError?: number | undefined;
  /** Parts of the picture that are not compared. */
  readonly ignoreRegions?: readonly Region[] | undefined;
}

export type Rules = { readonly [Name in keyof CompareOptions]-?: Exclude<CompareOptions[Name], undefined> };

const PRESETS = {
  strict: { maxDiffPixelRatio: 0, maxMeanError: Infinity },
  // The mean error catches a shadow or gradient that is a little off everywhere.
  chrome: { maxDiffPixelRatio: 0.0005, maxMeanError: 1.5 },
};

/** Alike but for details, such as the edges of a few glyphs. It also suits an SVG that another rasteriser has drawn. */
export const CLOSE = { preset: 'chrome', maxDiffPixelRatio: 0.01, maxMeanError: 4 } as const satisfies CompareOptions;

const upTo =
  (max: number, step?: 'whole') =>
  (value: unknown): boolean =>
    typeof value === 'number' && value >= 0 && value <= max && (!step || Math.floor(value) === value);

function isRegion(value: Partial<Region> | null | undefined): boolean {
  const { x, y, width, height } = value ?? {};
  return [x, y, width, height].every(Number.isFinite) && [width, height].every(upTo(Infinity));
}

const CHECKS: Record<keyof CompareOptions, [isValid: (value: unknown) => boolean, expected: string]> = {
  preset: [(value) => value === 'strict' || value === 'chrome', "'strict' or 'chrome'"],
  colorTolerance: [upTo(255, 'whole'), 'a whole number of levels from 0 to 255'],
  maxDiffPixels: [upTo(Infinity, 'whole'), 'a whole number of pixels, 0 or more (maxDiffPixelRatio takes a share)'],
  maxDiffPixelRatio: [upTo(1), 'a share from 0 to 1 (0.01 is 1%)'],
  maxMeanError: [upTo(255), 'a number of levels from 0 to 255'],
  ignoreRegions: [(value) => Array.isArray(value) && value.every(isRegion), 'an array of { x, y, width, height }'],
};

/** What somebody who comes from another library, or who mistypes, is after. */
const SUGGESTIONS: readonly [RegExp, string][] = [
  [/^failureThreshold|allowed/i, 'maxDiffPixels (a count) or maxDiffPixelRatio (a share)'],
  [/^threshold$/i, 'colorTolerance (0 to 255 for each channel), or maxDiffPixelRatio (a share of the pixels)'],
  [/colou?r|toler|thresh|customDiff/i, 'colorTolerance'],
  [/ratio|percent|share/i, 'maxDiffPixelRatio'],
  [/mean|error/i, 'maxMeanError'],
  [/pixel|maxDiff/i, 'maxDiffPixels'],
  [/ignor|mask|region|block/i, 'ignoreRegions'],
  [/preset|strict|chrome|AA$|antialias/i, 'preset'],
];

function unknownOption(name: string, known: readonly string[]): InvalidOptionError {
  const fold = (text: string): string => text.toLowerCase().replace(/[-_]|s$/g, '');
  const suggestion =
    known.find((it) => fold(it) === fold(name)) ?? SUGGESTIONS.find(([pattern]) => pattern.test(name))?.[1];
  const advice = suggestion ? ` Did you mean ${suggestion}?` : '';
  return new InvalidOptionError(`There is no option '${name}'.${advice} The options are ${known.join(', ')}.`);
}

const show = (value: unknown): string => inspect(value, { breakLength: Infinity, compact: true, maxArrayLength: 5 });

/** Checks the options and fills in the preset's. `otherNames` are options that the caller deals with. */
export function resolveOptions(options: CompareOptions = {}, otherNames: readonly string[] = []): Rules {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InvalidOptionError(`The options must be an object, not ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (otherNames.includes(name)) continue;
    if (!Object.hasOwn(CHECKS, name)) throw unknownOption(name, [...Object.keys(CHECKS), ...otherNames]);
    const [isValid, expected] = CHECKS[name as keyof CompareOptions];
    if (value !== undefined && !isValid(value)) {
      throw new InvalidOptionError(`${name} must be ${expected}, not ${show(value)}.`);
    }
  }
  const { preset = 'strict', colorTolerance = 0, maxDiffPixels, ignoreRegions = [] } = options;
  const defaults = PRESETS[preset];
  return {
    preset,
    colorTolerance,
    maxDiffPixels: maxDiffPixels ?? Infinity,
    maxDiffPixelRatio: options.maxDiffPixelRatio ?? (maxDiffPixels === undefined ? defaults.maxDiffPixelRatio : 1),
    maxMeanError: options.maxMeanError ?? defaults.maxMeanError,
    ignoreRegions,
  };
}
