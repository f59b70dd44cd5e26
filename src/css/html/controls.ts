/** The state that its attributes give a form control (HTML 4.10). */
import { clamp } from '../../base/geometry.ts';
import { descendants, type Element, isHtml } from '../../dom/node.ts';

const TEXT_TYPES = ['text', 'search', 'tel', 'url', 'email', 'password', 'number'] as const;
const DATE_TYPES = ['date', 'month', 'week', 'time', 'datetime-local'] as const;
const OTHER_TYPES = [
  'hidden',
  'range',
  'color',
  'checkbox',
  'radio',
  'file',
  'submit',
  'image',
  'reset',
  'button',
] as const;
const INPUT_TYPES = [...TEXT_TYPES, ...DATE_TYPES, ...OTHER_TYPES];

export type DateType = (typeof DATE_TYPES)[number];
export type InputType = (typeof INPUT_TYPES)[number];

/** Absent for any element but `<input>`. */
export function inputTypeOf(element: Element): InputType | undefined {
  if (!isHtml(element, 'input')) return undefined;
  const type = element.getAttribute('type')?.toLowerCase();
  return INPUT_TYPES.find((known) => known === type) ?? 'text';
}

export const isDateType = (type: InputType | undefined): type is DateType => DATE_TYPES.includes(type as DateType);

export const takesText = (element: Element): boolean =>
  isHtml(element, 'textarea') || TEXT_TYPES.includes(inputTypeOf(element) as 'text');

export function parseNumber(text: string | null): number | undefined {
  const number = /^-?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/i.test(text ?? '') ? Number(text) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function positiveInteger(element: Element, attribute: string): number | undefined {
  const value = Number.parseInt(element.getAttribute(attribute) ?? '', 10);
  return value > 0 && value < 2 ** 31 ? value : undefined;
}

const DATE = String.raw`(?<year>\d{4,6})-(?<month>0[1-9]|1[0-2])`;
const TIME = String.raw`(?<hour>[01]\d|2[0-3]):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d)(?:\.(?<fraction>\d{1,3}))?)?`;
const DATE_FORMATS: Record<DateType, string> = {
  month: DATE,
  date: String.raw`${DATE}-(?<day>\d\d)`,
  week: String.raw`(?<year>\d{4,6})-W(?<week>0[1-9]|[1-4]\d|5[0-3])`,
  time: TIME,
  'datetime-local': String.raw`${DATE}-(?<day>\d\d)[T ]${TIME}`,
};

export type DateFields = Partial<
  Record<'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'fraction', string>
>;

/** HTML 2.3.5. Absent if the text names no real moment. */
export function parseDate(type: DateType, text: string | null): DateFields | undefined {
  const fields: DateFields | undefined = new RegExp(`^${DATE_FORMATS[type]}$`).exec(text ?? '')?.groups;
  if (!fields?.day) return fields;
  const date = new Date(Date.UTC(Number(fields.year), Number(fields.month) - 1, Number(fields.day)));
  return date.getUTCDate() === Number(fields.day) ? fields : undefined;
}

/** A script's value outranks the attribute. */
export const givenValueOf = (element: Element): string | null => element.state?.value ?? element.getAttribute('value');
export const hasCheckedness = (element: Element): boolean => element.state?.checked ?? element.hasAttribute('checked');
export const hasSelectedness = (option: Element): boolean => option.state?.selected ?? option.hasAttribute('selected');

/** The value of an `<input>` or a `<textarea>`, once it is sanitised. */
export function fieldValueOf(element: Element): string {
  const type = inputTypeOf(element);
  if (!type) return element.state?.value ?? element.textContent;
  const value = givenValueOf(element) ?? '';
  if (type === 'number') return parseNumber(value) === undefined ? '' : value;
  if (isDateType(type)) return parseDate(type, value) ? value : '';
  const line = value.replace(/[\r\n]/g, '');
  return type === 'email' || type === 'url' ? line.trim() : line;
}

/** Absent for `step="any"`. */
export function stepOf(element: Element): number | undefined {
  const text = element.getAttribute('step');
  const step = parseNumber(text) ?? 0;
  return text?.toLowerCase() === 'any' ? undefined : step > 0 ? step : 1;
}

/** How far along its track a slider's thumb is, from 0 to 1. */
export function sliderPositionOf(element: Element): number {
  const [givenMin, givenMax, givenValue] = ['min', 'max', 'value'].map((name) =>
    parseNumber(element.getAttribute(name)),
  );
  const min = givenMin ?? 0;
  const max = Math.max(min, givenMax ?? 100);
  const step = stepOf(element);
  let value = clamp(parseNumber(givenValueOf(element)) ?? (min + max) / 2, min, max);
  if (step !== undefined) {
    const base = givenMin ?? givenValue ?? 0;
    value = base + Math.round((value - base) / step) * step;
    if (value > max + step * 1e-9) value -= step;
    else if (value < min) value += step;
  }
  return clamp((value - min) / (max - min), 0, 1) || 0;
}

export function closest(element: Element, localName: string): Element | undefined {
  for (let outer = element.parentElement; outer; outer = outer.parentElement)
    if (isHtml(outer, localName)) return outer;
  return undefined;
}

export function isDisabled(element: Element): boolean {
  if (element.hasAttribute('disabled')) return true;
  const isOption = element.localName === 'option' || element.localName === 'optgroup';
  for (let child = element, parent = child.parentElement; parent; child = parent, parent = child.parentElement) {
    if (!parent.hasAttribute('disabled') || !isHtml(parent, isOption ? 'optgroup' : 'fieldset')) continue;
    if (child !== parent.childNodes.find((node) => isHtml(node, 'legend'))) return true;
  }
  return false;
}

export const isListBox = (select: Element): boolean =>
  (positiveInteger(select, 'size') ?? (select.hasAttribute('multiple') ? 4 : 1)) > 1;

export const optionsOf = (select: Element): Element[] => descendants(select).filter((each) => isHtml(each, 'option'));

export const labelOf = (option: Element): string =>
  (option.getAttribute('label') || option.textContent).replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');

/** HTML's selectedness setting algorithm. */
export function selectedOptionsOf(select: Element): Element[] {
  const options = optionsOf(select);
  const selected = options.filter(hasSelectedness);
  if (select.hasAttribute('multiple')) return selected;
  const only = selected.at(-1) ?? (isListBox(select) ? undefined : options.find((option) => !isDisabled(option)));
  return only ? [only] : [];
}

export const rootOf = (element: Element): Element => (element.parentElement ? rootOf(element.parentElement) : element);

/** For each radio button below `root`, the one that is checked in its group: the last that says so. */
export function checkedRadiosOf(root: Element): Map<Element, Element | undefined> {
  const radios = descendants(root).filter((each) => inputTypeOf(each) === 'radio');
  const forms = new Map<unknown, number>();
  const groups = radios.map((radio) => {
    const form = radio.getAttribute('form') ?? closest(radio, 'form');
    if (!forms.has(form)) forms.set(form, forms.size);
    const name = radio.getAttribute('name');
    return name ? `${forms.get(form)} ${name}` : radio;
  });
  const checked = new Map<unknown, Element>();
  for (const [index, radio] of radios.entries()) if (hasCheckedness(radio)) checked.set(groups[index], radio);
  return new Map(radios.map((radio, index) => [radio, checked.get(groups[index])]));
}
