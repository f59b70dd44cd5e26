/** The boxes of form controls and fieldsets (HTML 15.3.12 and 15.5). */
import { inputTypeOf, isDateType } from '../../css/html/controls.ts';
import { isFormElement } from '../../css/html/forms.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { isHorizontal } from '../axes.ts';
import type { Box } from '../box.ts';
import { type BoxTreeInputs, boxTypeOf } from '../tree/build.ts';
import { createBox, type DraftBox, type Entry } from '../tree/wrap.ts';
import { buildButton, buildColorWell, buildFileInput, buildToggle } from './buttons.ts';
import { buildDateField } from './date-field.ts';
import { buildFieldset } from './fieldset.ts';
import { buildMeter, buildProgress, buildSlider } from './gauges.ts';
import { Parts, withInlineSize } from './parts.ts';
import { buildBaseMenu, buildSelect } from './select.ts';
import { buildTextArea, buildTextField } from './text-field.ts';

/** The finished box of a form control or a fieldset. `contents` builds the element's own children under a box. */
export function buildControl(
  element: Element,
  style: ComputedStyle,
  parent: DraftBox,
  { styles, shaper }: BoxTreeInputs,
  contents: (box: DraftBox) => Entry[],
): DraftBox | undefined {
  if (!isFormElement(element)) return undefined;
  const isGroup = element.localName === 'fieldset' || element.localName === 'legend';
  const own = asAtomic(style);
  const parts = new Parts(element, isGroup ? own : shrinkingToFit(own, parent), parent, styles, contents);
  switch (element.localName) {
    case 'input':
      return buildInput(parts);
    case 'button':
      return buildButton(parts);
    case 'textarea':
      return buildTextArea(parts);
    case 'select':
      return style.appearance === 'base-menu' ? buildBaseMenu(parts, shaper) : buildSelect(parts);
    case 'progress':
      return buildProgress(parts);
    case 'meter':
      return buildMeter(parts);
    case 'fieldset':
      return buildFieldset(parts);
    case 'legend':
      return own.display.startsWith('inline') ? buildInlineLegend(parts, parent) : undefined;
    default:
      return undefined;
  }
}

function buildInput(parts: Parts): DraftBox | undefined {
  const type = inputTypeOf(parts.element);
  if (isDateType(type)) return buildDateField(parts, type);
  const value = parts.element.getAttribute('value');
  switch (type) {
    case 'image':
      return undefined;
    case 'button':
      return buildButton(parts, value ?? '');
    case 'submit':
      return buildButton(parts, value ?? 'Submit');
    case 'reset':
      return buildButton(parts, value ?? 'Reset');
    case 'checkbox':
    case 'radio':
      return buildToggle(parts, type);
    case 'range':
      return buildSlider(parts);
    case 'color':
      return buildColorWell(parts);
    case 'file':
      return buildFileInput(parts);
    default:
      return buildTextField(parts, type);
  }
}

/** Chrome makes every legend block-level. */
function buildInlineLegend(parts: Parts, parent: Box): DraftBox {
  const type = boxTypeOf(parts.style);
  const style = { ...parts.style, display: type === 'flex' || type === 'grid' ? type : 'block' } as const;
  const box = createBox(type, style, parts.element, undefined, parent);
  return parts.fill(box, parts.contents(box));
}

/** A control is never an inline box, a list item or a part of a table. */
function asAtomic(style: ComputedStyle): ComputedStyle {
  const type = boxTypeOf(style);
  if (type === 'inline' || style.display === 'inline-table') return { ...style, display: 'inline-block' };
  return style.display.startsWith('table') || style.display === 'list-item' ? { ...style, display: 'block' } : style;
}

/** Among blocks, a control does not fill its container. Flex, grid and absolute layout may still stretch it. */
function shrinkingToFit(style: ComputedStyle, parent: Box): ComputedStyle {
  const size = isHorizontal(style.writingMode) ? style.width : style.height;
  const isPlacedByOthers =
    parent.type === 'flex' || parent.type === 'grid' || style.position === 'absolute' || style.position === 'fixed';
  const isInBlockFlow = !isPlacedByOthers && !style.display.includes('inline');
  return size === 'auto' && isInBlockFlow && style.justifySelf.keyword !== 'stretch'
    ? withInlineSize(style, 'fit-content')
    : style;
}
