/** Filters on what lies behind a group (Filter Effects 2 §2). */
import {
  enclosingRect,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import { boundsOf, filterSourceBounds } from '../paint/bounds.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import { drawReduced } from './blur.ts';
import type { Drawing } from './filters.ts';
import { pixelAddress, type Surface, scaleOf } from './surface.ts';

/** Covers whatever a filter may ask for. */
const ENDLESS = 2 ** 20;

/** What has been drawn within `bounds`, mirrored at its edges without end: Chrome lets in nothing from beyond them. */
export function backdropOf({ layer, matrix }: Surface, bounds: Rect): Drawing {
  const area = intersectRect(enclosingRect(mapRect(matrix, bounds)), layer.area);
  const toLocal = invert(matrix);
  // Chrome scales the mirrored size once too often, so on a dense screen a blur fades out at the right and the bottom.
  const scale = scaleOf(matrix);
  const mirror = {
    width: Math.ceil(Math.min(area.width * scale.x, ENDLESS) - 1e-6),
    height: Math.ceil(Math.min(area.height * scale.y, ENDLESS) - 1e-6),
  };
  const draw = (on: Surface): void => {
    if (!toLocal || isEmptyRect(area) || isEmptyRect(on.clip.area)) return;
    const part = { area, address: pixelAddress(layer, area.x, area.y), stride: layer.stride };
    drawReduced(on, part, multiply(on.matrix, toLocal), mirror);
  };
  return { bounds: inflateRect(bounds, ENDLESS), draw };
}

/** The pixels that must be drawn for the backdrops within `area` to come out right. */
export function withBackdropSources(area: Rect, items: readonly DisplayItem[], matrix: Matrix): Rect {
  return items.reduceRight((needed, item) => {
    if (item.type !== 'group') return needed;
    const inner = item.transform ? multiply(matrix, item.transform) : matrix;
    const wider = item.projection ? needed : withBackdropSources(needed, item.items, inner);
    if (!item.backdrop) return wider;
    const bounds = mapRect(matrix, boundsOf(item));
    const shown = intersectRect(bounds, wider);
    const toLocal = invert(inner);
    if (isEmptyRect(shown) || !toLocal) return wider;
    const read = mapRect(inner, filterSourceBounds(mapRect(toLocal, shown), item.backdrop.filters));
    const { y, height } = enclosingRect(intersectRect(inflateRect(read, 0, (read.height - shown.height) / 4), bounds));
    const top = Math.min(y, wider.y);
    return { ...wider, y: top, height: Math.max(y + height, wider.y + wider.height) - top };
  }, area);
}
