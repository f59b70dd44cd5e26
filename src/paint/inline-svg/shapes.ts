/** The basic shapes and `<path>` (SVG 2 §9 and §10), filled and stroked. */
import { LRUCache } from 'lru-cache';
import { BLACK } from '../../base/color.ts';
import { IDENTITY, invert, isEmptyRect, type Rect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { parseNumber, parseNumbers } from '../../image/svg-syntax.ts';
import type { DisplayItem, RectShape, Shape, Stroke } from '../display-list.ts';
import { paintMarkers } from './markers.ts';
import { applyPaint } from './paint-servers.ts';
import { mapPath, measurePath, type Path, pathBounds, pathData } from './path.ts';
import { parsePathData, roundedRectData } from './path-data.ts';
import {
  type Axis,
  lengthAttribute,
  NOTHING,
  type Painted,
  type Scope,
  sizeOf,
  transformed,
  usedLength,
} from './scope.ts';

export const SHAPES: ReadonlySet<string> = new Set([
  'path',
  'rect',
  'circle',
  'ellipse',
  'line',
  'polyline',
  'polygon',
]);

export interface Geometry {
  readonly path: Path;
  readonly data: string;
  readonly box: Rect;
  /** Skia, like Chrome, draws rectangles and ovals by a way of their own. */
  readonly rect?: RectShape;
}

const BYTES_PER_CHARACTER = 40;
const geometries = new LRUCache<string, Geometry>({
  maxSize: 1 << 20,
  sizeCalculation: ({ data }, source) => BYTES_PER_CHARACTER * source.length + 4 * data.length,
});

function geometryOfData(source: string): Geometry | undefined {
  let geometry = geometries.get(source);
  if (geometry) return geometry;
  const path = parsePathData(source);
  const box = pathBounds(path);
  geometry = box && { path, data: pathData(path), box };
  if (geometry) geometries.set(source, geometry);
  return geometry;
}

function rounded(rect: Rect, rx: number, ry: number, data: string): Geometry | undefined {
  const geometry = isEmptyRect(rect) ? undefined : geometryOfData(data);
  const radius = { x: rx, y: ry };
  const radii = rx && ry ? ([radius, radius, radius, radius] as const) : undefined;
  return geometry && { ...geometry, box: rect, rect: { type: 'rect', rect, radii } };
}

/** An `auto` radius takes the other one's value. */
function radiiOf(style: ComputedStyle, scope: Scope): [rx: number, ry: number] {
  const rx = style.rx === 'auto' ? undefined : usedLength(style.rx, 'x', scope);
  const ry = style.ry === 'auto' ? undefined : usedLength(style.ry, 'y', scope);
  return [Math.max(0, rx ?? ry ?? 0), Math.max(0, ry ?? rx ?? 0)];
}

function ellipse([rx, ry]: readonly number[], style: ComputedStyle, scope: Scope): Geometry | undefined {
  const [x, y] = [usedLength(style.cx, 'x', scope), usedLength(style.cy, 'y', scope)];
  const half = (end: number): string => `A${rx} ${ry} 0 0 1 ${end} ${y}`;
  const rect = { x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry };
  return rounded(rect, rx, ry, `M${x + rx} ${y}${half(x - rx)}${half(x + rx)}z`);
}

function rectangle(element: Element, style: ComputedStyle, scope: Scope): Geometry | undefined {
  const [width, height] = [sizeOf(element, 'width', style, scope) ?? 0, sizeOf(element, 'height', style, scope) ?? 0];
  const rect = { x: usedLength(style.x, 'x', scope), y: usedLength(style.y, 'y', scope), width, height };
  const radii = radiiOf(style, scope);
  const [rx, ry] = radii.includes(0) ? [0, 0] : [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  return rounded(rect, rx, ry, roundedRectData(rect, rx, ry));
}

export function geometryOf(element: Element, style: ComputedStyle, scope: Scope): Geometry | undefined {
  const length = (name: string, axis: Axis): number => lengthAttribute(element, name, axis, style, scope) ?? 0;
  switch (element.localName) {
    case 'rect':
      return rectangle(element, style, scope);
    case 'circle':
      return ellipse(Array(2).fill(usedLength(style.r, 'diagonal', scope)), style, scope);
    case 'ellipse':
      return ellipse(radiiOf(style, scope), style, scope);
    case 'line':
      return geometryOfData(`M${length('x1', 'x')} ${length('y1', 'y')} ${length('x2', 'x')} ${length('y2', 'y')}`);
    case 'polyline':
    case 'polygon': {
      const numbers = parseNumbers(element.getAttribute('points'));
      const points = numbers.slice(0, numbers.length & ~1).join(' ');
      return geometryOfData(`M${points}${element.localName === 'polygon' ? 'z' : ''}`);
    }
    default:
      return geometryOfData(element.getAttribute('d') ?? '');
  }
}

/** The real length of a path over the one that its `pathLength` claims. */
export function pathLengthScale(element: Element, path: Path): number {
  const claimed = parseNumber(element.getAttribute('pathLength'));
  return claimed > 0 ? measurePath(path).length / claimed : 1;
}

/** Absent if nothing is stroked. */
export function strokeOf(style: ComputedStyle, scope: Scope, dashScale = 1): Stroke | undefined {
  const width = usedLength(style.strokeWidth, 'diagonal', scope);
  if (style.stroke === 'none' || !(width > 0)) return undefined;
  const stroke = { width, cap: style.strokeLinecap, join: style.strokeLinejoin, miterLimit: style.strokeMiterlimit };
  const dashes = style.strokeDasharray.map((dash) => usedLength(dash, 'diagonal', scope) * dashScale);
  if (!dashes.some((dash) => dash > 0)) return stroke;
  const dashOffset = usedLength(style.strokeDashoffset, 'diagonal', scope) * dashScale;
  return { ...stroke, dashes: dashes.length % 2 ? [...dashes, ...dashes] : dashes, dashOffset };
}

const shapeOf = ({ data, box }: Geometry, fillRule: 'nonzero' | 'evenodd', crisp: boolean): Shape => ({
  type: 'path',
  data,
  fillRule,
  bounds: box,
  crisp,
});

const isCrisp = ({ shapeRendering }: ComputedStyle, scope: Scope): boolean =>
  (shapeRendering === 'crispedges' || shapeRendering === 'optimizespeed') && !scope.clipping;

/**
 * An edge through the middle of a pixel counts as lying after it, so a crisp shape moves a little that way: on the y
 * axis, by enough to survive the rasteriser's rounding of edges.
 */
const TIE_BREAK = { x: 1 / 64, y: 2 / 64 };

function nudged(items: readonly DisplayItem[], scope: Scope): DisplayItem[] {
  const [a, b, c, d] = invert(scope.matrix) ?? IDENTITY;
  const { x, y } = TIE_BREAK;
  return transformed(items, [1, 0, 0, 1, a * x + c * y, b * x + d * y]);
}

function paintFill(element: Element, geometry: Geometry, style: ComputedStyle, scope: Scope): DisplayItem[] {
  if (isEmptyRect(geometry.box)) return [];
  const crisp = isCrisp(style, scope);
  const shape = (!crisp && geometry.rect) || shapeOf(geometry, scope.clipping ? style.clipRule : style.fillRule, crisp);
  if (scope.clipping) return [{ type: 'fill', shape, paint: { type: 'color', color: BLACK } }];
  return applyPaint(
    'fill',
    { element, style, box: geometry.box, draw: (paint) => [{ type: 'fill', shape, paint }] },
    scope,
  );
}

function paintStroke(element: Element, geometry: Geometry, style: ComputedStyle, scope: Scope): DisplayItem[] {
  const stroke = strokeOf(style, scope, pathLengthScale(element, geometry.path));
  if (!stroke) return [];
  const [a, b, c, d] = style.vectorEffect === 'non-scaling-stroke' ? IDENTITY : scope.matrix;
  const pixels = stroke.width * Math.max(Math.hypot(a, b), Math.hypot(c, d));
  if (pixels >= 1 || !isCrisp(style, scope)) return strokeWith(stroke, element, geometry, style, scope);
  // A crisp stroke thinner than a pixel is drawn a pixel wide, and fainter.
  const items = strokeWith({ ...stroke, width: stroke.width / pixels }, element, geometry, style, scope);
  return pixels > 0 ? [{ type: 'group', items, opacity: pixels }] : [];
}

function strokeWith(
  stroke: Stroke,
  element: Element,
  geometry: Geometry,
  style: ComputedStyle,
  scope: Scope,
): DisplayItem[] {
  const crisp = isCrisp(style, scope);
  const subject = { element, style, box: geometry.box };
  if (style.vectorEffect !== 'non-scaling-stroke') {
    const shape = (!stroke.dashes && !crisp && geometry.rect) || shapeOf(geometry, 'nonzero', crisp);
    return applyPaint('stroke', { ...subject, draw: (paint) => [{ type: 'stroke', shape, paint, stroke }] }, scope);
  }
  const path = mapPath(scope.matrix, geometry.path);
  const shape = shapeOf({ path, data: pathData(path), box: pathBounds(path) ?? geometry.box }, 'nonzero', crisp);
  const toUser = invert(scope.matrix) ?? IDENTITY;
  return applyPaint(
    'stroke',
    { ...subject, colorOnly: true, draw: (paint) => transformed([{ type: 'stroke', shape, paint, stroke }], toUser) },
    scope,
  );
}

export function paintShape(element: Element, style: ComputedStyle, scope: Scope): Painted {
  const geometry = geometryOf(element, style, scope);
  if (!geometry) return NOTHING;
  if (style.visibility !== 'visible') return { items: [], box: geometry.box };
  const items = style.paintOrder.flatMap((step) => {
    if (step === 'fill') return paintFill(element, geometry, style, scope);
    if (scope.clipping) return [];
    if (step === 'stroke') return paintStroke(element, geometry, style, scope);
    return geometry.rect ? [] : paintMarkers(element, geometry.path, style, scope);
  });
  return { items: isCrisp(style, scope) ? nudged(items, scope) : items, box: geometry.box };
}
