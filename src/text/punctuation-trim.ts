/** `text-spacing-trim: normal`: of two adjacent full-width marks, one gives up its blank half (CSS Text 4 §8.5). */
import type { OpenTypeface } from '../fonts/typeface.ts';
import type { Feature } from './glyphs.ts';
import type { Range } from './itemize.ts';

type Kind = 'opening' | 'closing' | 'middle' | 'narrow-opening' | 'narrow-closing' | 'other';

const FULL_WIDTH_PUNCTUATION = /[\u3001-\u301f\uff08-\uff60‘’“”]/;
/** Their place in the em box differs between Japanese, Simplified and Traditional Chinese fonts. */
const PLACED_BY_FONT = '、。，．：；';

function kindOf(character: string, typeface: OpenTypeface): Kind {
  if (character === '\u3000' || character === '・' || character === '·') return 'middle';
  const isOpening = /[\p{Ps}‘“]/u.test(character);
  if (!isOpening && !/[\p{Pe}’”]/u.test(character) && !PLACED_BY_FONT.includes(character)) return 'other';
  const glyph = typeface.glyphFor(character.charCodeAt(0));
  const em = typeface.unitsPerEm;
  if (PLACED_BY_FONT.includes(character)) {
    const { x, width } = typeface.bounds(glyph);
    return x + width <= em / 2 ? 'closing' : 'middle';
  }
  const isWide = character >= '\u3000' ? character <= '\uff60' : glyph !== 0 && typeface.advance(glyph) === em;
  if (isOpening) return isWide ? 'opening' : 'narrow-opening';
  return isWide ? 'closing' : 'narrow-closing';
}

const TRIMS_NEXT_OPENING: readonly Kind[] = ['opening', 'closing', 'middle', 'narrow-opening'];
const TRIMS_PREVIOUS_CLOSING: readonly Kind[] = ['closing', 'middle', 'narrow-closing'];

/** Turns on the font's half-width forms for the marks to trim. Like Chrome, it leaves a font without them alone. */
export function trimPunctuation(
  text: string,
  { start, end }: Range,
  typeface: OpenTypeface,
  upright: boolean,
): Feature[] {
  const tag = upright ? 'vhal' : 'halt';
  if (!FULL_WIDTH_PUNCTUATION.test(text.slice(start, end)) || !typeface.hasPositioning(tag)) return [];
  const kindAt = (index: number): Kind => (text[index] ? kindOf(text[index], typeface) : 'other');
  const features: Feature[] = [];
  for (let index = start; index < end; index++) {
    const kind = kindAt(index);
    if (
      (kind === 'opening' && TRIMS_NEXT_OPENING.includes(kindAt(index - 1))) ||
      (kind === 'closing' && TRIMS_PREVIOUS_CLOSING.includes(kindAt(index + 1)))
    ) {
      features.push({ tag, value: 1, range: { start: index, end: index + 1 } });
    }
  }
  return features;
}
