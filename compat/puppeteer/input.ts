/** Input as the DOM events that it would cause, and their usual effects. */
import { setTimeout as sleep } from 'node:timers/promises';
import { checkFinite, checkString } from './checks.ts';
import type { FrameContext } from './frame-context.ts';
import type { ClickOptions, KeyboardTypeOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

/** The functions below run in the page. */
const FIRE = `const fire = (target, kind, type, init) =>
  target.dispatchEvent(new (globalThis[kind] ?? Event)(type, { bubbles: true, cancelable: true, composed: true, ...init }));`;

const CLICK = `(element, clientX, clientY, button, count) => {
  ${FIRE}
  const target = element ?? document.elementFromPoint(clientX, clientY);
  if (!target || target.closest(':disabled:not(fieldset)')) return;
  for (let detail = 1; detail <= count; detail++) {
    const init = { clientX, clientY, button, detail };
    fire(target, 'PointerEvent', 'pointerdown', init);
    if (fire(target, 'MouseEvent', 'mousedown', init)) {
      const focusable = target.closest('a[href], button, input, select, textarea, [tabindex], [contenteditable]');
      if (focusable) focusable.focus();
      else document.activeElement?.blur();
    }
    fire(target, 'PointerEvent', 'pointerup', init);
    fire(target, 'MouseEvent', 'mouseup', init);
    if (button > 0) fire(target, 'MouseEvent', button === 1 ? 'auxclick' : 'contextmenu', init);
    else if (target.click && target.closest('input, button, label, summary')) target.click();
    else if (fire(target, 'MouseEvent', 'click', init)) {
      const link = target.closest('a[href]:not([download], [target=_blank], [href^="javascript:" i])');
      if (link) location.assign(link.getAttribute('href'));
    }
    if (detail === 2) fire(target, 'MouseEvent', 'dblclick', init);
  }
}`;

export const HOVER = `(target, clientX, clientY) => {
  ${FIRE}
  for (const type of ['pointerover', 'pointerenter', 'mouseover', 'mouseenter', 'pointermove', 'mousemove']) {
    fire(target, 'MouseEvent', type, { clientX, clientY, bubbles: !type.endsWith('enter') });
  }
}`;

/** Text goes in at the end of the focused field. */
const PRESS = `(keys) => {
  ${FIRE}
  for (const key of keys) {
    const target = document.activeElement ?? document.body;
    const property = target.matches('input, textarea') ? 'value' : target.closest('[contenteditable]') && 'textContent';
    const edit = (text, inputType, data) => {
      if (!property || target.readOnly) return;
      Reflect.set(Object.getPrototypeOf(target), property, text, target);
      fire(target, 'InputEvent', 'input', { inputType, data, cancelable: false });
    };
    const isCharacter = [...key].length === 1;
    const keyCode = { Backspace: 8, Tab: 9, Enter: 13, Escape: 27 }[key] ?? (isCharacter ? key.toUpperCase().charCodeAt(0) : 0);
    const init = { key, keyCode, which: keyCode };
    if (fire(target, 'KeyboardEvent', 'keydown', init)) {
      const text = property ? target[property] : '';
      if (key === 'Backspace') edit([...text].slice(0, -1).join(''), 'deleteContentBackward', null);
      else if ((isCharacter || key === 'Enter') && fire(target, 'KeyboardEvent', 'keypress', init)) {
        if (isCharacter) edit(text + key, 'insertText', key);
        else if (target.localName === 'textarea') edit(text + '\\n', 'insertLineBreak', null);
        else if (target.matches('a, button')) target.click();
        else target.form?.requestSubmit();
      }
    }
    fire(target, 'KeyboardEvent', 'keyup', init);
  }
}`;

export const SELECT = `(select, values) => {
  if (select.localName !== 'select') throw new Error('Element is not a <select> element.');
  const options = [...select.querySelectorAll('option')];
  const chosen = options.filter((option) => values.includes(option.value)).slice(0, select.multiple ? undefined : 1);
  for (const option of options) option.selected = chosen.includes(option);
  for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
  return chosen.map((option) => option.value);
}`;

/** The prototype's setter is used because frameworks shadow `value` to tell their own changes from the user's. */
export const FILL = `(field, value) => {
  const isField = field.matches('input, select, textarea');
  if (!isField && !field.closest('[contenteditable]')) throw new Error('Element cannot be filled out.');
  field.focus();
  const property = !isField ? 'textContent' : typeof value === 'boolean' ? 'checked' : 'value';
  Reflect.set(Object.getPrototypeOf(field), property, value, field);
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
}`;

/** Clicks an element, or else whatever is at the point. */
export function click(
  context: FrameContext,
  element: unknown,
  x: number,
  y: number,
  options: ClickOptions,
): Promise<void> {
  const button = options.button === 'right' ? 2 : options.button === 'middle' ? 1 : 0;
  return context.call(CLICK, element, x, y, button, checkFinite('count', options.count ?? options.clickCount ?? 1));
}

const KEYS: Readonly<Record<string, string>> = { '\n': 'Enter', '\r': 'Enter', Space: ' ' };

export class Keyboard {
  readonly #context: FrameContext;

  /** @internal */
  constructor(context: FrameContext) {
    this.#context = context;
  }

  async type(text: string, { delay }: KeyboardTypeOptions = {}): Promise<void> {
    const keys = [...checkString('text', text)].map((key) => KEYS[key] ?? key);
    if (!delay) return this.#context.call(PRESS, keys);
    for (const key of keys) await this.press(key, { delay });
  }

  async press(key: string, { delay }: KeyboardTypeOptions = {}): Promise<void> {
    const name = checkString('key', key).replace(/^(?:Key|Digit)(.)$/, (_, last) => last.toLowerCase());
    await this.#context.call(PRESS, [KEYS[name] ?? name]);
    if (delay) await sleep(delay);
  }
}

export class Mouse {
  readonly #context: FrameContext;

  /** @internal */
  constructor(context: FrameContext) {
    this.#context = context;
  }

  async click(x: number, y: number, options: Readonly<ClickOptions> = {}): Promise<void> {
    await click(this.#context, null, checkFinite('x', x), checkFinite('y', y), options);
  }
}

addUnsupportedMembers(Keyboard.prototype, 'keyboard');
addUnsupportedMembers(Mouse.prototype, 'mouse');
