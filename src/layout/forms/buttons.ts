/** Buttons, checkboxes, radio buttons, colour wells and file inputs. */
import { BLACK, type Color } from '../../base/color.ts';
import { checkedRadiosOf, givenValueOf, hasCheckedness, rootOf } from '../../css/html/controls.ts';
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import { namedColor } from '../../css/values/color.ts';
import type { Element } from '../../dom/node.ts';
import { measureFlow } from '../block/measure.ts';
import { isFloating, isOutOfFlow } from '../box.ts';
import type { BoxSizing } from '../sizing.ts';
import type { DraftBox, Entry } from '../tree/wrap.ts';
import type { Control } from './control.ts';
import { withMiddleElided } from './elide.ts';
import { asControl, isNative, nest, type Overrides, type Parts, PREFORMATTED, textWidth, WHOLE } from './parts.ts';

const TOGGLE_SIZE = 13;
const FILE_INPUT_COLUMNS = 34;

const NO_FRAME: Overrides = Object.fromEntries(
  ['Top', 'Right', 'Bottom', 'Left'].flatMap((side) => [
    [`border${side}Width`, 0],
    [`padding${side}`, 0],
  ]),
);

const buttonControl = (style: ComputedStyle): Control => ({
  arrangement: 'button',
  widget: isNative(style) ? 'button' : undefined,
});

/** An `<input>` has a `label` in place of contents. */
export function buildButton(parts: Parts, label?: string): DraftBox {
  const box = parts.container(buttonControl(parts.style));
  if (label !== undefined) return parts.write(box, label);
  const contents = parts.contents(box);
  // Whatever its display, an empty button stands on its content edge.
  if (contents.length === 0) box.type = 'control';
  return parts.fill(box, contents);
}

/** Found once in each pass over a document. */
const checkedRadios = new WeakMap<DocumentStyles, Map<Element, Element | undefined>>();

function isCheckedRadio({ element, styles }: Parts): boolean {
  const radios = checkedRadios.get(styles) ?? checkedRadiosOf(rootOf(element));
  checkedRadios.set(styles, radios);
  return radios.get(element) === element;
}

export function buildToggle(parts: Parts, widget: 'checkbox' | 'radio'): DraftBox {
  const { element, style } = parts;
  if (!isNative(style)) {
    const box = parts.container({ arrangement: 'flow' });
    return parts.fill(box, parts.contents(box));
  }
  const size = (): number => TOGGLE_SIZE * style.effectiveZoom;
  const isChecked = hasCheckedness(element) && (widget === 'checkbox' || isCheckedRadio(parts));
  const hasContents = parts.styles.ofPseudo(element, 'before') ?? parts.styles.ofPseudo(element, 'after');
  const control = {
    arrangement: 'top',
    widget,
    isChecked,
    standsOn: hasContents ? undefined : 'border',
    inlineSize: size,
    blockSize: size,
  } as const;
  const box = parts.host(control, { ...style, ...NO_FRAME });
  const inner = parts.anonymous(box, 'flow-root', { height: WHOLE });
  return nest(box, parts.fill(inner, parts.contents(inner)));
}

function swatchColor(value: string): Color {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/.exec(value)?.[1];
  if (!digits) return namedColor(value) ?? BLACK;
  const rgb = Number.parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return { r: rgb >> 16, g: (rgb >> 8) & 255, b: rgb & 255, a: 1 };
}

export function buildColorWell(parts: Parts): DraftBox {
  const box = parts.host({ arrangement: 'top', widget: isNative(parts.style) ? 'button' : undefined });
  const wrapper = parts.part('-webkit-color-swatch-wrapper', box);
  const backgroundColor = swatchColor(givenValueOf(parts.element)?.trim().toLowerCase() ?? '');
  return nest(box, nest(wrapper, parts.part('-webkit-color-swatch', wrapper, { backgroundColor })));
}

export function buildFileInput(parts: Parts): DraftBox {
  const { element, style } = parts;
  const inlineSize = (sizing: BoxSizing): number =>
    Math.ceil(Math.max(FILE_INPUT_COLUMNS * textWidth('0', style, sizing.context.shaper), measureFlow(sizing).max));
  const box = parts.host({
    arrangement: 'flow',
    fitText: style.textOverflow === 'ellipsis' ? withMiddleElided : undefined,
    inlineSize: style.fieldSizing === 'fixed' ? inlineSize : undefined,
  });
  const button = parts.part('file-selector-button', box, PREFORMATTED);
  // A file input is never a flex or a grid container, so it blockifies nothing.
  if (button.style.display === 'block' && button.style.wasInlineLevel)
    button.style = { ...button.style, display: 'inline-block' };
  if (button.type === 'flow') button.type = 'control';
  parts.write(
    asControl(button, buttonControl(button.style)),
    element.hasAttribute('multiple') ? 'Choose Files' : 'Choose File',
  );
  const status: Entry = { type: 'text', text: 'No file chosen', style };
  if (button.style.display === 'none') return parts.fill(box, [status]);
  const type = isOutOfFlow(button) ? 'out-of-flow' : button.style.display.startsWith('inline') ? 'atomic' : 'block';
  return parts.fill(box, [{ type: isFloating(button) ? 'float' : type, box: button }, status]);
}
