import { functionPointer, hb } from './harfbuzz.ts';

/** By degree. */
const COMMANDS = 'MLQC';

let pen = 0;
let segments: number[] = [];

/** Variable and composite glyphs have long fractions, far finer than any picture shows. */
const short = (value: number): number => Math.round(value * 100) / 100;

function createPen(): number {
  const funcs = hb.hb_draw_funcs_create();
  (['move', 'line', 'quadratic', 'cubic'] as const).forEach((name, degree) => {
    const count = 2 * Math.max(degree, 1);
    const callback = functionPointer(`iii${'f'.repeat(count)}i`, (...values) => {
      segments.push(degree);
      for (let i = 0; i < count; i++) segments.push(short(values[3 + i]));
    });
    hb[`hb_draw_funcs_set_${name}_to_func`](funcs, callback, 0, 0);
  });
  return funcs;
}

/** A glyph as `Typeface.segments` gives it, at the font's present scale. */
export function drawSegments(font: number, glyph: number): number[] {
  pen ||= createPen();
  segments = [];
  hb.hb_font_draw_glyph(font, glyph, pen, 0);
  return segments;
}

/** Segments as SVG path data, with each contour closed. */
export function pathDataOf(path: ArrayLike<number>): string {
  let data = '';
  for (let at = 0; at < path.length; ) {
    const degree = path[at];
    const end = at + 1 + 2 * Math.max(degree, 1);
    data += COMMANDS[degree] + path[at + 1];
    for (at += 2; at < end; at++) data += ` ${path[at]}`;
    if (!path[end]) data += 'Z';
  }
  return data;
}

export const drawOutline = (font: number, glyph: number): string => pathDataOf(drawSegments(font, glyph));
