/** Tells whether two pictures look alike. */
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

const MAX_DIFFERING_SHARE = 0.0005;
/** Of 255. It catches a shadow or gradient that is a little off everywhere. */
const MAX_MEAN_ERROR = 1.5;
const CLOSE_DIFFERING_SHARE = 0.01;
const CLOSE_MEAN_ERROR = 4;
/** Of 255: half the step from white to the palest border in common use. */
const FLAT_TOLERANCE = 10;
const MARK = [255, 0, 0] as const;

export interface Comparison {
  readonly same: boolean;
  /** Alike but for details, such as the edges of a few glyphs. */
  readonly close: boolean;
  readonly summary: string;
  /** With the differing pixels in red. Absent if the sizes differ. */
  readonly diff?: PNG;
}

/** Hidden colour must not count, and black must not pass for transparent. */
function premultiply({ data }: PNG): Uint8ClampedArray {
  const result = new Uint8ClampedArray(data);
  for (let i = 0; i < data.length; i++) result[i] *= i % 4 === 3 ? 1 : data[i | 3] / 255;
  return result;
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
export function comparePictures(actualPng: Uint8Array, expectedPng: Uint8Array): Comparison {
  const [actual, expected] = [actualPng, expectedPng].map((bytes) => PNG.sync.read(Buffer.from(bytes)));
  const { width, height } = expected;
  if (actual.width !== width || actual.height !== height) {
    return { same: false, close: false, summary: `is ${actual.width}×${actual.height}, not ${width}×${height}` };
  }
  const diff = new PNG({ width, height });
  pixelmatch(actual.data, expected.data, diff.data, width, height, { threshold: 0.1, diffColor: [...MARK] });
  const [ours, theirs] = [premultiply(actual), premultiply(expected)];
  let totalError = 0;
  for (let at = 0; at < ours.length; at++) {
    const error = Math.abs(ours[at] - theirs[at]);
    totalError += error;
    const slack = error - FLAT_TOLERANCE;
    if (slack > 0 && (isFlat(ours, at, width, slack / 2) || isFlat(theirs, at, width, slack / 2)))
      diff.data.set(MARK, at & ~3);
  }
  let differing = 0;
  for (let at = 0; at < ours.length; at += 4)
    if (diff.data[at] === MARK[0] && diff.data[at + 1] === MARK[1]) differing++;
  const [share, meanError] = [differing / (width * height), totalError / (3 * width * height)];
  return {
    same: share <= MAX_DIFFERING_SHARE && meanError <= MAX_MEAN_ERROR,
    close: share <= CLOSE_DIFFERING_SHARE && meanError <= CLOSE_MEAN_ERROR,
    summary: `differs in ${(100 * share).toFixed(3)}% of pixels, with a mean error of ${meanError.toFixed(2)}`,
    diff,
  };
}
