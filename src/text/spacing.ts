import type { ComputedStyle } from '../css/style.ts';
import { type Glyphs, isControl } from './glyphs.ts';

/** Letter spacing would tear the joins of these scripts (CSS Text 3 §7.2.1). */
const CURSIVE_SCRIPTS = new Set(['Arab', 'Syrc', 'Mong', 'Nkoo']);

const isZeroWidth = (code: number): boolean =>
  isControl(code) ||
  code === 0xad ||
  code === 0xfeff ||
  (code >= 0x200b && code <= 0x200f) ||
  (code >= 0x202a && code <= 0x202e) ||
  (code >= 0x2060 && code <= 0x2069);

/** Widens each cluster on its right side, in either direction, as Chrome does. */
export function withSpacing(run: Glyphs, text: string, style: ComputedStyle, script: string, rtl: boolean): Glyphs {
  const { clusters } = run;
  const advances = [...run.advances];
  const spacesLetters = !CURSIVE_SCRIPTS.has(script);
  for (let i = 0; i < clusters.length; i++) {
    if (clusters[i] === clusters[rtl ? i - 1 : i + 1]) continue;
    const code = text.charCodeAt(clusters[i]);
    if (code === 0x20 || code === 0xa0) advances[i] += style.letterSpacing + style.wordSpacing;
    else if (spacesLetters && !isZeroWidth(code)) advances[i] += style.letterSpacing;
  }
  return { ...run, advances };
}

const IDEOGRAPH = '[\\p{scx=Han}\\p{scx=Hira}\\p{scx=Kana}\\p{sc=Bopo}](?<![\\p{P}\\p{S}\uff00-\uffef])';
const LETTER = '(?![\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}])[\\p{L}\\p{Nd}]';
/** In Chinese, these count as letters. */
const SIGN = '[!#%&,.:;?@\\\\]';
const boundaries = new Map<string, RegExp>();

/** `text-autospace` (CSS Text 4 §8.4): an eighth of an em between ideographs and other letters or digits. */
export function withAutospace(run: Glyphs, text: string, { lang }: ComputedStyle): Glyphs {
  const narrow = /^zh\b/i.test(lang) ? `(?:${LETTER}|${SIGN})` : LETTER;
  const boundary =
    boundaries.get(narrow) ?? new RegExp(`${IDEOGRAPH}\\p{M}*${narrow}|(?:${narrow}\\p{M}*)+${IDEOGRAPH}`, 'uy');
  boundaries.set(narrow, boundary);
  const { clusters, font } = run;
  const advances = run.advances.map((advance, i) => {
    boundary.lastIndex = clusters[i];
    const match = clusters[i] === clusters[i + 1] ? null : boundary.exec(text);
    // The character after the boundary starts the next cluster, or lies in the next run.
    const isBeforeBoundary =
      match && (i + 1 === clusters.length || [...text.slice(clusters[i + 1], boundary.lastIndex)].length === 1);
    return isBeforeBoundary ? advance + font.size / 8 : advance;
  });
  return { ...run, advances };
}
