import { functionPointer, hb } from './harfbuzz.ts';

let pen = 0;
let path = '';

/** Variable and composite glyphs have long fractions, far finer than any picture shows. */
const short = (value: number): number => Math.round(value * 100) / 100;

function createPen(): number {
  const funcs = hb.hb_draw_funcs_create();
  const commands = [
    ['move_to', 'M', 2],
    ['line_to', 'L', 2],
    ['quadratic_to', 'Q', 4],
    ['cubic_to', 'C', 6],
    ['close_path', 'Z', 0],
  ] as const;
  for (const [name, letter, count] of commands) {
    const callback = functionPointer(`iii${'f'.repeat(count)}i`, (...values) => {
      path += letter;
      for (let i = 0; i < count; i++) path += i === 0 ? short(values[3]) : ` ${short(values[3 + i])}`;
    });
    hb[`hb_draw_funcs_set_${name}_func`](funcs, callback, 0, 0);
  }
  return funcs;
}

/** A glyph as SVG path data, at the font's present scale. */
export function drawOutline(font: number, glyph: number): string {
  pen ||= createPen();
  path = '';
  hb.hb_font_draw_glyph(font, glyph, pen, 0);
  return path;
}
