/** UAX #14 with CSS's tailorings. To change a character's class, it is swapped for a character of that class. */

import { LineBreaker } from 'linebreak';
import { lazily } from '../base/lazily.ts';
import type { ComputedStyle } from '../css/style.ts';

export type Tailoring = Pick<ComputedStyle, 'wordBreak' | 'lineBreak' | 'lang'>;

let words: Intl.Segmenter | undefined;
let graphemes: Intl.Segmenter | undefined;

const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/g;
const WAVE_DASHES = /[〜゠]/g;
const ITERATION_MARKS = /[々〻ゝゞヽヾ]|(?<=[‥…])[‥…]/g;
const CENTRED_PUNCTUATION = /[・：；･‼⁇⁈⁉！？]/g;
const WORD_CHARACTERS = lazily(() => /(?![ー々〻ゝゞヽヾ\p{sc=Hira}\p{sc=Kana}])[\p{L}\p{N}\p{Sm}#&*@^_`•·]/gu);
/** These scripts put no spaces between words. */
const UNSPACED_RUN = /[\u0e01-\u0e3a\u0e40-\u0e4e\u0e81-\u0ecd\u1000-\u103f\u1780-\u17d3]+/g;
const MARK = lazily(() => /\p{M}/gu);

const asIdeograph = (character: string): string => (character.length === 1 ? '一' : '\u{20000}');

/** CSS Text 3 §5.2 and §5.3, as Chrome applies them. */
function tailor(text: string, { wordBreak, lineBreak, lang }: Tailoring): string {
  const isJapaneseRelaxed = /^ja\b/i.test(lang) && (lineBreak === 'normal' || lineBreak === 'loose');
  const isRelaxed = isJapaneseRelaxed || (/^zh\b/i.test(lang) && lineBreak !== 'strict');
  let result = text;
  if (lineBreak !== 'strict') result = result.replace(SMALL_KANA, asIdeograph);
  if (isRelaxed) result = result.replace(WAVE_DASHES, asIdeograph).replaceAll('“', '(').replaceAll('”', '」');
  if (lineBreak === 'loose') result = result.replace(ITERATION_MARKS, asIdeograph);
  if (lineBreak === 'loose' && isRelaxed) result = result.replace(CENTRED_PUNCTUATION, asIdeograph);
  if (wordBreak === 'break-all') result = result.replace(WORD_CHARACTERS(), asIdeograph).replace(/[«»“”‘’]/g, '"');
  // In Chrome's Unicode data, the middle dot is a letter and the en dash a hyphen.
  return result.replaceAll('·', 'a').replaceAll('–', '\u2010');
}

/** V8 copies a whole string for each of its segments, so a long one is segmented a window at a time. */
const WINDOW = 1024;
/** A boundary this near to a window's end may depend on what follows it. */
const LOOKAHEAD = 128;

function segmentStarts(segmenter: Intl.Segmenter, text: string): number[] {
  const starts: number[] = text ? [0] : [];
  for (let [from, size] = [0, WINDOW]; ; ) {
    const isLast = from + size >= text.length;
    for (const { index } of segmenter.segment(text.slice(from, from + size))) {
      if (!isLast && index > size - LOOKAHEAD) break;
      if (index > 0) starts.push(from + index);
    }
    if (isLast) return starts;
    const reached = starts[starts.length - 1];
    [from, size] = [reached, reached > from ? WINDOW : 2 * size];
  }
}

export function untailoredBreaks(text: string): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  const breaker = new LineBreaker(text);
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) breaks[next.position] = 1;
  return breaks;
}

export function unicodeBreaks(text: string, tailoring: Tailoring): Uint8Array {
  const breaks = untailoredBreaks(tailor(text, tailoring));
  for (const { index: start, 0: run } of text.matchAll(UNSPACED_RUN)) {
    words ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (const index of segmentStarts(words, run)) if (index > 0) breaks[start + index] = 1;
    // The breaker takes these scripts' marks for letters.
    for (const { index } of run.matchAll(MARK())) breaks[start + index] = 0;
  }
  return breaks;
}

export function graphemeBreaks(text: string): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  graphemes ??= new Intl.Segmenter('en');
  for (const index of segmentStarts(graphemes, text)) breaks[index] = 1;
  return breaks;
}

export function wordBreaks(text: string): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  words ??= new Intl.Segmenter('en', { granularity: 'word' });
  for (const index of segmentStarts(words, text)) breaks[index] = 1;
  return breaks;
}
