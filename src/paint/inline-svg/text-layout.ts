/** Places the glyphs of a `<text>` element (SVG 2 §11.5). */
import type { ComputedStyle } from '../../css/style.ts';
import { resolveLength } from '../../css/values/length-percentage.ts';
import type { Element } from '../../dom/node.ts';
import type { Font } from '../../fonts/font.ts';
import { parseLength } from '../../image/svg-syntax.ts';
import { ceilUnits } from '../../layout/units.ts';
import { bidiLevels, visualOrder } from '../../text/bidi.ts';
import { transformText } from '../../text/transform.ts';
import { measurePath } from './path.ts';
import { parsePathData } from './path-data.ts';
import { basisOf, lengthAttribute, referenced, type Scope, styleOf } from './scope.ts';
import { geometryOf, pathLengthScale } from './shapes.ts';

/** A text content element, and the range of the whole text that lies within it. */
export interface Span {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly parent: Span | undefined;
  readonly start: number;
  end: number;
}

/** Glyphs that move as one, placed from their own origin on the baseline. */
export interface Cluster {
  readonly index: number;
  readonly span: Span;
  readonly font: Font;
  readonly glyphs: { readonly id: number; readonly x: number; readonly y: number }[];
  advance: number;
  x: number;
  y: number;
  /** In degrees. */
  angle: number;
  /** How far the glyphs are stretched along the line. */
  stretch: number;
}

interface Content {
  text: string;
  /** For each code unit, its innermost span. */
  readonly owners: Span[];
  /** Outer ones first. */
  readonly spans: Span[];
}

type Positions = Record<'x' | 'y' | 'dx' | 'dy' | 'rotate', (number | undefined)[]>;

const SPAN_ELEMENTS = new Set(['tspan', 'textPath', 'a']);
const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };
const HANGING_SHARE = 0.8;
const METRICS_SIZE_LIMIT = 10_000;

function collect(
  element: Element,
  style: ComputedStyle,
  parent: Span | undefined,
  content: Content,
  scope: Scope,
): void {
  const span: Span = { element, style, parent, start: content.text.length, end: 0 };
  content.spans.push(span);
  for (const child of element.childNodes) {
    if (child.kind === 'element' && SPAN_ELEMENTS.has(child.localName)) {
      const childStyle = styleOf(child, style, scope);
      if (childStyle.display !== 'none') collect(child, childStyle, span, content, scope);
    }
    if (child.kind !== 'text') continue;
    let text = transformText(child.data, style, content.text).replace(/[\t\n\r]/g, ' ');
    if (collapses(style))
      text = text.replace(/ +/g, ' ').slice(text[0] === ' ' && /^ ?$/.test(content.text.slice(-1)) ? 1 : 0);
    content.text += text;
    while (content.owners.length < content.text.length) content.owners.push(span);
  }
  span.end = content.text.length;
}

const collapses = (style: ComputedStyle): boolean =>
  style.whiteSpaceCollapse === 'collapse' || style.whiteSpaceCollapse === 'preserve-breaks';

/** Hands the values of the positioning attributes to the characters, an inner element's over an outer one's. */
function positionsOf({ text, spans }: Content, scope: Scope): Positions {
  const positions: Positions = { x: [], y: [], dx: [], dy: [], rotate: [] };
  for (const { element, style, start, end } of spans) {
    for (const [name, byIndex] of Object.entries(positions)) {
      const list = element.localName === 'textPath' ? undefined : element.getAttribute(name)?.match(/[^\s,]+/g);
      if (!list) continue;
      const basis = basisOf(scope.viewport, name.endsWith('x') ? 'x' : 'y');
      let [index, count] = [start, 0];
      for (const character of text.slice(start, end)) {
        const value = list[count++] ?? (name === 'rotate' ? list.at(-1) : undefined);
        if (value === undefined) break;
        byIndex[index] = parseLength(value, basis, style.fontSize) ?? byIndex[index];
        index += character.length;
      }
    }
  }
  return positions;
}

function pathSpanOf(span: Span | undefined): Span | undefined {
  return !span || span.element.localName === 'textPath' ? span : pathSpanOf(span.parent);
}

/** Cuts the range from `start` to `end` before each index at which `cutsAt` holds. */
function split(start: number, end: number, cutsAt: (index: number) => boolean): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let from = start, index = start + 1; index <= end; index++) {
    if (index < end && !cutsAt(index)) continue;
    ranges.push([from, index]);
    from = index;
  }
  return ranges;
}

/** The clusters of a range with one style and direction, from left to right. */
function shape(text: string, start: number, end: number, span: Span, rtl: boolean, scope: Scope): Cluster[] {
  const clusters: Cluster[] = [];
  const runs = scope.shaper.shape(text, start, end, span.style, rtl);
  for (const run of rtl ? runs.toReversed() : runs) {
    for (let step = 0; step < run.glyphs.length; step++) {
      const i = rtl ? run.glyphs.length - 1 - step : step;
      const index = run.clusters[i];
      if (clusters.at(-1)?.index !== index)
        clusters.push({ index, span, font: run.font, glyphs: [], advance: 0, x: 0, y: 0, angle: 0, stretch: 1 });
      const cluster = clusters[clusters.length - 1];
      cluster.glyphs.push({ id: run.glyphs[i], x: cluster.advance + run.offsetsX[i], y: run.offsetsY[i] });
      cluster.advance += run.advances[i];
    }
  }
  return clusters;
}

function shapeChunk({ text, owners, spans }: Content, start: number, end: number, scope: Scope): Cluster[] {
  const chunk = text.slice(start, end);
  const levels = bidiLevels(chunk, spans[0].style.direction)?.levels;
  const level = (index: number): number => levels?.[index - start] ?? 0;
  const ranges = split(start, end, (i) => owners[i] !== owners[i - 1] || level(i) !== level(i - 1));
  return visualOrder(ranges.map(([from]) => level(from))).flatMap((i) => {
    const [from, to] = ranges[i];
    return shape(text, from, to, owners[from], level(from) % 2 === 1, scope);
  });
}

/** Chrome takes metrics from the font at its size on the screen, so they are rounded there. */
function metricsOf(style: ComputedStyle, scope: Scope): { ascent: number; descent: number; xHeight: number } {
  const [a, b, c, d] = scope.matrix;
  const fontSize = Math.min(style.fontSize * Math.sqrt((a * a + b * b + c * c + d * d) / 2), METRICS_SIZE_LIMIT);
  const { ascent, descent, xHeight } = scope.shaper.primaryFont(
    fontSize === style.fontSize ? style : { ...style, fontSize },
  ).metrics;
  const scale = fontSize > 0 ? style.fontSize / fontSize : 0;
  return { ascent: ascent * scale, descent: descent * scale, xHeight: xHeight * scale };
}

/** How far above the alphabetic baseline a named one lies. */
function baselineHeight(name: string, style: ComputedStyle, scope: Scope): number {
  if (name === 'auto' || name === 'alphabetic') return 0;
  const { ascent, descent, xHeight } = metricsOf(style, scope);
  if (name === 'middle') return xHeight / 2;
  if (name === 'central') return (ascent - descent) / 2;
  if (name === 'hanging') return ascent * HANGING_SHARE;
  if (name === 'mathematical') return ascent / 2;
  if (name.endsWith('before-edge') || name === 'text-top') return ascent;
  return name.endsWith('after-edge') || name === 'ideographic' || name === 'text-bottom' ? -descent : 0;
}

function baselineShiftOf(span: Span | undefined, scope: Scope): number {
  if (!span?.parent) return 0;
  const { baselineShift, fontSize } = span.style;
  const inherited = baselineShiftOf(span.parent, scope);
  if (typeof baselineShift !== 'string') return inherited + resolveLength(baselineShift, fontSize);
  const { ascent, descent } = metricsOf(span.style, scope);
  return inherited + ((baselineShift === 'super' ? 1 : -1) * (ascent + descent)) / 2;
}

/** How far a span's glyphs are moved down from their position. */
function baselineOffset(span: Span, scope: Scope): number {
  const { alignmentBaseline, dominantBaseline } = span.style;
  const name = alignmentBaseline === 'auto' || alignmentBaseline === 'baseline' ? dominantBaseline : alignmentBaseline;
  return baselineHeight(name, span.style, scope) - baselineShiftOf(span, scope);
}

/** Makes the part of a chunk within `span` as long as its `textLength`, and moves what follows. */
function fitTextLength(chunk: readonly Cluster[], { element, style, start, end }: Span, scope: Scope): void {
  const length = lengthAttribute(element, 'textLength', 'x', style, scope);
  const own = length ? chunk.filter(({ index }) => index >= start && index < end) : [];
  const last = own.at(-1);
  if (!length || length < 0 || !last) return;
  const left = own[0].x;
  const natural = last.x + last.advance - left;
  if (natural <= 0) return;
  for (const cluster of chunk.slice(chunk.indexOf(last) + 1)) cluster.x += length - natural;
  const stretches = element.getAttribute('lengthAdjust') === 'spacingAndGlyphs';
  own.forEach((cluster, i) => {
    if (stretches) {
      cluster.x = left + ((cluster.x - left) * length) / natural;
      cluster.stretch *= length / natural;
      cluster.advance *= length / natural;
    } else if (i > 0) cluster.x += ((length - natural) * i) / (own.length - 1);
  });
}

/** Bends a chunk along its path, and drops what falls off the ends. */
function followPath(chunk: readonly Cluster[], { element }: Span, scope: Scope): Cluster[] {
  const target = referenced(element.getAttribute('href'), element, scope);
  const inline = element.getAttribute('path');
  const path = inline ? parsePathData(inline) : target && geometryOf(target, scope.styles.of(target), scope)?.path;
  if (!path) return [];
  const measure = measurePath(path);
  const scale = target ? pathLengthScale(target, path) : 1;
  const offset = (parseLength(element.getAttribute('startOffset'), measure.length / scale) ?? 0) * scale;
  return chunk.flatMap((cluster) => {
    const half = cluster.advance / 2;
    const point = measure.at(offset + cluster.x + half);
    if (!point) return [];
    const [cos, sin] = [Math.cos((point.angle * Math.PI) / 180), Math.sin((point.angle * Math.PI) / 180)];
    const [x, y] = [point.x - half * cos - cluster.y * sin, point.y - half * sin + cluster.y * cos];
    return { ...cluster, x, y, angle: cluster.angle + point.angle };
  });
}

export function layoutText(element: Element, style: ComputedStyle, scope: Scope): Cluster[] {
  const content: Content = { text: '', owners: [], spans: [] };
  collect(element, style, undefined, content, scope);
  const { owners, spans } = content;
  if (content.text.endsWith(' ') && collapses(owners[owners.length - 1].style))
    content.text = content.text.slice(0, -1);
  const positions = positionsOf(content, scope);
  const startsChunk = (i: number): boolean =>
    positions.x[i] !== undefined || positions.y[i] !== undefined || pathSpanOf(owners[i]) !== pathSpanOf(owners[i - 1]);
  const offsets = new Map(spans.map((span) => [span, baselineOffset(span, scope)]));

  let [x, y] = [0, 0];
  return split(0, content.text.length, startsChunk).flatMap(([start, end]) => {
    const pathSpan = pathSpanOf(owners[start]);
    x = positions.x[start] ?? (pathSpan ? 0 : x);
    y = pathSpan ? 0 : (positions.y[start] ?? y);
    const chunk = shapeChunk(content, start, end, scope);
    for (const cluster of chunk) {
      x += positions.dx[cluster.index] ?? 0;
      y += positions.dy[cluster.index] ?? 0;
      Object.assign(cluster, {
        x,
        y: y + (offsets.get(cluster.span) ?? 0),
        angle: positions.rotate[cluster.index] ?? 0,
      });
      x += cluster.advance;
    }
    if (chunk.length === 0) return [];
    for (const span of spans.toReversed()) fitTextLength(chunk, span, scope);
    const last = chunk[chunk.length - 1];
    x = last.x + last.advance;
    const { textAnchor, direction } = owners[start].style;
    // Chrome anchors by the width of a line fragment, which is rounded up to layout's grid.
    const shift =
      ceilUnits(x - chunk[0].x) * (direction === 'rtl' ? 1 - ANCHOR_SHARES[textAnchor] : ANCHOR_SHARES[textAnchor]);
    for (const cluster of chunk) cluster.x -= shift;
    return pathSpan ? followPath(chunk, pathSpan, scope) : chunk;
  });
}
