/** Conservative bounds of the ink that display items leave. */

import {
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  mapRect,
  type Rect,
  translateRect,
  unionRect,
} from '../base/geometry.ts';
import { projectRect } from '../base/projection.ts';
import { ScratchMap } from '../base/scratch-map.ts';
import type { GlyphRun } from '../fonts/font.ts';
import type { DisplayItem, Filter, GlyphsItem, GroupItem, Shape, Stroke } from './display-list.ts';
import { reachOfGraph } from './filter-graph.ts';

/** A Gaussian blur leaves nothing visible beyond this many standard deviations. */
export const BLUR_REACH = 3;

const NOTHING: Rect = { x: 0, y: 0, width: 0, height: 0 };
const SYNTHETIC_ITALIC_SKEW = 0.25;
/** No synthetic bold grows an outline by more than this share of the font size. */
const SYNTHETIC_BOLD_GROWTH = 1 / 24;
/** Consumers move glyphs to their pixel grid. */
const GLYPH_SNAP = 1;

const known = new ScratchMap<DisplayItem, Rect>();

/** The bounds of an item's ink in its parent's space. Empty if it draws nothing. */
export function boundsOf(item: DisplayItem): Rect {
  switch (item.type) {
    case 'fill':
      return item.blur ? inflateRect(boundsOfShape(item.shape), BLUR_REACH * item.blur) : boundsOfShape(item.shape);
    case 'stroke':
      return inflateRect(boundsOfShape(item.shape), reachOf(item.stroke, item.shape.type === 'path'));
    case 'image':
      return item.crop ?? item.rect;
    case 'glyphs':
      return boundsOfGlyphs(item);
    default: {
      let bounds = known.get(item);
      if (!bounds) {
        bounds = boundsOfGroup(item);
        known.set(item, bounds);
      }
      return bounds;
    }
  }
}

export function boundsOfAll(items: readonly DisplayItem[]): Rect {
  let all: Rect | undefined;
  for (const item of items) {
    const bounds = boundsOf(item);
    if (!isEmptyRect(bounds)) all = all ? unionRect(all, bounds) : bounds;
  }
  return all ?? NOTHING;
}

export function boundsOfShape(shape: Shape): Rect {
  if (shape.type === 'path') return shape.bounds;
  return shape.type === 'ring' ? shape.outer.rect : shape.rect;
}

/** Where ink within `rect` ends up after `filters`. */
export function filteredBounds(rect: Rect, filters: readonly Filter[]): Rect {
  return filters.reduce((bounds, filter) => spread(bounds, filter, 1), rect);
}

/** Where the ink that `filters` bring into `rect` can come from. */
export function filterSourceBounds(rect: Rect, filters: readonly Filter[]): Rect {
  return filters.reduceRight((bounds, filter) => spread(bounds, filter, -1), rect);
}

function spread(rect: Rect, filter: Filter, direction: 1 | -1): Rect {
  if (filter.type === 'graph') {
    return direction === 1
      ? filter.region
      : intersectRect(filter.region, inflateRect(rect, Math.min(reachOfGraph(filter, 1), 2 ** 26)));
  }
  if (isEmptyRect(rect) || (filter.type !== 'blur' && filter.type !== 'drop-shadow')) return rect;
  const blurred = inflateRect(rect, BLUR_REACH * filter.deviation);
  if (filter.type === 'blur') return blurred;
  return unionRect(rect, translateRect(blurred, direction * filter.x, direction * filter.y));
}

function reachOf(stroke: Stroke, hasSharpCorners: boolean): number {
  const miters = hasSharpCorners && (stroke.join ?? 'miter') === 'miter';
  return (stroke.width / 2) * Math.max(miters ? (stroke.miterLimit ?? 4) : 1, stroke.cap === 'square' ? Math.SQRT2 : 1);
}

/** A run that recurs between pages is the same object. */
const runInks = new WeakMap<GlyphRun, Rect>();

function boundsOfGlyphs({ run, origin, stroke }: GlyphsItem): Rect {
  let ink = runInks.get(run);
  if (!ink) {
    ink = inkOfRun(run);
    runInks.set(run, ink);
  }
  if (ink === NOTHING) return NOTHING;
  const { size, syntheticBold } = run.font;
  const margin = GLYPH_SNAP + (syntheticBold ? size * SYNTHETIC_BOLD_GROWTH : 0) + (stroke ? reachOf(stroke, true) : 0);
  return inflateRect(translateRect(ink, origin.x, origin.y), margin);
}

function inkOfRun(run: GlyphRun): Rect {
  const { typeface, size, syntheticItalic } = run.font;
  const scale = size / typeface.unitsPerEm;
  const skew = syntheticItalic ? SYNTHETIC_ITALIC_SKEW : 0;
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < run.glyphs.length; i++) {
    const ink = typeface.bounds(run.glyphs[i]);
    if (isEmptyRect(ink)) continue;
    left = Math.min(left, run.x[i] + (ink.x - skew * (ink.y + ink.height)) * scale);
    right = Math.max(right, run.x[i] + (ink.x + ink.width - skew * ink.y) * scale);
    top = Math.min(top, run.y[i] + ink.y * scale);
    bottom = Math.max(bottom, run.y[i] + (ink.y + ink.height) * scale);
  }
  return left > right ? NOTHING : { x: left, y: top, width: right - left, height: bottom - top };
}

/** The bounds of a group's ink in the space of its items. */
export function innerBoundsOf({ items, filters, backdrop, clip, mask }: GroupItem): Rect {
  let bounds = boundsOfAll(items);
  if (filters) bounds = filteredBounds(bounds, filters);
  if (backdrop) bounds = unionOfInk(bounds, boundsOfShape(backdrop.shape));
  if (clip) bounds = intersectRect(bounds, boundsOfShape(clip));
  return mask ? intersectRect(bounds, boundsOfAll(mask)) : bounds;
}

export const unionOfInk = (a: Rect, b: Rect): Rect => (isEmptyRect(a) ? b : isEmptyRect(b) ? a : unionRect(a, b));

function boundsOfGroup(group: GroupItem): Rect {
  const bounds = innerBoundsOf(group);
  if (isEmptyRect(bounds)) return NOTHING;
  if (group.projection) return projectRect(group.projection, enclosingRect(bounds));
  return group.transform ? mapRect(group.transform, bounds) : bounds;
}
