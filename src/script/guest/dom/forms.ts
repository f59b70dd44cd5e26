import {
  forgetCollections,
  type HTMLCollection,
  liveCollection,
  type NodeList,
  staticNodeList,
} from './collections.ts';
import type { Element } from './element.ts';
import { fire } from './event-target.ts';
import { ACTIVATE, defineHtml, HTMLElement } from './html-element.ts';
import type { ParentNode } from './node.ts';
import { reflect } from './reflect.ts';
import { host, idOf, mainDocument, wrap } from './wrappers.ts';

const INPUT_TYPE =
  /^(?:hidden|search|tel|url|email|password|date|month|week|time|datetime-local|number|range|color|checkbox|radio|file|submit|image|reset|button)$/;
/** The types whose `value` is their attribute. */
const VALUELESS_TYPE = /^(?:hidden|checkbox|radio|submit|image|reset|button)$/;
const LABELABLE = 'button, input, meter, output, progress, select, textarea';

const rootOf = (element: Element): ParentNode => element.getRootNode() as ParentNode;

class HTMLFormElement extends HTMLElement {
  get elements(): HTMLCollection<Control> {
    return liveCollection(() => host.queryAll(idOf(this), 'button, fieldset, input, output, select, textarea'));
  }
  get length(): number {
    return this.elements.length;
  }

  checkValidity(): boolean {
    return !this.matches(':invalid');
  }
  requestSubmit(submitter: Element | null = null): void {
    if (this.checkValidity()) fire(this, 'submit', { bubbles: true, cancelable: true, submitter });
  }

  reset(): void {
    if (!fire(this, 'reset', { bubbles: true, cancelable: true })) return;
    for (const id of host.queryAll(idOf(this), 'input, textarea, option')) {
      host.setValue(id, null);
      host.setFlag(id, 'checked', null);
      host.setFlag(id, 'selected', null);
    }
  }
}

class Control extends HTMLElement {
  declare name: string;

  get form(): HTMLFormElement | null {
    const id = this.getAttribute('form');
    return id ? wrap<HTMLFormElement>(host.byId(0, id)) : this.closest('form');
  }

  get labels(): NodeList {
    return staticNodeList(
      [...rootOf(this).querySelectorAll<HTMLLabelElement>('label')].filter((label) => label.control === this),
    );
  }
  checkValidity(): boolean {
    return !this.matches(':invalid');
  }
}
reflect(Control, { strings: 'name autocomplete', flags: 'disabled required' });

function activateButton(button: Control & { type: string }, click: () => boolean): void {
  if (!click()) return;
  if (button.type === 'submit') button.form?.requestSubmit(button);
  else if (button.type === 'reset') button.form?.reset();
}

class HTMLButtonElement extends Control {
  get type(): string {
    return /^(?:button|reset)$/.exec(this.getAttribute('type')?.toLowerCase() ?? '')?.[0] ?? 'submit';
  }
  set type(value: string) {
    this.setAttribute('type', value);
  }
  override [ACTIVATE](click: () => boolean): void {
    activateButton(this, click);
  }
}

function radioGroupOf(radio: HTMLInputElement): HTMLInputElement[] {
  if (radio.type !== 'radio' || !radio.name) return [];
  const radios = rootOf(radio).querySelectorAll<HTMLInputElement>('input[type=radio i]');
  return [...radios].filter((each) => each.name === radio.name && each.form === radio.form);
}

class HTMLInputElement extends Control {
  get type(): string {
    return INPUT_TYPE.exec(this.getAttribute('type')?.toLowerCase() ?? '')?.[0] ?? 'text';
  }
  set type(value: string) {
    const typed = VALUELESS_TYPE.test(this.type) ? '' : this.value;
    this.setAttribute('type', value);
    if (typed && VALUELESS_TYPE.test(this.type)) this.value = typed;
  }

  get value(): string {
    if (!VALUELESS_TYPE.test(this.type)) return host.value(idOf(this));
    return this.getAttribute('value') ?? (this.type === 'checkbox' || this.type === 'radio' ? 'on' : '');
  }

  set value(value: string | null) {
    const text = value === null ? '' : String(value);
    if (VALUELESS_TYPE.test(this.type)) this.setAttribute('value', text);
    else host.setValue(idOf(this), text);
  }

  get valueAsNumber(): number {
    return Number.parseFloat(this.value);
  }
  set valueAsNumber(value: number) {
    this.value = String(value);
  }
  get checked(): boolean {
    return host.flag(idOf(this), 'checked') ?? this.hasAttribute('checked');
  }

  set checked(value: boolean) {
    if (value) for (const other of radioGroupOf(this)) host.setFlag(idOf(other), 'checked', false);
    host.setFlag(idOf(this), 'checked', Boolean(value));
  }

  get indeterminate(): boolean {
    return host.flag(idOf(this), 'indeterminate') ?? false;
  }
  set indeterminate(value: boolean) {
    host.setFlag(idOf(this), 'indeterminate', Boolean(value));
  }

  override [ACTIVATE](click: () => boolean): void {
    if (this.type === 'checkbox' || this.type === 'radio') toggle(this, click);
    else activateButton(this, click);
  }
}

/** Listeners see the new state, which is undone if they cancel the click. */
function toggle(input: HTMLInputElement, click: () => boolean): void {
  const [was, wasInGroup] = [input.checked, radioGroupOf(input).find((each) => each.checked)];
  // React watches the property's setter to tell a script's change from a user's.
  const check = (each: HTMLInputElement, value: boolean): boolean =>
    Reflect.set(HTMLInputElement.prototype, 'checked', value, each);
  check(input, input.type === 'radio' || !was);
  if (!click()) check(wasInGroup ?? input, Boolean(wasInGroup) || was);
  else if (input.checked !== was && input.isConnected) {
    fire(input, 'input', { bubbles: true, composed: true });
    fire(input, 'change', { bubbles: true });
  }
}

class HTMLTextAreaElement extends Control {
  get type(): string {
    return 'textarea';
  }
  get value(): string {
    return host.value(idOf(this));
  }
  set value(value: string | null) {
    host.setValue(idOf(this), value === null ? '' : String(value).replace(/\r\n?/g, '\n'));
  }
  get defaultValue(): string {
    return this.textContent ?? '';
  }
  set defaultValue(value: string) {
    this.textContent = value;
  }
}

function setSelected(option: Element, isSelected: boolean): void {
  host.setFlag(idOf(option), 'selected', isSelected);
  forgetCollections();
}

function selectOnly(select: HTMLSelectElement, chosen: Element | undefined): void {
  for (const option of [...select.options]) setSelected(option, option === chosen);
}

class HTMLSelectElement extends Control {
  declare multiple: boolean;

  get type(): string {
    return this.multiple ? 'select-multiple' : 'select-one';
  }
  get options(): HTMLCollection<HTMLOptionElement> {
    return liveCollection(() => host.queryAll(idOf(this), 'option'));
  }
  get selectedOptions(): HTMLCollection<HTMLOptionElement> {
    return liveCollection(() => host.selectedOptions(idOf(this)));
  }
  get length(): number {
    return this.options.length;
  }
  get selectedIndex(): number {
    return this.selectedOptions[0]?.index ?? -1;
  }
  set selectedIndex(index: number) {
    selectOnly(this, this.options[index]);
  }
  get value(): string {
    return this.selectedOptions[0]?.value ?? '';
  }
  set value(value: string) {
    selectOnly(
      this,
      [...this.options].find((option) => option.value === String(value)),
    );
  }

  item(index: number): Element | null {
    return this.options.item(index);
  }

  add(option: Element, before?: Element | number): void {
    const next = typeof before === 'number' ? this.options[before] : before;
    (next?.parentNode ?? this).insertBefore(option, next ?? null);
  }

  override remove(index?: number): void {
    if (index === undefined) super.remove();
    else this.options[index]?.remove();
  }
}

class HTMLOptionElement extends HTMLElement {
  get text(): string {
    return (this.textContent ?? '').replace(/[ \t\n\f\r]+/g, ' ').replace(/^ | $/g, '');
  }
  set text(value: string) {
    this.textContent = value;
  }
  get value(): string {
    return this.getAttribute('value') ?? this.text;
  }
  set value(value: string) {
    this.setAttribute('value', value);
  }
  get label(): string {
    return this.getAttribute('label') ?? this.text;
  }
  set label(value: string) {
    this.setAttribute('label', value);
  }
  get index(): number {
    return [...(this.closest<HTMLSelectElement>('select')?.options ?? [this])].indexOf(this);
  }
  get selected(): boolean {
    return this.matches(':checked');
  }

  set selected(value: boolean) {
    const select = this.closest<HTMLSelectElement>('select');
    if (value && select && !select.multiple) selectOnly(select, this);
    else setSelected(this, Boolean(value));
  }
}

export function Option(text = '', value?: string, defaultSelected = false, selected = false): Element {
  const option = mainDocument().createElement('option');
  return Object.assign(option, { text, defaultSelected, selected }, value === undefined ? {} : { value });
}
Option.prototype = HTMLOptionElement.prototype;

class HTMLLabelElement extends HTMLElement {
  get control(): HTMLElement | null {
    const id = this.getAttribute('for');
    return id === null ? this.querySelector(LABELABLE) : wrap<HTMLElement>(host.byId(idOf(rootOf(this)), id));
  }

  override [ACTIVATE](click: () => boolean): void {
    if (click() && this.control?.matches('input, button')) this.control.click();
  }
}

class HTMLOutputElement extends Control {
  get value(): string {
    return this.textContent ?? '';
  }
  set value(value: string) {
    this.textContent = value;
  }
}

const TEXT_LIMITS = 'maxLength=-1 minLength=-1';

defineHtml(
  'Form',
  'form',
  { urls: 'action', strings: 'name method target enctype acceptCharset', flags: 'noValidate' },
  HTMLFormElement,
);
defineHtml(
  'Input',
  'input',
  {
    urls: 'src',
    strings: 'defaultValue placeholder min max step pattern accept alt',
    flags: 'defaultChecked readOnly multiple',
    numbers: `size=20 ${TEXT_LIMITS}`,
  },
  HTMLInputElement,
);
defineHtml(
  'TextArea',
  'textarea',
  { strings: 'placeholder wrap', flags: 'readOnly', numbers: `rows=2 cols=20 ${TEXT_LIMITS}` },
  HTMLTextAreaElement,
);
defineHtml('Button', 'button', { strings: 'value' }, HTMLButtonElement);
defineHtml('Select', 'select', { flags: 'multiple', numbers: 'size' }, HTMLSelectElement);
defineHtml('Option', 'option', { flags: 'disabled defaultSelected' }, HTMLOptionElement);
defineHtml('OptGroup', 'optgroup', { strings: 'label', flags: 'disabled' });
defineHtml('Label', 'label', { strings: 'htmlFor' }, HTMLLabelElement);
defineHtml('Output', 'output', {}, HTMLOutputElement);
defineHtml('FieldSet', 'fieldset', {}, class extends Control {});
defineHtml('Progress', 'progress', { numbers: 'value max=1' });
defineHtml('Meter', 'meter', { numbers: 'value min max=1 low high=1 optimum=0.5' });
