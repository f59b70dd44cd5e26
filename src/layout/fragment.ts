import type { Edges, Point, Size } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { Font, GlyphRun } from '../fonts/font.ts';
import type { Box } from './box.ts';
import type { TextInk } from './inline/text-ink.ts';
import type { TableGeometry } from './table/geometry.ts';

/** Layout's result: immutable, in physical axes, in multiples of 1/64 CSS px. */
export type Fragment = BoxFragment | LineFragment | TextFragment;

/** A fragment, with its offset from its parent's top left corner. Relative positioning is already applied. */
export interface Placed<T extends Fragment = Fragment> extends Point {
  readonly fragment: T;
}

/**
 * A border box. An inline box has one for each line that it is on, with zero border and padding where it continues.
 * An absolutely or fixed positioned box is a child of its containing block's fragment, not of its parent's; where that
 * is an inline box, of the block container around it. The root is the viewport's fragment.
 */
export interface BoxFragment extends Size {
  readonly kind: 'box';
  readonly box: Box;
  readonly border: Edges;
  readonly padding: Edges;
  readonly table?: TableGeometry;
  /** How far a script has scrolled it. The children's offsets already allow for that. */
  readonly scrollPosition?: Point;
  readonly children: readonly Placed[];
}

/** A line box. Its children are text, inline boxes and atomic inlines, from left to right. */
export interface LineFragment extends Size {
  readonly kind: 'line';
  /** How far its contents would reach past its end, but for an ellipsis. */
  readonly cutOverflow: number;
  readonly children: readonly Placed[];
}

/** Text of one style and direction on one line. It is as tall as its primary font's ascent and descent. */
export interface TextFragment extends Size {
  readonly kind: 'text';
  readonly style: ComputedStyle;
  /** The primary font. The alphabetic baseline lies its ascent from the line-over edge. */
  readonly font: Font;
  readonly text: string;
  /** An ellipsis takes no decorations. */
  readonly isEllipsis: boolean;
  /** Placed from the line-left end of the baseline, in the line's axes. */
  readonly runs: readonly GlyphRun[];
  /** Emphasis marks, placed likewise. */
  readonly marks: GlyphRun | undefined;
  /** How far its baseline lies under that of the line's root inline box. */
  readonly baselineShift: number;
  /** How far its top lies below that of the line or inline box which painting snaps to a pixel. */
  readonly snapOffset: number;
  readonly ink?: TextInk;
}
