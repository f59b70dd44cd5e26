import { ScratchMap } from '../../../src/base/scratch-map.ts';
import type { ComputedStyle } from '../../../src/css/style.ts';
import type { FontInstance } from '../../../src/fonts/instance.ts';

/** In px, unrounded. */
export interface LineMetrics {
  readonly height: number;
  /** From the top. */
  readonly baseline: number;
}

const extents = new ScratchMap<FontInstance, readonly [ascent: number, descent: number]>();

/** Satori reads the `hhea` table alone, and leaves out its line gap. */
function extentsOf(font: FontInstance): readonly [number, number] {
  let known = extents.get(font);
  if (!known) {
    const { typeface, size, metrics } = font;
    const [hhea] = typeface.face.tables('hhea');
    const scale = size / typeface.unitsPerEm;
    known =
      hhea && hhea.byteLength >= 8 && hhea.getInt16(4) !== 0
        ? [hhea.getInt16(4) * scale, -hhea.getInt16(6) * scale]
        : [metrics.ascent, metrics.descent];
    extents.set(font, known);
  }
  return known;
}

export function lineMetricsOf(font: FontInstance, { lineHeight, fontSize }: ComputedStyle): LineMetrics {
  const [ascent, descent] = extentsOf(font);
  if (lineHeight === 'normal') return { height: ascent + descent, baseline: ascent };
  const height = typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize;
  return { height, baseline: ascent + (height - ascent - descent) / 2 };
}
