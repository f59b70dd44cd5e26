/**
 * resvg aborts on a layer that starts over twice the picture's size from the corner of the layer around it. It sizes a
 * layer by its content, clipped or not, or else by its filter's region. So no layer may reach far beyond the picture.
 */
import {
  enclosingRect,
  IDENTITY,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  mapRect,
  type Rect,
} from '../base/geometry.ts';
import { boundsOfAll } from '../paint/bounds.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import { type Context, warnOfApproximation } from './context.ts';
import { defineFilter, type Source } from './filters.ts';
import { element, group, type Markup, transformOf } from './markup.ts';

/** How far beyond each edge a filter reads layers, as a share of the picture's size. */
const MARGIN = 0.3;
/** Leaves room for the picture and that margin. */
const MAX_OVERHANG = 0.65;

/** In the picture's space. */
const stageOf = ({ options: { width, height } }: Context): Rect =>
  inflateRect({ x: 0, y: 0, width, height }, MARGIN * width, MARGIN * height);

/** Whether a layer with these bounds is near enough to the picture. Under a rotation, `visible` reaches further. */
export const isOnStage = (bounds: Rect, context: Context): boolean =>
  !isEmptyRect(intersectRect(mapRect(context.matrix, bounds), stageOf(context)));

/** Whether ink starts far above or to the left of the picture. */
function overhangs(bounds: Rect, { matrix, options }: Context): boolean {
  const { x, y } = mapRect(matrix, bounds);
  return x < -MAX_OVERHANG * options.width || y < -MAX_OVERHANG * options.height;
}

const isTurned = ({ matrix }: Context): boolean => matrix[1] !== 0 || matrix[2] !== 0;

/** Cuts content to an area of the picture's space, with a filter that changes nothing. The result is in that space. */
function cut(content: Markup, area: Rect, context: Context): Markup {
  if (isEmptyRect(area)) return '';
  const filter = defineFilter(enclosingRect(inflateRect(area, 1)), element('feOffset', {}), context);
  return group({ filter }, group({ transform: transformOf(context.matrix) }, content));
}

const fromPicture = (content: Markup, { matrix }: Context): Markup =>
  group({ transform: transformOf(invert(matrix) ?? IDENTITY) }, content);

/**
 * Content, whose ink lies within `bounds`, cut to what can show and in the picture's space, where a layer around it does
 * not grow by being turned. Absent if it is near enough as it is.
 */
export function confined(content: Markup, bounds: Rect, context: Context): Markup | undefined {
  if (isEmptyRect(bounds) || !overhangs(bounds, context)) return undefined;
  const stage = stageOf(context);
  const shown = mapRect(context.matrix, intersectRect(bounds, context.visible));
  return cut(content, isTurned(context) ? stage : intersectRect(shown, stage), context);
}

/** The same, in the content's own space. */
export function confine(content: Markup, bounds: Rect, context: Context): Markup {
  const part = confined(content, bounds, context);
  return part === undefined ? content : fromPicture(part, context);
}

export function mayNeedLayer(item: DisplayItem): boolean {
  if (item.type === 'fill') return item.blur !== undefined || item.paint.type === 'pattern';
  return item.type !== 'stroke';
}

/** Writes `items` for a filter that reads `area`. */
export function writeSource(items: readonly DisplayItem[], area: Rect, context: Context): Source {
  const inverse = invert(context.matrix);
  const wanted = intersectRect(boundsOfAll(items), area);
  if (!inverse || !items.some(mayNeedLayer))
    return { markup: context.write(items, { ...context, visible: area }), bounds: wanted };
  const stage = stageOf(context);
  const visible = intersectRect(area, mapRect(inverse, stage));
  const bounds = intersectRect(wanted, visible);
  if (bounds.width < wanted.width - 1 || bounds.height < wanted.height - 1)
    warnOfApproximation(context, 'filter', 'In SVG it leaves out what lies far beyond the edges of the picture.');
  const markup = context.write(items, { ...context, visible });
  if (!overhangs(bounds, context)) return { markup, bounds };
  // Wider than any cut around the filter, so that it starts within reach of the filter's corner.
  return { markup: fromPicture(cut(markup, inflateRect(stage, 4), context), context), bounds };
}
