/**
 * resvg panics at a group that needs a layer and lies far off the canvas. This removes such groups from resvg's own
 * simplified form of an image, in which there are only groups, images and paths of absolute points.
 */
import {
  IDENTITY,
  inflateRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
  type Size,
  unionRect,
} from '../base/geometry.ts';
import { descendants, type Element, isElement, SVG_NAMESPACE } from '../dom/node.ts';
import { attributeRecord, parseSvg, serializeChildren, xmlElement } from '../image/svg-document.ts';
import { parseNumbers, parseTransform } from '../image/svg-syntax.ts';

const LAYER_ATTRIBUTES = ['opacity', 'clip-path', 'mask', 'filter', 'style'];
const LAYER = new RegExp(`<g\\b[^>]* (?:${LAYER_ATTRIBUTES.join('|')})=`);

const numberOf = (element: Element, name: string): number => Number(element.getAttribute(name));

const rectOf = (element: Element): Rect => ({
  x: numberOf(element, 'x'),
  y: numberOf(element, 'y'),
  width: numberOf(element, 'width'),
  height: numberOf(element, 'height'),
});

function pathBounds(path: Element): Rect {
  const numbers = parseNumbers(path.getAttribute('d'));
  let bounds: Rect = { x: numbers[0], y: numbers[1], width: 0, height: 0 };
  for (let i = 2; i < numbers.length; i += 2) {
    bounds = unionRect(bounds, { x: numbers[i], y: numbers[i + 1], width: 0, height: 0 });
  }
  return inflateRect(bounds, 2 * (numberOf(path, 'stroke-width') || 1));
}

function filterRegion(filter: Element, bounds: Rect): Rect {
  if (filter.getAttribute('filterUnits') === 'userSpaceOnUse') return rectOf(filter);
  return mapRect([bounds.width, 0, 0, bounds.height, bounds.x, bounds.y], rectOf(filter));
}

/** The image without the layers that lie off a canvas of `size`; absent if it has none. */
export function withoutOffCanvasLayers(simplified: string, size: Size): string | undefined {
  if (!LAYER.test(simplified)) return undefined;
  const root = parseSvg(simplified);
  const filters = new Map<string, Element>();
  for (const element of descendants(root)) {
    if (element.localName === 'filter') filters.set(`url(#${element.getAttribute('id')})`, element);
  }
  let culled = false;

  /** Empties the hidden layers below `element`, and gives its bounds in its parent's coordinates. */
  function cull(element: Element, outer: Matrix, canvas: Rect): Rect | undefined {
    if (element.localName === 'defs') return undefined;
    const own = parseTransform(element.getAttribute('transform'));
    if (element.localName === 'path') return mapRect(own, pathBounds(element));
    if (element.localName === 'image') return mapRect(own, rectOf(element));
    const matrix = multiply(outer, own);
    const filter = filters.get(element.getAttribute('filter')?.split(' ', 1)[0] ?? '');
    // A filter may move its input into view.
    const visible = filter ? inflateRect(canvas, size.width / 2, size.height / 2) : canvas;
    const parts = element.childNodes.filter(isElement).flatMap((child) => cull(child, matrix, visible) ?? []);
    if (parts.length === 0) return undefined;
    const content = parts.reduce(unionRect);
    const bounds = filter ? filterRegion(filter, content) : content;
    const isLayer = element !== root && LAYER_ATTRIBUTES.some((name) => element.hasAttribute(name));
    if (!isLayer || !isEmptyRect(intersectRect(mapRect(matrix, bounds), canvas))) return mapRect(own, bounds);
    element.attributes.length = element.childNodes.length = 0;
    culled = true;
    return undefined;
  }

  cull(root, IDENTITY, { x: 0, y: 0, ...size });
  if (!culled) return undefined;
  return xmlElement('svg', { ...attributeRecord(root), xmlns: SVG_NAMESPACE }, serializeChildren(root));
}
