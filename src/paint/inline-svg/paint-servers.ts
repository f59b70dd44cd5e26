/** Colours, gradients and patterns (SVG 2 §14). */
import { BLACK, type Color } from '../../base/color.ts';
import {
  clamp,
  IDENTITY,
  inflateRect,
  invert,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Point,
  type Rect,
} from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { usedColor } from '../../css/values/types.ts';
import { type Element, isElement } from '../../dom/node.ts';
import { parseLength, parseTransform, parseViewBox, translation, viewBoxTransform } from '../../image/svg-syntax.ts';
import { boundsOfAll } from '../bounds.ts';
import type { DisplayItem, GradientStop, GradientStops, Paint } from '../display-list.ts';
import { mapPoint } from './path.ts';
import {
  type Axis,
  basisOf,
  boxMatrix,
  enter,
  rectShape,
  referenced,
  regionOf,
  resource,
  type Scope,
  transformed,
} from './scope.ts';

/** Something to fill or stroke. */
export interface Subject {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly box: Rect;
  readonly draw: (paint: Paint) => DisplayItem[];
  /** Whether `draw` takes nothing but a colour, so that any other paint must go through it as a mask. */
  readonly colorOnly?: boolean;
}

/** A gradient or pattern, with what it takes from those that its `href` leads to. */
interface Server {
  readonly element: Element;
  readonly attribute: (name: string) => string | null;
  /** The first in the chain that has content. */
  readonly owner: Element;
}

const MAX_REPEATS = 256;

export const faded = (color: Color, opacity: number): Color => ({ ...color, a: color.a * opacity });

const solid = (subject: Subject, color: Color): DisplayItem[] =>
  color.a > 0 ? subject.draw({ type: 'color', color }) : [];

function serverOf(element: Element, scope: Scope): Server {
  const chain: Element[] = [];
  for (let link: Element | undefined = element; link && !chain.includes(link); ) {
    chain.push(link);
    link = referenced(link.getAttribute('href'), link, scope);
  }
  return {
    element,
    attribute: (name) => chain.find((link) => link.hasAttribute(name))?.getAttribute(name) ?? null,
    owner: chain.find((link) => link.childNodes.some(isElement)) ?? element,
  };
}

/** Paints the subject with items that cover a given part of the space that `matrix` maps to user space. */
function through(subject: Subject, matrix: Matrix, cover: (area: Rect) => DisplayItem[]): DisplayItem[] {
  const inverse = invert(matrix);
  const mask = solid(subject, BLACK);
  const bounds = boundsOfAll(mask);
  if (!inverse || isEmptyRect(bounds)) return [];
  const area = mapRect(inverse, inflateRect(bounds, bounds.width / 8, bounds.height / 8));
  return [{ type: 'group', mask, items: transformed(cover(area), matrix) }];
}

function stopsOf({ owner }: Server, opacity: number, scope: Scope): GradientStop[] {
  let offset = 0;
  return owner.childNodes.filter(isElement).flatMap((stop) => {
    if (stop.localName !== 'stop') return [];
    const style = scope.styles.of(stop);
    offset = clamp(parseLength(stop.getAttribute('offset'), 1) ?? 0, offset, 1);
    return { offset, color: faded(usedColor(style.stopColor, style), style.stopOpacity * opacity) };
  });
}

/** Writes out the repeats of a gradient that cover the positions `low` to `high`, as one from `first` to `last`. */
function spread(
  stops: GradientStops,
  method: string | null,
  low: number,
  high: number,
): { stops: GradientStops; first: number; last: number } {
  if (method !== 'repeat' && method !== 'reflect') return { stops, first: 0, last: 1 };
  const first = clamp(Math.floor(low), -MAX_REPEATS, 0);
  const last = clamp(Math.ceil(high), 1, MAX_REPEATS);
  const forwards = [{ ...stops[0], offset: 0 }, ...stops, { ...stops[stops.length - 1], offset: 1 }];
  const backwards = forwards.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  const repeats = Array.from({ length: last - first }, (_, i) =>
    (method === 'reflect' && (first + i) % 2 ? backwards : forwards).map(({ offset, color }) => ({
      offset: (i + offset) / (last - first),
      color,
    })),
  );
  return { stops: repeats.flat(), first, last };
}

const cornersOf = ({ x, y, width, height }: Rect): Point[] =>
  [x, x + width].flatMap((at) => [
    { x: at, y },
    { x: at, y: y + height },
  ]);

interface Gradient {
  readonly stops: GradientStops;
  readonly spreadMethod: string | null;
  /** From the gradient's own space to user space. */
  readonly matrix: Matrix;
  readonly coordinate: (name: string, axis: Axis, fraction: number) => number;
}

const fillWith =
  (paint: Paint) =>
  (area: Rect): DisplayItem[] => [{ type: 'fill', shape: rectShape(area), paint }];

function linearGradient(subject: Subject, { stops, spreadMethod, matrix, coordinate }: Gradient): DisplayItem[] {
  const [x, y] = [coordinate('x1', 'x', 0), coordinate('y1', 'y', 0)];
  const [dx, dy] = [coordinate('x2', 'x', 1) - x, coordinate('y2', 'y', 0) - y];
  const toLine = invert(multiply(matrix, [dx, dy, -dy, dx, x, y]));
  if (!toLine) return solid(subject, stops[stops.length - 1].color);
  // Under any transform it stays linear, along the direction in which the position on its line grows fastest.
  const [a, , c] = toLine;
  const origin = mapPoint(matrix, { x, y });
  const at = (t: number): Point => ({
    x: origin.x + (t * a) / (a * a + c * c),
    y: origin.y + (t * c) / (a * a + c * c),
  });
  const reach = mapRect(toLine, boundsOfAll(solid(subject, BLACK)));
  const line = spread(stops, spreadMethod, reach.x, reach.x + reach.width);
  const paint: Paint = { type: 'linear', from: at(line.first), to: at(line.last), stops: line.stops };
  return subject.colorOnly ? through(subject, IDENTITY, fillWith(paint)) : subject.draw(paint);
}

function radialGradient(
  subject: Subject,
  { stops, spreadMethod, matrix, coordinate }: Gradient,
  server: Server,
): DisplayItem[] {
  const [cx, cy, r] = [coordinate('cx', 'x', 0.5), coordinate('cy', 'y', 0.5), coordinate('r', 'diagonal', 0.5)];
  if (!(r > 0)) return solid(subject, stops[stops.length - 1].color);
  const fx = server.attribute('fx') === null ? cx : coordinate('fx', 'x', 0);
  const fy = server.attribute('fy') === null ? cy : coordinate('fy', 'y', 0);
  const inner = clamp(coordinate('fr', 'diagonal', 0) / r, 0, 1);
  const ring = stops.map(({ offset, color }) => ({ offset: inner + offset * (1 - inner), color }));
  if (fx !== cx || fy !== cy) {
    return through(subject, matrix, (area) => {
      // The circles draw away from the focus slowest on the side of it that is nearest to the edge.
      const pace = Math.max(r * (1 - inner) - Math.hypot(cx - fx, cy - fy), r / MAX_REPEATS);
      const reach = Math.max(...cornersOf(area).map(({ x, y }) => Math.hypot(x - fx, y - fy))) / pace;
      const { stops: repeated, last } = spread(stops, spreadMethod, 0, reach);
      const radius = r * (inner + (1 - inner) * last);
      const center = { x: fx + (cx - fx) * last, y: fy + (cy - fy) * last };
      const focus = { x: fx, y: fy, radius: inner * r };
      return fillWith({ type: 'radial', center, radius: { x: radius, y: radius }, stops: repeated, focus })(area);
    });
  }
  const paintFor = (area: Rect, center: Point, radius: Point): Paint => {
    const reach = cornersOf(area).map(({ x, y }) => Math.hypot((x - center.x) / radius.x, (y - center.y) / radius.y));
    const line = spread(ring, spreadMethod, 0, Math.max(...reach));
    return { type: 'radial', center, radius: { x: radius.x * line.last, y: radius.y * line.last }, stops: line.stops };
  };
  // The circle's image is an upright ellipse when the matrix's rows are orthogonal.
  const [a, b, c, d] = matrix;
  const radius = { x: r * Math.hypot(a, c), y: r * Math.hypot(b, d) };
  if (!subject.colorOnly && Math.abs(a * b + c * d) * r * r < 1e-4 * radius.x * radius.y) {
    return subject.draw(paintFor(boundsOfAll(solid(subject, BLACK)), mapPoint(matrix, { x: cx, y: cy }), radius));
  }
  return through(subject, matrix, (area) => fillWith(paintFor(area, { x: cx, y: cy }, { x: r, y: r }))(area));
}

/** Absent if the gradient cannot apply, so that the fallback does. */
function paintGradient(subject: Subject, server: Server, opacity: number, scope: Scope): DisplayItem[] | undefined {
  const inUserSpace = server.attribute('gradientUnits') === 'userSpaceOnUse';
  if (!inUserSpace && isEmptyRect(subject.box)) return undefined;
  const stops = stopsOf(server, opacity, scope);
  if (stops.length < 2) return stops.flatMap(({ color }) => solid(subject, color));
  const gradient: Gradient = {
    stops: [{ ...stops[0], offset: 0 }, ...stops, { ...stops[stops.length - 1], offset: 1 }],
    spreadMethod: server.attribute('spreadMethod'),
    matrix: multiply(
      inUserSpace ? IDENTITY : boxMatrix(subject.box),
      parseTransform(server.attribute('gradientTransform')),
    ),
    coordinate(name, axis, fraction) {
      const basis = inUserSpace ? basisOf(scope.viewport, axis) : 1;
      return parseLength(server.attribute(name), basis) ?? fraction * basis;
    },
  };
  return server.element.localName === 'linearGradient'
    ? linearGradient(subject, gradient)
    : radialGradient(subject, gradient, server);
}

function paintPattern(
  subject: Subject,
  { element, attribute, owner }: Server,
  opacity: number,
  scope: Scope,
): DisplayItem[] | undefined {
  const { box } = subject;
  const inUserSpace = attribute('patternUnits') === 'userSpaceOnUse';
  const tile = regionOf(attribute, { x: 0, y: 0, width: 0, height: 0 }, inUserSpace ? undefined : box, scope);
  if (isEmptyRect(tile)) return undefined;
  const viewBox = parseViewBox(attribute('viewBox'));
  const units = attribute('patternContentUnits') === 'objectBoundingBox' ? boxMatrix({ ...box, x: 0, y: 0 }) : IDENTITY;
  const fit = multiply(
    translation(tile.x, tile.y),
    viewBox ? viewBoxTransform(viewBox, tile, attribute('preserveAspectRatio')) : units,
  );
  const matrix = parseTransform(attribute('patternTransform'));
  const inner = {
    ...enter(scope, element, multiply(matrix, fit)),
    visible: mapRect(multiply(scope.matrix, matrix), tile),
  };
  const content = transformed(scope.paintChildren(owner, scope.styles.of(owner), inner).items, fit);
  const paint: Paint = { type: 'pattern', tile, step: { x: tile.width, y: tile.height }, items: content };
  const items =
    matrix === IDENTITY && !subject.colorOnly ? subject.draw(paint) : through(subject, matrix, fillWith(paint));
  return opacity < 1 ? [{ type: 'group', items, opacity }] : items;
}

function paintWithServer(subject: Subject, url: string, opacity: number, scope: Scope): DisplayItem[] | undefined {
  const element = resource(url, subject.element, scope);
  if (element?.localName === 'pattern') return paintPattern(subject, serverOf(element, scope), opacity, scope);
  if (element?.localName.endsWith('Gradient')) return paintGradient(subject, serverOf(element, scope), opacity, scope);
  return undefined;
}

/** Draws the subject with its `fill` or its `stroke`. */
export function applyPaint(property: 'fill' | 'stroke', subject: Subject, scope: Scope): DisplayItem[] {
  const { style } = subject;
  const opacity = style[`${property}Opacity`];
  let paint = style[property];
  if (typeof paint === 'object' && 'url' in paint) {
    const items = paintWithServer(subject, paint.url, opacity, scope);
    if (items) return items;
    paint = paint.fallback;
  }
  return paint === 'none' ? [] : solid(subject, faded(usedColor(paint, style), opacity));
}
