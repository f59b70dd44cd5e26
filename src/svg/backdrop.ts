/** Backdrop filters (Filter Effects 2 §2), by drawing what is behind once more, filtered. */
import { BLACK } from '../base/color.ts';
import {
  enclosingRect,
  IDENTITY,
  intersectRect,
  invert,
  isEmptyRect,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import { boundsOf, boundsOfAll } from '../paint/bounds.ts';
import type { DisplayItem, Filter, GroupItem } from '../paint/display-list.ts';
import { containsRect, fill, rectShape, shapeContains } from '../paint/shapes.ts';
import { isOpaque } from '../paint/simplify.ts';
import { type BackdropStep, defineMask, type Layer } from './compositing.ts';
import { type Context, transformed, warnOfApproximation } from './context.ts';
import { applyFilters, defineFilter, writeFunction } from './filters.ts';
import { confine, isOnStage } from './layers.ts';
import { element, group, type Markup, transformOf } from './markup.ts';
import { clipPathOf } from './shapes.ts';

/** Each backdrop over another doubles a renderer's work, so one that takes more layers than this is not drawn again. */
const MAX_COPIES = 256;

export function writeBackdrop({ backdrop, through }: BackdropStep, layers: readonly Layer[], context: Context): Layer {
  const window = through.reduceRight<DisplayItem>(
    (inner, { clip, mask, opacity, transform, projection }) => ({
      type: 'group',
      items: [inner],
      ...{ clip, mask, opacity, transform, projection },
    }),
    fill(backdrop.shape, BLACK),
  );
  const area = intersectRect(enclosingRect(boundsOf(window)), context.visible);
  const behind = layers.filter(({ item }) => !isEmptyRect(intersectRect(boundsOf(item), area)));
  const drawn = behind.filter(({ copies, markup }) => markup && copies <= MAX_COPIES);
  if (behind.some(({ copies }) => copies > MAX_COPIES))
    warnOfApproximation(context, 'backdrop-filter', 'Too many lie over each other for SVG, so some are left out.');
  const shape = context.write([window], context);
  if (!shape || !isOnStage(area, context) || backdrop.filters.length === 0 || drawn.length === 0)
    return { item: window, markup: '', copies: 0 };
  const reused = drawn.map((layer) => reuse(layer, context)).join('');
  const confined = confine(reused, boundsOfAll(drawn.map(({ item }) => item)), { ...context, visible: area });
  const copy = group({ 'clip-path': clipPathOf(rectShape(area), context) }, confined);
  const isSolid = drawn.some(({ item }) => covers(item, area));
  const filtered = filter(copy, area, backdrop.filters, through, isSolid, context);
  return {
    item: window,
    markup: group({ mask: defineMask(shape, 'alpha', { ...context, visible: area }) }, filtered),
    copies: drawn.reduce((sum, { copies }) => sum + copies, 1),
  };
}

function reuse(layer: Layer, { definitions }: Context): Markup {
  if (!layer.reference) {
    layer.reference = definitions.reserve();
    // A blend must stay on the outermost element, or a renderer may isolate it.
    const blend = /^<g style="(mix-blend-mode[^"]*)">/.exec(layer.markup);
    layer.markup = blend
      ? element('g', { id: layer.reference, style: blend[1] }, layer.markup.slice(blend[0].length, -'</g>'.length))
      : element('g', { id: layer.reference }, layer.markup);
  }
  return element('use', { href: layer.reference });
}

/** Whether an item surely leaves all of `area` opaque. */
function covers(item: DisplayItem, area: Rect): boolean {
  if (item.type === 'image')
    return 'format' in item.image && item.image.format === 'jpeg' && containsRect(boundsOf(item), area);
  if (item.type === 'fill')
    return !item.blur && item.shape.type === 'rect' && isOpaque(item.paint) && shapeContains(item.shape, area);
  if (item.type !== 'group' || item.transform || item.projection || item.mask || item.filters || item.opacity)
    return false;
  const { clip, items } = item;
  return (!clip || (clip.type === 'rect' && shapeContains(clip, area))) && items.some((each) => covers(each, area));
}

/** Filters measure in the space of their own box, while `copy` and `area` are in that of `context`. */
function filter(
  copy: Markup,
  area: Rect,
  filters: readonly Filter[],
  through: readonly GroupItem[],
  isSolid: boolean,
  context: Context,
): Markup {
  const matrix = through.reduce((outer, { transform }) => (transform ? multiply(outer, transform) : outer), IDENTITY);
  const [inverse, inner] = [invert(matrix), transformed({ ...context, visible: area }, matrix)];
  if (!inverse || !inner) return '';
  const bounds = mapRect(inverse, area);
  const filtered = filters.reduce(
    (source, each) => {
      if (each.type !== 'blur' || !isSolid) return applyFilters({ markup: source, bounds }, [each], inner);
      // Chrome mirrors the backdrop at its edges. To make the faded rim opaque again comes close.
      const opaque = element('feComponentTransfer', {}, element('feFuncA', { type: 'linear', slope: 255 }));
      return group({ filter: defineFilter(bounds, writeFunction(each) + opaque, inner) }, source);
    },
    group({ transform: transformOf(inverse) }, copy),
  );
  return group({ transform: transformOf(matrix) }, filtered);
}
