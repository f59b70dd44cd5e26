/** Small capitals for fonts that have none: ordinary capitals at a smaller size (CSS Fonts 4 §6.6). */
import { lazily } from '../base/lazily.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { FontInstance } from '../fonts/instance.ts';
import { type Glyphs, type ShapingOptions, shapeGlyphs } from './glyphs.ts';
import type { Range } from './itemize.ts';

const SMALL_CAPS_SCALE = 0.7;
const CASE_RUN = lazily(() => /((?:\p{Changes_When_Uppercased}\p{M}*)+)|\P{Changes_When_Uppercased}+/gu);

export function synthesizeCaps(
  text: string,
  range: Range,
  font: FontInstance,
  caps: ComputedStyle['fontVariantCaps'],
  options: ShapingOptions,
): Glyphs[] {
  const small = font.resized(SMALL_CAPS_SCALE);
  return Array.from(text.slice(range.start, range.end).matchAll(CASE_RUN()), ({ index, 0: letters, 1: lowercase }) => {
    const part = { start: range.start + index, end: range.start + index + letters.length };
    if (caps === 'unicase') return shapeGlyphs(text, part, lowercase ? font : small, options);
    if (lowercase) return shapeGlyphs(text, part, small, { ...options, uppercase: true });
    return shapeGlyphs(text, part, caps.startsWith('all-') ? small : font, options);
  });
}
