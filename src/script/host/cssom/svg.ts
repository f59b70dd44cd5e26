/** Measures the elements inside an `<svg>` (SVG 2 §4.4). */
import {
  IDENTITY,
  insetRect,
  invert,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
  unionRect,
} from '../../../base/geometry.ts';
import { type Element, SVG_NAMESPACE } from '../../../dom/node.ts';
import { parseViewBox, translation, viewBoxTransform } from '../../../image/svg-syntax.ts';
import { addEdges } from '../../../layout/edges.ts';
import { fragmentsOf } from '../../../layout/measure.ts';
import { measurePath, type PathMeasure } from '../../../paint/inline-svg/path.ts';
import { lengthAttribute, type Scope, transformScope } from '../../../paint/inline-svg/scope.ts';
import { geometryOf, SHAPES } from '../../../paint/inline-svg/shapes.ts';
import { paintText } from '../../../paint/inline-svg/text.ts';
import { type Cluster, layoutText } from '../../../paint/inline-svg/text-layout.ts';
import { transformOfSvg } from '../../../paint/inline-svg/transform.ts';
import { createScope } from '../../../paint/inline-svg.ts';
import type { ScriptHost } from '../host.ts';
import { isRendered } from './nodes.ts';

const svgParentOf = ({ parentElement: parent }: Element): Element | undefined =>
  parent?.namespaceURI === SVG_NAMESPACE && parent.localName !== 'foreignObject' ? parent : undefined;

function enterViewport(svg: Element, viewport: Rect, scope: Scope): Scope {
  const viewBox = parseViewBox(svg.getAttribute('viewBox'));
  const fit = viewBox ? viewBoxTransform(viewBox, viewport, svg.getAttribute('preserveAspectRatio')) : IDENTITY;
  return {
    ...transformScope(scope, multiply(translation(viewport.x, viewport.y), fit)),
    viewport: viewBox ?? viewport,
  };
}

function outermostScope(host: ScriptHost, svg: Element): Scope {
  const { styles, shaper, images, layout } = host.rendering();
  const context = { styles, shaper, images, warn: (): void => {} };
  const [measured] = fragmentsOf(layout, svg);
  if (!measured) return createScope(svg, { x: 0, y: 0, width: 0, height: 0 }, context);
  const { rect, fragment } = measured;
  const { width, height, border, padding } = fragment;
  const viewport = insetRect({ x: 0, y: 0, width, height }, addEdges(border, padding));
  const toPage: Matrix = [rect.width / width || 1, 0, 0, rect.height / height || 1, rect.x, rect.y];
  return enterViewport(svg, viewport, transformScope(createScope(svg, viewport, context), toPage));
}

/** The scope of an element's own user space. */
export function scopeOf(host: ScriptHost, element: Element): Scope {
  const parent = svgParentOf(element);
  if (!parent) return outermostScope(host, element);
  const outer = scopeOf(host, parent);
  const style = outer.styles.of(element);
  const scope = transformScope(outer, transformOfSvg(element, style, undefined, outer));
  if (element.localName !== 'svg') return scope;
  const length = (name: string, axis: 'x' | 'y'): number | undefined =>
    lengthAttribute(element, name, axis, style, scope);
  const [width, height] = [
    length('width', 'x') ?? scope.viewport.width,
    length('height', 'y') ?? scope.viewport.height,
  ];
  return enterViewport(element, { x: length('x', 'x') ?? 0, y: length('y', 'y') ?? 0, width, height }, scope);
}

/** The glyph clusters of a `<text>`, or of a span inside one. */
export function clustersOf(host: ScriptHost, element: Element): Cluster[] {
  let text: Element | undefined = element;
  while (text && text.localName !== 'text') text = svgParentOf(text);
  if (!text || !isRendered(host, element)) return [];
  const scope = scopeOf(host, text);
  const isWithin = (span: Cluster['span'] | undefined): boolean =>
    span !== undefined && (span.element === element || isWithin(span.parent));
  return layoutText(text, scope.styles.of(text), scope).filter(({ span }) => isWithin(span));
}

const cellOf = ({ x, y, advance, font: { metrics } }: Cluster): Rect => ({
  x,
  y: y - metrics.ascent,
  width: advance,
  height: metrics.ascent + metrics.descent,
});

/** The object bounding box, in the element's user space. */
export function objectBoxOf(host: ScriptHost, element: Element): Rect | undefined {
  if (element.namespaceURI !== SVG_NAMESPACE || !isRendered(host, element)) return undefined;
  const { localName } = element;
  if (localName === 'tspan' || localName === 'textPath') {
    const cells = clustersOf(host, element).map(cellOf);
    return cells.length > 0 ? cells.reduce(unionRect) : undefined;
  }
  const scope = scopeOf(host, element);
  const style = scope.styles.of(element);
  if (SHAPES.has(localName)) return geometryOf(element, style, scope)?.box;
  if (['svg', 'g', 'a', 'switch'].includes(localName)) return scope.paintChildren(element, style, scope).box;
  if (localName === 'text') return paintText(element, style, scope).box;
  const { box } = scope.paintAlone(element, scope);
  return box && mapRect(invert(transformOfSvg(element, style, undefined, scope)) ?? IDENTITY, box);
}

export function svgClientRect(host: ScriptHost, element: Element): Rect | undefined {
  const box = svgParentOf(element) && objectBoxOf(host, element);
  return box && mapRect(scopeOf(host, element).matrix, box);
}

export function pathOf(host: ScriptHost, element: Element): PathMeasure {
  const scope = scopeOf(host, element);
  return measurePath(geometryOf(element, scope.styles.of(element), scope)?.path ?? []);
}
