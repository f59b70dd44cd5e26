/** The functions of the `filter` property as filter primitives (Filter Effects 1 §13). */
import {
  enclosingRect,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  mapRect,
  type Rect,
  translateRect,
} from '../base/geometry.ts';
import { filteredBounds, filterSourceBounds, unionOfInk } from '../paint/bounds.ts';
import { colorMatrix } from '../paint/color-matrix.ts';
import type { Filter } from '../paint/display-list.ts';
import type { FilterGraph } from '../paint/filter-graph.ts';
import type { Context } from './context.ts';
import { writePrimitives } from './filter-graph.ts';
import { element, group, hexOf, type Markup, numbers, opacityOf, type Reference, transformOf } from './markup.ts';

type FilterFunction = Exclude<Filter, FilterGraph>;

/** How far a region grows beyond the picture for a blur's sake, as a share of its size. See layers.ts for why it ends. */
const MAX_SPREAD = 0.6;

export function defineFilter({ x, y, width, height }: Rect, primitives: Markup, { definitions }: Context): Reference {
  const attributes = { filterUnits: 'userSpaceOnUse', x, y, width, height, 'color-interpolation-filters': 'sRGB' };
  return definitions.define('filter', attributes, primitives);
}

/** Content, and an area that holds all of its ink that a filter is to read. */
export interface Source {
  readonly markup: Markup;
  readonly bounds: Rect;
}

/** Functions that follow each other share a `<filter>`. */
export function applyFilters(source: Source, filters: readonly Filter[], context: Context): Markup {
  const last = filters.at(-1);
  if (!last) return source.markup;
  const start = last.type === 'graph' ? filters.length - 1 : filters.findLastIndex(({ type }) => type === 'graph') + 1;
  const [earlier, own] = [filters.slice(0, start), filters.slice(start)];
  const needed = filterSourceBounds(context.visible, own);
  const markup = applyFilters(source, earlier, { ...context, visible: needed });
  const shown = intersectRect(filteredBounds(source.bounds, filters), context.visible);
  if (isEmptyRect(shown)) return '';
  if (last.type === 'graph') return applyGraph(markup, last, unionOfInk(shown, needed), context);
  const functions = own as FilterFunction[];
  // One function needs its source and its result. In a chain, each also needs what the one before has spread.
  const read = filteredBounds(source.bounds, filters.slice(0, -1));
  // resvg blurs in several passes, and loses what one of them spreads beyond the region.
  const spread = intersectRect(filteredBounds(source.bounds, filters), nearPicture(needed, context));
  const region = enclosingRect(inflateRect([shown, spread, intersectRect(read, needed)].reduce(unionOfInk), 1));
  return markup && group({ filter: defineFilter(region, functions.map(writeFunction).join(''), context) }, markup);
}

function nearPicture(area: Rect, { matrix, options: { width, height } }: Context): Rect {
  const inverse = invert(matrix);
  const near = inflateRect({ x: 0, y: 0, width, height }, MAX_SPREAD * width, MAX_SPREAD * height);
  return inverse ? intersectRect(area, mapRect(inverse, near)) : area;
}

function applyGraph(source: Markup, graph: FilterGraph, needed: Rect, context: Context): Markup {
  if (graph.primitives.length === 0) return '';
  // A graph can draw without a source, but renderers skip a group that has no extent.
  const filler = element('rect', { ...intersectRect(graph.region, context.visible), 'fill-opacity': 0 });
  const region = intersectRect(graph.region, enclosingRect(inflateRect(needed, 1)));
  // Noise starts at the origin of the filter's space.
  const origin = graph.primitives.find((primitive) => primitive.type === 'turbulence')?.origin ?? { x: 0, y: 0 };
  const { x, y } = origin;
  const filter = defineFilter(translateRect(region, -x, -y), writePrimitives(graph, origin, context), context);
  const content = group({ transform: transformOf([1, 0, 0, 1, -x, -y]) }, filler + source);
  return group({ transform: transformOf([1, 0, 0, 1, x, y]), filter }, content);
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
