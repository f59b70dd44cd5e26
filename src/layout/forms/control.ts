/** What the box of a form control, or of one of its parts, tells layout and painting. */
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { Box } from '../box.ts';
import type { BoxSizing } from '../sizing.ts';

/** The native looks. A `menu-arrow` is drawn over the author's background, and an icon unless the author gives one. */
export type Widget =
  | 'button'
  | 'field'
  | 'menu'
  | 'menu-arrow'
  | 'checkbox'
  | 'radio'
  | 'slider'
  | 'thumb'
  | 'progress'
  | 'calendar-icon'
  | 'clock-icon';

export interface Control {
  /**
   * `flow` and `button` hold ordinary contents. `centered`, `menu` and `top` hold one block, then perhaps a placeholder
   * that lies over it. `track` holds a thumb, and `fieldset` a content box, after the legend if there is one.
   */
  readonly arrangement: 'flow' | 'button' | 'centered' | 'menu' | 'top' | 'track' | 'fieldset';
  readonly widget?: Widget | undefined;
  /** The content box's sizes, where they do not come from the contents. */
  readonly inlineSize?: ((sizing: BoxSizing) => number) | undefined;
  readonly blockSize?: ((sizing: BoxSizing) => number) | undefined;
  /** For a `flow` of plain text, a line height that depends on the font. */
  readonly lineHeight?: (sizing: BoxSizing) => ComputedStyle['lineHeight'];
  /** For a `flow` whose text depends on the room that it has. */
  readonly fitText?: ((sizing: BoxSizing) => BoxSizing) | undefined;
  /** The edge that it stands on in a line, if not the baseline of its text. */
  readonly standsOn?: 'border' | 'margin' | undefined;
  /** How far a slider or a progress bar has come, from 0 to 1. */
  readonly position?: number | undefined;
  readonly isChecked?: boolean;
  /** The option that a list box is scrolled to. */
  readonly revealed?: Element | undefined;
}

/** Only these boxes have the field, so that all others stay small. */
export interface ControlBox extends Box {
  readonly control: Control;
}

export const controlOf = (box: Box): Control | undefined => (box as Partial<ControlBox>).control;
