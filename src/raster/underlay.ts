/** Keeps the pixels that lie under a band's text. On a template's pages, the text changes and they do not. */
import { inflateRect, type Rect } from '../base/geometry.ts';
import { boundsOf } from '../paint/bounds.ts';
import type { DisplayItem, GroupItem } from '../paint/display-list.ts';
import type { Bitmaps } from './bitmaps.ts';
import { drawItems } from './items.ts';
import { describeItem, keyOf } from './strip-key.ts';
import { type Surface, visibleArea } from './surface.ts';

/** Without an address if it has been drawn only once, as most never come again. */
interface Underlay {
  readonly address?: number;
}

/** Fewer small shapes are drawn as quickly as a band is copied. */
const MIN_LOWERED = 4;
/** Bounds the search for overlaps. */
const MAX_OBSTACLES = 32;
/** In device pixels, for glyphs that move to their grid. */
const CLEARANCE = 2;

/** Draws as `drawItems` does, on the whole of a layer that is clear or that the first item hides. */
export function drawWithUnderlay(surface: Surface, items: readonly DisplayItem[], bitmaps: Bitmaps): void {
  const [under, rest] = splitAtText(items);
  if (rest.length === 0 || !surface.heap.layers.accepts(surface.layer.stride * surface.layer.area.height)) {
    drawItems(surface, items, bitmaps);
    return;
  }
  const [lowered, over] = lowerShapes(rest, surface);
  const isDear = under.some(isCostly);
  const drawUnder = (): void => drawItems(surface, under, bitmaps);
  if (lowered.length >= MIN_LOWERED) {
    recall(surface, [...under, ...lowered], bitmaps, (recurs) => {
      // The shapes may change with every page, as a chart's do, while the background stays.
      if (isDear && !recurs) recall(surface, under, bitmaps, drawUnder);
      else drawUnder();
      drawItems(surface, lowered, bitmaps);
    });
    drawItems(surface, over, bitmaps);
  } else if (isDear) {
    recall(surface, under, bitmaps, drawUnder);
    drawItems(surface, rest, bitmaps);
  } else drawItems(surface, items, bitmaps);
}

/** Fills the layer with the pixels of `items`: from the shelf, or else by `draw`. */
function recall(
  { heap, layer, matrix, isReduced }: Surface,
  items: readonly DisplayItem[],
  bitmaps: Bitmaps,
  draw: (recurs: boolean) => void,
): void {
  const { x, y, width, height } = layer.area;
  const size = layer.stride * height;
  const setting = `${x} ${y} ${width} ${height} ${matrix} ${isReduced}`;
  const key = keyOf([setting, ...items.map((item) => describeItem(item, bitmaps))]);
  const known = key ? heap.layers.get<Underlay>(key) : undefined;
  if (known?.address) {
    heap.bytes.copyWithin(layer.address, known.address, known.address + size);
    return;
  }
  draw(known !== undefined);
  if (!key) return;
  const address = heap.layers.reserve(known ? size : 0);
  if (known) heap.bytes.copyWithin(address, layer.address, layer.address + size);
  heap.layers.set(key, known ? { address } : {});
}

/** The shapes and images that touch nothing which stays before them, and so may be drawn first; and the rest. */
function lowerShapes(items: readonly DisplayItem[], surface: Surface): [DisplayItem[], DisplayItem[]] {
  const lowered: DisplayItem[] = [];
  const rest: DisplayItem[] = [];
  const obstacles: Rect[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    // A backdrop filter reads the pixels around it.
    if (obstacles.length === MAX_OBSTACLES || hasEffects(item)) return [lowered, rest.concat(items.slice(i))];
    const area = visibleArea(surface, boundsOf(item));
    if (hasText(item) || obstacles.some((obstacle) => overlaps(obstacle, area))) {
      rest.push(item);
      obstacles.push(inflateRect(area, CLEARANCE));
    } else lowered.push(item);
  }
  return [lowered, rest];
}

const overlaps = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const hasEffects = (item: DisplayItem): boolean =>
  item.type === 'group' && (!onlyClipsOrMoves(item) || item.items.some(hasEffects));

/** The items before the first text, and the rest. */
function splitAtText(items: readonly DisplayItem[]): [DisplayItem[], DisplayItem[]] {
  const first = items.findIndex(hasText);
  if (first < 0) return [[...items], []];
  const [before, item, after] = [items.slice(0, first), items[first], items.slice(first + 1)];
  if (item.type !== 'group' || !onlyClipsOrMoves(item)) return [before, [item, ...after]];
  const [under, over] = splitAtText(item.items);
  if (under.length > 0) before.push({ ...item, items: under });
  return [before, [{ ...item, items: over }, ...after]];
}

const hasText = (item: DisplayItem): boolean =>
  item.type === 'glyphs' || (item.type === 'group' && (item.items.some(hasText) || !!item.mask?.some(hasText)));

const onlyClipsOrMoves = ({ isolated, filters, backdrop, mask, opacity = 1, projection, blend }: GroupItem): boolean =>
  !(isolated || filters?.length || backdrop || mask || opacity < 1 || projection || blend);

/** Whether drawing it takes longer than copying its pixels would. */
function isCostly(item: DisplayItem): boolean {
  if (item.type === 'group') return !onlyClipsOrMoves(item) || item.items.some(isCostly);
  return item.type !== 'fill' || item.paint.type !== 'color' || !!item.blur || item.shape.type === 'path';
}
