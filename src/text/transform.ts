import { lazily } from '../base/lazily.ts';
import type { ComputedStyle } from '../css/style.ts';

/** The languages with case mappings of their own. */
const TAILORED = /^(tr|az|lt|el)\b/i;
/** A lower-case letter that does not go on with a word, by the rules of UAX #29 that bear on cased scripts. */
const WORD_INITIAL = lazily(
  () => /(?<![\p{Cased}\p{Nd}\p{Pc}][\p{M}\xad\u2060]*|\p{Cased}\p{M}*['’‘·])\p{Changes_When_Titlecased}/gu,
);
const TITLE_DIGRAPHS = 'ǅǈǋǲ';

/** Chrome maps one UTF-16 unit to one, so ß and ligatures stay. */
function toTitleCase(letter: string): string {
  const upper = letter.toUpperCase();
  if (upper.length > 1) return letter;
  return [...TITLE_DIGRAPHS].find((digraph) => digraph.toUpperCase() === upper) ?? upper;
}

/** `previous` is the text before, of which the end tells whether a word goes on. */
export function transformText(
  text: string,
  { textTransform, lang }: Pick<ComputedStyle, 'textTransform' | 'lang'>,
  previous: string,
): string {
  if (textTransform === 'none') return text;
  if (textTransform === 'capitalize') {
    const before = previous.slice(-1);
    return (before + text).replace(WORD_INITIAL(), toTitleCase).slice(before.length);
  }
  const locale = TAILORED.exec(lang)?.[0];
  if (textTransform === 'uppercase') return locale ? text.toLocaleUpperCase(locale) : text.toUpperCase();
  return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
}

const MASKS = { disc: '•', circle: '◦', square: '■' };

/** `-webkit-text-security`: one shape for each character. */
export const maskText = (text: string, shape: keyof typeof MASKS): string => text.replace(/.\p{M}*/gsu, MASKS[shape]);
