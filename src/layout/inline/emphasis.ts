/** Emphasis marks (CSS Text Decoration 4 §3): a half-size glyph beside each character. */
import { lazily } from '../../base/lazily.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { GlyphRun } from '../../fonts/font.ts';
import type { ShapedRun, Shaper } from '../../text/shaper.ts';
import { emAscentOf, isTypographicallyVertical } from '../../text/upright.ts';
import type { BlockContainer } from '../block/container.ts';
import { type Extent, emExtent } from './line-axes.ts';
import type { TextLeaf } from './line-items.ts';

/** Filled, then open. */
const SHAPES: Readonly<Record<string, string | undefined>> = {
  dot: '•◦',
  circle: '●○',
  'double-circle': '◉◎',
  triangle: '▲△',
  sesame: '﹅﹆',
};
const UNMARKED = lazily(() => /^(?![#%‰‱٪؉؊&⁊@§¶⁋⁓〽﹟﹠﹪﹫＃％＆＠])[\p{Z}\p{Cc}\p{Cf}\p{P}]/u);

function markOf(style: ComputedStyle, shaper: Shaper): ShapedRun | undefined {
  const { textEmphasisStyle: mark, writingMode, fontSize } = style;
  if (mark === 'none') return undefined;
  const shapeOf = (keywords: readonly string[]): string => {
    const pair = SHAPES[keywords[keywords.length - 1]] ?? SHAPES[writingMode === 'horizontal-tb' ? 'dot' : 'sesame'];
    return pair?.[keywords[0] === 'open' ? 1 : 0] ?? '';
  };
  const text = 'mark' in mark ? mark.mark : shapeOf(mark);
  return shaper.shape(text, 0, text.length, { ...style, fontSize: Math.round(fontSize / 2) }, false)[0];
}

function isOver({ textEmphasisPosition: sides, writingMode }: ComputedStyle): boolean {
  if (writingMode === 'horizontal-tb') return sides[0] === 'over';
  return (sides[1] === 'left') === (writingMode === 'sideways-lr');
}

/** A text's em box with its marks, on their side only. */
export function emphasisExtent({ style, runs }: TextLeaf, container: BlockContainer): Extent {
  const height = Math.round(style.fontSize / 2);
  const { ascent, descent } = emExtent(style, runs, container);
  return isOver(style)
    ? { ascent: ascent + height, descent: -Infinity }
    : { ascent: -Infinity, descent: descent + height };
}

/** The middle of each cluster that takes a mark, from the left. */
function markedCentres({ runs, text, start, level, width, style }: TextLeaf): number[] {
  const centres: number[] = [];
  let pen = 0;
  for (const { clusters, advances } of runs) {
    let from = pen;
    clusters.forEach((cluster, i) => {
      pen += advances[i];
      if (clusters[i + 1] === cluster) return;
      if (!UNMARKED().test(text.slice(cluster - start, cluster - start + 2))) centres.push((from + pen) / 2);
      from = pen;
    });
  }
  return centres.map((centre) => (level % 2 === 1 ? width - centre : centre) - style.letterSpacing / 2);
}

/** A leaf's marks, placed like its glyphs. */
export function emphasisMarks(leaf: TextLeaf, container: BlockContainer): GlyphRun | undefined {
  const { shaper } = container.sizing.context;
  const { style } = leaf;
  const mark = markOf(style, shaper);
  if (!mark) return undefined;
  const {
    font,
    glyphs: [glyph],
  } = mark;
  const textAscent = emAscentOf(shaper.primaryFont(style), style);
  const { ascent, descent, emAscent } = font.metrics;
  const baseline = isOver(style)
    ? -Math.ceil(textAscent) - Math.ceil(font.size - emAscent)
    : Math.ceil(style.fontSize - textAscent) + Math.ceil(emAscent);
  const ink = font.typeface.bounds(glyph);
  const scale = font.size / font.typeface.unitsPerEm;
  const [middleX, middleY] = [(ink.x + ink.width / 2) * scale, (ink.y + ink.height / 2) * scale];
  const isUpright = isTypographicallyVertical(style);
  const x = markedCentres(leaf).map((centre) => centre - (isUpright ? middleY : middleX));
  const y = isUpright ? baseline - (ascent - descent) / 2 + middleX : baseline;
  return { font, glyphs: x.map(() => glyph), x, y: x.map(() => y), isUpright };
}
