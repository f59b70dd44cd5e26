import type { Color } from '../../base/color.ts';

/** A straight line along a text, placed from the start of its baseline. */
export interface TextRule {
  readonly left: number;
  readonly right: number;
  readonly y: number;
  readonly color: Color;
  readonly stroke: { readonly width: number; readonly cap: 'round' | 'square'; readonly dashes?: readonly number[] };
}

/**
 * Takes the place of CSS's rules for a text's decorations and stroke. The rules go over the glyphs, and the stroke is a
 * rounded outline behind them that casts their shadows too.
 */
export interface TextInk {
  readonly rules: readonly TextRule[];
}
