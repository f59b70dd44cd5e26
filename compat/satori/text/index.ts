/** A text as a leaf of Yoga's tree, measured and set as Satori does it. */
import type { Size } from '../../../src/base/geometry.ts';
import { ScratchMap } from '../../../src/base/scratch-map.ts';
import type { ComputedStyle } from '../../../src/css/style.ts';
import type { Box } from '../../../src/layout/box.ts';
import type { LayoutContext } from '../../../src/layout/contract.ts';
import type { Placed } from '../../../src/layout/fragment.ts';
import { type Paragraph, paragraphOf } from '../../../src/layout/inline/paragraph.ts';
import type { Shaper } from '../../../src/text/shaper.ts';
import { type Clamp, clampOf, ellipsize } from './clamp.ts';
import { type Flow, flowText, type Line } from './flow.ts';
import { lineFragment } from './fragments.ts';
import { reorder, type Stretch, stretchesOf } from './stretches.ts';
import { WordShaper } from './word-shaper.ts';
import { type GraphemeImages, Words } from './words.ts';

/** Widths that are whole but for floating-point error must not round up. */
const ceil = (width: number): number => Math.ceil(width - 1e-4) + 0;

/** Enough for any width whose pixels can be told apart. */
const MAX_HALVINGS = 32;

const knownWords = new ScratchMap<ComputedStyle, Words>();

/** Texts in one style share their words. */
function wordsOf(shaper: Shaper, style: ComputedStyle, images: GraphemeImages | undefined): Words {
  let words = knownWords.get(style);
  if (words?.shaper !== shaper) {
    words = new Words(shaper, style, images);
    knownWords.set(style, words);
  }
  return words;
}

export class TextLeaf {
  readonly #box: Box;
  readonly #context: LayoutContext;
  readonly #words: Words;
  readonly #clamp: Clamp;
  readonly #paragraph: Paragraph;
  readonly #widestWord: number;
  readonly #measured = new Map<number, { flow: Flow; size: Size }>();
  #flow: Flow | undefined;

  constructor(box: Box, style: ComputedStyle, context: LayoutContext, images: GraphemeImages | undefined) {
    this.#box = box;
    this.#context = context;
    this.#words = wordsOf(context.shaper, style, images);
    this.#clamp = clampOf((box.element ? box : (box.parent ?? box)).style, context.styles);
    const shaper = new WordShaper(this.#words);
    // Paragraphs are cached by box, and the engine's own must not be taken for this one.
    this.#paragraph = paragraphOf({ ...box }, shaper);
    this.#widestWord = shaper.widestWord;
  }

  /** The first line's, as last measured. */
  get baseline(): number | undefined {
    const first = this.#flow?.lines.at(0);
    return first && Math.round(first.metrics.baseline);
  }

  /** Yoga's measure function. `NaN` is no limit. */
  measure(offered: number): Size {
    let measured = this.#measured.get(offered);
    if (!measured) {
      measured = this.wrap(Number.isNaN(offered) ? Infinity : offered);
      this.#measured.set(offered, measured);
    }
    this.#flow = measured.flow;
    return measured.size;
  }

  /** The lines as they were last measured, even if Yoga then settled on another size. */
  place({ width }: Size, containerWidth: number): readonly Placed[] {
    const flow = this.#flow ?? this.wrap(width).flow;
    const { lines, paragraph } = flow;
    const words = this.#words;
    const setting = { box: this.#box, styles: this.#context.styles, words, isRounded: lines.length > 1 };
    return lines.slice(0, this.#clamp.lines).map((line, index) => {
      const stretches = stretchesOf(flow, line, words, width);
      if (index === this.#clamp.lines - 1) this.cut(stretches, line, lines.at(index + 1), flow, containerWidth);
      return lineFragment(line, paragraph.bidi ? reorder(stretches, words) : stretches, width, setting);
    });
  }

  private cut(stretches: Stretch[], line: Line, next: Line | undefined, { paragraph }: Flow, width: number): void {
    if (!next && line.inkWidth <= width) return;
    const isForced = line.pieces.at(-1)?.segment.type === 'br';
    // Centred text takes nothing from the line below.
    const piece = isForced || this.#words.style.textAlign === 'center' ? undefined : next?.pieces[0];
    const following = piece ? paragraph.text.slice(piece.start, piece.hangStart) : '';
    ellipsize(stretches, following, this.#clamp.ellipsis, this.#words, width);
  }

  private flowAt(width: number): Flow {
    const { style } = this.#words;
    const breaksWords = style.wordBreak === 'break-word' || style.overflowWrap !== 'normal';
    const paragraph =
      breaksWords && this.#widestWord > width
        ? paragraphOf({ ...this.#box }, new WordShaper(this.#words, width))
        : this.#paragraph;
    return flowText(paragraph, this.#words, width, this.#clamp.lines);
  }

  private wrap(width: number): { flow: Flow; size: Size } {
    const { textWrapStyle } = this.#words.style;
    const greedy = this.flowAt(width);
    const { height } = greedy;
    if (textWrapStyle === 'balance') {
      const narrowest = this.narrowestWidth(greedy.width, height);
      return { flow: this.flowAt(narrowest), size: { width: ceil(narrowest), height } };
    }
    const last = greedy.lines.at(-1);
    if (textWrapStyle === 'pretty' && last && last.inkWidth < greedy.width / 3) {
      const flow = this.flowAt(0.9 * greedy.width);
      if (flow.height <= 1.3 * height) return { flow, size: { width: greedy.width, height: flow.height } };
    }
    return { flow: greedy, size: { width: ceil(greedy.width), height } };
  }

  /** To within a pixel, and no less than half of `width`: the least width at which the text is no taller. */
  private narrowestWidth(width: number, height: number): number {
    let [narrow, wide] = [width / 2, width];
    for (let step = 0; narrow + 1 < wide && step < MAX_HALVINGS; step++) {
      const middle = (narrow + wide) / 2;
      if (this.flowAt(middle).height > height) narrow = middle;
      else wide = middle;
    }
    return wide;
  }
}

/** Undefined for what only the engine's inline layout can do: several styles, boxes among the text, vertical lines. */
export function textLeafOf(box: Box, context: LayoutContext, images?: GraphemeImages): TextLeaf | undefined {
  const [first, ...rest] = box.inlineItems ?? [];
  if (first?.type !== 'text' || first.style.writingMode !== 'horizontal-tb') return undefined;
  if (rest.some((item) => item.type !== 'text' || item.style !== first.style)) return undefined;
  return new TextLeaf(box, first.style, context, images);
}
