import type { Rect } from '../base/geometry.ts';
import type { RectShape, Shape, Stroke } from '../paint/display-list.ts';
import { contourOf } from '../paint/shapes.ts';
import type { Context } from './context.ts';
import { type Attributes, element, type Markup, numbers, precise, type Reference } from './markup.ts';

const LONG_NUMBER = /\d*\.\d{7,}(?:e[-+]?\d+)?/g;

const shorten = (data: string): string => data.replace(LONG_NUMBER, (text) => `${precise(Number(text))}`);

const outlineOf = (shape: RectShape): string => {
  const contour = contourOf(shape);
  return contour.type === 'path' ? contour.data : '';
};

export const placeOf = ({ x, y, width, height }: Rect): Attributes => ({
  x: x || undefined,
  y: y || undefined,
  width,
  height,
});

/** `rule` names the attribute that says what is inside. */
export function writeShape(shape: Shape, attributes: Attributes, rule = 'fill-rule'): Markup {
  switch (shape.type) {
    case 'rect': {
      const { x, y } = shape.radii?.[0] ?? { x: 0, y: 0 };
      if (shape.radii?.some((radius) => radius.x !== x || radius.y !== y))
        return element('path', { d: shorten(outlineOf(shape)), ...attributes });
      return element('rect', {
        ...placeOf(shape.rect),
        rx: x || undefined,
        ry: y === x ? undefined : y,
        ...attributes,
      });
    }
    case 'ring':
      return element('path', {
        d: shorten(outlineOf(shape.outer) + outlineOf(shape.inner)),
        [rule]: 'evenodd',
        ...attributes,
      });
    case 'path':
      return element('path', {
        d: shape.data,
        [rule]: shape.fillRule === 'evenodd' ? 'evenodd' : undefined,
        'shape-rendering': shape.crisp ? 'crispEdges' : undefined,
        ...attributes,
      });
  }
}

export const clipPathOf = (shape: Shape, { definitions }: Context, transform?: string): Reference =>
  definitions.define('clipPath', {}, writeShape(shape, { transform }, 'clip-rule'));

export const strokeAttributes = ({ width, cap, join, miterLimit, dashes, dashOffset }: Stroke): Attributes => ({
  'stroke-width': width,
  'stroke-linecap': cap === 'butt' ? undefined : cap,
  'stroke-linejoin': join === 'miter' ? undefined : join,
  'stroke-miterlimit': miterLimit === 4 ? undefined : miterLimit,
  'stroke-dasharray': dashes?.length ? numbers(dashes) : undefined,
  'stroke-dashoffset': dashOffset || undefined,
});
