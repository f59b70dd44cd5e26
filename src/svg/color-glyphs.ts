/** COLR paint graphs as vectors, and bitmap glyphs as images. */
import type { Color } from '../base/color.ts';
import { inflateRect, invert, mapRect, type Rect } from '../base/geometry.ts';
import type { ColorGlyph, ColorLine, GlyphColor } from '../fonts/font.ts';
import type { Blend, GradientStops } from '../paint/display-list.ts';
import { defineMask, type Layer, onto } from './compositing.ts';
import { mix, writeWedges } from './conic.ts';
import type { Context } from './context.ts';
import { bitmapAsset } from './images.ts';
import { type Attributes, element, group, type Markup, type Reference, transformOf } from './markup.ts';
import { relative } from './outline.ts';
import { colorAttributes, radialGradientOf, writeStops } from './paints.ts';
import { placeOf } from './shapes.ts';

type GlyphOf<Type> = Extract<ColorGlyph, { type: Type }>;

/** The text's colour, and a context whose `visible` holds the glyph's ink. */
type Scope = Context & { readonly text: Color; readonly key: string };

/** `key` names the typeface and the glyph. */
export function colorGlyphOf(glyph: ColorGlyph, ink: Rect, text: Color, key: string, context: Context): Reference {
  const visible = inflateRect(ink, ink.width / 16, ink.height / 16);
  return context.definitions.define('g', {}, write(glyph, { ...context, visible, text, key }));
}

function write(glyph: ColorGlyph, scope: Scope): Markup {
  switch (glyph.type) {
    case 'layers':
      return glyph.layers.map((layer) => write(layer, scope)).join('');
    case 'transform': {
      const inverse = invert(glyph.matrix);
      const content = inverse ? write(glyph.child, { ...scope, visible: mapRect(inverse, scope.visible) }) : '';
      return group({ transform: transformOf(glyph.matrix) }, content);
    }
    case 'clip': {
      if (!glyph.path) return '';
      const [d, paint] = [relative(glyph.path), paintOf(glyph.child, scope)];
      if (paint) return element('path', { d, ...paint });
      return group(
        { 'clip-path': scope.definitions.define('clipPath', {}, element('path', { d })) },
        write(glyph.child, scope),
      );
    }
    case 'composite':
      return composite(glyph.mode, write(glyph.backdrop, scope), write(glyph.source, scope), scope);
    case 'bitmap': {
      const href = scope.definitions.asset(scope.key, () => bitmapAsset(scope.key, 'png', glyph.rect, () => glyph.png));
      return element('use', { href, x: glyph.rect.x, y: glyph.rect.y });
    }
    case 'sweep':
      return writeSweep(glyph, scope);
    default:
      return element('rect', { ...placeOf(scope.visible), ...paintOf(glyph, scope) });
  }
}

const resolve = (color: GlyphColor, { text }: Scope): Color =>
  'foreground' in color ? { ...text, a: color.foreground } : color;

/** Absent unless the glyph is a paint that a shape can be filled with. */
function paintOf(glyph: ColorGlyph, scope: Scope, gradientTransform?: string): Attributes | undefined {
  if (glyph.type === 'solid') return colorAttributes('fill', resolve(glyph.color, scope));
  if (glyph.type === 'transform' && !gradientTransform) return paintOf(glyph.child, scope, transformOf(glyph.matrix));
  if (glyph.type !== 'linear' && glyph.type !== 'radial') return undefined;
  const { extend, stops } = glyph.line;
  if (stops.length === 0) return { fill: 'none' };
  // SVG's stops run from 0 to 1, so the geometry moves to the first and the last of them.
  const from = stops[0].offset;
  const to = Math.max(stops[stops.length - 1].offset, from + 1e-4);
  const at = (start: number, end: number, offset: number): number => start + (end - start) * offset;
  const [x0, x1] = [from, to].map((offset) => at(glyph.x0, glyph.x1, offset));
  const [y0, y1] = [from, to].map((offset) => at(glyph.y0, glyph.y1, offset));
  const common = {
    gradientUnits: 'userSpaceOnUse',
    gradientTransform,
    spreadMethod: extend === 'pad' ? undefined : extend,
  };
  const line = stopsOf(glyph.line, from, to, scope);
  if (glyph.type === 'linear')
    return {
      fill: scope.definitions.define('linearGradient', { ...common, x1: x0, y1: y0, x2: x1, y2: y1 }, writeStops(line)),
    };
  const [r0, r1] = [from, to].map((offset) => Math.max(0, at(glyph.r0, glyph.r1, offset)));
  const focus = { x: x0, y: y0, radius: r0 };
  const radial = { type: 'radial', center: { x: x1, y: y1 }, radius: { x: r1, y: r1 }, focus, stops: line } as const;
  return { fill: radialGradientOf(radial, scope, common) };
}

const stopsOf = ({ stops }: ColorLine, from: number, to: number, scope: Scope): GradientStops =>
  stops.map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color: resolve(color, scope) }));

function writeSweep({ line, x, y, start, end }: GlyphOf<'sweep'>, scope: Scope): Markup {
  if (line.stops.length === 0) return '';
  const stops = Array.from({ length: 181 }, (_, i) => ({
    offset: i / 180,
    color: colorAt(line, ((i * Math.PI) / 90 - start) / (end - start || 1e-6), scope),
  }));
  return writeWedges({ type: 'conic', center: { x, y }, angle: 90, stops }, scope.visible);
}

function colorAt({ extend, stops }: ColorLine, position: number, scope: Scope): Color {
  const first = stops[0].offset;
  const span = stops[stops.length - 1].offset - first;
  let offset = position;
  if (extend !== 'pad' && span > 0) {
    const periods = (position - first) / span;
    const part = periods - Math.floor(periods);
    offset = first + span * (extend === 'reflect' && Math.floor(periods) % 2 ? 1 - part : part);
  }
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next <= 0) return resolve(stops[next === 0 ? 0 : stops.length - 1].color, scope);
  const [from, to] = [stops[next - 1], stops[next]];
  return mix(resolve(from.color, scope), resolve(to.color, scope), (offset - from.offset) / (to.offset - from.offset));
}

/** `mode` is the name of a canvas composite operation. */
function composite(mode: string, backdrop: Markup, source: Markup, scope: Scope): Markup {
  switch (mode) {
    case 'copy':
      return source;
    case 'destination-over':
      return source + backdrop;
    case 'source-in':
      return backdrop && group({ mask: defineMask(backdrop, 'alpha', scope) }, source);
    case 'destination-in':
      return composite('source-in', source, backdrop, scope);
    case 'source-out':
      return composite('destination-out', source, backdrop, scope);
    case 'destination-atop':
      return composite('source-atop', source, backdrop, scope);
    default: {
      const layerOf = (markup: Markup): Layer => ({ item: { type: 'group', items: [] }, markup, copies: 1 });
      const layers = onto(
        [layerOf(backdrop)],
        layerOf(source),
        mode === 'lighter' ? 'plus-lighter' : (mode as Blend),
        scope,
      );
      return group({ style: 'isolation:isolate' }, layers.map(({ markup }) => markup).join(''));
    }
  }
}
