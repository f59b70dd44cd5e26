import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { textFixture } from '../text/support.ts';
import { ascii, POPPINS, u16, u32, withTables } from './support.ts';

async function letterIn(font: Uint8Array, letter = 'I') {
  const { shape } = await textFixture({ fonts: [font] });
  const [run] = shape(letter, { family: 'Poppins' });
  return { typeface: run.font.typeface, glyph: run.glyphs[0] };
}

const { typeface: plain, glyph } = await letterIn(POPPINS);
const png = PNG.sync.write(new PNG({ width: 10, height: 20 }));

test('outlines and bounds have y downwards', () => {
  const ys =
    plain
      .outline(glyph)
      .match(/(?<= )-?\d+/g)
      ?.map(Number) ?? [];
  const { y, height } = plain.bounds(glyph);
  expect([Math.min(...ys), Math.max(...ys)]).toEqual([y, y + height]);
  expect(y).toBeLessThan(-600);
  expect(plain.colorGlyph(glyph)).toBeUndefined();
});

test('COLR layers have palette colours or that of the text', async () => {
  const COLR = [...u16(0, 1), ...u32(14, 20), ...u16(2, glyph, 0, 2, glyph, 0, glyph, 0xffff)];
  const CPAL = [...u16(0, 1, 1, 1), ...u32(14), ...u16(0), 30, 20, 10, 255];
  const { typeface } = await letterIn(withTables(POPPINS, { COLR, CPAL }));
  const layer = (color: object) => ({ type: 'clip', path: plain.outline(glyph), child: { type: 'solid', color } });
  expect(typeface.colorGlyph(glyph)).toEqual({
    type: 'layers',
    layers: [layer({ r: 10, g: 20, b: 30, a: 1 }), layer({ foreground: 1 })],
  });
});

test('the bundled emoji have gradients', async () => {
  const [{ font, glyphs }] = (await textFixture()).shape('😀');
  expect(JSON.stringify(font.typeface.colorGlyph(glyphs[0]))).toContain('"type":"radial"');
  expect(font.typeface.bounds(glyphs[0])).toEqual({ x: 64, y: -896, width: 1120, height: 1088 });
});

test('an sbix bitmap is placed in font units', async () => {
  const record = [...u16(1, -2), ...ascii('png '), ...png];
  const start = 4 + 4 * 1000;
  const offsets = Array.from({ length: 1000 }, (_, id) => start + (id > glyph ? record.length : 0));
  const sbix = [...u16(1, 1), ...u32(1, 12), ...u16(20, 72), ...u32(...offsets), ...record];
  const { typeface } = await letterIn(withTables(POPPINS, { sbix }));
  const rect = { x: 50, y: -900, width: 500, height: 1000 };
  expect(typeface.colorGlyph(glyph)).toEqual({ type: 'bitmap', png: Uint8Array.from(png), rect });
});

test('a CBDT bitmap is placed in font units', async () => {
  const record = [20, 10, 1, 18, 12, ...u32(png.length), ...png];
  const strike = [...u32(56, 24, 1, 0), ...Array(24).fill(0), ...u16(glyph, glyph), 20, 20, 32, 1];
  const index = [...u16(glyph, glyph), ...u32(8), ...u16(1, 17), ...u32(4, 0, record.length)];
  const tables = { CBLC: [...u16(3, 0), ...u32(1), ...strike, ...index], CBDT: [...u16(3, 0), ...record] };
  const { typeface } = await letterIn(withTables(POPPINS, { ...tables, glyf: undefined, loca: undefined }));
  const rect = { x: 50, y: -900, width: 500, height: 1000 };
  expect(typeface.colorGlyph(glyph)).toEqual({ type: 'bitmap', png: Uint8Array.from(png), rect });
});
