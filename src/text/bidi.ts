/** The Unicode Bidirectional Algorithm (UAX #9). */
import bidiJs, { type Bidi } from 'bidi-js';

export interface BidiLevels {
  /** One for each UTF-16 unit. */
  readonly levels: Uint8Array;
  readonly paragraphs: readonly { readonly start: number; readonly level: number }[];
}

/** The blocks of right-to-left scripts, and the controls that open a level. */
const MAY_RAISE_LEVEL =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let bidi: Bidi | undefined;

/** bidi-js reads UTF-16 units, so a character beyond the BMP is replaced by two of its class from within. */
const STAND_INS: Readonly<Record<string, string | undefined>> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  AN: '\u0660',
  EN: '0',
  ET: '#',
  NSM: '\u0300',
  BN: '\u200b',
};

/** Undefined when everything is at level 0. */
export function bidiLevels(text: string, direction: 'ltr' | 'rtl' | 'auto'): BidiLevels | undefined {
  if (direction !== 'rtl' && !MAY_RAISE_LEVEL.test(text)) return undefined;
  // The package's types describe an ES module, but Node loads its CommonJS build.
  bidi ??= (bidiJs as unknown as () => Bidi)();
  const { getBidiCharTypeName, getEmbeddingLevels } = bidi;
  const units = text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) =>
    (STAND_INS[getBidiCharTypeName(character)] ?? '!').repeat(2),
  );
  return getEmbeddingLevels(units, direction);
}

/** Rule L2: the indices of a line's runs from left to right. */
export function visualOrder(levels: readonly number[]): number[] {
  const order = levels.map((_, index) => index);
  for (let level = levels.reduce((a, b) => Math.max(a, b), 0); level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (end < order.length && levels[order[end]] >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [order[i], order[j]] = [order[j], order[i]];
      start = end;
    }
  }
  return order;
}
