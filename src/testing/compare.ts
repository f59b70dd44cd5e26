import type { Size } from '../base/geometry.ts';
import { drawDiff } from './compare/diff.ts';
import { findDifferences, markPixels } from './compare/marks.ts';
import { type CompareOptions, type Region, type Rules, resolveOptions } from './compare/options.ts';
import { decodePng, InvalidImageError, MAX_PIXELS, openPng, type PngFile } from './compare/pixels.ts';

export { CLOSE, type CompareOptions, type Region } from './compare/options.ts';
export { InvalidImageError } from './compare/pixels.ts';

export interface Comparison {
  /** Whether the sizes are equal and the differences within the limits. */
  readonly pass: boolean;
  /** What differs and where, in a sentence or two. */
  readonly message: string;
  /** How many pixels differ. One that only the larger picture has counts too. */
  readonly diffPixels: number;
  /** `diffPixels` as a share of all pixels, from 0 to 1. */
  readonly diffPixelRatio: number;
  /** The errors of all channels, alpha too, summed and divided by three for each pixel: 255 is black against white. */
  readonly meanError: number;
  readonly actualSize: Size;
  readonly expectedSize: Size;
  /**
   * A PNG of the expected picture, faded, with differing pixels in red on yellow, ignored regions in blue, and what
   * only one picture has in magenta. It is drawn when first read.
   */
  readonly diff: Uint8Array;
}

type Figures = Pick<Comparison, 'diffPixels' | 'diffPixelRatio' | 'meanError'>;
type Verdict = Figures & Pick<Comparison, 'pass' | 'message'>;

const SAME: Verdict = { pass: true, message: 'No pixel differs.', diffPixels: 0, diffPixelRatio: 0, meanError: 0 };

const sizeOf = ({ width, height }: Size): Size => ({ width, height });
const showSize = ({ width, height }: Size): string => `${width}×${height}`;
const showNumber = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const showShare = (ratio: number): string => `${showNumber(100 * ratio)}%`;

function brokenLimit({ diffPixels, diffPixelRatio, meanError }: Figures, rules: Rules): string | undefined {
  const { maxDiffPixels, maxDiffPixelRatio, maxMeanError } = rules;
  if (diffPixels > maxDiffPixels) return `At most ${maxDiffPixels} may differ.`;
  if (diffPixelRatio > maxDiffPixelRatio) {
    return maxDiffPixelRatio === 0 ? 'None may differ.' : `At most ${showShare(maxDiffPixelRatio)} may differ.`;
  }
  return meanError > maxMeanError ? `The mean error may be at most ${maxMeanError}.` : undefined;
}

function describe({ diffPixels, diffPixelRatio, meanError }: Figures, bounds: Region): string {
  const error = `mean error of ${showNumber(meanError)}`;
  if (diffPixels === 0)
    return meanError === 0 ? SAME.message : `No pixel counts as different, but there is a ${error}.`;
  const count = diffPixels === 1 ? '1 pixel differs' : `${diffPixels.toLocaleString('en-US')} pixels differ`;
  return `${count} (${showShare(diffPixelRatio)}) within ${showSize(bounds)} at (${bounds.x}, ${bounds.y}), with a ${error}.`;
}

function comparePixels(actual: PngFile, expected: PngFile, rules: Rules): Verdict & { draw(): Uint8Array } {
  const size = { width: Math.max(actual.width, expected.width), height: Math.max(actual.height, expected.height) };
  const area = size.width * size.height;
  const isResized = actual.width !== expected.width || actual.height !== expected.height;
  const sizes = `The picture is ${showSize(actual)}, but ${showSize(expected)} was expected.`;
  if (area > MAX_PIXELS) throw new InvalidImageError(`${sizes} Together they are too large to compare.`);

  const [ours, theirs] = [decodePng(actual), decodePng(expected)];
  const marks = markPixels(ours, theirs, size, rules);
  const { count, bounds } = findDifferences(marks);
  const figures = { diffPixels: count, diffPixelRatio: count / area, meanError: marks.totalError / (3 * area) };
  const broken = brokenLimit(figures, rules);
  const message = isResized ? sizes : [describe(figures, bounds), broken ?? []].flat().join(' ');
  return { pass: !isResized && !broken, message, ...figures, draw: () => drawDiff(marks, ours, theirs) };
}

/**
 * Compares two PNGs. By default any visible change to any pixel fails.
 * @throws InvalidOptionError for a wrong option, InvalidImageError for bytes that are not a whole PNG.
 */
export function compareImages(actual: Uint8Array, expected: Uint8Array, options?: CompareOptions): Comparison {
  const rules = resolveOptions(options);
  const [ours, theirs] = [openPng(actual, 'actual'), openPng(expected, 'expected')];
  const { draw, ...verdict } = ours.bytes.equals(theirs.bytes)
    ? { ...SAME, draw: () => comparePixels(ours, theirs, rules).draw() }
    : comparePixels(ours, theirs, rules);
  let diff: Uint8Array | undefined;
  return {
    ...verdict,
    actualSize: sizeOf(ours),
    expectedSize: sizeOf(theirs),
    get diff(): Uint8Array {
      diff ??= draw();
      return diff;
    },
  };
}
