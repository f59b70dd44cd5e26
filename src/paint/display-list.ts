/** Plain, resolved drawing data, in CSS px and in painting order. Every number is finite. */
import type { Color } from '../base/color.ts';
import type { Matrix, Point, Rect, Size } from '../base/geometry.ts';
import type { Projection } from '../base/projection.ts';
import type { BlendMode } from '../css/values/blend-mode.ts';
import type { ColorFilterName } from '../css/values/types.ts';
import type { GlyphRun } from '../fonts/font.ts';
import type { Bitmap, Image } from '../image/image.ts';
import type { CornerShapes } from './corner-shape.ts';
import type { FilterGraph } from './filter-graph.ts';

export interface DisplayList {
  /** The part of the document that the picture shows. */
  readonly area: Rect;
  readonly items: readonly DisplayItem[];
}

export type DisplayItem = FillItem | StrokeItem | GlyphsItem | ImageItem | GroupItem;

/** Clockwise from the top left, and already scaled so that they do not overlap. */
export type Radii = readonly [Point, Point, Point, Point];

export interface RectShape {
  readonly type: 'rect';
  readonly rect: Rect;
  readonly radii?: Radii;
  /** Only while painting: a finished display list has paths in place of such shapes. */
  readonly corners?: CornerShapes;
}

export type Shape =
  | RectShape
  /** What lies inside `outer` and outside `inner`. */
  | { readonly type: 'ring'; readonly outer: RectShape; readonly inner: RectShape }
  /** SVG path data. A `crisp` path covers each pixel wholly or not at all. */
  | {
      readonly type: 'path';
      readonly data: string;
      readonly fillRule: 'nonzero' | 'evenodd';
      readonly bounds: Rect;
      readonly crisp?: boolean;
      /** It meets another path along a slanted edge, where Skia's own rounding gives Chrome's seam. */
      readonly abuts?: boolean;
    };

export interface GradientStop {
  readonly offset: number;
  readonly color: Color;
}

/** Sorted, within 0 to 1, padded at both ends, and interpolated in sRGB without premultiplying, as canvas and SVG do. */
export type GradientStops = readonly GradientStop[];

export type Paint =
  | { readonly type: 'color'; readonly color: Color }
  | { readonly type: 'linear'; readonly from: Point; readonly to: Point; readonly stops: GradientStops }
  | {
      readonly type: 'radial';
      readonly center: Point;
      readonly radius: Point;
      readonly stops: GradientStops;
      /** The circle at which it starts, if that is not `center`. Both radii are then the same. */
      readonly focus?: Point & { readonly radius: number };
    }
  /** `angle` is where offset 0 lies, in degrees clockwise from straight up. */
  | { readonly type: 'conic'; readonly center: Point; readonly angle: number; readonly stops: GradientStops }
  /** `items`, clipped to `tile`, repeated in both directions at intervals of `step`. */
  | { readonly type: 'pattern'; readonly tile: Rect; readonly step: Point; readonly items: readonly DisplayItem[] };

export interface FillItem {
  readonly type: 'fill';
  readonly shape: Shape;
  readonly paint: Paint;
  /** The standard deviation of a Gaussian blur, for shadows. The paint is then a colour. */
  readonly blur?: number;
}

export interface Stroke {
  readonly width: number;
  readonly cap?: 'butt' | 'round' | 'square';
  readonly join?: 'miter' | 'round' | 'bevel';
  readonly miterLimit?: number;
  readonly dashes?: readonly number[];
  readonly dashOffset?: number;
}

export interface StrokeItem {
  readonly type: 'stroke';
  readonly shape: Shape;
  readonly paint: Paint;
  readonly stroke: Stroke;
}

export interface GlyphsItem {
  readonly type: 'glyphs';
  readonly run: GlyphRun;
  /** Unrounded: the consumer snaps glyphs to its device's grid. */
  readonly origin: Point;
  readonly color: Color;
  /** Draws the glyphs' outlines with this stroke, and does not fill them. */
  readonly stroke?: Stroke;
}

export interface ImageItem {
  readonly type: 'image';
  readonly image: Image | Bitmap;
  /** Where the whole image goes. */
  readonly rect: Rect;
  /** The size that an SVG image is laid out in before it is stretched to `rect`, if that differs. */
  readonly viewport?: Size;
  readonly smooth: boolean;
  /** The only part of `rect` that is drawn, and that smoothing reads. */
  readonly crop?: Rect;
}

export type Filter =
  | { readonly type: ColorFilterName; readonly amount: number }
  | FilterGraph
  /** Turns brightness into alpha, for masks. */
  | { readonly type: 'luminance' }
  /** Chrome blurs a text's shadow more finely than it does for `filter`. */
  | { readonly type: 'blur'; readonly deviation: number; readonly isShadow?: boolean }
  | {
      readonly type: 'drop-shadow';
      readonly x: number;
      readonly y: number;
      readonly deviation: number;
      readonly color: Color;
    };

/** A blend mode, or a Porter-Duff operator that leaves alone what its source does not cover. */
export type Blend = BlendMode | 'plus-lighter' | 'xor' | 'destination-out' | 'source-atop';

/** What has been drawn behind `shape`, filtered. */
export interface Backdrop {
  readonly shape: Shape;
  readonly filters: readonly Filter[];
}

/** Effects apply to `items` from the inside out: filters, clip, mask, opacity, transform, then blending. */
export interface GroupItem {
  readonly type: 'group';
  readonly items: readonly DisplayItem[];
  /** Whether the blending and backdrops of its items stop here. Any effect but a clip or `transform` stops them too. */
  readonly isolated?: boolean;
  readonly filters?: readonly Filter[];
  /** Drawn before the items, through the same clip, mask and opacity. */
  readonly backdrop?: Backdrop;
  readonly clip?: Shape;
  /** Items whose alpha multiplies the group's. */
  readonly mask?: readonly DisplayItem[];
  readonly opacity?: number;
  readonly transform?: Matrix;
  /** In place of `transform`, for a plane that is turned out of the page. */
  readonly projection?: Projection;
  readonly blend?: Blend;
}
