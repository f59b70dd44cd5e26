import type { FontFaceRule } from '../css/font-face.ts';
import type { FontMetrics } from './font.ts';
import { hb, int32At, scratch, toTag } from './harfbuzz.ts';
import type { OpenTypeface } from './typeface.ts';

type Overrides = Pick<FontFaceRule, 'ascentOverride' | 'descentOverride' | 'lineGapOverride'>;

/** Chrome's guess for a face with neither an x-height nor an x. */
const X_HEIGHT_PER_ASCENT = 0.56;

/** In font units, upwards. HarfBuzz applies USE_TYPO_METRICS and the variations. */
function position(typeface: OpenTypeface, tag: string): number {
  return hb.hb_ot_metrics_get_position(typeface.scaled(typeface.unitsPerEm), toTag(tag), scratch)
    ? int32At(scratch)
    : 0;
}

/** Ascent, descent and line gap in font units. A face with an empty `hhea` has them in `OS/2`. */
function lineExtents(typeface: OpenTypeface): [number, number, number] {
  const [ascent, descent, lineGap] = ['hasc', 'hdsc', 'hlgp'].map((tag) => position(typeface, tag));
  const os2 = ascent === 0 && descent === 0 ? typeface.face.table('OS/2', 78) : undefined;
  if (os2?.byteLength !== 78) return [ascent, -descent, lineGap];
  if (os2.getUint32(68) !== 0) return [os2.getInt16(68), -os2.getInt16(70), os2.getInt16(72)];
  return [os2.getUint16(74), os2.getUint16(76), 0];
}

export function measureFont(typeface: OpenTypeface, size: number, overrides: Overrides = {}): FontMetrics {
  // Chrome works in single precision, which decides the roundings that fall near a half.
  const px = (units: number): number => Math.fround(units * Math.fround(size / typeface.unitsPerEm));
  const glyphOf = (character: string): number => typeface.glyphFor(character.charCodeAt(0));
  const heightOf = (character: string): number => glyphOf(character) && -typeface.bounds(glyphOf(character)).y;
  const factors = [overrides.ascentOverride, overrides.descentOverride, overrides.lineGapOverride];
  const [ascent, descent, lineGap] = lineExtents(typeface).map((units, index) => {
    const factor = factors[index];
    return factor === undefined ? px(units) : Math.fround(factor * size);
  });
  const underlineThickness = px(position(typeface, 'unds'));
  return {
    ascent: Math.round(ascent),
    descent: Math.round(descent),
    lineSpacing: Math.round(ascent) + Math.round(descent) + Math.round(lineGap),
    xHeight: px(position(typeface, 'xhgt') || heightOf('x')) || ascent * X_HEIGHT_PER_ASCENT,
    capHeight: px(position(typeface, 'cpht') || heightOf('H')) || ascent,
    zeroAdvance: glyphOf('0') ? px(typeface.advance(glyphOf('0'))) : size / 2,
    spaceAdvance: px(typeface.advance(glyphOf(' '))),
    underlinePosition: -px(position(typeface, 'undo')),
    underlineThickness,
  };
}
