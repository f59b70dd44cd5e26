/** PNG glyphs from `sbix` and `CBDT`, at their largest size. This build of HarfBuzz cannot say where they go. */
import type { OpenFace } from './face.ts';
import type { ColorGlyph } from './font.ts';
import { toTag } from './harfbuzz.ts';

export type BitmapGlyph = Extract<ColorGlyph, { type: 'bitmap' }>;

/** Places are in the strike's pixels, upwards from the baseline. */
interface Bitmap {
  readonly png: DataView;
  readonly ppem: number;
  readonly left: number;
  readonly top: number;
}

const pngWidth = (png: DataView): number => png.getUint32(16);
const pngHeight = (png: DataView): number => png.getUint32(20);

function part(table: DataView, start: number, end: number): DataView {
  if (end > table.byteLength) throw new RangeError('Read past the table');
  return new DataView(table.buffer, table.byteOffset + start, end - start);
}

function sbixBitmaps(sbix: DataView, glyph: number): Bitmap[] {
  const bitmaps: Bitmap[] = [];
  for (let index = 0; index < sbix.getUint32(4); index++) {
    const strike = sbix.getUint32(8 + 4 * index);
    const offsetOf = (id: number): number => strike + sbix.getUint32(strike + 4 + 4 * id);
    const isA = (id: number, type: string): boolean =>
      offsetOf(id + 1) > offsetOf(id) && sbix.getInt32(offsetOf(id) + 4) === toTag(type);
    const id = isA(glyph, 'dupe') ? sbix.getUint16(offsetOf(glyph) + 8) : glyph;
    if (!isA(id, 'png ')) continue;
    const at = offsetOf(id);
    const png = part(sbix, at + 8, offsetOf(id + 1));
    const top = sbix.getInt16(at + 2) + pngHeight(png);
    bitmaps.push({ png, ppem: sbix.getUint16(strike), left: sbix.getInt16(at), top });
  }
  return bitmaps;
}

/** The length of the metrics before the image, by image format. */
const METRICS_BYTES: Readonly<Record<number, number | undefined>> = { 17: 5, 18: 8 };

/** Reads the index formats with an offset for each glyph, which are those that colour fonts use. */
function cbdtBitmaps(cblc: DataView, cbdt: DataView, glyph: number): Bitmap[] {
  const bitmaps: Bitmap[] = [];
  for (let strike = 8; strike < 8 + 48 * cblc.getUint32(4); strike += 48) {
    const list = cblc.getUint32(strike);
    for (let entry = list; entry < list + 8 * cblc.getUint32(strike + 8); entry += 8) {
      const index = glyph - cblc.getUint16(entry);
      if (index < 0 || glyph > cblc.getUint16(entry + 2)) continue;
      const header = list + cblc.getUint32(entry + 4);
      const indexFormat = cblc.getUint16(header);
      const metricsBytes = METRICS_BYTES[cblc.getUint16(header + 2)];
      if (!metricsBytes || (indexFormat !== 1 && indexFormat !== 3)) continue;
      const offsetOf = (i: number): number =>
        indexFormat === 1 ? cblc.getUint32(header + 8 + 4 * i) : cblc.getUint16(header + 8 + 2 * i);
      if (offsetOf(index + 1) === offsetOf(index)) continue;
      const at = cblc.getUint32(header + 4) + offsetOf(index);
      const start = at + metricsBytes + 4;
      const png = part(cbdt, start, start + cbdt.getUint32(start - 4));
      bitmaps.push({ png, ppem: cblc.getUint8(strike + 45), left: cbdt.getInt8(at + 2), top: cbdt.getInt8(at + 3) });
    }
  }
  return bitmaps;
}

/** Undefined also if the tables are corrupt, which leaves the glyph's outline. */
export function readBitmapGlyph(face: OpenFace, glyph: number): BitmapGlyph | undefined {
  const [sbix, cblc, cbdt] = face.tables('sbix', 'CBLC', 'CBDT');
  try {
    const bitmaps = sbix ? sbixBitmaps(sbix, glyph) : cblc && cbdt ? cbdtBitmaps(cblc, cbdt, glyph) : [];
    const [largest] = bitmaps.sort((a, b) => b.ppem - a.ppem);
    if (!largest?.ppem) return undefined;
    const { png, ppem, left, top } = largest;
    const scale = face.unitsPerEm / ppem;
    return {
      type: 'bitmap',
      png: new Uint8Array(png.buffer, png.byteOffset, png.byteLength).slice(),
      rect: { x: left * scale, y: -top * scale, width: pngWidth(png) * scale, height: pngHeight(png) * scale },
    };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
