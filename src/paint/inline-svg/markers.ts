/** Arrowheads and dots at a path's vertices (SVG 2 §13.7). */
import { IDENTITY, isEmptyRect, type Matrix, multiply, type Point } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { parseNumbers, parseViewBox, rotation, translation, viewBoxTransform } from '../../image/svg-syntax.ts';
import type { DisplayItem } from '../display-list.ts';
import { angleBetween, mapPoint, type Path, type Segment, type Tangent } from './path.ts';
import { clipped, enter, lengthAttribute, resource, type Scope, transformed, usedLength } from './scope.ts';

const DEGREES_PER_UNIT: Readonly<Record<string, number>> = { grad: 0.9, rad: 180 / Math.PI, turn: 360 };

const differs =
  (a: Point) =>
  (b: Point): boolean =>
    a.x !== b.x || a.y !== b.y;
const angleLeaving = ({ from, controls = [from, from], to }: Segment): number =>
  angleBetween(from, controls.find(differs(from)) ?? to);
const angleArriving = ({ from, controls = [from, from], to }: Segment): number =>
  angleBetween(controls.findLast(differs(to)) ?? from, to);

function bisect(arriving: Segment | undefined, leaving: Segment | undefined): number {
  if (!arriving) return leaving ? angleLeaving(leaving) : 0;
  if (!leaving) return angleArriving(arriving);
  const [a, b] = [angleArriving(arriving), angleLeaving(leaving)];
  return (a + b) / 2 + (Math.abs(a - b) > 180 ? 180 : 0);
}

const verticesOf = (path: Path): Tangent[] =>
  path.flatMap(({ start, segments, closed }) => [
    { ...start, angle: bisect(closed ? segments.at(-1) : undefined, segments[0]) },
    ...segments.map((segment, i) => ({
      ...segment.to,
      angle: bisect(segment, segments[i + 1] ?? (closed ? segments[0] : undefined)),
    })),
  ]);

function orientation(marker: Element, vertex: Tangent, isStart: boolean): number {
  const orient = marker.getAttribute('orient')?.trim() ?? '';
  if (orient === 'auto') return vertex.angle;
  if (orient === 'auto-start-reverse') return vertex.angle + (isStart ? 180 : 0);
  return (parseNumbers(orient)[0] || 0) * (DEGREES_PER_UNIT[/g?rad$|turn$/.exec(orient)?.[0] ?? ''] ?? 1);
}

function paintMarker(marker: Element, placement: Matrix, scope: Scope): DisplayItem[] {
  const style = scope.styles.of(marker);
  const length = (name: string, axis: 'x' | 'y'): number | undefined =>
    lengthAttribute(marker, name, axis, style, scope);
  const size = { width: length('markerWidth', 'x') ?? 3, height: length('markerHeight', 'y') ?? 3 };
  if (isEmptyRect(size)) return [];
  const viewBox = parseViewBox(marker.getAttribute('viewBox'));
  const fit = viewBox ? viewBoxTransform(viewBox, size, marker.getAttribute('preserveAspectRatio')) : IDENTITY;
  const anchor = mapPoint(fit, { x: length('refX', 'x') ?? 0, y: length('refY', 'y') ?? 0 });
  const matrix = multiply(placement, translation(-anchor.x, -anchor.y));
  const content = transformed(
    scope.paintChildren(marker, style, enter(scope, marker, multiply(matrix, fit))).items,
    fit,
  );
  return transformed(style.overflowX === 'visible' ? content : clipped(content, { x: 0, y: 0, ...size }), matrix);
}

export function paintMarkers(element: Element, path: Path, style: ComputedStyle, scope: Scope): DisplayItem[] {
  const [start, middle, end] = [style.markerStart, style.markerMid, style.markerEnd].map((value) =>
    value === 'none' ? undefined : resource(value.url, element, scope),
  );
  if (!start && !middle && !end) return [];
  const strokeWidth = usedLength(style.strokeWidth, 'diagonal', scope);
  return verticesOf(path).flatMap((vertex, i, { length }) => {
    const marker = i === 0 ? start : i === length - 1 ? end : middle;
    if (marker?.localName !== 'marker') return [];
    const scale = marker.getAttribute('markerUnits') === 'userSpaceOnUse' ? 1 : strokeWidth;
    const placement = multiply(
      [scale, 0, 0, scale, vertex.x, vertex.y],
      rotation(orientation(marker, vertex, i === 0)),
    );
    return paintMarker(marker, placement, scope);
  });
}
