/** Decides, pixel by pixel, what counts as a difference. */
import pixelmatch from 'pixelmatch';
import type { Size } from '../../base/geometry.ts';
import type { Region, Rules } from './options.ts';
import { extend, type Pixels } from './pixels.ts';

export const Mark = { same: 0, different: 1, ignored: 2, inOneOnly: 3, inNeither: 4 } as const;

/** One `Mark` for each pixel of a rectangle that holds both pictures. */
export interface Marks extends Size {
  readonly marks: Uint8Array;
  /** The sum of all channels' errors, in the pixels that were compared. */
  readonly totalError: number;
}

/** Of 255: half the step from white to the palest border in common use. */
const FLAT_TOLERANCE = 10;

const countsAsDifferent = (mark: number): boolean => mark === Mark.different || mark === Mark.inOneOnly;

/** Marks the pixels that are not to be compared. A pixel that a region only touches is ignored too. */
function markExcluded(size: Size, actual: Size, expected: Size, ignored: readonly Region[]): Uint8Array {
  const marks = new Uint8Array(size.width * size.height).fill(Mark.inNeither);
  const shared = { width: Math.min(actual.width, expected.width), height: Math.min(actual.height, expected.height) };
  const fill = (mark: number, within: Size, { x, y, width, height }: Region = { x: 0, y: 0, ...within }): void => {
    const [left, right] = [Math.max(0, Math.floor(x)), Math.min(within.width, Math.ceil(x + width))];
    const [top, bottom] = [Math.max(0, Math.floor(y)), Math.min(within.height, Math.ceil(y + height))];
    if (left >= right || width === 0 || height === 0) return;
    for (let row = top; row < bottom; row++) marks.fill(mark, row * size.width + left, row * size.width + right);
  };
  fill(Mark.inOneOnly, actual);
  fill(Mark.inOneOnly, expected);
  fill(Mark.same, shared);
  for (const region of ignored) fill(Mark.ignored, shared, region);
  return marks;
}

/** Hidden colour must not count, and black must not pass for transparent. */
function premultiply({ data }: Pixels): Uint8ClampedArray {
  const result = new Uint8ClampedArray(data);
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] !== 255) for (let i = at; i < at + 3; i++) result[i] *= data[at + 3] / 255;
  }
  return result;
}

/** The largest error among a pixel's premultiplied channels, unrounded so that the faintest change shows. */
function largestError(a: Uint8Array, b: Uint8Array, at: number): number {
  let largest = 255 * Math.abs(a[at + 3] - b[at + 3]);
  for (let i = at; i < at + 3; i++) largest = Math.max(largest, Math.abs(a[i] * a[at + 3] - b[i] * b[at + 3]));
  return largest / 255;
}

/** Whether a sample lies on no edge, where two rasterisers may fairly disagree. */
function isFlat(samples: Uint8ClampedArray, at: number, width: number, tolerance: number): boolean {
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  return around.every((step) => !(Math.abs(samples[at + 4 * step] - samples[at]) > tolerance));
}

/**
 * pixelmatch finds what has moved or changed colour, and forgives antialiasing. It also forgives pale lines, so a small
 * error counts too where one of the pictures is flat.
 */
function chromeTest(
  [actual, expected]: readonly Pixels[],
  [ours, theirs]: readonly Uint8ClampedArray[],
): (at: number) => boolean {
  const { width, height } = actual;
  const found = new Uint8Array(actual.data.length);
  pixelmatch(actual.data, expected.data, found, width, height, { threshold: 0.1, diffMask: true });
  const differsWhereFlat = (at: number): boolean => {
    const slack = Math.abs(ours[at] - theirs[at]) - FLAT_TOLERANCE;
    return slack > 0 && (isFlat(ours, at, width, slack / 2) || isFlat(theirs, at, width, slack / 2));
  };
  return (at) => found[at + 3] !== 0 || [at, at + 1, at + 2, at + 3].some(differsWhereFlat);
}

export function markPixels(actual: Pixels, expected: Pixels, size: Size, rules: Rules): Marks {
  const marks = markExcluded(size, actual, expected, rules.ignoreRegions);
  const pictures = [extend(actual, size), extend(expected, size)];
  const [{ data: a }, { data: b }] = pictures;
  const [ours, theirs] = pictures.map(premultiply);
  const matters = rules.preset === 'chrome' ? chromeTest(pictures, [ours, theirs]) : (): boolean => true;
  let totalError = 0;
  for (let pixel = 0, at = 0; pixel < marks.length; pixel++, at += 4) {
    const isEqual = a[at] === b[at] && a[at + 1] === b[at + 1] && a[at + 2] === b[at + 2] && a[at + 3] === b[at + 3];
    if (isEqual || marks[pixel] !== Mark.same) continue;
    for (let i = at; i < at + 4; i++) totalError += Math.abs(ours[i] - theirs[i]);
    if (largestError(a, b, at) > rules.colorTolerance && matters(at)) marks[pixel] = Mark.different;
  }
  return { ...size, marks, totalError };
}

/** How many pixels differ, and the smallest rectangle around them. */
export function findDifferences({ marks, width }: Marks): { count: number; bounds: Region } {
  let [count, left, right, top, bottom] = [0, Infinity, 0, Infinity, 0];
  for (let pixel = 0; pixel < marks.length; pixel++) {
    if (!countsAsDifferent(marks[pixel])) continue;
    count++;
    left = Math.min(left, pixel % width);
    right = Math.max(right, (pixel % width) + 1);
    bottom = Math.floor(pixel / width) + 1;
    top = Math.min(top, bottom - 1);
  }
  return { count, bounds: { x: left, y: top, width: right - left, height: bottom - top } };
}
