/** Where lines may break: Chrome's own rules for spaces and ASCII, and UAX #14 for the rest (CSS Text 3 §5). */
import { lazily } from '../base/lazily.ts';
import type { ComputedStyle } from '../css/style.ts';
import { graphemeBreaks, type Tailoring, unicodeBreaks } from './unicode-breaks.ts';

export interface StyledSpan {
  readonly start: number;
  readonly end: number;
  readonly style: Tailoring & Pick<ComputedStyle, 'hyphens' | 'whiteSpaceCollapse'>;
}

const SOFT_HYPHEN = 0xad;
const NEWLINE = 0x0a;
const IDEOGRAPHIC_SPACE = 0x3000;
const ATOMIC_INLINE = 0xfffc;

const isSpace = (code: number): boolean => code === 0x20 || code === 0x09 || code === NEWLINE;
const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Between two ASCII characters Chrome breaks only after `-` and `?`, and before a bracket that follows punctuation. */
function breaksInAscii(text: string, index: number): boolean {
  const after = text[index];
  if (after < '!') return false;
  switch (text[index - 1]) {
    case '-':
      // A hyphen before a number may be a minus sign.
      return isDigit(text.charCodeAt(index)) ? /[a-z\d]/i.test(text[index - 2] ?? '') : !'!$),./:;?]}'.includes(after);
    case '?':
      return !'!"\'),./:;?]}'.includes(after);
    default:
      return (
        (after === '(' || after === '<' || after === '[' || after === '{') &&
        '!"#%&)*+,.:;=>\\]|}~'.includes(text[index - 1])
      );
  }
}

const KEPT_TOGETHER = lazily(
  () => /(?<=(?![\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}])[\p{L}\p{N}]\p{M}?)[\p{L}\p{N}]/uy,
);

function isKeptTogether(text: string, index: number): boolean {
  KEPT_TOGETHER().lastIndex = index;
  return KEPT_TOGETHER().test(text);
}

/** Runs each of the costly analyses at most once for a text, and only if a pair asks for it. */
class Analyses {
  readonly #text: string;
  readonly #results = new Map<string, Uint8Array>();

  constructor(text: string) {
    this.#text = text;
  }

  of(style: Tailoring): Uint8Array {
    const key = `${style.lineBreak} ${style.wordBreak} ${style.lang}`;
    const breaks =
      this.#results.get(key) ??
      (style.lineBreak === 'anywhere' ? graphemeBreaks(this.#text) : unicodeBreaks(this.#text, style));
    this.#results.set(key, breaks);
    return breaks;
  }
}

/** Decides the places after each of the span's characters. */
function markSpan(breaks: Uint8Array, text: string, { start, end, style }: StyledSpan, analyses: Analyses): void {
  let analysis: Uint8Array | undefined;
  const byUnicode = (index: number): boolean => {
    analysis ??= analyses.of(style);
    return analysis[index] === 1;
  };
  const keepsSpaces = style.whiteSpaceCollapse === 'break-spaces';

  function breaksAt(index: number): boolean {
    const before = text.charCodeAt(index - 1);
    const after = text.charCodeAt(index);
    if (before === NEWLINE) return true;
    if (style.lineBreak === 'anywhere') return (keepsSpaces || !isSpace(after)) && byUnicode(index);
    if (isSpace(after)) return keepsSpaces && isSpace(before) && after !== NEWLINE;
    if (isSpace(before) || (keepsSpaces && before === IDEOGRAPHIC_SPACE)) return true;
    if (before === ATOMIC_INLINE || after === ATOMIC_INLINE) return true;
    if (style.wordBreak === 'break-all' && text[index] === '-' && /[\w\xc0-\u1fff]/.test(text[index - 1])) return true;
    if (before < 0x80 && after < 0x80) {
      return breaksInAscii(text, index) || (style.wordBreak === 'break-all' && byUnicode(index));
    }
    if (before === SOFT_HYPHEN && style.hyphens === 'none') return false;
    if (style.wordBreak === 'keep-all' && isKeptTogether(text, index)) return false;
    return byUnicode(index);
  }

  for (let index = start + 1; index <= end; index++) breaks[index] = index === text.length || breaksAt(index) ? 1 : 0;
}

/**
 * 1 at each index before which a line may break. A place between two spans follows the first one's style.
 * `text-wrap-mode` and `overflow-wrap` are left to layout.
 */
export function breakOpportunities(text: string, spans: readonly StyledSpan[]): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  const analyses = new Analyses(text);
  for (const span of spans) markSpan(breaks, text, span, analyses);
  return breaks;
}
