/** The style and the ready-made contents of a list item's marker (CSS Lists 3 §3), with Chrome's measures. */
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { FontMetrics } from '../../fonts/font.ts';
import { physicalEdges, physicalSize } from '../axes.ts';
import type { MarkerShape, ReplacedContent } from '../box.ts';
import { toUnits } from '../units.ts';

/** The room between an image or a shape and what follows. */
const GAP = 7;

/** A marker's image or shape, as an atomic inline. */
export interface MarkerPicture {
  readonly content: ReplacedContent;
  readonly style: ComputedStyle;
}

/** `::marker` takes the properties of text and `content`, and none that would make a box of it. */
export function markerStyle(
  styled: { readonly element: Element; readonly part: string } | undefined,
  item: ComputedStyle,
  isOutside: boolean,
  styles: DocumentStyles,
): ComputedStyle {
  const defaults = {
    ...styles.anonymous(item, isOutside ? 'inline-block' : 'inline'),
    unicodeBidi: 'isolate',
    fontVariantNumeric: ['tabular-nums'],
    textTransform: 'none',
  } satisfies ComputedStyle;
  const own = styled && styles.ofPart(styled.element, styled.part, defaults);
  const style: ComputedStyle = own
    ? {
        ...styles.anonymous(own, defaults.display),
        content: own.content,
        unicodeBidi: own.unicodeBidi === 'normal' ? 'isolate' : own.unicodeBidi,
        writingMode: item.writingMode,
      }
    : defaults;
  if (!isOutside) return style;
  const { textIndent, textAlign, textAlignLast } = styles.initial;
  return { ...style, textIndent, textAlign, textAlignLast, whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' };
}

function withMargins(style: ComputedStyle, start: number, end: number, over = 0, under = 0): ComputedStyle {
  const [lineLeft, lineRight] = style.direction === 'ltr' ? [start, end] : [end, start];
  const { top, right, bottom, left } = physicalEdges(
    { lineLeft, lineRight, blockStart: over, blockEnd: under },
    style.writingMode === 'vertical-lr' ? 'vertical-rl' : style.writingMode,
  );
  return { ...style, marginTop: top, marginRight: right, marginBottom: bottom, marginLeft: left };
}

/** An image without a size of its own is half an ascent large. */
export function imagePicture(content: ReplacedContent, inline: ComputedStyle, ascent: number): MarkerPicture {
  const { width, height, ratio } = content.natural;
  const side = toUnits(ascent / 2);
  const size = { width: width ?? side, height: height ?? side };
  if (ratio !== undefined && (width === undefined || height === undefined)) {
    size.width = width ?? (height === undefined ? side * Math.min(1, ratio) : height * ratio);
    size.height = size.width / ratio;
  }
  return { content: { ...content, natural: { ...size, ratio } }, style: withMargins(inline, 0, GAP) };
}

/** The box reaches from the baseline up to the ascent, but takes no room in the line's height. */
export function shapePicture(
  shape: MarkerShape,
  inline: ComputedStyle,
  { ascent, descent }: FontMetrics,
  isOutside: boolean,
): MarkerPicture {
  const { fontSize } = inline;
  const isTriangle = shape.startsWith('disclosure');
  const reach = isTriangle ? toUnits(0.66 * fontSize) : Math.floor((ascent * 2) / 3);
  const width = isTriangle ? reach : fontSize && Math.floor((reach + 1) / 2) + 2;
  const [start, end] = isOutside
    ? [0, reach + GAP + 1 - width]
    : isTriangle
      ? [0, toUnits(0.4 * fontSize)]
      : [-1, toUnits(fontSize)];
  const natural = { ...physicalSize(width, ascent, inline.writingMode), ratio: undefined };
  const isCentral = inline.writingMode.startsWith('vertical') && inline.textOrientation !== 'sideways';
  const above = isCentral ? (ascent + descent) / 2 : ascent;
  return {
    content: { type: 'symbol', shape, natural },
    style: withMargins(inline, start, end, -above, above - ascent),
  };
}
