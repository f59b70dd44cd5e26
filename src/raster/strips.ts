/**
 * Cuts a picture into horizontal strips, each with only the items that reach it. Pages of one template differ in a few
 * lines of text, so the cuts go between lines, and most strips come out the same as on the page before.
 */
import { type Matrix, mapRect, multiply, type Rect } from '../base/geometry.ts';
import { boundsOf } from '../paint/bounds.ts';
import type { DisplayItem, GroupItem } from '../paint/display-list.ts';
import { BAND_PIXELS, type Band, hides, type Picture, sourceAreaOf } from './picture.ts';
import { describeEffects, describeItem, keyOf } from './strip-key.ts';

export interface Strip extends Band {
  /** Strips with equal keys have equal pixels. Absent if it shows a canvas, whose pixels have no name. */
  readonly key: string | undefined;
}

interface Rows {
  readonly top: number;
  readonly bottom: number;
}

/** An item and the rows of the picture that it reaches. */
interface Placed extends Rows {
  readonly item: DisplayItem;
  /** Of a group that leaves each pixel of its items in its place. Its description is then without them. */
  readonly children: readonly Placed[] | undefined;
  readonly description: string | undefined;
}

/** A smaller strip would not repay its own set-up and its own Huffman codes. */
const MIN_PIXELS = 2 ** 16;
/** Each strip looks at all items, so a tall picture gets taller ones, as far as memory allows. */
const MAX_STRIPS = 24;
/** A taller path is cut, as it would tie too much of the picture together, unless its data is long. */
const MAX_WHOLE_PATH_ROWS = 256;
const MAX_CUT_PATH_LENGTH = 2000;
/** In em. A line's ink would do, but that moves with its letters. */
const [LINE_ASCENT, LINE_HEIGHT] = [1, 1.3];

export function cutIntoStrips(picture: Picture): Strip[] {
  const { width, height, matrix, snapsText = true } = picture;
  const blocks: Rows[] = [];
  const placed = place(picture, picture.items, matrix, blocks);
  const setting = `${width} ${matrix} ${snapsText}`;
  const withBackdrops = { ...picture, items: picture.items.filter(hasBackdrop) };
  const most = Math.ceil(BAND_PIXELS / width);
  const least = Math.min(Math.max(MIN_PIXELS / width, height / MAX_STRIPS), most / 2);
  const strips: Strip[] = [];
  let y = 0;
  for (const end of chooseCuts(blocks, height, least, most)) {
    const area = { x: 0, y, width, height: end - y };
    const source = sourceAreaOf(withBackdrops, area);
    const first = placed.findLastIndex(
      ({ item, top, bottom }) => top <= y && bottom >= end && hides(item, matrix, source),
    );
    const descriptions: (string | undefined)[] = [`${setting} ${y} ${end} ${source.y} ${source.height}`];
    const items = select(first > 0 ? placed.slice(first) : placed, source, descriptions);
    strips.push({ area, source, items, key: keyOf(descriptions) });
    y = end;
  }
  return strips;
}

/** Adds to `blocks` the rows that had better not be cut. */
function place(picture: Picture, items: readonly DisplayItem[], matrix: Matrix, blocks: Rows[]): Placed[] {
  return items.map((item) => {
    const bounds = boundsOf(item);
    const { top, bottom } = rowsOf(bounds, matrix);
    if (item.type === 'group' && !item.filters?.length && !item.backdrop && !item.projection) {
      const children = place(picture, item.items, item.transform ? multiply(matrix, item.transform) : matrix, blocks);
      return { item, top, bottom, children, description: describeEffects(item, picture.bitmaps) };
    }
    if (item.type === 'glyphs') {
      const { size } = item.run.font;
      const y = item.origin.y - size * LINE_ASCENT;
      blocks.push(rowsOf({ x: bounds.x, y, width: bounds.width, height: size * LINE_HEIGHT }, matrix));
    } else if (isCostlyToCut(item, bottom - top)) blocks.push({ top, bottom });
    return { item, top, bottom, children: undefined, description: describeItem(item, picture.bitmaps) };
  });
}

function rowsOf(bounds: Rect, matrix: Matrix): Rows {
  const { y, height } = mapRect(matrix, bounds);
  return { top: Math.floor(y), bottom: Math.ceil(y + height) };
}

/** Whether each strip would have to do much of the work for the whole item. */
function isCostlyToCut(item: DisplayItem, rows: number): boolean {
  if (item.type === 'group') return !isGlow(item);
  if ((item.type !== 'fill' && item.type !== 'stroke') || item.shape.type !== 'path') return false;
  return rows <= MAX_WHOLE_PATH_ROWS || item.shape.data.length > MAX_CUT_PATH_LENGTH;
}

const hasBackdrop = (item: DisplayItem): boolean =>
  item.type === 'group' && (item.backdrop !== undefined || item.items.some(hasBackdrop));

const isGlow = ({ items, filters, backdrop, projection }: GroupItem): boolean =>
  !backdrop && !projection && items.length === 1 && items[0].type === 'fill' && filters?.[0].type === 'blur';

/** Where each strip ends: at the edges of the blocks, as far as that leaves it between `least` and `most` rows. */
function chooseCuts(blocks: Rows[], height: number, least: number, most: number): number[] {
  const cuts: number[] = [];
  let last = 0;
  const offer = (row: number): void => {
    while (Math.min(row, height) - last > most) {
      last += most;
      cuts.push(last);
    }
    if (row - last < least || row >= height) return;
    last = row;
    cuts.push(last);
  };
  let reached = 0;
  for (const { top, bottom } of blocks.sort((a, b) => a.top - b.top)) {
    if (top >= reached) {
      offer(reached);
      offer(top);
    }
    if (bottom > reached) reached = bottom;
  }
  offer(reached);
  offer(height);
  cuts.push(height);
  return cuts;
}

/** The items that reach `area`, with groups cut down to those. Adds to `descriptions` all that is returned. */
function select(placed: readonly Placed[], area: Rect, descriptions: (string | undefined)[]): DisplayItem[] {
  const items: DisplayItem[] = [];
  const end = area.y + area.height;
  for (let i = 0; i < placed.length; i++) {
    const { item, top, bottom, children, description } = placed[i];
    if (bottom <= area.y || top >= end) continue;
    descriptions.push(description);
    if (children && item.type === 'group') {
      items.push({ ...item, items: select(children, area, descriptions) });
      descriptions.push('end');
    } else items.push(item);
  }
  return items;
}
