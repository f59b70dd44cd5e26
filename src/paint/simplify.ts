/** Takes out of a display list what cannot be seen and what changes nothing, as layers and clips are dear to draw. */
import { inflateRect, intersectRect, invert, isEmptyRect, type Matrix, mapRect, type Rect } from '../base/geometry.ts';
import { boundsOfPoints, determinantOf, type Projection, partInView } from '../base/projection.ts';
import {
  BLUR_REACH,
  boundsOf,
  boundsOfAll,
  boundsOfShape,
  filteredBounds,
  filterSourceBounds,
  innerBoundsOf,
} from './bounds.ts';
import { withPlainCorners } from './corner-shape.ts';
import type { Backdrop, DisplayItem, FillItem, Filter, GroupItem, Paint, RectShape, Shape } from './display-list.ts';
import { containsRect, NO_RADII, rectShape, shapeContains } from './shapes.ts';

/** Shapes are cut this far outside what is visible. Rasterisers lose precision on coordinates far beyond it. */
const MARGIN = 4096;
/** Skia blurs no wider than this. */
const MAX_DEVIATION = 532;
/** No picture is large enough to show anything of a box that is magnified or moved by more. */
const MAX_FACTOR = 1e12;

/** The items that draw the same as `items` within `visible`. */
export function simplify(items: readonly DisplayItem[], visible: Rect): DisplayItem[] {
  const kept: DisplayItem[] = [];
  for (const item of items) {
    if (item.type === 'group') for (const each of simplifyGroup(item, visible)) kept.push(each);
    else if (!isBlank(item) && overlaps(boundsOf(item), visible)) {
      kept.push(item.type === 'fill' ? clampFill(item, visible) : item);
    }
  }
  return kept;
}

const overlaps = (a: Rect, b: Rect): boolean =>
  Math.min(a.x + a.width, b.x + b.width) > Math.max(a.x, b.x) &&
  Math.min(a.y + a.height, b.y + b.height) > Math.max(a.y, b.y);

/** Colour glyphs too vanish in transparent text. */
function isBlank(item: Exclude<DisplayItem, GroupItem>): boolean {
  if (item.type === 'image') return false;
  if (item.type === 'glyphs') return item.color.a === 0 || item.run.font.size === 0;
  if (item.type === 'fill' && isEmptyRect(boundsOfShape(item.shape))) return true;
  return item.paint.type === 'color' && item.paint.color.a === 0;
}

function simplifyGroup(group: GroupItem, outside: Rect): readonly DisplayItem[] {
  const { transform, projection, blend } = group;
  let visible = transform ? visibleThrough(transform, outside) : outside;
  if (projection) visible = visibleInPlane(projection, innerBoundsOf(group), outside);
  if (!visible || group.opacity === 0) return [];
  const unclipped = group.clip ? intersectRect(visible, boundsOfShape(group.clip)) : visible;
  if (isEmptyRect(unclipped)) return [];
  const filters = group.filters?.filter(hasEffect).map(clampFilter) ?? [];
  let items = simplify(group.items, filterSourceBounds(unclipped, filters));
  const mask = group.mask && simplify(group.mask, unclipped);
  const backdrop = group.backdrop && simplifyBackdrop(group.backdrop, unclipped);
  if ((items.length === 0 && !backdrop && !filters.some(({ type }) => type === 'graph')) || mask?.length === 0)
    return [];

  let { clip, opacity = 1 } = group;
  const isolated =
    group.isolated && (isCurved(clip) || !coversAll(items[0], intersectRect(unclipped, boundsOfAll(items))));
  if (
    clip?.type === 'rect' &&
    !backdrop &&
    shapeContains(clip, intersectRect(visible, filteredBounds(boundsOfAll(items), filters)))
  ) {
    clip = undefined;
  }
  if (items.length === 1 && filters.length === 0 && !backdrop && !isolated) {
    const cut = clip && cutFill(items[0], clip);
    if (cut) [items, clip] = [[clampFill(cut, visible)], undefined];
    const faded = opacity < 1 && fade(items[0], opacity);
    if (faded) [items, opacity] = [[faded], 1];
  }
  const effects = {
    ...(filters.length > 0 && { filters }),
    ...(clip && { clip: clampShape(clip, inflateRect(visible, MARGIN)) }),
    ...(mask && { mask }),
    ...(opacity < 1 && { opacity }),
    ...(transform && { transform }),
    ...(projection && { projection }),
    ...(backdrop && { backdrop }),
    ...(blend && { blend }),
    ...(isolated && { isolated }),
  };
  return Object.keys(effects).length > 0 ? [{ type: 'group', items, ...effects }] : items;
}

function simplifyBackdrop({ shape, filters }: Backdrop, visible: Rect): Backdrop | undefined {
  if (!overlaps(boundsOfShape(shape), visible)) return undefined;
  return {
    shape: clampShape(shape, inflateRect(visible, MARGIN)),
    filters: filters.filter(hasEffect).map(clampFilter),
  };
}

const isCurved = (clip: Shape | undefined): boolean => clip !== undefined && (clip.type !== 'rect' || !!clip.radii);

/** Whether an item hides all that is behind `rect`, so that what is drawn over it there needs no isolating. */
const coversAll = (item: DisplayItem | undefined, rect: Rect): boolean =>
  item?.type === 'fill' &&
  !item.blur &&
  item.shape.type === 'rect' &&
  isOpaque(item.paint) &&
  shapeContains(item.shape, rect);

export function isOpaque(paint: Paint): boolean {
  if (paint.type === 'pattern') return false;
  return paint.type === 'color' ? paint.color.a === 1 : paint.stops.every(({ color }) => color.a === 1);
}

function visibleInPlane(projection: Projection, bounds: Rect, outside: Rect): Rect | undefined {
  const { x, y, w } = projection;
  if (![...x, ...y, ...w].every((value) => Math.abs(value) < MAX_FACTOR) || determinantOf(projection) === 0)
    return undefined;
  const seen = partInView(projection, bounds, inflateRect(outside, 1));
  return seen.length > 0 ? inflateRect(boundsOfPoints(seen), 2) : undefined;
}

/** Nothing shows through a transform that cannot be inverted (CSS Transforms 1 §6). */
function visibleThrough(transform: Matrix, outside: Rect): Rect | undefined {
  const inverse = transform.every((value) => Math.abs(value) < MAX_FACTOR) ? invert(transform) : undefined;
  return inverse && mapRect(inverse, inflateRect(outside, 1));
}

function hasEffect(filter: Filter): boolean {
  switch (filter.type) {
    case 'blur':
      return filter.deviation > 0;
    case 'drop-shadow':
      return filter.color.a > 0;
    case 'graph':
    case 'luminance':
      return true;
    case 'brightness':
    case 'contrast':
    case 'opacity':
    case 'saturate':
      return filter.amount !== 1;
    default:
      return filter.amount !== 0;
  }
}

const clampFilter = (filter: Filter): Filter =>
  'deviation' in filter && filter.deviation > MAX_DEVIATION ? { ...filter, deviation: MAX_DEVIATION } : filter;

/** A clipped rectangle as a plain fill, where its shape is simple. */
function cutFill(item: DisplayItem, clip: Shape): FillItem | undefined {
  if (item.type !== 'fill' || item.blur || item.shape.type !== 'rect' || item.shape.radii) return undefined;
  const { rect } = item.shape;
  if (containsRect(rect, boundsOfShape(clip))) return { ...item, shape: clip };
  return clip.type === 'rect' && !clip.radii
    ? { ...item, shape: rectShape(intersectRect(rect, clip.rect)) }
    : undefined;
}

/** An item at a lower opacity, where it needs no layer for that. Glyphs do, as they can overlap. */
function fade(item: DisplayItem, opacity: number): DisplayItem | undefined {
  if (item.type === 'group')
    return item.blend || item.backdrop ? undefined : { ...item, opacity: (item.opacity ?? 1) * opacity };
  if (item.type !== 'fill' && item.type !== 'stroke') return undefined;
  const paint = fadePaint(item.paint, opacity);
  return paint && { ...item, paint };
}

function fadePaint(paint: Paint, opacity: number): Paint | undefined {
  if (paint.type === 'pattern') return undefined;
  if (paint.type === 'color') return { type: 'color', color: { ...paint.color, a: paint.color.a * opacity } };
  return {
    ...paint,
    stops: paint.stops.map(({ offset, color }) => ({ offset, color: { ...color, a: color.a * opacity } })),
  };
}

function clampFill(item: FillItem, visible: Rect): FillItem {
  const blur = Math.min(item.blur ?? 0, MAX_DEVIATION);
  const shape = clampShape(item.shape, inflateRect(visible, MARGIN + BLUR_REACH * blur));
  if (item.blur) return { ...item, shape, blur };
  return shape === item.shape ? item : { ...item, shape };
}

function clampShape(shape: Shape, limit: Rect): Shape {
  if (shape.type === 'path' || containsRect(limit, boundsOfShape(shape))) return withPlainCorners(shape);
  if (shape.type === 'rect') return withPlainCorners(clampRect(shape, limit));
  return withPlainCorners({ type: 'ring', outer: clampRect(shape.outer, limit), inner: clampRect(shape.inner, limit) });
}

/** Moves far sides in, leaving room for the corners, which then are as far out of sight. */
function clampRect(shape: RectShape, limit: Rect): RectShape {
  const reach = Math.max(...(shape.radii ?? NO_RADII).map(({ x, y }) => Math.max(x, y)));
  return { ...shape, rect: intersectRect(shape.rect, inflateRect(limit, 2 * reach)) };
}
