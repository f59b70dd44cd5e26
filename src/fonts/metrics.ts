import { LRUCache } from 'lru-cache';
import type { FontFaceRule } from '../css/font-face.ts';
import type { FontMetrics } from './font.ts';
import { hb, int32At, scratch, toTag } from './harfbuzz.ts';
import type { OpenTypeface } from './typeface.ts';

type Overrides = Pick<FontFaceRule, 'ascentOverride' | 'descentOverride' | 'lineGapOverride'>;

/** Skia scales larger glyphs as paths, without rounding. */
const MAX_MASK_SIZE = 256;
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
  const os2 = ascent === 0 && descent === 0 ? typeface.face.tables('OS/2')[0] : undefined;
  if (!os2 || os2.byteLength < 78) return [ascent, -descent, lineGap];
  if (os2.getUint32(68) !== 0) return [os2.getInt16(68), -os2.getInt16(70), os2.getInt16(72)];
  return [os2.getUint16(74), os2.getUint16(76), 0];
}

/** Skia cuts a size down to 1/64 px for glyphs, and keeps the factor from font units to those in 16.16 fixed point. */
export function glyphSizeOf(size: number, unitsPerEm: number): number {
  if (size > MAX_MASK_SIZE) return size;
  const factor = Math.round((Math.floor(size * 64) * 0x10000) / unitsPerEm) / 0x10000;
  return (factor * unitsPerEm) / 64;
}

const knownMetrics = new LRUCache<string, FontMetrics>({ maxSize: 2 ** 19, sizeCalculation: () => 500 });

export function metricsOf(
  typeface: OpenTypeface,
  size: number,
  favorsDescent: boolean,
  overrides: Overrides = {},
): FontMetrics {
  const factors = [overrides.ascentOverride, overrides.descentOverride, overrides.lineGapOverride];
  const key = `${size} ${favorsDescent} ${factors} ${typeface.id}`;
  let metrics = knownMetrics.get(key);
  if (!metrics) {
    metrics = measureFont(typeface, size, favorsDescent, factors);
    knownMetrics.set(key, metrics);
  }
  return metrics;
}

/**
 * Chrome on Linux gives a rounded-down descent a pixel of the ascent: under `text-rendering: geometricPrecision`, and
 * for a local font that was asked for by name above a device scale of 1.
 */
function roundExtents(ascent: number, descent: number, favorsDescent: boolean): { ascent: number; descent: number } {
  const shift = favorsDescent && Math.round(descent) < descent && Math.round(ascent) >= 1 ? 1 : 0;
  return { ascent: Math.round(ascent) - shift, descent: Math.round(descent) + shift };
}

/** By the typographic metrics, if the face has them. */
function ascentShare(typeface: OpenTypeface, ascent: number, descent: number): number {
  const [os2] = typeface.face.tables('OS/2');
  const hasTypo = os2 && os2.byteLength >= 72 && os2.getInt16(68) > 0 && os2.getInt16(70) <= 0;
  const [above, below] = hasTypo ? [os2.getInt16(68), -os2.getInt16(70)] : [ascent, descent];
  return above / (above + below) || 0;
}

function measureFont(
  typeface: OpenTypeface,
  size: number,
  favorsDescent: boolean,
  factors: readonly (number | undefined)[],
): FontMetrics {
  // Chrome works in single precision, which decides the roundings that fall near a half.
  const px = (units: number): number => Math.fround(units * Math.fround(size / typeface.unitsPerEm));
  const glyphOf = (character: string): number => typeface.glyphFor(character.charCodeAt(0));
  const glyphScale = glyphSizeOf(size, typeface.unitsPerEm) / typeface.unitsPerEm;
  const advanceOf = (character: string): number => typeface.advance(glyphOf(character)) * glyphScale;
  const heightOf = (character: string): number =>
    glyphOf(character) && Math.round(-typeface.bounds(glyphOf(character)).y * glyphScale * 64) / 64;
  const [ascent, descent, lineGap] = lineExtents(typeface).map((units, index) => {
    const factor = factors[index];
    return factor === undefined ? px(units) : Math.fround(factor * size);
  });
  const [os2, head] = typeface.face.tables('OS/2', 'head');
  return {
    ...roundExtents(ascent, descent, favorsDescent),
    lineSpacing: Math.round(ascent) + Math.round(descent) + Math.max(0, Math.round(lineGap)),
    emAscent: Math.round(64 * size * ascentShare(typeface, ascent, descent)) / 64,
    xHeight: px(position(typeface, 'xhgt')) || heightOf('x') || ascent * X_HEIGHT_PER_ASCENT,
    capHeight: px(position(typeface, 'cpht')) || heightOf('H') || ascent,
    zeroAdvance: glyphOf('0') ? advanceOf('0') : size / 2,
    ideographAdvance: glyphOf('水') ? advanceOf('水') : size,
    spaceAdvance: advanceOf(' '),
    averageAdvance: os2 && os2.byteLength >= 4 ? os2.getInt16(2) * glyphScale : 0,
    maxGlyphWidth: head && head.byteLength >= 42 ? Math.round((head.getInt16(40) - head.getInt16(36)) * glyphScale) : 0,
    underlinePosition: -px(position(typeface, 'undo')),
    underlineThickness: px(position(typeface, 'unds')),
  };
}
