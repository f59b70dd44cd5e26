import type { ComputedStyle } from '../css/style.ts';
import type { Font } from '../fonts/font.ts';

/** Glyphs of one font, in logical order also when right-to-left: reversing the arrays gives their order on screen. */
export interface ShapedRun {
  readonly font: Font;
  readonly glyphs: readonly number[];
  /** For each glyph, the index in the whole text at which its cluster starts. Never decreases. */
  readonly clusters: readonly number[];
  /** In px, with letter and word spacing. */
  readonly advances: readonly number[];
  /** From the pen's position, with y downwards. */
  readonly offsetsX: readonly number[];
  readonly offsetsY: readonly number[];
  /** For each glyph, whether cutting the text before its cluster changes the shaping, so that both sides need it anew. */
  readonly unsafeToBreak: readonly boolean[];
}

/** Turns styled text into glyphs, with one document's fonts. */
export interface Shaper {
  /** The first available font (CSS Fonts 4 §5.2), which gives the style's metrics. */
  primaryFont(style: ComputedStyle): Font;
  /**
   * Shapes `text` from `start` to `end`, a range of one bidi level, with the text around it as context.
   * The runs are in logical order. Control and default-ignorable characters take no room and draw nothing.
   */
  shape(text: string, start: number, end: number, style: ComputedStyle, rtl: boolean): readonly ShapedRun[];
}
