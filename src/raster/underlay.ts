/** Keeps the pixels that lie under a band's text. On a template's pages, the text changes and they do not. */
import type { DisplayItem, GroupItem } from '../paint/display-list.ts';
import type { Bitmaps } from './bitmaps.ts';
import { drawItems } from './items.ts';
import { describeItem, keyOf } from './strip-key.ts';
import type { Surface } from './surface.ts';

/** Without an address if it has been drawn only once, as most never come again. */
interface Underlay {
  readonly address?: number;
}

/** Draws as `drawItems` does, on the whole of a layer that is clear or that the first item hides. */
export function drawWithUnderlay(surface: Surface, items: readonly DisplayItem[], bitmaps: Bitmaps): void {
  const { heap, layer, matrix, isReduced } = surface;
  const { x, y, width, height } = layer.area;
  const size = layer.stride * height;
  const [under, over] = splitAtText(items);
  const key =
    over.length > 0 &&
    under.some(isCostly) &&
    heap.layers.accepts(size) &&
    keyOf([`${x} ${y} ${width} ${height} ${matrix} ${isReduced}`, ...under.map((item) => describeItem(item, bitmaps))]);
  if (!key) {
    drawItems(surface, items, bitmaps);
    return;
  }
  const known = heap.layers.get<Underlay>(key);
  if (known?.address) heap.bytes.copyWithin(layer.address, known.address, known.address + size);
  else {
    drawItems(surface, under, bitmaps);
    const address = heap.layers.reserve(known ? size : 0);
    if (known) heap.bytes.copyWithin(address, layer.address, layer.address + size);
    heap.layers.set(key, known ? { address } : {});
  }
  drawItems(surface, over, bitmaps);
}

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
