/** The look of form controls (CSS Basic User Interface 4, CSS Forms 1). */
import { color } from '../values/color.ts';
import { grammar, keywords, or } from '../values/grammar.ts';
import { inherited, reset, type Shorthands, undrawnKeywords } from './define.ts';

const specified = keywords(
  'none',
  'auto',
  'base-select',
  'button',
  'checkbox',
  'listbox',
  'menulist',
  'menulist-button',
  'meter',
  'progress-bar',
  'radio',
  'searchfield',
  'slider-vertical',
  'textarea',
  'textfield',
);

/** `base-menu` is only a used value: that of `base-select` on a drop-down menu. */
const appearance = grammar<NonNullable<ReturnType<typeof specified.parse>> | 'base-menu'>(specified.parse, String);

export const forms = {
  /** Holds the used value: `none` also where the author's backgrounds or borders have turned the native look off. */
  appearance: reset(appearance, 'none', {
    webkit: true,
    undrawn: {
      ...undrawnKeywords('base-select', 'slider-vertical'),
      description: '`slider-vertical`, `base-select` on all but a drop-down menu',
    },
  }),
  accentColor: inherited(or(color, 'auto'), 'auto'),
  fieldSizing: reset(keywords('fixed', 'content'), 'fixed'),
  resize: reset(keywords('none', 'both', 'horizontal', 'vertical', 'block', 'inline'), 'none'),
};

export const formsShorthands: Shorthands = {};
