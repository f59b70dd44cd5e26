/** The shapes of computed values. Lengths are in px and angles in degrees. */
import type { CssColor, Interpolation } from './color-spaces.ts';
import type { LengthPercentage } from './length-percentage.ts';

/** A computed colour. `currentcolor` and the functions of it inherit unresolved, so read one through `usedColor`. */
export type StyleColor = CssColor | 'currentcolor';

export const usedColor = (color: StyleColor, style: { readonly color: CssColor }): CssColor =>
  color === 'currentcolor' ? style.color : color.resolve ? color.resolve(style.color) : color;

export type IntrinsicSize = 'min-content' | 'max-content' | 'fit-content' | 'stretch';
export type SizeValue = LengthPercentage | 'auto' | IntrinsicSize;
export type MaxSizeValue = LengthPercentage | 'none' | IntrinsicSize;

/** Offsets from the top left: `right 10px` computes to `calc(100% - 10px)`. */
export interface Position {
  readonly x: LengthPercentage;
  readonly y: LengthPercentage;
}

export interface AspectRatio {
  /** Whether a natural ratio comes first. */
  readonly auto: boolean;
  /** Width over height. Absent for plain `auto` and for a degenerate ratio. */
  readonly ratio: number | undefined;
}

export type AlignmentKeyword =
  | 'auto'
  | 'normal'
  | 'stretch'
  | 'baseline'
  | 'last baseline'
  | 'center'
  | 'start'
  | 'end'
  | 'self-start'
  | 'self-end'
  | 'flex-start'
  | 'flex-end'
  | 'left'
  | 'right'
  | 'space-between'
  | 'space-around'
  | 'space-evenly';

export interface Alignment {
  readonly keyword: AlignmentKeyword;
  readonly overflow: 'default' | 'safe' | 'unsafe';
}

export type LineStyle =
  'none' | 'hidden' | 'solid' | 'dotted' | 'dashed' | 'double' | 'groove' | 'ridge' | 'inset' | 'outset';

export type Overflow = 'visible' | 'hidden' | 'clip' | 'scroll' | 'auto';
export type VisualBox = 'border-box' | 'padding-box' | 'content-box';
export type RepeatStyle = 'repeat' | 'no-repeat' | 'space' | 'round';

export type BackgroundSize =
  'cover' | 'contain' | { readonly width: LengthPercentage | 'auto'; readonly height: LengthPercentage | 'auto' };

/** A stop with two positions is two stops. One with no colour is a transition hint. */
export interface ColorStop {
  readonly color: StyleColor | undefined;
  /** In a conic gradient, an angle is the percentage of a turn. */
  readonly position: LengthPercentage | undefined;
}

interface GradientBase {
  readonly repeating: boolean;
  readonly stops: readonly ColorStop[];
  readonly interpolation?: Interpolation;
}

export interface LinearGradient extends GradientBase {
  readonly type: 'linear-gradient';
  /** An angle, or the corner to run towards: 1 is right or bottom. A diagonal line joins two corners. */
  readonly direction: number | { readonly x: -1 | 1; readonly y: -1 | 1; readonly isDiagonal?: boolean };
}

export type RadialExtent = 'closest-side' | 'farthest-side' | 'closest-corner' | 'farthest-corner';

export interface RadialGradient extends GradientBase {
  readonly type: 'radial-gradient';
  readonly shape: 'circle' | 'ellipse';
  readonly size: RadialExtent | { readonly x: LengthPercentage; readonly y: LengthPercentage };
  readonly position: Position;
}

export interface ConicGradient extends GradientBase {
  readonly type: 'conic-gradient';
  readonly angle: number;
  readonly position: Position;
}

export interface UrlImage {
  readonly type: 'url';
  /** Absolute, where the base allowed it. */
  readonly url: string;
  /** Image pixels per px, where `image-set()` gives it. */
  readonly density?: number;
}

export type Gradient = LinearGradient | RadialGradient | ConicGradient;
export type StyleImage = UrlImage | Gradient;

export interface Shadow {
  readonly x: number;
  readonly y: number;
  /** The blur radius, which is twice the standard deviation. */
  readonly blur: number;
  readonly spread: number;
  readonly inset: boolean;
  readonly color: StyleColor;
}

export type ColorFilterName =
  'brightness' | 'contrast' | 'grayscale' | 'hue-rotate' | 'invert' | 'opacity' | 'saturate' | 'sepia';

export type FilterFunction =
  | { readonly type: ColorFilterName; readonly amount: number }
  | { readonly type: 'url'; readonly url: string }
  | { readonly type: 'blur'; readonly deviation: number }
  | {
      readonly type: 'drop-shadow';
      readonly x: number;
      readonly y: number;
      readonly deviation: number;
      readonly color: StyleColor;
    };

/** Every transform function, as its most general three-dimensional form. */
export type TransformFunction =
  | { readonly type: 'translate'; readonly x: LengthPercentage; readonly y: LengthPercentage; readonly z: number }
  | { readonly type: 'scale'; readonly x: number; readonly y: number; readonly z: number }
  | { readonly type: 'rotate'; readonly x: number; readonly y: number; readonly z: number; readonly angle: number }
  | { readonly type: 'skew'; readonly x: number; readonly y: number }
  | { readonly type: 'perspective'; readonly depth: number }
  /** Sixteen numbers, in the order of `matrix3d()`. */
  | { readonly type: 'matrix'; readonly values: readonly number[] };

export interface FontFamily {
  /** In lower case if generic. */
  readonly name: string;
  readonly generic: boolean;
}

/** An OpenType feature or a variation axis. */
export interface FontSetting {
  readonly tag: string;
  readonly value: number;
}

/** A plain number is a length. */
export type LineHeight = 'normal' | number | { readonly factor: number };

export type SvgPaint = 'none' | StyleColor | { readonly url: string; readonly fallback: StyleColor | 'none' };

export type FontSizeKeyword =
  'xx-small' | 'x-small' | 'small' | 'medium' | 'large' | 'x-large' | 'xx-large' | 'xxx-large';

/** A font size with its descent: one that stems from a keyword changes when the family turns to `monospace`. */
export interface SpecifiedFontSize {
  readonly px: number;
  readonly origin: FontSizeKeyword | 'relative' | 'absolute';
}
