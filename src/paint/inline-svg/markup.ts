/**
 * The way round what the display list cannot say: focal gradients and crisp edges.
 * The items concerned are written as a small SVG image, for resvg to draw.
 */
import type { Color } from '../../base/color.ts';
import {
  clamp,
  enclosingRect,
  IDENTITY,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  type Matrix,
  mapRect,
  type Rect,
} from '../../base/geometry.ts';
import { SVG_NAMESPACE } from '../../dom/node.ts';
import type { Image } from '../../image/image.ts';
import { type XmlAttributes, xmlElement } from '../../image/svg-document.ts';
import { boundsOfAll } from '../bounds.ts';
import type {
  DisplayItem,
  Filter,
  GlyphsItem,
  GradientStops,
  GroupItem,
  Paint,
  Shape,
  Stroke,
} from '../display-list.ts';
import { roundedRectData } from './path-data.ts';
import { type Scope, transformed } from './scope.ts';

const SYNTHETIC_ITALIC_SKEW = -0.25;
const USER_SPACE = 'userSpaceOnUse';

export const rgba = ({ r, g, b, a }: Color): string =>
  `rgba(${[r, g, b].map((channel) => Math.round(clamp(channel, 0, 255))).join()},${a})`;

const matrixText = (matrix: Matrix): string => `matrix(${matrix.join(' ')})`;

export const stopsMarkup = (stops: GradientStops): string =>
  stops.map(({ offset, color }) => xmlElement('stop', { offset, 'stop-color': rgba(color) })).join('');

export function dataUrlOf({ bytes, format }: Image): string {
  let binary = '';
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return `data:image/${format};base64,${btoa(binary)}`;
}

function dataOf(shape: Shape): string {
  if (shape.type === 'path') return shape.data;
  if (shape.type === 'ring') return dataOf(shape.outer) + dataOf(shape.inner);
  return roundedRectData(shape.rect, shape.radii?.[0].x ?? 0, shape.radii?.[0].y ?? 0);
}

const ruleOf = (shape: Shape): string => (shape.type === 'path' ? shape.fillRule : 'evenodd');

const strokeAttributes = (paint: string, stroke: Stroke, scale = 1): XmlAttributes => ({
  fill: 'none',
  stroke: paint,
  'stroke-width': stroke.width / scale,
  'stroke-linecap': stroke.cap,
  'stroke-linejoin': stroke.join,
  'stroke-miterlimit': stroke.miterLimit,
  'stroke-dasharray': stroke.dashes?.map((dash) => dash / scale).join(' '),
  'stroke-dashoffset': stroke.dashOffset && stroke.dashOffset / scale,
});

function filterText(filter: Filter): string {
  if (filter.type === 'graph' || filter.type === 'luminance') return '';
  if (filter.type === 'blur') return `blur(${filter.deviation}px)`;
  if (filter.type !== 'drop-shadow')
    return `${filter.type}(${filter.amount}${filter.type === 'hue-rotate' ? 'deg' : ''})`;
  return `drop-shadow(${rgba(filter.color)} ${filter.x}px ${filter.y}px ${filter.deviation}px)`;
}

function glyphsMarkup({ run, origin, color, stroke }: GlyphsItem): string {
  const { typeface, size, syntheticItalic } = run.font;
  const scale = size / typeface.unitsPerEm;
  const slant = syntheticItalic ? SYNTHETIC_ITALIC_SKEW * scale : 0;
  const outlines = run.glyphs.map((glyph, i) => {
    const transform = matrixText([scale, 0, slant, scale, origin.x + run.x[i], origin.y + run.y[i]]);
    return xmlElement('path', { d: typeface.outline(glyph), transform });
  });
  return xmlElement(
    'g',
    stroke ? strokeAttributes(rgba(color), stroke, scale) : { fill: rgba(color) },
    outlines.join(''),
  );
}

/** Writes the items that the SVG painter makes, with the definitions that they refer to. */
export function itemsMarkup(root: readonly DisplayItem[], idPrefix = 'd'): string {
  const definitions: string[] = [];
  const define = (name: string, attributes: XmlAttributes, content: string): string => {
    const id = idPrefix + definitions.length;
    definitions.push(xmlElement(name, { id, ...attributes }, content));
    return `url(#${id})`;
  };
  const all = (items: readonly DisplayItem[]): string => items.map(one).join('');

  function paintText(paint: Paint): string {
    if (paint.type === 'color') return rgba(paint.color);
    if (paint.type === 'pattern') {
      const viewBox = [paint.tile.x, paint.tile.y, paint.tile.width, paint.tile.height].join(' ');
      return define('pattern', { patternUnits: USER_SPACE, ...paint.tile, viewBox }, all(paint.items));
    }
    const stops = stopsMarkup(paint.stops);
    if (paint.type === 'linear') {
      const { from, to } = paint;
      return define('linearGradient', { gradientUnits: USER_SPACE, x1: from.x, y1: from.y, x2: to.x, y2: to.y }, stops);
    }
    if (paint.type === 'conic') throw new TypeError('SVG has no conic gradients.');
    const gradientTransform = matrixText([paint.radius.x, 0, 0, paint.radius.y, paint.center.x, paint.center.y]);
    return define('radialGradient', { gradientUnits: USER_SPACE, cx: 0, cy: 0, r: 1, gradientTransform }, stops);
  }

  function group({ items, filters, clip, mask, opacity, transform }: GroupItem): string {
    const attributes = {
      filter: filters?.map(filterText).join(' '),
      'clip-path': clip && define('clipPath', {}, xmlElement('path', { d: dataOf(clip), 'clip-rule': ruleOf(clip) })),
      mask: mask && define('mask', { maskUnits: USER_SPACE, ...boundsOfAll(mask), 'mask-type': 'alpha' }, all(mask)),
      opacity,
      transform: transform && matrixText(transform),
    };
    return xmlElement('g', attributes, all(items));
  }

  function one(item: DisplayItem): string {
    switch (item.type) {
      case 'fill':
        return xmlElement('path', {
          d: dataOf(item.shape),
          'fill-rule': ruleOf(item.shape),
          fill: paintText(item.paint),
        });
      case 'stroke':
        return xmlElement('path', { d: dataOf(item.shape), ...strokeAttributes(paintText(item.paint), item.stroke) });
      case 'glyphs':
        return glyphsMarkup(item);
      case 'image':
        return xmlElement('image', { ...item.rect, preserveAspectRatio: 'none', href: dataUrlOf(item.image) });
      case 'group':
        return group(item);
    }
  }

  const body = all(root);
  return definitions.join('') + body;
}

/** An image of `markup`, whose ink lies within `bounds` in user space, placed on the page's own pixel grid. */
export function drawnByResvg(markup: string, bounds: Rect, scope: Scope): DisplayItem[] {
  const rect = enclosingRect(intersectRect(inflateRect(mapRect(scope.matrix, bounds), 1), scope.visible));
  if (isEmptyRect(rect)) return [];
  const { width, height } = rect;
  const [a, b, c, d, e, f] = scope.matrix;
  const content = xmlElement('g', { transform: matrixText([a, b, c, d, e - rect.x, f - rect.y]) }, markup);
  const source = xmlElement('svg', { xmlns: SVG_NAMESPACE, width, height }, content);
  const bytes = new TextEncoder().encode(source);
  const image: Image = {
    id: source,
    bytes,
    format: 'svg',
    name: 'SVG effect',
    isFromPainter: true,
    width,
    height,
    ratio: width / height,
  };
  return transformed([{ type: 'image', image, rect, smooth: true }], invert(scope.matrix) ?? IDENTITY);
}
