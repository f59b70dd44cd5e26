import type { Color } from '../base/color.ts';
import type { Element } from '../dom/node.ts';
import type { LengthPercentage } from './values/length-percentage.ts';
import type * as V from './values/types.ts';

type Sides<Prefix extends string, Suffix extends string, T> = {
  [Side in 'Top' | 'Right' | 'Bottom' | 'Left' as `${Prefix}${Side}${Suffix}`]: T;
};

/** Every longhand's computed value, under its name in camel case (without `-webkit-`). Logical ones are mapped. */
export type ComputedStyle = Readonly<
  Sides<'margin', '', LengthPercentage | 'auto'> &
    Sides<'padding', '', LengthPercentage> &
    // Widths are snapped to whole px, and are 0 where the style is none or hidden.
    Sides<'border', 'Width', number> &
    Sides<'border', 'Style', V.LineStyle> &
    Sides<'border', 'Color', V.StyleColor> &
    Record<'top' | 'right' | 'bottom' | 'left', LengthPercentage | 'auto'> &
    Record<'width' | 'height' | 'minWidth' | 'minHeight', V.SizeValue> &
    Record<'maxWidth' | 'maxHeight', V.MaxSizeValue> &
    Record<`border${'Top' | 'Bottom'}${'Left' | 'Right'}Radius`, V.Position> &
    Record<`${'align' | 'justify'}${'Content' | 'Items' | 'Self'}`, V.Alignment> & {
      /** Blockified where CSS Display 2.7 asks. Multi-keyword forms compute to these. */
      display:
        | 'none'
        | 'contents'
        | 'block'
        | 'inline'
        | 'inline-block'
        | 'flow-root'
        | 'list-item'
        | 'flex'
        | 'inline-flex'
        | '-webkit-box'
        | '-webkit-inline-box'
        | 'grid'
        | 'inline-grid'
        | 'table'
        | 'inline-table'
        | 'table-row-group'
        | 'table-header-group'
        | 'table-footer-group'
        | 'table-row'
        | 'table-cell'
        | 'table-column-group'
        | 'table-column'
        | 'table-caption'
        | 'ruby'
        | 'ruby-text';
      /** Not a property: whether `display` was inline-level before blockification, for static positions. */
      wasInlineLevel: boolean;
      /** Not a property: the content language from `lang`, or ''. */
      lang: string;
      position: 'static' | 'relative' | 'absolute' | 'fixed' | 'sticky';
      float: 'none' | 'left' | 'right' | 'inline-start' | 'inline-end';
      clear: 'none' | 'left' | 'right' | 'both' | 'inline-start' | 'inline-end';
      zIndex: number | 'auto';
      boxSizing: 'content-box' | 'border-box';
      aspectRatio: V.AspectRatio;
      overflowX: V.Overflow;
      overflowY: V.Overflow;
      visibility: 'visible' | 'hidden' | 'collapse';
      content: 'normal' | 'none' | readonly V.ContentItem[];
      writingMode: 'horizontal-tb' | 'vertical-rl' | 'vertical-lr' | 'sideways-rl' | 'sideways-lr';
      direction: 'ltr' | 'rtl';
      unicodeBidi: 'normal' | 'embed' | 'isolate' | 'bidi-override' | 'isolate-override' | 'plaintext';

      flexDirection: 'row' | 'row-reverse' | 'column' | 'column-reverse';
      flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse' | 'balance' | 'wrap-reverse balance';
      flexLineCount: number;
      flexGrow: number;
      flexShrink: number;
      flexBasis: V.SizeValue | 'content';
      order: number;
      rowGap: LengthPercentage | 'normal';
      columnGap: LengthPercentage | 'normal';
      boxOrient: 'horizontal' | 'vertical';
      boxDirection: 'normal' | 'reverse';
      boxPack: 'start' | 'end' | 'center' | 'justify';
      boxAlign: 'stretch' | 'start' | 'end' | 'center' | 'baseline';
      boxFlex: number;
      lineClamp: number | 'none';

      color: Color;
      fontFamily: readonly V.FontFamily[];
      fontSize: number;
      fontWeight: number;
      /** The slant: 0 for normal, 14 for italic and plain oblique. */
      fontStyle: number;
      /** A percentage, 100 for normal. */
      fontStretch: number;
      fontKerning: 'auto' | 'normal' | 'none';
      fontOpticalSizing: 'auto' | 'none';
      fontSynthesisWeight: 'auto' | 'none';
      fontSynthesisStyle: 'auto' | 'none';
      fontVariantCaps:
        | 'normal'
        | 'small-caps'
        | 'all-small-caps'
        | 'petite-caps'
        | 'all-petite-caps'
        | 'unicase'
        | 'titling-caps';
      /** The keywords given; empty for `normal`. */
      fontVariantLigatures: readonly string[];
      fontVariantNumeric: readonly string[];
      fontFeatureSettings: readonly V.FontSetting[];
      fontVariationSettings: readonly V.FontSetting[];
      lineHeight: V.LineHeight;
      verticalAlign: V.VerticalAlign;
      letterSpacing: number;
      wordSpacing: number;
      whiteSpaceCollapse: 'collapse' | 'preserve' | 'preserve-breaks' | 'break-spaces';
      textWrapMode: 'wrap' | 'nowrap';
      textWrapStyle: 'auto' | 'balance' | 'pretty' | 'stable';
      wordBreak: 'normal' | 'break-all' | 'keep-all' | 'break-word';
      lineBreak: 'auto' | 'loose' | 'normal' | 'strict' | 'anywhere';
      overflowWrap: 'normal' | 'break-word' | 'anywhere';
      hyphens: 'none' | 'manual' | 'auto';
      /** A plain number is a length. */
      tabSize: number | { readonly spaces: number };
      textAlign:
        | 'start'
        | 'end'
        | 'left'
        | 'right'
        | 'center'
        | 'justify'
        | '-webkit-left'
        | '-webkit-right'
        | '-webkit-center';
      textAlignLast: 'auto' | 'start' | 'end' | 'left' | 'right' | 'center' | 'justify';
      textIndent: LengthPercentage;
      textTransform: 'none' | 'uppercase' | 'lowercase' | 'capitalize';
      textOverflow: 'clip' | 'ellipsis';
      textDecorationLine: readonly ('underline' | 'overline' | 'line-through')[];
      textDecorationStyle: 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';
      textDecorationColor: V.StyleColor;
      textDecorationThickness: LengthPercentage | 'auto' | 'from-font';
      textDecorationSkipInk: 'auto' | 'none' | 'all';
      textUnderlineOffset: LengthPercentage | 'auto';
      textShadow: readonly V.Shadow[];
      textFillColor: V.StyleColor;
      textStrokeColor: V.StyleColor;
      textStrokeWidth: number;

      backgroundColor: V.StyleColor;
      /** The other background lists repeat to this one's length. */
      backgroundImage: readonly (V.StyleImage | 'none')[];
      backgroundPositionX: readonly LengthPercentage[];
      backgroundPositionY: readonly LengthPercentage[];
      backgroundSize: readonly V.BackgroundSize[];
      backgroundRepeat: readonly { readonly x: V.RepeatStyle; readonly y: V.RepeatStyle }[];
      backgroundOrigin: readonly V.VisualBox[];
      backgroundClip: readonly (V.VisualBox | 'text')[];
      backgroundAttachment: readonly ('scroll' | 'fixed' | 'local')[];
      boxShadow: readonly V.Shadow[];
      boxDecorationBreak: 'slice' | 'clone';
      outlineStyle: V.LineStyle | 'auto';
      outlineWidth: number;
      outlineColor: V.StyleColor;
      outlineOffset: number;
      opacity: number;
      isolation: 'auto' | 'isolate';
      clip: 'auto' | Readonly<Record<'top' | 'right' | 'bottom' | 'left', number | 'auto'>>;
      /** Like the other lists, empty for `none`. */
      filter: readonly V.FilterFunction[];
      transform: readonly V.TransformFunction[];
      translate: V.TransformFunction | 'none';
      rotate: V.TransformFunction | 'none';
      scale: V.TransformFunction | 'none';
      transformOrigin: V.Position & { readonly z: number };
      transformBox: 'view-box' | 'fill-box' | 'stroke-box' | 'border-box' | 'content-box';
      willChange: readonly string[];
      objectFit: 'fill' | 'contain' | 'cover' | 'none' | 'scale-down';
      objectPosition: V.Position;
      imageRendering: 'auto' | 'pixelated' | 'crisp-edges';

      fill: V.SvgPaint;
      fillOpacity: number;
      fillRule: 'nonzero' | 'evenodd';
      stroke: V.SvgPaint;
      strokeOpacity: number;
      strokeWidth: LengthPercentage;
      strokeLinecap: 'butt' | 'round' | 'square';
      strokeLinejoin: 'miter' | 'round' | 'bevel';
      strokeMiterlimit: number;
      strokeDasharray: readonly LengthPercentage[];
      strokeDashoffset: LengthPercentage;
      stopColor: V.StyleColor;
      stopOpacity: number;
      textAnchor: 'start' | 'middle' | 'end';
      /** The full order. */
      paintOrder: readonly ('fill' | 'stroke' | 'markers')[];
    }
>;

export type PseudoElement = 'before' | 'after';

/** The outcome of the cascade for one document. */
export interface DocumentStyles {
  /** Works for every element, also below `display: none`. */
  of(element: Element): ComputedStyle;
  /** Absent where the pseudo-element generates no box. */
  ofPseudo(element: Element, pseudo: PseudoElement): ComputedStyle | undefined;
  /** The style of an anonymous box: inherited properties from `parent`, the others initial. */
  anonymous(parent: ComputedStyle, display: ComputedStyle['display']): ComputedStyle;
  /** The initial values, which the root element inherits. */
  readonly initial: ComputedStyle;
}
