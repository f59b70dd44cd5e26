/** The look of form controls (CSS Basic User Interface 4, CSS Forms 1). */
import { color } from '../values/color.ts';
import { keywords, or } from '../values/grammar.ts';
import { inherited, reset, type Shorthands, undrawnKeywords } from './define.ts';

const appearance = keywords(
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

export const forms = {
  /** Holds the used value: `none` also where the author's backgrounds or borders have turned the native look off. */
  appearance: reset(appearance, 'none', { webkit: true, undrawn: undrawnKeywords('base-select', 'slider-vertical') }),
  accentColor: inherited(or(color, 'auto'), 'auto'),
  fieldSizing: reset(keywords('fixed', 'content'), 'fixed'),
  resize: reset(keywords('none', 'both', 'horizontal', 'vertical', 'block', 'inline'), 'none'),
};

export const formsShorthands: Shorthands = {};
