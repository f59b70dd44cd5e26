/** The `vmtx` and `VORG` tables, which this build of HarfBuzz leaves out. */
import type { OpenTypeface } from './typeface.ts';

/** In font units. */
export interface VerticalMetrics {
  readonly advance: number;
  /** How far above the baseline the glyph's room starts. */
  readonly origin: number;
}

function originIn(vorg: DataView, glyph: number): number {
  const end = Math.min(8 + 4 * vorg.getUint16(6), vorg.byteLength - 3);
  for (let at = 8; at < end; at += 4) if (vorg.getUint16(at) === glyph) return vorg.getInt16(at + 2);
  return vorg.getInt16(4);
}

/** Absent if the face has none. `scale` is the size of a font unit in px. */
export function verticalMetricsOf(typeface: OpenTypeface, glyph: number, scale = 1): VerticalMetrics | undefined {
  // Chrome takes the ink's bounds in whole pixels.
  const inkTop = Math.ceil(-typeface.bounds(glyph).y * scale) / scale || 0;
  const [vhea, vmtx, vorg] = typeface.face.tables('vhea', 'vmtx', 'VORG');
  const count = vhea && vhea.byteLength >= 36 ? vhea.getUint16(34) : 0;
  // Glyphs past the full records share the last advance, and have only a top side bearing.
  const bearingAt = glyph < count ? 4 * glyph + 2 : 2 * (count + glyph);
  if (!vmtx || count === 0 || bearingAt + 2 > vmtx.byteLength) return undefined;
  return {
    advance: vmtx.getUint16(4 * Math.min(glyph, count - 1)),
    origin: vorg && vorg.byteLength >= 8 ? originIn(vorg, glyph) : inkTop + vmtx.getInt16(bearingAt),
  };
}
