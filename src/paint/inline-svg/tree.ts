/** Walks the SVG elements: groups, nested viewports and the copies that `<use>` makes (SVG 2 §5). */

import { activeLimits, tick } from '../../base/budget.ts';
import { IDENTITY, isEmptyRect, type Matrix, mapRect, multiply, type Rect, unionRect } from '../../base/geometry.ts';
import { describeLimit, type LimitName } from '../../base/limits.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { type Element, isElement, SVG_NAMESPACE } from '../../dom/node.ts';
import { parseViewBox, translation, viewBoxTransform } from '../../image/svg-syntax.ts';
import type { DisplayItem } from '../display-list.ts';
import { applyEffects } from './effects.ts';
import { scopeOfTarget } from './external.ts';
import { paintForeignObject } from './foreign-object.ts';
import { paintImage } from './image.ts';
import {
  clipped,
  lengthAttribute,
  NOTHING,
  type Painted,
  referenced,
  type Scope,
  sizeOf,
  styleOf,
  transformed,
  transformScope,
  warnUnsupported,
} from './scope.ts';
import { paintShape, SHAPES } from './shapes.ts';
import { paintText } from './text.ts';
import { needsBox, transformOfSvg } from './transform.ts';

const MAX_REFERENCE_DEPTH = 64;
const OTHER_GRAPHICS = new Set(['g', 'a', 'switch', 'svg', 'use', 'text', 'image', 'foreignObject']);

const isGraphic = ({ localName, namespaceURI }: Element): boolean =>
  namespaceURI === SVG_NAMESPACE && (SHAPES.has(localName) || OTHER_GRAPHICS.has(localName));

/** Conditional processing (SVG 2 §5.7), for a reader of English. */
function applies(element: Element): boolean {
  const [languages, extensions] = [element.getAttribute('systemLanguage'), element.getAttribute('requiredExtensions')];
  return (
    (languages === null || /(^|,)\s*en\b/i.test(languages)) && (extensions === null || extensions.endsWith('/xhtml'))
  );
}

const mapPainted = ({ items, box }: Painted, matrix: Matrix): Painted =>
  matrix === IDENTITY ? { items, box } : { items: transformed(items, matrix), box: box && mapRect(matrix, box) };

function paintAll(elements: readonly Element[], parentStyle: ComputedStyle, scope: Scope): Painted {
  const parts: (readonly DisplayItem[])[] = [];
  let box: Rect | undefined;
  for (const element of elements) {
    const style = styleOf(element, parentStyle, scope);
    const painted = paintElement(element, style, scope);
    if (painted.box) box = box ? unionRect(box, painted.box) : painted.box;
    parts.push(painted.items);
  }
  return { items: parts.flat(), box };
}

/** One element by itself, where it is referred to. */
export const paintAlone = (element: Element, scope: Scope): Painted =>
  isGraphic(element) ? paintElement(element, scope.styles.of(element), scope) : NOTHING;

export function paintChildren(parent: Element, style: ComputedStyle, scope: Scope): Painted {
  const children = parent.childNodes.filter(isElement).filter((child) => isGraphic(child) && applies(child));
  return paintAll(parent.localName === 'switch' ? children.slice(0, 1) : children, style, scope);
}

/** The content of an `<svg>` or `<symbol>`, fitted into `viewport`. */
export function paintViewport(element: Element, style: ComputedStyle, viewport: Rect, scope: Scope): Painted {
  const viewBox = parseViewBox(element.getAttribute('viewBox'));
  if (viewBox && isEmptyRect(viewport)) return NOTHING;
  const zoom = style.effectiveZoom;
  const fit = viewBox
    ? viewBoxTransform(viewBox, viewport, element.getAttribute('preserveAspectRatio'))
    : ([zoom, 0, 0, zoom, 0, 0] as const);
  const inner = viewBox ?? { width: viewport.width / zoom, height: viewport.height / zoom };
  const matrix = multiply(translation(viewport.x, viewport.y), fit);
  return mapPainted(paintChildren(element, style, { ...transformScope(scope, matrix), viewport: inner }), matrix);
}

type GivenSize = { readonly width?: number | undefined; readonly height?: number | undefined };

function paintNestedViewport(element: Element, style: ComputedStyle, given: GivenSize, scope: Scope): Painted {
  const viewport = {
    x: lengthAttribute(element, 'x', 'x', style, scope) ?? 0,
    y: lengthAttribute(element, 'y', 'y', style, scope) ?? 0,
    width: given.width ?? lengthAttribute(element, 'width', 'x', style, scope) ?? scope.viewport.width,
    height: given.height ?? lengthAttribute(element, 'height', 'y', style, scope) ?? scope.viewport.height,
  };
  if (isEmptyRect(viewport)) return NOTHING;
  const { items, box } = paintViewport(element, style, viewport, scope);
  return { items: style.overflowX === 'visible' || style.overflowX === 'auto' ? items : clipped(items, viewport), box };
}

function contains(ancestor: Element, element: Element | null): boolean {
  return element !== null && (element === ancestor || contains(ancestor, element.parentElement));
}

/** An address without a fragment means the whole of another file. */
const rootOf = (home: Scope, scope: Scope): Element | undefined =>
  home === scope ? undefined : home.document?.documentElement;

function paintUse(use: Element, style: ComputedStyle, scope: Scope): Painted {
  const href = use.getAttribute('href') ?? '';
  const home = scopeOfTarget(use, href, scope);
  const target =
    home && (href.includes('#') ? referenced(href.slice(href.indexOf('#')), use, home) : rootOf(home, scope));
  if (!home || !target || contains(target, use) || scope.entered.length > MAX_REFERENCE_DEPTH) return NOTHING;
  const inner = { ...home, instanced: true, entered: [...scope.entered, target] };
  if (target.localName !== 'symbol' && target.localName !== 'svg')
    return paintAll([target].filter(isGraphic), style, inner);
  const size = { width: sizeOf(use, 'width', style, scope), height: sizeOf(use, 'height', style, scope) };
  return paintElement(target, styleOf(target, style, inner), inner, size);
}

function paintContent(element: Element, style: ComputedStyle, scope: Scope, size: GivenSize): Painted {
  switch (element.localName) {
    case 'g':
    case 'a':
    case 'switch':
      return scope.clipping ? NOTHING : paintChildren(element, style, scope);
    case 'svg':
    case 'symbol':
      return paintNestedViewport(element, style, size, scope);
    case 'use':
      return paintUse(element, style, scope);
    case 'text':
      return paintText(element, style, scope);
    case 'image':
      return scope.clipping ? NOTHING : paintImage(element, style, scope);
    case 'foreignObject':
      return scope.clipping ? NOTHING : paintForeignObject(element, style, scope);
    default:
      return paintShape(element, style, scope);
  }
}

function matrixOf(element: Element, style: ComputedStyle, box: Rect | undefined, scope: Scope): Matrix {
  const matrix = transformOfSvg(element, style, box, scope);
  if (element.localName !== 'use') return matrix;
  const [x, y] = (['x', 'y'] as const).map((axis) => lengthAttribute(element, axis, axis, style, scope) ?? 0);
  return multiply(matrix, translation(x, y));
}

/** The lower of the two limits on the elements of one drawing. */
export const svgLimit = (): LimitName =>
  activeLimits().elements < activeLimits().svgElements ? 'elements' : 'svgElements';

/** An element with its effects, in its parent's user space. `size` is what a `<use>` gives its target. */
function paintElement(element: Element, style: ComputedStyle, scope: Scope, size: GivenSize = {}): Painted {
  tick();
  if (scope.budget.elements-- === 0) {
    const limit = describeLimit(svgLimit(), activeLimits()[svgLimit()]);
    warnUnsupported(
      element,
      '<svg>',
      `It has too many elements, counting each copy, so the rest are not drawn: ${limit}.`,
      scope,
    );
  }
  if (scope.budget.elements < 0 || (style.display === 'none' && element.localName !== 'symbol')) return NOTHING;
  const measured = needsBox(style) ? paintContent(element, style, scope, size) : undefined;
  const matrix = matrixOf(element, style, measured?.box, scope);
  const inner = matrix === IDENTITY ? scope : transformScope(scope, matrix);
  const content = measured && matrix === IDENTITY ? measured : paintContent(element, style, inner, size);
  return mapPainted({ items: applyEffects(element, style, content, inner), box: content.box }, matrix);
}
