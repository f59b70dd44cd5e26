/** Satori shapes each word on its own, so nothing kerns or ligates across a place where a line may break. */
import { ScratchMap } from '../../../src/base/scratch-map.ts';
import type { ComputedStyle } from '../../../src/css/style.ts';
import type { Font } from '../../../src/fonts/font.ts';
import type { FontInstance } from '../../../src/fonts/instance.ts';
import { type FontList, inRange } from '../../../src/fonts/selector.ts';
import { advanceOfRuns } from '../../../src/layout/inline/advances.ts';
import { featuresOf } from '../../../src/text/features.ts';
import { type ShapingOptions, shapeGlyphs } from '../../../src/text/glyphs.ts';
import type { ShapedRun, Shaper } from '../../../src/text/shaper.ts';
import { graphemeBreaks } from '../../../src/text/unicode-breaks.ts';
import { type LineMetrics, lineMetricsOf } from './metrics.ts';

export type GraphemeImages = ReadonlyMap<string, string>;

/** Glyphs, or the address of the image that stands for a grapheme. */
export interface Part {
  readonly text: string;
  readonly width: number;
  readonly runs: readonly ShapedRun[];
  readonly image?: string;
}

export interface Word {
  readonly parts: readonly Part[];
  readonly width: number;
}

/** With a letter, which makes its script Latin. */
const PLAIN_WORD = /^[ -@]*[A-Za-z][ -~]*$/;

/** The ranges that breaks cut a range into. */
export function* between(breaks: Uint8Array, start: number, end: number): Generator<[number, number]> {
  for (let from = start, to = start + 1; to <= end; to++) {
    if (to < end && !breaks[to]) continue;
    yield [from, to];
    from = to;
  }
}

const knownInitials = new ScratchMap<GraphemeImages, Set<string>>();

/** The first code unit of each grapheme that has an image. */
function initialsOf(images: GraphemeImages): Set<string> {
  const initials = knownInitials.get(images) ?? new Set(Array.from(images.keys(), (grapheme) => grapheme[0]));
  knownInitials.set(images, initials);
  return initials;
}

/** Only between glyphs, and with ligatures kept. */
function withLetterSpacing(runs: readonly ShapedRun[], spacing: number): readonly ShapedRun[] {
  if (spacing === 0) return runs;
  return runs.map((run, index) => {
    const last = index === runs.length - 1 ? run.advances.length - 1 : -1;
    return { ...run, advances: run.advances.map((advance, i) => (i === last ? advance : advance + spacing)) };
  });
}

/** Shapes and measures words in one style. */
export class Words {
  readonly shaper: Shaper;
  readonly style: ComputedStyle;
  readonly #unspaced: ComputedStyle;
  readonly #images: GraphemeImages | undefined;
  readonly #words = [new Map<string, Word>(), new Map<string, Word>()];
  readonly #metrics = new Map<number, LineMetrics>();
  readonly #list: FontList;
  /** Absent if even a plain word needs the whole shaper. */
  readonly #plain: ShapingOptions | undefined;

  constructor(shaper: Shaper, style: ComputedStyle, images: GraphemeImages | undefined) {
    this.shaper = shaper;
    this.style = style;
    this.#unspaced = { ...style, letterSpacing: 0, wordSpacing: 0, textSpacingTrim: 'space-all' };
    this.#images = images?.size ? images : undefined;
    this.#list = shaper.fonts.listFor(style);
    const isPlain = style.fontVariantCaps === 'normal' && !this.#list.at(0)?.unicodeRange;
    const features = featuresOf(this.#unspaced);
    this.#plain = isPlain ? { script: 'Latn', lang: style.lang, rtl: false, upright: false, features } : undefined;
  }

  get font(): Font {
    return this.#list.primary;
  }

  shape(text: string, rtl = false): Word {
    const known = this.#words[Number(rtl)];
    let word = known.get(text);
    if (!word) {
      const parts = this.splitAtImages(text).map((part) => this.shapePart(part, rtl));
      word = { parts, width: parts.reduce((sum, { width }) => sum + width, 0) };
      known.set(text, word);
    }
    return word;
  }

  /** A word is as tall as the font of its first character, and the last font answers for what none has. */
  metricsAt(text: string, index: number): LineMetrics {
    const code = text.codePointAt(index) ?? 0x20;
    let metrics = this.#metrics.get(code);
    if (!metrics) {
      metrics = lineMetricsOf(this.fontFor(code), this.style);
      this.#metrics.set(code, metrics);
    }
    return metrics;
  }

  /** A line end takes the room of its glyph, which is mostly the missing one, though it is not drawn. */
  get newlineWidth(): number {
    const { typeface, size } = this.fontFor(0x0a);
    return (typeface.advance(typeface.glyphFor(0x0a)) * size) / typeface.unitsPerEm;
  }

  private fontFor(code: number): FontInstance {
    let font = this.#list.primary;
    for (let index = 0; !font.typeface.glyphFor(code); index++) {
      const candidate = this.#list.at(index);
      if (!candidate?.isChosen) break;
      const next = inRange(candidate, code) ? candidate.font() : 'failed';
      if (typeof next !== 'string') font = next;
    }
    return font;
  }

  /** Most words are ASCII that the first font has, and need no search for scripts or fonts. */
  private shapePlain(text: string, rtl: boolean): ShapedRun[] | undefined {
    if (rtl || !this.#plain || !PLAIN_WORD.test(text)) return undefined;
    const run = shapeGlyphs(text, { start: 0, end: text.length }, this.#list.primary, this.#plain);
    return run.glyphs.includes(0) ? undefined : [run];
  }

  /** The spaces after a word in a fallback font are that font's. */
  private withOwnSpaces(runs: readonly ShapedRun[], text: string): readonly ShapedRun[] {
    if (runs.length < 2) return runs;
    const [before, last] = runs.slice(-2);
    if (!/^ +$/.test(text.slice(last.clusters[0]))) return runs;
    const font = this.fontFor(text.codePointAt(before.clusters[0]) ?? 0);
    const { typeface, size } = font;
    const glyph = typeface.id === before.font.typeface.id && typeface.glyphFor(0x20);
    if (!glyph) return runs;
    const advance = (typeface.advance(glyph) * size) / typeface.unitsPerEm;
    return runs.with(-1, {
      ...last,
      font,
      glyphs: last.glyphs.map(() => glyph),
      advances: last.glyphs.map(() => advance),
    });
  }

  /** Satori's emoji are images, an em square in the middle of the line. Those of a fallback font take the same room. */
  private squareEmoji(run: ShapedRun, text: string): ShapedRun {
    const { typeface, size, metrics } = run.font;
    const [start] = run.clusters;
    const advance = run.advances[0];
    if (!(advance > 0) || !typeface.colorGlyph(run.glyphs[0])) return run;
    if (this.fontFor(text.codePointAt(start) ?? 0).typeface.id === typeface.id) return run;
    const scale = size / advance;
    const [own, plain] = [this.metricsAt(text, start), this.metricsAt(' ', 0)];
    const { baseline } = own.height > plain.height ? own : plain;
    const ink = typeface.bounds(run.glyphs[0]);
    const shift = own.height / 2 - baseline - ((ink.y + ink.height / 2) * size * scale) / typeface.unitsPerEm;
    return {
      ...run,
      font: { typeface, size: size * scale, metrics, syntheticBold: false, syntheticItalic: false },
      advances: run.advances.map((each) => each * scale),
      offsetsX: run.offsetsX.map((x) => x * scale),
      offsetsY: run.offsetsY.map((y) => y * scale + shift),
    };
  }

  private splitAtImages(text: string): string[] {
    const images = this.#images;
    if (!images) return [text];
    const initials = initialsOf(images);
    if (!text.split('').some((unit) => initials.has(unit))) return [text];
    const parts: string[] = [];
    let followsImage = true;
    for (const [from, to] of between(graphemeBreaks(text), 0, text.length)) {
      const grapheme = text.slice(from, to);
      if (followsImage || images.has(grapheme)) parts.push(grapheme);
      else parts[parts.length - 1] += grapheme;
      followsImage = images.has(grapheme);
    }
    return parts;
  }

  private shapePart(text: string, rtl: boolean): Part {
    const image = this.#images?.get(text);
    if (image !== undefined) return { text, width: this.style.fontSize, runs: [], image };
    const shaped =
      this.shapePlain(text, rtl) ??
      this.withOwnSpaces(this.shaper.shape(text, 0, text.length, this.#unspaced, rtl), text);
    const runs = withLetterSpacing(
      shaped.map((run) => this.squareEmoji(run, text)),
      rtl ? 0 : this.style.letterSpacing,
    );
    return { text, width: advanceOfRuns(runs), runs };
  }
}
