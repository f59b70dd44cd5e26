/** Records what HarfBuzz paints for a COLR glyph as a tree of plain data. */

import { IDENTITY, type Matrix } from '../base/geometry.ts';
import type { Palette } from '../css/font-face-values.ts';
import type { ColorGlyph, ColorLine, GlyphColor } from './font.ts';
import { floatAt, functionPointer, hb, int32At, memory, scratch } from './harfbuzz.ts';
import { drawOutline } from './outline.ts';

/** In the order of COLR's CompositeMode. The canvas has no mode that keeps only the backdrop or clears it. */
const COMPOSITE_MODES = (
  'clear copy destination source-over destination-over source-in destination-in source-out destination-out ' +
  'source-atop destination-atop xor lighter screen overlay darken lighten color-dodge color-burn hard-light ' +
  'soft-light difference exclusion multiply hue saturation color luminosity'
).split(' ');
const EXTEND_MODES = ['pad', 'repeat', 'reflect'] as const;
const PALETTE_FLAGS = { light: 1, dark: 2 };
const OPAQUE_BLACK = 0xff;

/** What has been painted since a push, and how the matching pop wraps it. */
interface Frame {
  layers: ColorGlyph[];
  readonly wrap: (child: ColorGlyph) => ColorGlyph;
}

let painter = 0;
let frames: Frame[] = [];
let overrides: Palette['overrides'] = [];

const top = (): Frame => frames[frames.length - 1];
const merge = (layers: ColorGlyph[]): ColorGlyph => (layers.length === 1 ? layers[0] : { type: 'layers', layers });
const paint = (glyph: ColorGlyph): void => void top().layers.push(glyph);
const push = (wrap: Frame['wrap'] = (child) => child): void => void frames.push({ layers: [], wrap });
const pushClip = (path: string): void => push((child) => ({ type: 'clip', path, child }));

function close(): ColorGlyph {
  const { layers, wrap } = top();
  frames.pop();
  return wrap(merge(layers));
}

function popGroup(modeIndex: number): void {
  const source = close();
  const mode = COMPOSITE_MODES[modeIndex] ?? 'clear';
  const frame = top();
  if (mode === 'clear') frame.layers = [];
  else if (mode === 'source-over') paint(source);
  else if (mode !== 'destination') frame.layers = [{ type: 'composite', mode, backdrop: merge(frame.layers), source }];
}

/** HarfBuzz wraps each clip in the font's scale and its inverse, so most transforms cancel out. */
function transformed(matrix: Matrix, child: ColorGlyph): ColorGlyph {
  if (child.type === 'solid' || matrix.every((value, index) => value === IDENTITY[index])) return child;
  if (child.type === 'layers') return merge(child.layers.map((layer) => transformed(matrix, layer)));
  if (child.type !== 'transform') return { type: 'transform', matrix, child };
  const [a, b, c, d, e, f] = matrix;
  const [g, h, i, j, k, l] = child.matrix;
  return transformed(
    [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f],
    child.child,
  );
}

function toColor(isForeground: number, bgra: number): GlyphColor {
  const a = (bgra & 255) / 255;
  return isForeground ? { foreground: a } : { r: (bgra >> 8) & 255, g: (bgra >> 16) & 255, b: bgra >>> 24, a };
}

function readColorLine(line: number): ColorLine {
  const stops = Array.from({ length: hb.hb_color_line_get_color_stops(line, 0, 0, 0) }, (_, index) => {
    memory().setUint32(scratch, 1, true);
    hb.hb_color_line_get_color_stops(line, index, scratch, scratch + 4);
    return { offset: floatAt(scratch + 4), color: toColor(int32At(scratch + 8), int32At(scratch + 12)) };
  });
  return {
    extend: EXTEND_MODES[hb.hb_color_line_get_extend(line)] ?? 'pad',
    stops: stops.sort((a, b) => a.offset - b.offset),
  };
}

/** COLR's third point turns the gradient: its colours are constant along the line from the first point to it. */
function paintLinear(line: number, x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): void {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const reach = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2);
  if (!reach) return;
  paint({ type: 'linear', line: readColorLine(line), x0, y0, x1: x0 + reach * normalX, y1: y0 + reach * normalY });
}

function createPainter(): number {
  const funcs = hb.hb_paint_funcs_create();
  const on = (name: string, parameters: string, callback: (...values: number[]) => void): void => {
    const pointer = functionPointer(`ii${parameters}i`, (_funcs, _data, ...values) => callback(...values));
    hb[`hb_paint_funcs_set_${name}_func`](funcs, pointer, 0, 0);
  };
  on('push_transform', 'ffffff', (a, b, c, d, e, f) => push((child) => transformed([a, b, c, d, e, f], child)));
  on('pop_transform', '', () => paint(close()));
  on('push_clip_glyph', 'ii', (glyph, font) => pushClip(drawOutline(font, glyph)));
  on('push_clip_rectangle', 'ffff', (x0, y0, x1, y1) => pushClip(`M${x0} ${y0}L${x1} ${y0}L${x1} ${y1}L${x0} ${y1}Z`));
  on('pop_clip', '', () => paint(close()));
  on('push_group', '', () => push());
  on('pop_group', 'i', popGroup);
  on('color', 'ii', (isForeground, bgra) => paint({ type: 'solid', color: toColor(isForeground, bgra) }));
  on('linear_gradient', 'iffffff', paintLinear);
  on('radial_gradient', 'iffffff', (line, x0, y0, r0, x1, y1, r1) =>
    paint({ type: 'radial', line: readColorLine(line), x0, y0, r0, x1, y1, r1 }),
  );
  on('sweep_gradient', 'iffff', (line, x, y, start, end) =>
    paint({ type: 'sweep', line: readColorLine(line), x, y, start, end }),
  );
  hb.hb_paint_funcs_set_custom_palette_color_func(funcs, functionPointer('iiiii', overrideColor, true), 0, 0);
  return funcs;
}

function overrideColor(_funcs: number, _data: number, index: number, result: number): boolean {
  const color = overrides.findLast(([overridden]) => overridden === index)?.[1];
  if (color)
    memory().setUint32(result, (color.b << 24) | (color.g << 16) | (color.r << 8) | Math.round(color.a * 255), true);
  return color !== undefined;
}

/** A palette that the font lacks gives its first. */
function paletteIndex(font: number, base: Palette['base']): number {
  const face = hb.hb_font_get_face(font);
  for (let index = 0; index < hb.hb_ot_color_palette_get_count(face); index++) {
    if (typeof base === 'number' ? index === base : hb.hb_ot_color_palette_get_flags(face, index) & PALETTE_FLAGS[base])
      return index;
  }
  return 0;
}

/** At the font's present scale. */
export function recordColorGlyph(font: number, glyph: number, palette: Palette | undefined): ColorGlyph {
  overrides = palette?.overrides ?? [];
  painter ||= createPainter();
  frames = [];
  push();
  hb.hb_font_paint_glyph(font, glyph, painter, 0, palette ? paletteIndex(font, palette.base) : 0, OPAQUE_BLACK);
  return close();
}
