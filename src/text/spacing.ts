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
