/** What every part of the SVG painter knows about where it is. */
import { invert, type Matrix, mapRect, multiply, type Rect, type Size } from '../../base/geometry.ts';
import { decodeFragment } from '../../base/url.ts';
import type { Warn } from '../../base/warning.ts';
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import { type LengthPercentage, resolveLength } from '../../css/values/length-percentage.ts';
import { type Document, describeElement, type Element } from '../../dom/node.ts';
import type { Images } from '../../image/image.ts';
import { parseLength } from '../../image/svg-syntax.ts';
import type { Shaper } from '../../text/shaper.ts';
import type { DisplayItem, Shape } from '../display-list.ts';

export interface SvgContext {
  readonly styles: DocumentStyles;
  readonly shaper: Shaper;
  readonly images: Images;
  readonly warn: Warn;
}

export interface Scope extends SvgContext {
  readonly document: Document | undefined;
  readonly elementById: (id: string) => Element | undefined;
  /** Paints an element's children. Patterns, markers, clips and masks lead back into the tree through this. */
  readonly paintChildren: (parent: Element, style: ComputedStyle, scope: Scope) => Painted;
  readonly paintAlone: (element: Element, scope: Scope) => Painted;
  /** How many more elements may be painted, since references can multiply a small document without end. */
  readonly budget: { elements: number };
  /** The referenced elements that are being painted, none of which may be entered again. */
  readonly entered: readonly Element[];
  /** What percentages refer to. */
  readonly viewport: Size;
  /** From user space to the page. */
  readonly matrix: Matrix;
  /** The part of the page in which anything can show. */
  readonly visible: Rect;
  /** Within the copy that a `<use>` makes, which inherits from there. */
  readonly instanced: boolean;
  /** Within a `<clipPath>`, where only geometry counts. */
  readonly clipping: boolean;
}

export interface Painted {
  readonly items: readonly DisplayItem[];
  /** The object bounding box: the geometry without strokes and effects. */
  readonly box?: Rect | undefined;
}

export const NOTHING: Painted = { items: [] };

export type Axis = 'x' | 'y' | 'diagonal';

export function basisOf({ width, height }: Size, axis: Axis): number {
  if (axis === 'diagonal') return Math.hypot(width, height) / Math.SQRT2;
  return axis === 'x' ? width : height;
}

export const usedLength = (value: LengthPercentage, axis: Axis, scope: Scope): number =>
  resolveLength(value, basisOf(scope.viewport, axis));

export const lengthAttribute = (
  element: Element,
  name: string,
  axis: Axis,
  style: ComputedStyle,
  scope: Scope,
): number | undefined => parseLength(element.getAttribute(name), basisOf(scope.viewport, axis), style.fontSize);

/** The CSS property if it is set, or else the attribute. */
export function sizeOf(
  element: Element,
  name: 'width' | 'height',
  style: ComputedStyle,
  scope: Scope,
): number | undefined {
  const [value, axis] = [style[name], name === 'width' ? 'x' : 'y'] as const;
  return typeof value === 'string'
    ? lengthAttribute(element, name, axis, style, scope)
    : usedLength(value, axis, scope);
}

export const styleOf = (element: Element, parent: ComputedStyle, scope: Scope): ComputedStyle =>
  scope.instanced ? scope.styles.ofInstance(element, parent) : scope.styles.of(element);

export const transformScope = (scope: Scope, matrix: Matrix): Scope => ({
  ...scope,
  matrix: multiply(scope.matrix, matrix),
});

/** The scope for the content of a pattern, marker, clip or mask. */
export const enter = (scope: Scope, element: Element, matrix: Matrix): Scope => ({
  ...transformScope(scope, matrix),
  entered: [...scope.entered, element],
  instanced: false,
});

/** The part of user space in which anything can show. */
export function visibleArea(scope: Scope): Rect {
  return mapRect(invert(scope.matrix) ?? [0, 0, 0, 0, 0, 0], scope.visible);
}

/** From the unit square to `box`. */
export const boxMatrix = ({ x, y, width, height }: Rect): Matrix => [width, 0, 0, height, x, y];

export const rectShape = (rect: Rect): Shape => ({ type: 'rect', rect });

export function transformed(items: readonly DisplayItem[], transform: Matrix): DisplayItem[] {
  const [a, b, c, d, e, f] = transform;
  if (a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0) return [...items];
  return items.length > 0 && invert(transform) && Number.isFinite(e + f) ? [{ type: 'group', items, transform }] : [];
}

export const clipped = (items: readonly DisplayItem[], rect: Rect): DisplayItem[] =>
  items.length > 0 ? [{ type: 'group', items, clip: rectShape(rect) }] : [];

export function warnUnsupported(element: Element, what: string, why: string, scope: Scope): void {
  const where = { url: scope.document?.url, line: element.line || undefined, element: describeElement(element) };
  scope.warn({ code: 'unsupported-html', what, where, why });
}

/** The element that an address names, unless it is already being painted. */
export function referenced(url: string | null, from: Element, scope: Scope): Element | undefined {
  const hash = url?.indexOf('#') ?? -1;
  if (!url || hash < 0) return undefined;
  const address = url.slice(0, hash).trim();
  const isOwn = (own: string | undefined): boolean => own?.split('#', 1)[0] === address;
  if (address && !isOwn(scope.document?.url) && !isOwn(scope.document?.baseUrl)) {
    warnUnsupported(from, url, 'SVG references to other documents are not supported, so it is left out.', scope);
    return undefined;
  }
  const target = scope.elementById(decodeFragment(url.slice(hash + 1).trim()));
  return target && !scope.entered.includes(target) ? target : undefined;
}

/** A gradient, pattern, marker, clip, mask or filter. Chrome finds none below `display: none`. */
export function resource(url: string, from: Element, scope: Scope): Element | undefined {
  const target = referenced(url, from, scope);
  for (let ancestor = target?.parentElement; ancestor; ancestor = ancestor.parentElement) {
    if (ancestor.localName !== 'defs' && scope.styles.of(ancestor).display === 'none') return undefined;
  }
  return target;
}

/**
 * The rectangle that `x`, `y`, `width` and `height` give a pattern, mask or filter: in fractions of `box`, or with no
 * `box` in user space.
 */
export function regionOf(
  attribute: (name: string) => string | null,
  defaults: Rect,
  box: Rect | undefined,
  scope: Scope,
): Rect {
  const length = (name: keyof Rect, axis: Axis): number => {
    const basis = box ? 1 : basisOf(scope.viewport, axis);
    return parseLength(attribute(name), basis) ?? defaults[name] * basis;
  };
  const [width, height] = [Math.max(0, length('width', 'x')), Math.max(0, length('height', 'y'))];
  const region = { x: length('x', 'x'), y: length('y', 'y'), width, height };
  return box ? mapRect(boxMatrix(box), region) : region;
}
