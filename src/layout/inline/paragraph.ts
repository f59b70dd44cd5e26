/** An inline formatting context's text, shaped and cut at its break opportunities: all that no width can change. */

import { ScratchMap } from '../../base/scratch-map.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { bidiLevels } from '../../text/bidi.ts';
import type { ShapedRun, Shaper } from '../../text/shaper.ts';
import { isTypographicallyVertical, shapeCombined, shapeVertically } from '../../text/upright.ts';
import type { Box } from '../box.ts';
import { cutIntoPieces, type Piece } from './pieces.ts';
import { opensAnnotation, RUBY_COLUMN, withRubyColumns } from './ruby-columns.ts';
import { collectText, type Span } from './text-content.ts';

/** A span, or the part of a text span that has one bidi level. */
export interface Segment extends Span {
  /** Among the paragraph's segments. */
  readonly index: number;
  readonly level: number;
  /** The shaped text around it, which neighbours in the same font share. */
  readonly runs: readonly ShapedRun[];
}

export interface ShapedText {
  readonly text: string;
  readonly segments: readonly Segment[];
  /** The pen's position before each code unit, as if all the text were on one line. */
  readonly positions: Float64Array;
  /** What cutting the text before each code unit would mean. */
  readonly cuts: Uint8Array;
}

export const INSIDE_CLUSTER = 0;
export const SAFE_CUT = 1;
export const UNSAFE_CUT = 2;

export interface Paragraph extends ShapedText {
  readonly pieces: readonly Piece[];
  /** Whether it has ruby or emphasis marks, which may need room between lines. */
  readonly isAnnotated: boolean;
  readonly hasClonedEdges: boolean;
  /** Where each bidi paragraph starts, and its level. Absent if all the text runs left to right. */
  readonly bidi: readonly { readonly start: number; readonly level: number }[] | undefined;
}

const NO_RUNS: readonly ShapedRun[] = [];
const paragraphs = new ScratchMap<Box, Paragraph>();

export function paragraphOf(box: Box, shaper: Shaper): Paragraph {
  let paragraph = paragraphs.get(box);
  if (!paragraph) {
    paragraph = prepare(box, shaper);
    paragraphs.set(box, paragraph);
  }
  return paragraph;
}

function prepare(box: Box, shaper: Shaper): Paragraph {
  const { inlineItems = [], style } = box;
  const hasRuby = inlineItems.some(opensAnnotation);
  const { text, spans } = collectText(hasRuby ? withRubyColumns(inlineItems, box) : inlineItems, style);
  // CSS Writing Modes 4 §5.1: upright text runs from top to bottom, whatever its script.
  const isUpright = style.textOrientation === 'upright' && isTypographicallyVertical(style);
  const bidi = isUpright ? undefined : bidiLevels(text, style.unicodeBidi === 'plaintext' ? 'auto' : style.direction);
  const segments = splitByLevel(spans, bidi?.levels, style.direction === 'rtl' ? 1 : 0);
  const shaped = shapeSegments(text, segments, shaper);
  const isAnnotated = hasRuby || spans.some((span) => span.style.textEmphasisStyle !== 'none');
  const hasClonedEdges = spans.some((span) => span.type === 'open' && span.style.boxDecorationBreak === 'clone');
  const { positions, cuts } = shaped;
  return {
    text,
    segments,
    positions,
    cuts,
    pieces: cutIntoPieces(shaped, style, shaper.breakOpportunities?.(text)),
    isAnnotated,
    hasClonedEdges,
    bidi: bidi?.paragraphs,
  };
}

type DraftSegment = Omit<Segment, 'runs'> & { runs: readonly ShapedRun[] };

function splitByLevel(spans: readonly Span[], levels: Uint8Array | undefined, base: number): DraftSegment[] {
  const segments: DraftSegment[] = [];
  for (const { type, start, end, style, box, split, combined } of spans) {
    let from = start;
    do {
      // An empty span goes with the text that it opens or closes.
      const at = type === 'close' ? from - 1 : from;
      const level = levels ? (levels[at] ?? levels[at - 1] ?? base) : 0;
      let to = levels && type === 'text' ? from + 1 : end;
      while (to < end && levels?.[to] === level) to++;
      segments.push({
        type,
        start: from,
        end: to,
        style,
        box,
        split,
        combined,
        index: segments.length,
        level,
        runs: NO_RUNS,
      });
      from = to;
    } while (from < end);
  }
  return segments;
}

const SHAPING_PROPERTIES = [
  'fontFamily',
  'fontSize',
  'fontWeight',
  'fontStyle',
  'fontStretch',
  'fontKerning',
  'fontVariantCaps',
  'fontVariantLigatures',
  'fontVariantNumeric',
  'fontFeatureSettings',
  'fontVariationSettings',
  'letterSpacing',
  'wordSpacing',
  'fontVariantEastAsian',
  'fontVariantAlternates',
  'fontVariantPosition',
  'fontVariantEmoji',
  'fontSizeAdjust',
  'fontPalette',
  'fontSynthesisWeight',
  'fontSynthesisStyle',
  'fontSynthesisSmallCaps',
  'textAutospace',
  'textSpacingTrim',
  'lang',
  'textOrientation',
] as const;

/** CSS Text 3 §7.3: shaping carries on across an inline box's edge, unless that takes room or changes the font. */
function continuesShaping(first: Segment, { type, style, level, box, combined }: Segment): boolean {
  if (first.combined || combined || box?.pseudo === RUBY_COLUMN) return false;
  if (type === 'text')
    return (
      level === first.level &&
      (style === first.style || SHAPING_PROPERTIES.every((name) => style[name] === first.style[name]))
    );
  if (type !== 'open' && type !== 'close') return false;
  if (style.verticalAlign !== 'baseline') return false;
  return (type === 'open') === (style.direction === 'ltr')
    ? style.marginLeft === 0 && style.borderLeftWidth === 0 && style.paddingLeft === 0
    : style.marginRight === 0 && style.borderRightWidth === 0 && style.paddingRight === 0;
}

function shapeSegments(text: string, segments: DraftSegment[], shaper: Shaper): ShapedText {
  const positions = new Float64Array(text.length + 1);
  const cuts = new Uint8Array(text.length + 1);
  for (let i = 0; i < segments.length; ) {
    const first = segments[i];
    let next = i + 1;
    if (first.type === 'text') {
      while (next < segments.length && continuesShaping(first, segments[next])) next++;
      const runs = first.combined
        ? shapeCombined(first.combined, first.start, first.style, shaper)
        : shapeRange(text, first.start, segments[next - 1].end, first.style, first.level, shaper);
      for (let k = i; k < next; k++) segments[k].runs = runs;
      recordAdvances(runs, positions, cuts);
    }
    cuts[first.start] = SAFE_CUT;
    i = next;
  }
  cuts[text.length] = SAFE_CUT;
  for (let i = 1; i < positions.length; i++) positions[i] += positions[i - 1];
  return { text, segments, positions, cuts };
}

export const shapeRange = (
  text: string,
  start: number,
  end: number,
  style: ComputedStyle,
  level: number,
  shaper: Shaper,
): readonly ShapedRun[] =>
  isTypographicallyVertical(style)
    ? shapeVertically(text, { start, end }, style, level % 2 === 1, shaper)
    : shaper.shape(text, start, end, style, level % 2 === 1);

/** A cluster's whole advance goes to its first code unit. */
function recordAdvances(runs: readonly ShapedRun[], advances: Float64Array, cuts: Uint8Array): void {
  for (const run of runs) {
    for (let i = 0; i < run.glyphs.length; i++) {
      const cluster = run.clusters[i];
      advances[cluster + 1] += run.advances[i];
      cuts[cluster] ||= run.unsafeToBreak[i] ? UNSAFE_CUT : SAFE_CUT;
    }
  }
}

/** The piece of `to` that stands for one of `from`, which has the same items in other styles. */
export function matchingPiece(from: Paragraph, index: number, to: Paragraph): number {
  if (from.pieces.length === to.pieces.length) return index;
  if (index === from.pieces.length) return to.pieces.length;
  const { segment, start } = from.pieces[index];
  const match = to.segments[segment.index];
  const found = to.pieces.findLastIndex(
    (piece) => piece.segment === match && piece.start - match.start <= start - segment.start,
  );
  return found < 0 ? Math.min(index, to.pieces.length) : found;
}
