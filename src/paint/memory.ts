/** Keeps the display items of subtrees whose layout was recalled from an earlier page, and which stand where they stood. */
import type { Point } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { Box } from '../layout/box.ts';
import { controlOf } from '../layout/forms/control.ts';
import type { BoxFragment, Fragment } from '../layout/fragment.ts';
import { originalOf } from '../layout/memory/memory.ts';
import type { DisplayItem } from './display-list.ts';
import { hasLayer, isRootBox } from './layers.ts';

const BUDGET_BYTES = 2 ** 20;
/** With the description that the raster gives it. */
const ITEM_BYTES = 1000;
const GLYPH_BYTES = 24;
/** A title of one to three lines moves what follows it between as many places. */
const MAX_PLACES = 3;

/** What a subtree paints, all at once, at one place. */
export interface Painting extends Point {
  /** Absent until it has been painted. */
  items: readonly DisplayItem[] | undefined;
}

/** By the fragments in the layout memory. Null for a subtree that must always be painted. */
let paintings = new WeakMap<BoxFragment, Painting[] | null>();
let bytes = 0;
const keptItems = new WeakSet<DisplayItem>();

/** Whether later pages may draw this very object. It then shows no image. */
export const isKept = (item: DisplayItem): boolean => keptItems.has(item);

export function paintingOf(fragment: BoxFragment, { x, y }: Point): Painting | undefined {
  const original = originalOf(fragment);
  if (!original || !isLeftAlone(fragment.box)) return undefined;
  let places = paintings.get(original);
  if (places === undefined) {
    places = isSelfContained(fragment, fragment.box) ? [] : null;
    paintings.set(original, places);
  }
  if (!places) return undefined;
  const known = places.find((place) => place.x === x && place.y === y);
  if (known || places.length === MAX_PLACES) return known;
  places.push({ x, y, items: undefined });
  return places.at(-1);
}

export function keep(painting: Painting, items: readonly DisplayItem[]): void {
  painting.items = items;
  for (const item of items) keptItems.add(item);
  bytes += bytesOf(items);
  if (bytes <= BUDGET_BYTES) return;
  paintings = new WeakMap();
  bytes = 0;
}

function bytesOf(items: readonly DisplayItem[]): number {
  let sum = ITEM_BYTES * items.length;
  for (const item of items) {
    if (item.type === 'glyphs') sum += GLYPH_BYTES * item.run.glyphs.length;
    else if (item.type === 'group') sum += bytesOf(item.items) + bytesOf(item.mask ?? []);
    else if (item.type !== 'image' && item.shape.type === 'path') sum += item.shape.data.length;
  }
  return sum;
}

/** Whether nothing around a box takes its background, decorates its text or is masked by it. */
function isLeftAlone(box: Box): boolean {
  if (!box.parent || hasLayer(box) || isRootBox(box.parent)) return false;
  for (let above: Box | undefined = box.parent; above; above = above.parent) {
    const { textDecorationLine, backgroundClip } = above.style;
    if (textDecorationLine.length > 0 || backgroundClip.includes('text')) return false;
  }
  return true;
}

/** Whether a fragment's items follow from its styles and geometry alone, and lie in one layer under one clip. */
function isSelfContained(fragment: Fragment, root: Box): boolean {
  if (fragment.kind === 'text') return true;
  if (fragment.kind === 'box') {
    const { box } = fragment;
    if (box.replaced || box.clipsX || box.clipsY || controlOf(box) || hasImages(box.style)) return false;
    for (let each: Box | undefined = box; each && each !== root; each = each.parent) if (hasLayer(each)) return false;
  }
  return fragment.children.every((child) => isSelfContained(child.fragment, root));
}

const hasImages = ({ backgroundImage, borderImageSource }: ComputedStyle): boolean =>
  borderImageSource !== 'none' || backgroundImage.some((image) => image !== 'none');
