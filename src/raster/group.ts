/** Draws a group's items through its effects. */
import { BLACK } from '../base/color.ts';
import { isEmptyRect, multiply, type Rect } from '../base/geometry.ts';
import { type Projection, projectRect } from '../base/projection.ts';
import { boundsOfAll, boundsOfShape, innerBoundsOf, unionOfInk } from '../paint/bounds.ts';
import type { GroupItem, Shape } from '../paint/display-list.ts';
import { fill } from '../paint/shapes.ts';
import { backdropOf } from './backdrop.ts';
import { applyFilter, applyFilters, type DrawItems, type Drawing, retouch } from './filters.ts';
import { drawProjected } from './projection.ts';
import { coverFill } from './shapes.ts';
import { alphaOf, beginLayer, blendLayer, clipTo, type Surface, visibleArea } from './surface.ts';

/** `area` holds all of the group's ink that can show. */
export function drawGroup(parent: Surface, group: GroupItem, area: Rect, drawItems: DrawItems): void {
  const { transform, projection, backdrop, blend } = group;
  const target = blend ? beginLayer(parent, area) : parent;
  if (projection) drawPlane(target, parent, group, projection, drawItems);
  else {
    const matrix = transform && multiply(parent.matrix, transform);
    const behind =
      backdrop &&
      applyFilters(
        backdropOf(matrix ? { ...parent, matrix } : parent, boundsOfShape(backdrop.shape)),
        backdrop.filters,
        drawItems,
      );
    drawFlat(matrix ? { ...target, matrix } : target, group, area, behind, drawItems);
  }
  if (blend) blendLayer(parent, target.layer, blend);
}

function drawFlat(
  outer: Surface,
  group: GroupItem,
  area: Rect,
  behind: Drawing | undefined,
  drawItems: DrawItems,
): void {
  const { items, filters = [], backdrop, clip, mask, opacity = 1 } = group;
  const { heap } = outer;
  let surface = clip ? clipTo(outer, coverFill(heap, clip, outer.matrix, area)) : outer;
  if (mask) {
    const own = beginLayer(surface, area);
    drawItems(own, mask);
    surface = clipTo(surface, alphaOf(heap, own.layer));
  }
  const content: Drawing = { bounds: boundsOfAll(items), draw: (on) => drawItems(on, items) };
  // Items that overlap must be masked as one.
  const overlaps = items.length > 1 || items[0]?.type === 'group' || behind !== undefined;
  const needsLayer = mask && overlaps && (behind || filters.length === 0);
  const isolates = group.isolated && (behind || (filters.length === 0 && opacity === 1 && !needsLayer));
  let drawing = applyFilters(isolates ? retouch(content) : content, filters, drawItems);
  if (behind && backdrop) drawing = stacked(within(backdrop.shape, behind), drawing);
  if (opacity < 1) drawing = applyFilter(drawing, { type: 'opacity', amount: opacity }, drawItems);
  else if (needsLayer) drawing = retouch(drawing);
  drawing.draw(surface);
}

const stacked = (below: Drawing, above: Drawing): Drawing => ({
  bounds: unionOfInk(below.bounds, above.bounds),
  draw(surface: Surface): void {
    below.draw(surface);
    above.draw(surface);
  },
});

const within = (shape: Shape, source: Drawing): Drawing => ({
  bounds: boundsOfShape(shape),
  draw(surface: Surface): void {
    const area = visibleArea(surface, boundsOfShape(shape));
    if (!isEmptyRect(area)) source.draw(clipTo(surface, coverFill(surface.heap, shape, surface.matrix, area)));
  },
});

function drawPlane(
  target: Surface,
  parent: Surface,
  group: GroupItem,
  projection: Projection,
  drawItems: DrawItems,
): void {
  const { backdrop } = group;
  const plane = (flat: GroupItem): Drawing => {
    const bounds = innerBoundsOf(flat);
    return { bounds, draw: (on) => drawFlat(on, flat, visibleArea(on, bounds), undefined, drawItems) };
  };
  if (backdrop) {
    // The backdrop is filtered on the page, and shows through the shape as that is seen.
    const bounds = projectRect(projection, boundsOfShape(backdrop.shape));
    const window = beginLayer(target, visibleArea(target, bounds));
    drawProjected(window, plane({ ...group, items: [fill(backdrop.shape, BLACK)], filters: undefined }), projection);
    applyFilters(backdropOf(parent, bounds), backdrop.filters, drawItems).draw(
      clipTo(target, alphaOf(target.heap, window.layer)),
    );
  }
  drawProjected(target, plane(group), projection);
}
