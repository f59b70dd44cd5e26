/** The functions of the `filter` property as filter primitives (Filter Effects 1 §13). */
import { enclosingRect, inflateRect, intersectRect, isEmptyRect, type Rect } from '../base/geometry.ts';
import { filteredBounds, filterSourceBounds, unionOfInk } from '../paint/bounds.ts';
import { colorMatrix } from '../paint/color-matrix.ts';
import type { Filter } from '../paint/display-list.ts';
import type { FilterGraph } from '../paint/filter-graph.ts';
import type { Context } from './context.ts';
import { writePrimitives } from './filter-graph.ts';
import { element, group, hexOf, type Markup, numbers, opacityOf, type Reference } from './markup.ts';

type FilterFunction = Exclude<Filter, FilterGraph>;

export function defineFilter({ x, y, width, height }: Rect, primitives: Markup, { definitions }: Context): Reference {
  const attributes = { filterUnits: 'userSpaceOnUse', x, y, width, height, 'color-interpolation-filters': 'sRGB' };
  return definitions.define('filter', attributes, primitives);
}

/** `bounds` holds the ink both before and after the functions. */
export function filterOf(functions: readonly FilterFunction[], bounds: Rect, context: Context): Reference {
  const needed = unionOfInk(context.visible, filterSourceBounds(context.visible, functions));
  const region = enclosingRect(inflateRect(intersectRect(bounds, needed), 1));
  return defineFilter(region, functions.map(writeFunction).join(''), context);
}

/** Wraps content, whose ink lies within `bounds`, in filters. Functions that follow each other share a `<filter>`. */
export function applyFilters(content: Markup, bounds: Rect, filters: readonly Filter[], context: Context): Markup {
  const last = filters.at(-1);
  if (!last) return content;
  const start = last.type === 'graph' ? filters.length - 1 : filters.findLastIndex(({ type }) => type === 'graph') + 1;
  const [earlier, own] = [filters.slice(0, start), filters.slice(start)];
  const needed = filterSourceBounds(context.visible, own);
  const source = applyFilters(content, bounds, earlier, { ...context, visible: needed });
  if (last.type !== 'graph') {
    const reach = filteredBounds(bounds, filters);
    return group({ filter: filterOf(own as FilterFunction[], reach, context) }, source);
  }
  if (isEmptyRect(intersectRect(last.region, context.visible)) || last.primitives.length === 0) return '';
  // A graph can draw without a source, but renderers skip a group that has no extent.
  const filler = element('rect', { ...intersectRect(last.region, context.visible), 'fill-opacity': 0 });
  const region = intersectRect(last.region, enclosingRect(inflateRect(needed, 1)));
  return group({ filter: defineFilter(region, writePrimitives(last, context), context) }, filler + source);
}

export function writeFunction(filter: FilterFunction): Markup {
  switch (filter.type) {
    case 'blur':
      return element('feGaussianBlur', { stdDeviation: filter.deviation });
    case 'drop-shadow': {
      const { x, y, deviation, color } = filter;
      // Spelled out, since resvg gives `feDropShadow` the wrong colour in sRGB. Chrome drops the offset's fractions.
      return (
        element('feOffset', { result: 'caster' }) +
        (deviation > 0 ? element('feGaussianBlur', { stdDeviation: deviation }) : '') +
        element('feOffset', { dx: Math.floor(x), dy: Math.floor(y), result: 'shadow' }) +
        element('feFlood', { 'flood-color': hexOf(color), 'flood-opacity': opacityOf(color) }) +
        element('feComposite', { in2: 'shadow', operator: 'in', result: 'shadow' }) +
        element('feComposite', { in: 'caster', in2: 'shadow' })
      );
    }
    case 'opacity':
      return element('feComponentTransfer', {}, element('feFuncA', { type: 'linear', slope: filter.amount }));
    case 'luminance':
      return (
        element('feOffset', { result: 'colors' }) +
        element('feColorMatrix', { type: 'luminanceToAlpha' }) +
        element('feComposite', { in2: 'colors', operator: 'in' })
      );
    default:
      return element('feColorMatrix', { values: numbers(colorMatrix(filter.type, filter.amount)) });
  }
}
