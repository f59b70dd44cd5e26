/** Gives the engine's line breaker Satori's words and their widths. */
import type { ComputedStyle } from '../../../src/css/style.ts';
import type { ShapedRun, Shaper } from '../../../src/text/shaper.ts';
import { graphemeBreaks } from '../../../src/text/unicode-breaks.ts';
import { breaksOf } from './breaks.ts';
import { between, type Words } from './words.ts';

/** Past this length, a word's parts are measured alone, so that the work stays linear. */
const MAX_PREFIX = 64;

/**
 * Its runs only tell widths: a cluster is a word, or the spaces after one. A word that is wider than `widest` has one
 * for each grapheme, so that a line may end inside it.
 */
export class WordShaper implements Shaper {
  readonly fonts: Shaper['fonts'];
  readonly primaryFont: Shaper['primaryFont'];
  /** The width of the widest word so far. */
  widestWord = 0;
  readonly #words: Words;
  readonly #widest: number;
  #breaks: Uint8Array | undefined;

  constructor(words: Words, widest = Infinity) {
    this.fonts = words.shaper.fonts;
    this.primaryFont = () => words.font;
    this.#words = words;
    this.#widest = widest;
  }

  /** A space stays on the line before it, even where it is a word of its own. */
  breakOpportunities(text: string): Uint8Array {
    return this.wordStarts(text).map((starts, index) => (text[index] === ' ' && text[index - 1] !== '\n' ? 0 : starts));
  }

  /** A shaper serves one paragraph, so the text is always the same. */
  private wordStarts(text: string): Uint8Array {
    this.#breaks ??= breaksOf(text, this.#words.style);
    return this.#breaks;
  }

  shape(
    text: string,
    start: number,
    end: number,
    { letterSpacing }: ComputedStyle,
    rtl: boolean,
  ): readonly ShapedRun[] {
    const widthOf = (from: number, to: number): number => this.#words.shape(text.slice(from, to), rtl).width;
    const clusters: number[] = [];
    const advances: number[] = [];
    const add = (cluster: number, advance: number): void => {
      clusters.push(cluster);
      advances.push(advance);
    };
    for (const [from, to] of between(this.wordStarts(text), start, end)) {
      const width = widthOf(from, to);
      this.widestWord = Math.max(this.widestWord, width);
      if (width > this.#widest) {
        for (const [first, last] of between(graphemeBreaks(text.slice(from, to)), 0, to - from))
          add(from + first, widthOf(from + first, from + last));
        continue;
      }
      // A word may hold spaces that allow no break, as before a `!`.
      for (let first = from, last = from + 1, before = 0; last <= to; last++) {
        if (last < to && (text[last] === ' ') === (text[first] === ' ')) continue;
        const spacing = text[last] === ' ' ? 0 : letterSpacing;
        const inner = (): number =>
          last - from > MAX_PREFIX ? before + widthOf(first, last) : widthOf(from, last) + spacing;
        const reach = last === to ? width : inner();
        add(first, reach - before);
        [first, before] = [last, reach];
      }
    }
    const zeros = clusters.map(() => 0);
    const { font } = this.#words;
    return [{ font, glyphs: zeros, clusters, advances, offsetsX: zeros, offsetsY: zeros, unsafeToBreak: [] }];
  }
}
