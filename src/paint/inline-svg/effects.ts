/** Filters, clips, masks and opacity on SVG elements. */
import type { Color } from '../../base/color.ts';
import { IDENTITY, intersectRect, isEmptyRect, type Matrix, multiply, type Rect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { usedColor } from '../../css/values/types.ts';
import { type Element, isElement } from '../../dom/node.ts';
import { attributeRecord, xmlElement } from '../../image/svg-document.ts';
import { parseNumbers, parseTransform } from '../../image/svg-syntax.ts';
import { boundsOfAll } from '../bounds.ts';
import type { DisplayItem, Filter } from '../display-list.ts';
import { imageOf } from './image.ts';
import { dataUrlOf, drawnByResvg, itemsMarkup, rgba } from './markup.ts';
import { faded } from './paint-servers.ts';
import {
  boxMatrix,
  clipped,
  enter,
  type Painted,
  regionOf,
  resource,
  type Scope,
  transformed,
  warnUnsupported,
} from './scope.ts';

type Items = readonly DisplayItem[];

const DEFAULT_REGION: Rect = { x: -0.1, y: -0.1, width: 1.2, height: 1.2 };
const NO_BOX: Rect = { x: 0, y: 0, width: 0, height: 0 };

function effectRegion(effect: Element, box: Rect, scope: Scope): Rect {
  const inUserSpace = effect.getAttribute(`${effect.localName}Units`) === 'userSpaceOnUse';
  return regionOf((name) => effect.getAttribute(name), DEFAULT_REGION, inUserSpace ? undefined : box, scope);
}

const contentUnits = (effect: Element, attribute: string, box: Rect): Matrix =>
  effect.getAttribute(attribute) === 'objectBoundingBox' ? boxMatrix(box) : IDENTITY;

/** parse5 restores the capitals of every SVG name but this one. */
const nameOf = ({ localName }: Element): string => (localName === 'fedropshadow' ? 'feDropShadow' : localName);

function floodColor(primitive: Element, scope: Scope): Color {
  const style = scope.styles.of(primitive);
  return faded(usedColor(style.floodColor, style), style.floodOpacity);
}

/** Design tools begin every filter by blending its source onto a clear flood, which changes nothing. */
function withoutClearBackdrop(primitives: readonly Element[], scope: Scope): readonly Element[] {
  const [flood, blend] = primitives;
  const isIdle =
    flood?.localName === 'feFlood' &&
    floodColor(flood, scope).a === 0 &&
    blend?.localName === 'feBlend' &&
    blend.getAttribute('in') === 'SourceGraphic' &&
    blend.getAttribute('in2') === flood.getAttribute('result');
  return isIdle ? primitives.slice(2) : primitives;
}

/** The filter function that does what a `<filter>` does to `items`, if there is one. Skia runs it far faster. */
function asFilterFunction(filter: Element, items: Items, scope: Scope): Filter | undefined {
  const [primitive, ...others] = withoutClearBackdrop(filter.childNodes.filter(isElement), scope);
  if (!primitive || others.length > 0 || filter.getAttribute('primitiveUnits') === 'objectBoundingBox')
    return undefined;
  const hasSubregion = ['x', 'y', 'width', 'height'].some((name) => primitive.hasAttribute(name));
  if (hasSubregion || (primitive.getAttribute('in') ?? 'SourceGraphic') !== 'SourceGraphic') return undefined;
  const number = (name: string, fallback: number): number => parseNumbers(primitive.getAttribute(name))[0] ?? fallback;
  if (new Set(parseNumbers(primitive.getAttribute('stdDeviation'))).size > 1) return undefined;
  if (nameOf(primitive) === 'feDropShadow') {
    const deviation = Math.max(0, number('stdDeviation', 2));
    return {
      type: 'drop-shadow',
      x: number('dx', 2),
      y: number('dy', 2),
      deviation,
      color: floodColor(primitive, scope),
    };
  }
  // Filters work in linear light unless told otherwise, which shows only where colours mix.
  const inSrgb = [primitive, filter].some((it) => it.getAttribute('color-interpolation-filters') === 'sRGB');
  const isOneColor = items.length === 1 && 'paint' in items[0] && items[0].paint.type === 'color';
  if (primitive.localName !== 'feGaussianBlur' || !(inSrgb || isOneColor)) return undefined;
  return { type: 'blur', deviation: Math.max(0, number('stdDeviation', 0)) };
}

function primitivesMarkup(parent: Element, scope: Scope): string {
  const primitives = parent.childNodes.filter(isElement).filter(({ localName }) => /^fe[A-Za-z]+$/.test(localName));
  const written = primitives.map((primitive) => {
    const { href, style: _, ...attributes } = plainAttributes(primitive);
    if (href?.startsWith('#'))
      warnUnsupported(primitive, href, 'An element as a filter’s image is not supported.', scope);
    const image = href?.startsWith('#') ? undefined : imageOf(primitive, scope);
    const flood = { 'flood-color': rgba(floodColor(primitive, scope)), 'flood-opacity': 1 };
    return xmlElement(
      nameOf(primitive),
      { ...attributes, ...flood, href: image && dataUrlOf(image) },
      primitivesMarkup(primitive, scope),
    );
  });
  return written.join('');
}

/** HTML allows attribute names that XML does not. */
const plainAttributes = (element: Element): Record<string, string | undefined> =>
  Object.fromEntries(
    Object.entries(attributeRecord(element)).filter(([name]) => /^(?!xmlns|id$)[a-z][\w-]*$/i.test(name)),
  );

function applyFilterElement(filter: Element, items: Items, box: Rect, scope: Scope): Items {
  const region = effectRegion(filter, box, scope);
  if (isEmptyRect(region)) return [];
  const simple = asFilterFunction(filter, items, scope);
  if (simple) return clipped([{ type: 'group', items: clipped(items, region), filters: [simple] }], region);
  const attributes = {
    ...plainAttributes(filter),
    id: 'filter',
    filterUnits: 'userSpaceOnUse',
    ...region,
    href: undefined,
  };
  // The unpainted rectangle gives resvg the bounding box, and something to filter where `items` is empty.
  const source = xmlElement('rect', { ...box, fill: 'none' }) + itemsMarkup(items);
  const markup =
    xmlElement('filter', attributes, primitivesMarkup(filter, scope)) +
    xmlElement('g', { filter: 'url(#filter)' }, source);
  return drawnByResvg(markup, region, scope);
}

function applyFilters(element: Element, style: ComputedStyle, source: Items, box: Rect, scope: Scope): Items {
  return style.filter.reduce((items, step): Items => {
    if (step.type === 'url') {
      const filter = resource(step.url, element, scope);
      return filter?.localName === 'filter' ? applyFilterElement(filter, items, box, scope) : items;
    }
    return [
      {
        type: 'group',
        items,
        filters: [step.type === 'drop-shadow' ? { ...step, color: usedColor(step.color, style) } : step],
      },
    ];
  }, source);
}

function applyClip(element: Element, style: ComputedStyle, items: Items, box: Rect, scope: Scope): Items {
  const clipPath = style.clipPath === 'none' ? undefined : resource(style.clipPath.url, element, scope);
  if (clipPath?.localName !== 'clipPath') return items;
  const clipStyle = scope.styles.of(clipPath);
  const matrix = multiply(
    parseTransform(clipPath.getAttribute('transform')),
    contentUnits(clipPath, 'clipPathUnits', box),
  );
  const shapes = transformed(
    scope.paintChildren(clipPath, clipStyle, { ...enter(scope, clipPath, matrix), clipping: true }).items,
    matrix,
  );
  if (shapes.length === 0) return [];
  const outline = shapes.length === 1 && shapes[0].type === 'fill' ? { clip: shapes[0].shape } : { mask: shapes };
  return applyClip(clipPath, clipStyle, [{ type: 'group', items, ...outline }], box, enter(scope, clipPath, IDENTITY));
}

const isWhite = ({ r, g, b }: Color): boolean => r >= 255 && g >= 255 && b >= 255;

/** Whether an item's luminance is its alpha. */
function isAllWhite(item: DisplayItem): boolean {
  if (item.type === 'group') return !item.filters && item.items.every(isAllWhite);
  if (item.type === 'image') return false;
  if (item.type === 'glyphs') return isWhite(item.color);
  if (item.paint.type === 'pattern') return item.paint.items.every(isAllWhite);
  return item.paint.type === 'color'
    ? isWhite(item.paint.color)
    : item.paint.stops.every(({ color }) => isWhite(color));
}

function luminanceToAlpha(items: Items, region: Rect, scope: Scope): Items {
  const mask = xmlElement('mask', { id: 'mask', maskUnits: 'userSpaceOnUse', ...region }, itemsMarkup(items));
  return drawnByResvg(
    mask + xmlElement('rect', { ...region, mask: 'url(#mask)' }),
    intersectRect(region, boundsOfAll(items)),
    scope,
  );
}

function applyMask(element: Element, style: ComputedStyle, items: Items, box: Rect, scope: Scope): Items {
  const maskElement = style.maskImage === 'none' ? undefined : resource(style.maskImage.url, element, scope);
  if (maskElement?.localName !== 'mask') return items;
  const maskStyle = scope.styles.of(maskElement);
  const matrix = contentUnits(maskElement, 'maskContentUnits', box);
  const content = transformed(
    scope.paintChildren(maskElement, maskStyle, enter(scope, maskElement, matrix)).items,
    matrix,
  );
  const region = effectRegion(maskElement, box, scope);
  const mask =
    maskStyle.maskType === 'alpha' || content.every(isAllWhite)
      ? clipped(content, region)
      : luminanceToAlpha(content, region, scope);
  return mask.length > 0 ? [{ type: 'group', items, mask }] : [];
}

/** In the order of SVG 2 §3.5: filters, clip, mask, then opacity. */
export function applyEffects(
  element: Element,
  style: ComputedStyle,
  { items, box = NO_BOX }: Painted,
  scope: Scope,
): Items {
  if (scope.clipping) return applyClip(element, style, items, box, scope);
  const filtered = applyFilters(element, style, items, box, scope);
  if (filtered.length === 0 || style.opacity === 0) return [];
  const masked = applyMask(element, style, applyClip(element, style, filtered, box, scope), box, scope);
  return style.opacity < 1 ? [{ type: 'group', items: masked, opacity: style.opacity }] : masked;
}
