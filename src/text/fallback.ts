/** Cluster matching (CSS Fonts 4 §5.3): each font shapes what is left, and keeps the clusters that it has in full. */
import { lazily } from '../base/lazily.ts';
import type { FontInstance } from '../fonts/instance.ts';
import { type Candidate, type FontList, inRange } from '../fonts/selector.ts';
import { type Glyphs, isControl, sliceGlyphs } from './glyphs.ts';
import type { Item, Range } from './itemize.ts';

/** Shapes a range in one font. The runs cover the range in order, and none is empty. */
export type ShapeRange = (range: Range, font: FontInstance) => Glyphs[];

const CLUSTER = lazily(() => /\p{RI}{2}|.(?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}\u200c]|\u200d\p{ExtPict}?)*/gsu);
const IGNORABLE = lazily(() => /\p{DI}/u);
const OF_A_SCRIPT = lazily(() => /[^\p{sc=Common}\p{sc=Inherited}\p{Co}\p{Cn}\p{DI}]/u);
const IDEOGRAPHIC_SPACE = '\u3000';
const VARIATION_SELECTOR = { 'forced-text': 0xfe0e, 'forced-emoji': 0xfe0f };

const isInvisible = (code: number): boolean =>
  isControl(code) || (code >= 0xad && IGNORABLE().test(String.fromCodePoint(code)));

const visibleCodePoints = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) ?? 0).filter((code) => !isInvisible(code));

function append(ranges: Range[], start: number, end: number): void {
  const last = ranges.at(-1);
  if (last?.end === start) ranges[ranges.length - 1] = { start: last.start, end };
  else ranges.push({ start, end });
}

const inOrder = (ranges: Range[]): Range[] => {
  const merged: Range[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) append(merged, start, end);
  return merged;
};

export class ClusterMatcher {
  readonly #text: string;
  readonly #item: Item;
  readonly #fonts: FontList;
  readonly #shape: ShapeRange;
  readonly #runs: Glyphs[] = [];
  #left: Range[];
  /** The first font that was tried. One whose `unicode-range` has none of the item's characters is not. */
  #first: FontInstance | undefined;

  constructor(text: string, item: Item, fonts: FontList, shape: ShapeRange) {
    this.#text = text;
    this.#item = item;
    this.#fonts = fonts;
    this.#shape = shape;
    this.#left = [item];
  }

  /** The item's runs in logical order. What no font has is reported, and drawn as the first font's missing glyph. */
  match(onMissing: (cluster: string) => void): Glyphs[] {
    const { presentation } = this.#item;
    // A variation selector is honoured if any font can, and ignored otherwise.
    if (presentation === 'forced-emoji' || presentation === 'forced-text') {
      this.#tryAllFonts(VARIATION_SELECTOR[presentation]);
    }
    this.#tryAllFonts(0);
    for (const range of this.#left) {
      this.#runs.push(...this.#shape(range, this.#first ?? this.#fonts.primary));
      for (const [cluster] of this.#clustersOf(range)) if (this.#isToBlame(cluster)) onMissing(cluster);
    }
    return this.#runs.length > 1 ? this.#runs.sort((a, b) => a.clusters[0] - b.clusters[0]) : this.#runs;
  }

  /** A symbol that some font has is lost only because of a missing character beside it, which is reported itself. */
  #isToBlame(cluster: string): boolean {
    const [first, ...rest] = visibleCodePoints(cluster);
    if (cluster === IDEOGRAPHIC_SPACE) return false;
    return first === undefined || rest.length > 0 || !this.#fonts.fallbackFor(first, false);
  }

  #clustersOf({ start, end }: Range): IterableIterator<RegExpExecArray> {
    return this.#text.slice(start, end).matchAll(CLUSTER());
  }

  #tryAllFonts(selector: number): void {
    for (let index = 0; this.#left.length > 0; index++) {
      const candidate = this.#fonts.at(index);
      if (!candidate) break;
      this.#try(candidate, selector);
    }
    if (this.#left.length === 0) return;
    const color = this.#item.presentation.endsWith('emoji');
    // Chrome stops searching at the first character that no font has, even if some font has the symbols around it.
    for (const asked = new Set<number>(); this.#left.length > 0; ) {
      const hint = this.#hint();
      const candidate = hint === undefined || asked.has(hint) ? undefined : this.#fonts.fallbackFor(hint, color);
      if (hint === undefined || !candidate) break;
      asked.add(hint);
      this.#try(candidate, selector);
    }
    const lastResort = this.#left.length > 0 && this.#fonts.lastResort();
    if (lastResort) this.#try(lastResort, selector);
  }

  /** The character for which a fallback font is sought: the first that belongs to a script, or else the first. */
  #hint(): number | undefined {
    const text = this.#left.map(({ start, end }) => this.#text.slice(start, end)).join('');
    return OF_A_SCRIPT().exec(text)?.[0].codePointAt(0) ?? visibleCodePoints(text).at(0);
  }

  #try(candidate: Candidate, selector: number): void {
    if (!candidate.unicodeRange && !selector && this.#left.length === 1) {
      // Nearly always, one font is asked for one range.
      const font = candidate.font();
      if (typeof font !== 'string') {
        this.#first ??= font;
        this.#left = this.#keepCovered(this.#left[0], font);
        return;
      }
    }
    const [wanted, others] = candidate.unicodeRange
      ? this.#partition(this.#left, (cluster) => isInRange(candidate, cluster))
      : [this.#left, []];
    if (wanted.length === 0) return;
    const font = candidate.font();
    if (font === 'failed') return;
    if (font === 'pending') {
      for (const range of wanted) this.#runs.push(...this.#shape(range, this.#fonts.standIn()));
      this.#left = others;
      return;
    }
    this.#first ??= font;
    const [fitting, unfit] = selector
      ? this.#partition(wanted, (cluster) => hasPresentation(font, cluster, selector))
      : [wanted, []];
    this.#left = inOrder([...others, ...unfit, ...fitting.flatMap((range) => this.#keepCovered(range, font))]);
  }

  /** A cluster for which the test has no answer stays with the one before it. */
  #partition(ranges: readonly Range[], test: (cluster: string) => boolean | undefined): [Range[], Range[]] {
    const passed: Range[] = [];
    const failed: Range[] = [];
    for (const range of ranges) {
      let passes = false;
      for (const { index, 0: cluster } of this.#clustersOf(range)) {
        passes = test(cluster) ?? passes;
        append(passes ? passed : failed, range.start + index, range.start + index + cluster.length);
      }
    }
    return [passed, failed];
  }

  /** Returns the ranges of the clusters that have a missing glyph. */
  #keepCovered(range: Range, font: FontInstance): Range[] {
    const missing: Range[] = [];
    const runs = this.#shape(range, font);
    // HarfBuzz makes up any space from the ordinary one, but Chrome looks further for a real ideographic space.
    const fakesSpace =
      this.#text.slice(range.start, range.end).includes(IDEOGRAPHIC_SPACE) && !font.typeface.glyphFor(0x3000);
    runs.forEach((run, runIndex) => {
      const { clusters } = run;
      const glyphs = fakesSpace
        ? run.glyphs.map((glyph, i) => (this.#text[clusters[i]] === IDEOGRAPHIC_SPACE ? 0 : glyph))
        : run.glyphs;
      let kept = 0;
      for (let hole = glyphs.indexOf(0); hole >= 0; hole = glyphs.indexOf(0, kept)) {
        const first = clusters.indexOf(clusters[hole], kept);
        if (first > kept) this.#runs.push(sliceGlyphs(run, kept, first));
        for (kept = hole; clusters[kept] === clusters[hole]; ) kept++;
        append(missing, clusters[hole], clusters[kept] ?? runs[runIndex + 1]?.clusters[0] ?? range.end);
      }
      if (kept < glyphs.length) this.#runs.push(sliceGlyphs(run, kept, glyphs.length));
    });
    return missing;
  }
}

function isInRange(candidate: Candidate, cluster: string): boolean | undefined {
  if (cluster.length === 1) {
    const code = cluster.charCodeAt(0);
    return isInvisible(code) ? undefined : inRange(candidate, code);
  }
  const allInRange = (form: string): boolean => visibleCodePoints(form).every((code) => inRange(candidate, code));
  return allInRange(cluster) || allInRange(cluster.normalize());
}

function hasPresentation({ typeface }: FontInstance, cluster: string, selector: number): boolean {
  const wantsColor = selector === VARIATION_SELECTOR['forced-emoji'];
  return typeface.isColor === wantsColor || typeface.glyphFor(cluster.codePointAt(0) ?? 0, selector) !== 0;
}
