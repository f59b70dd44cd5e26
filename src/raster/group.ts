/** Draws a group's items through its effects. */
import { BLACK } from '../base/color.ts';
import { isEmptyRect, multiply, type Rect } from '../base/geometry.ts';
import { type Projection, projectRect } from '../base/projection.ts';
import { boundsOfAll, boundsOfShape, innerBoundsOf } from '../paint/bounds.ts';
import type { Backdrop, GroupItem } from '../paint/display-list.ts';
import { fill } from '../paint/shapes.ts';
import { backdropOf } from './backdrop.ts';
import { applyFilters, type DrawItems, type Drawing, retouch } from './filters.ts';
import { drawProjected } from './projection.ts';
import { coverFill } from './shapes.ts';
import { alphaOf, beginLayer, blendLayer, clipTo, type Surface, visibleArea } from './surface.ts';

const HEAD_ON: Projection = { x: [1, 0, 0], y: [0, 1, 0], w: [0, 0, 1] };

/** `area` holds all of the group's ink that can show. */
export function drawGroup(parent: Surface, group: GroupItem, area: Rect, drawItems: DrawItems): void {
  const { transform, projection, backdrop, blend } = group;
  const surface = transform ? { ...parent, matrix: multiply(parent.matrix, transform) } : parent;
  if (backdrop) drawBackdrop(surface, group, backdrop, drawItems);
  const target = blend ? beginLayer(surface, area) : surface;
  // Chrome draws a box with a backdrop upright, also where it is turned by a box around it.
  const view = projection ?? (backdrop && surface.matrix[1] !== 0 ? HEAD_ON : undefined);
  if (view) drawProjected(target, planeOf(group, drawItems), view);
  else drawFlat(target, group, area, drawItems);
  if (blend) blendLayer(surface, target.layer, blend);
}

function drawFlat(outer: Surface, group: GroupItem, area: Rect, drawItems: DrawItems): void {
  const { items, filters = [], mask, opacity = 1 } = group;
  const content: Drawing = { bounds: boundsOfAll(items), draw: (on) => drawItems(on, items) };
  let drawing = applyFilters(content, filters, drawItems);
  // Items that overlap must be masked as one.
  const needsLayer = group.isolated || (mask && (items.length > 1 || items[0]?.type === 'group'));
  if (opacity < 1) drawing = applyFilters(drawing, [{ type: 'opacity', amount: opacity }], drawItems);
  else if (needsLayer && filters.length === 0) drawing = retouch(drawing);
  drawing.draw(clipAndMask(outer, group, area, drawItems));
}

function clipAndMask(outer: Surface, { clip, mask }: GroupItem, area: Rect, drawItems: DrawItems): Surface {
  const { heap } = outer;
  const surface = clip ? clipTo(outer, coverFill(heap, clip, outer.matrix, area)) : outer;
  if (!mask) return surface;
  const own = beginLayer(surface, area);
  drawItems(own, mask);
  return clipTo(surface, alphaOf(heap, own.layer));
}

function planeOf(group: GroupItem, drawItems: DrawItems): Drawing {
  const bounds = innerBoundsOf(group);
  return { bounds, draw: (on) => drawFlat(on, group, visibleArea(on, bounds), drawItems) };
}

/** The backdrop is filtered on the page, and shows through its shape as that is clipped, masked and seen. */
function drawBackdrop(surface: Surface, group: GroupItem, { shape, filters }: Backdrop, drawItems: DrawItems): void {
  const { heap, matrix } = surface;
  const { projection, opacity = 1 } = group;
  const bounds = projection ? projectRect(projection, boundsOfShape(shape)) : boundsOfShape(shape);
  const area = visibleArea(surface, bounds);
  if (isEmptyRect(area)) return;
  const { top } = heap;
  const direct = applyFilters(backdropOf(surface, bounds), filters, drawItems);
  // A shadow is drawn first, and must not land on the pixels that are still to be read.
  const filtered = filters.some(({ type }) => type === 'drop-shadow') ? retouch(direct) : direct;
  if (projection || opacity < 1) {
    const window = beginLayer(surface, area);
    drawGroup(
      window,
      { type: 'group', items: [fill(shape, BLACK)], clip: group.clip, mask: group.mask, opacity, projection },
      area,
      drawItems,
    );
    filtered.draw(clipTo(surface, alphaOf(heap, window.layer)));
  } else filtered.draw(clipTo(clipAndMask(surface, group, area, drawItems), coverFill(heap, shape, matrix, area)));
  heap.top = top;
}
