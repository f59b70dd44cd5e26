/**
 * resvg aborts on a layer that starts over twice the picture's size from the corner of the layer around it. It sizes a
 * layer by its content, clipped or not, or else by its filter's region. So no layer may reach far beyond the picture.
 */
import { enclosingRect, inflateRect, intersectRect, invert, mapRect, type Rect } from '../base/geometry.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import type { Context } from './context.ts';
import { defineFilter } from './filters.ts';
import { element, group, type Markup } from './markup.ts';

/** How far beyond each edge a filter reads layers, as a share of the picture's size. */
const MARGIN = 0.3;
/** Leaves room for the picture and that margin. */
const MAX_OVERHANG = 0.65;

/** Cuts content to what can show, if its ink starts far above or to the left of the picture. */
export function confine(content: Markup, bounds: Rect, context: Context): Markup {
  const { x, y } = mapRect(context.matrix, bounds);
  const { width, height } = context.options;
  if (!content || (x > -MAX_OVERHANG * width && y > -MAX_OVERHANG * height)) return content;
  const region = enclosingRect(inflateRect(intersectRect(bounds, context.visible), 1));
  return group({ filter: defineFilter(region, element('feOffset', {}), context) }, content);
}

const mayNeedLayer = (item: DisplayItem): boolean =>
  item.type !== 'fill' || item.blur !== undefined || item.paint.type === 'pattern';

/** The part of `area` within which a filter may read `items`. */
export function readable(area: Rect, items: readonly DisplayItem[], { matrix, options }: Context): Rect {
  const inverse = invert(matrix);
  if (!inverse || !items.some(mayNeedLayer)) return area;
  const { width, height } = options;
  return intersectRect(
    area,
    mapRect(inverse, inflateRect({ x: 0, y: 0, width, height }, MARGIN * width, MARGIN * height)),
  );
}
