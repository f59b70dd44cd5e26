import type { Color } from '../base/color.ts';
import type { Matrix, Rect } from '../base/geometry.ts';

/** One face of a font file at one setting of its variation axes. Glyph geometry is in font units, with y downwards. */
export interface Typeface {
  /** Names the file's content, the face and the axes, so glyph caches are keyed by this. */
  readonly id: string;
  readonly unitsPerEm: number;
  /** SVG path data, filled with the nonzero rule; '' for a blank glyph. */
  outline(glyph: number): string;
  /** The outline as numbers. Each segment is its degree, or 0 for the start of a contour, and then its points. */
  segments(glyph: number): readonly number[];
  /** The ink's bounds, colour glyphs included. */
  bounds(glyph: number): Rect;
  colorGlyph(glyph: number): ColorGlyph | undefined;
  /** Whether its GPOS table has a feature. */
  hasPositioning(feature: string): boolean;
}

/** A COLR paint graph, or a CBDT or sbix bitmap. */
export type ColorGlyph =
  | { readonly type: 'layers'; readonly layers: readonly ColorGlyph[] }
  | { readonly type: 'transform'; readonly matrix: Matrix; readonly child: ColorGlyph }
  | { readonly type: 'clip'; readonly path: string; readonly child: ColorGlyph }
  /** `mode` is the name of a canvas composite operation. */
  | { readonly type: 'composite'; readonly mode: string; readonly backdrop: ColorGlyph; readonly source: ColorGlyph }
  | { readonly type: 'solid'; readonly color: GlyphColor }
  | {
      readonly type: 'linear';
      readonly line: ColorLine;
      readonly x0: number;
      readonly y0: number;
      readonly x1: number;
      readonly y1: number;
    }
  | {
      readonly type: 'radial';
      readonly line: ColorLine;
      readonly x0: number;
      readonly y0: number;
      readonly r0: number;
      readonly x1: number;
      readonly y1: number;
      readonly r1: number;
    }
  /** Angles are in radians, from the positive x axis towards positive y. */
  | {
      readonly type: 'sweep';
      readonly line: ColorLine;
      readonly x: number;
      readonly y: number;
      readonly start: number;
      readonly end: number;
    }
  | { readonly type: 'bitmap'; readonly png: Uint8Array; readonly rect: Rect };

/** A fixed colour, or the text's own at some opacity. */
export type GlyphColor = Color | { readonly foreground: number };

export interface ColorLine {
  readonly extend: 'pad' | 'repeat' | 'reflect';
  readonly stops: readonly { readonly offset: number; readonly color: GlyphColor }[];
}

/** In px, with Chrome's rounding: `ascent` and `descent` are whole and positive. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  /** What `line-height: normal` gives. */
  readonly lineSpacing: number;
  /** The part of the em box that lies above the baseline. */
  readonly emAscent: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly zeroAdvance: number;
  readonly spaceAdvance: number;
  /** Of 水, or an em if the font lacks it. */
  readonly ideographAdvance: number;
  /** What the font declares as its mean advance, or 0, and the width of all its glyphs' bounds. They size text fields. */
  readonly averageAdvance: number;
  readonly maxGlyphWidth: number;
  /** Below the baseline. */
  readonly underlinePosition: number;
  readonly underlineThickness: number;
}

/** A typeface at a size. */
export interface Font {
  readonly typeface: Typeface;
  /** The name of the family that it was found by. */
  readonly family?: string;
  /** The weight and the slant that were asked for. */
  readonly weight?: number;
  readonly isItalic?: boolean;
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly metrics: FontMetrics;
}

/** Glyphs of one font, placed in px from an origin on the baseline, with y downwards. */
export interface GlyphRun {
  readonly font: Font;
  readonly glyphs: readonly number[];
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** In a vertical line, whether each glyph is turned back about its origin, and by what factor it is then narrowed. */
  readonly isUpright?: boolean;
  readonly squeeze?: number;
  /** The characters that the glyphs stand for, in logical order. Absent for marks and other generated glyphs. */
  readonly text?: string;
}
