import { PNG } from 'pngjs';
import type { Color } from '../../src/base/color.ts';
import type { Rect } from '../../src/base/geometry.ts';
import { encodePicture, type PictureOptions } from '../../src/encode/picture.ts';
import type { ColorGlyph, Font } from '../../src/fonts/font.ts';
import type { DisplayItem, FillItem, GlyphsItem, Paint, RectShape, Shape } from '../../src/paint/display-list.ts';

export const RED = { r: 255, g: 0, b: 0, a: 1 };
export const BLUE = { r: 0, g: 0, b: 255, a: 1 };
export const CLEAR = [0, 0, 0, 0];

export const rect = (x: number, y: number, width: number, height: number): Rect => ({ x, y, width, height });

export function box(x: number, y: number, width: number, height: number, radius = 0): RectShape {
  const corner = { x: radius, y: radius };
  return {
    type: 'rect',
    rect: rect(x, y, width, height),
    radii: radius ? [corner, corner, corner, corner] : undefined,
  };
}

export const fill = (shape: Shape, paint: Color | Paint = RED): FillItem => ({
  type: 'fill',
  shape,
  paint: 'type' in paint ? paint : { type: 'color', color: paint },
});

/** One glyph, a square of one em that stands on the baseline. */
export function square(x: number, y: number, font: Partial<Font> = {}, colors?: ColorGlyph): GlyphsItem {
  const typeface = {
    id: `square ${JSON.stringify(colors)}`,
    unitsPerEm: 100,
    outline: () => 'M0,0L0,-100L100,-100Q100,-50 100,0Z',
    segments: () => [0, 0, 0, 1, 0, -100, 1, 100, -100, 2, 100, -50, 100, 0],
    bounds: () => rect(0, -100, 100, 100),
    colorGlyph: () => colors,
  };
  const whole = { typeface, size: 20, syntheticBold: false, syntheticItalic: false, ...font } as Font;
  return { type: 'glyphs', run: { font: whole, glyphs: [1], x: [0], y: [0] }, origin: { x, y }, color: RED };
}

export function encode(items: DisplayItem[], options: Partial<PictureOptions> = {}): Promise<Uint8Array> {
  const { width = 100, height = 100, scale = 1 } = options;
  const warn = (warning: object) => {
    throw new Error(`Unexpected warning: ${JSON.stringify(warning)}`);
  };
  const list = { area: rect(0, 0, width / scale, height / scale), items };
  return encodePicture(list, { width, height, scale, type: 'png', warn, ...options });
}

export async function draw(items: DisplayItem[], options: Partial<PictureOptions> = {}) {
  const { data, width } = PNG.sync.read(Buffer.from(await encode(items, options)));
  const at = (x: number, y: number) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
  const alpha = (x: number, y: number) => at(x, y)[3];
  /** How many pixels' worth of ink there is. */
  const ink = () => data.reduce((sum, value, i) => (i % 4 === 3 ? sum + value / 255 : sum), 0);
  return { data, at, alpha, ink };
}
