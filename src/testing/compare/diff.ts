/** Draws the differences over a faded copy of the expected picture. */
import { PNG } from 'pngjs';
import { Mark, type Marks } from './marks.ts';
import { extend, type Pixels } from './pixels.ts';

type Rgb = readonly [number, number, number];

const RED: Rgb = [255, 0, 0];
/** Tints, through which the faded picture shows. */
const WHITE: Rgb = [255, 255, 255];
const YELLOW: Rgb = [255, 240, 170];
const TINTS: Readonly<Record<number, Rgb>> = {
  [Mark.ignored]: [190, 220, 255],
  [Mark.inOneOnly]: [255, 110, 255],
};
const FADE = 0.25;
/** One red pixel is easy to miss, so the whole square of this size around it is tinted. */
const CELL = 16;
const UP_FILTER = 2;

export function drawDiff(marked: Marks, actual: Pixels, expected: Pixels): Uint8Array {
  const { width, height, marks } = marked;
  const columns = Math.ceil(width / CELL);
  const cellOf = (pixel: number): number =>
    Math.floor(pixel / width / CELL) * columns + Math.floor((pixel % width) / CELL);
  const changedCells = new Uint8Array(columns * Math.ceil(height / CELL));
  for (let pixel = 0; pixel < marks.length; pixel++)
    if (marks[pixel] === Mark.different) changedCells[cellOf(pixel)] = 1;

  const [ours, theirs] = [extend(actual, marked).data, extend(expected, marked).data];
  const png = new PNG({ width, height });
  for (let pixel = 0, at = 0; pixel < marks.length; pixel++, at += 4) {
    const mark = marks[pixel];
    if (mark === Mark.inNeither) continue;
    const source = mark === Mark.inOneOnly && theirs[at + 3] === 0 ? ours : theirs;
    const darkness = 1 - (0.3 * source[at] + 0.59 * source[at + 1] + 0.11 * source[at + 2]) / 255;
    const shade = mark === Mark.different ? 1 : 1 - (FADE * darkness * source[at + 3]) / 255;
    const color = mark === Mark.different ? RED : (TINTS[mark] ?? (changedCells[cellOf(pixel)] ? YELLOW : WHITE));
    for (let i = 0; i < 3; i++) png.data[at + i] = Math.round(color[i] * shade);
    png.data[at + 3] = 255;
  }
  // Left to itself, pngjs tries all five filters on every row.
  return PNG.sync.write(png, { filterType: UP_FILTER, deflateLevel: 6 });
}
