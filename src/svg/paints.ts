/** Colours, gradients and patterns, and the shapes that they fill or stroke. */
import type { Color } from '../base/color.ts';
import { enclosingRect, inflateRect, intersectRect, type Rect } from '../base/geometry.ts';
import { boundsOf, boundsOfShape } from '../paint/bounds.ts';
import type { FillItem, GradientStops, Paint, StrokeItem } from '../paint/display-list.ts';
import { writeWedges } from './conic.ts';
import type { Context } from './context.ts';
import { applyFilters } from './filters.ts';
import { type Attributes, element, hexOf, type Markup, opacityOf, type Reference, transformOf } from './markup.ts';
import { defineTile, fillWithPattern, patternOf } from './patterns.ts';
import { clipPathOf, strokeAttributes, writeShape } from './shapes.ts';

type Property = 'fill' | 'stroke';
type Radial = Extract<Paint, { type: 'radial' }>;

export const colorAttributes = (property: Property, color: Color): Attributes =>
  property === 'fill'
    ? { fill: hexOf(color), 'fill-opacity': opacityOf(color) }
    : { stroke: hexOf(color), 'stroke-opacity': opacityOf(color) };

export function writeFill(item: FillItem, context: Context): Markup {
  const { shape, paint, blur } = item;
  if (paint.type === 'pattern') return fillWithPattern(shape, paint, context);
  // The hole of an inset shadow can reach beyond its outer edge, where the even-odd rule would fill it.
  const overflows = shape.type === 'ring' && !holds(shape.outer.rect, shape.inner.rect);
  const attributes = paintAttributes('fill', paint, boundsOf(item), context);
  if (!attributes) return '';
  const drawn = writeShape(shape, {
    ...attributes,
    'clip-path': overflows ? clipPathOf(shape.outer, context) : undefined,
  });
  if (!blur) return drawn;
  return applyFilters({ markup: drawn, bounds: boundsOfShape(shape) }, [{ type: 'blur', deviation: blur }], context);
}

const holds = (outer: Rect, inner: Rect): boolean =>
  inner.x > outer.x - 1e-3 &&
  inner.y > outer.y - 1e-3 &&
  inner.x + inner.width < outer.x + outer.width + 1e-3 &&
  inner.y + inner.height < outer.y + outer.height + 1e-3;

export function writeStroke(item: StrokeItem, context: Context): Markup {
  const attributes = paintAttributes('stroke', item.paint, boundsOf(item), context);
  return attributes ? writeShape(item.shape, { fill: 'none', ...attributes, ...strokeAttributes(item.stroke) }) : '';
}

/** Absent if the paint is blank. */
function paintAttributes(property: Property, paint: Paint, bounds: Rect, context: Context): Attributes | undefined {
  if (paint.type === 'color') return colorAttributes(property, paint.color);
  const server = serverOf(paint, bounds, context);
  return server && { [property]: server };
}

function serverOf(paint: Exclude<Paint, { type: 'color' }>, bounds: Rect, context: Context): Reference | undefined {
  const { definitions } = context;
  switch (paint.type) {
    case 'linear': {
      const { from, to, stops } = paint;
      const line = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
      return definitions.define('linearGradient', { gradientUnits: 'userSpaceOnUse', ...line }, writeStops(stops));
    }
    case 'radial':
      return radialGradientOf(paint, context);
    case 'conic': {
      const area = enclosingRect(inflateRect(intersectRect(bounds, context.visible), 1));
      return defineTile(area, writeWedges(paint, area), context);
    }
    case 'pattern':
      return patternOf(paint, context);
  }
}

export const writeStops = (stops: GradientStops): Markup =>
  stops
    .map(({ offset, color }) =>
      element('stop', { offset, 'stop-color': hexOf(color), 'stop-opacity': opacityOf(color) }),
    )
    .join('');

export function radialGradientOf(paint: Radial, { definitions }: Context, more?: Attributes): Reference {
  const { center, radius, focus, stops } = withoutFocalRadius(paint, more?.spreadMethod !== undefined);
  const squash = radius.x > 0 && radius.y > 0 ? radius.y / radius.x : 1;
  const attributes = {
    gradientUnits: 'userSpaceOnUse',
    cx: center.x,
    cy: center.y,
    r: radius.y > 0 ? radius.x : 0,
    fx: focus?.x,
    fy: focus?.y,
    fr: focus?.radius || undefined,
    gradientTransform: transformOf([1, 0, 0, squash, 0, center.y * (1 - squash)]),
    ...more,
  };
  return definitions.define('radialGradient', attributes, writeStops(stops));
}

/** resvg has no focal radius. Growing circles form a cone, so the same gradient can start from the cone's apex. */
function withoutFocalRadius(paint: Radial, repeats: boolean): Radial {
  const { center, radius, focus, stops } = paint;
  if (repeats || !focus?.radius || focus.radius >= radius.x) return paint;
  const share = focus.radius / radius.x;
  const apex = (from: number, to: number): number => (from - share * to) / (1 - share);
  return {
    ...paint,
    focus: { x: apex(focus.x, center.x), y: apex(focus.y, center.y), radius: 0 },
    stops: stops.map(({ offset, color }) => ({ offset: share + offset * (1 - share), color })),
  };
}
