/** The pseudo-classes of form controls, on a page that nobody has touched (HTML 4.16.3 and 4.10.21). */
import { lazily } from '../../base/lazily.ts';
import { descendants, type Element, HTML_NAMESPACE, isHtml } from '../../dom/node.ts';
import {
  checkedRadiosOf,
  closest,
  fieldValueOf,
  hasCheckedness,
  hasSelectedness,
  inputTypeOf,
  isDateType,
  isDisabled,
  isListBox,
  labelOf,
  optionsOf,
  parseDate,
  parseNumber,
  rootOf,
  selectedOptionsOf,
  stepOf,
  takesText,
} from '../html/controls.ts';
import type { MatchContext, Test } from './selector.ts';

const isAny = (element: Element, ...names: string[]): boolean =>
  element.namespaceURI === HTML_NAMESPACE && names.includes(element.localName);

const isField = (element: Element): boolean => isAny(element, 'input', 'select', 'textarea');
const canBeDisabled = (element: Element): boolean =>
  isAny(element, 'input', 'select', 'textarea', 'button', 'optgroup', 'option', 'fieldset');
const isTypedInto = (element: Element): boolean => takesText(element) || isDateType(inputTypeOf(element));

function checkedInGroup(radio: Element, context: MatchContext): Element | undefined {
  const root = rootOf(radio);
  return context.memo(checkedRadiosOf, root, () => checkedRadiosOf(root)).get(radio);
}

function isChecked(element: Element, context: MatchContext): boolean {
  if (isHtml(element, 'option')) {
    const select = closest(element, 'select');
    if (!select) return hasSelectedness(element);
    return context.memo(selectedOptionsOf, select, () => new Set(selectedOptionsOf(select))).has(element);
  }
  if (!hasCheckedness(element)) return false;
  const type = inputTypeOf(element);
  return type === 'checkbox' || (type === 'radio' && checkedInGroup(element, context) === element);
}

function isSubmitButton(element: Element): boolean {
  if (isHtml(element, 'button')) return !/^(?:button|reset)$/i.test(element.getAttribute('type') ?? '');
  const type = inputTypeOf(element);
  return type === 'submit' || type === 'image';
}

function isDefault(element: Element, context: MatchContext): boolean {
  const type = inputTypeOf(element);
  if (type === 'checkbox' || type === 'radio') return element.hasAttribute('checked');
  if (isHtml(element, 'option')) return element.hasAttribute('selected');
  const form = isSubmitButton(element) ? closest(element, 'form') : undefined;
  return form !== undefined && element === context.memo(isDefault, form, () => descendants(form).find(isSubmitButton));
}

function isEditable(element: Element | null): boolean {
  if (!element) return false;
  if (isField(element)) return isTypedInto(element) && !element.hasAttribute('readonly') && !isDisabled(element);
  const editable = element.getAttribute('contenteditable');
  return editable === null ? isEditable(element.parentElement) : editable.toLowerCase() !== 'false';
}

const isRequired = (element: Element): boolean =>
  element.hasAttribute('required') &&
  isField(element) &&
  !/^(?:hidden|range|color|submit|image|reset|button)$/.test(inputTypeOf(element) ?? '');

function isValidated(element: Element): boolean {
  if (!(isField(element) || isHtml(element, 'button')) || isDisabled(element)) return false;
  if (isHtml(element, 'button')) return isSubmitButton(element);
  if (isHtml(element, 'select')) return true;
  return !element.hasAttribute('readonly') && !/^(?:hidden|image|reset|button)$/.test(inputTypeOf(element) ?? '');
}

function lacksValue(element: Element, context: MatchContext): boolean {
  if (isHtml(element, 'select')) {
    const [option] = selectedOptionsOf(element);
    const isPrompt = option?.parentNode === element && !isListBox(element) && option === optionsOf(element)[0];
    return !option || (isPrompt && (option.getAttribute('value') ?? labelOf(option)) === '');
  }
  const type = inputTypeOf(element);
  if (type === 'radio') return !checkedInGroup(element, context);
  return type === 'checkbox' ? !hasCheckedness(element) : type === 'file' || fieldValueOf(element) === '';
}

/** A number or a moment in one of an input's attributes, as a number that sorts as it does. */
function magnitudeOf(element: Element, attribute: string): number | undefined {
  const [type, text] = [inputTypeOf(element), element.getAttribute(attribute)];
  if (!isDateType(type)) return type === 'number' ? parseNumber(text) : undefined;
  const date = parseDate(type, text);
  const fields = date && [date.year, date.month ?? date.week, date.day, date.hour, date.minute, date.second];
  return fields?.reduce((sum, field) => sum * 100 + Number(field ?? 0), 0);
}

/** Absent for a control without limits. */
function isInRange(element: Element): boolean | undefined {
  if (!isValidated(element)) return undefined;
  const type = inputTypeOf(element);
  if (type === 'range') return true;
  const [min, max, value] = ['min', 'max', 'value'].map((name) => magnitudeOf(element, name));
  if (min === undefined && max === undefined) return undefined;
  if (value === undefined) return true;
  const [low, high] = [min ?? -Infinity, max ?? Infinity];
  // A range of times may run through midnight.
  return type === 'time' && low > high ? value >= low || value <= high : value >= low && value <= high;
}

function missesStep(element: Element): boolean {
  const [min, value, step] = [magnitudeOf(element, 'min'), magnitudeOf(element, 'value'), stepOf(element)];
  if (min === undefined || value === undefined || step === undefined) return false;
  const steps = (value - min) / step;
  return Math.abs(steps - Math.round(steps)) > 1e-7;
}

const HOST_LABEL = lazily(() => /^[\p{L}\d](?:[\p{L}\d-]{0,61}[\p{L}\d])?$/u);

function isEmailAddress(text: string): boolean {
  const [user, host, ...rest] = text.trim().split('@');
  const isHost = host?.split('.').every((label) => HOST_LABEL().test(label));
  return rest.length === 0 && isHost && /^[\w.!#$%&'*+/=?^`{|}~-]+$/.test(user);
}

/** A page's pattern can take exponential time, so one that repeats a repeating group is not tried on a long value. */
function missesPattern(pattern: string | null, value: string): boolean {
  if (pattern === null) return false;
  const repeats = pattern.match(/[*+?{|]/g)?.length ?? 0;
  const nests = /\)[*+{]/.test(pattern) && repeats > 1;
  const worstSteps = nests ? (repeats + 1) ** value.length : (value.length + 1) ** Math.max(0, repeats - 1);
  if (worstSteps > 1e8) return false;
  try {
    return !new RegExp(`^(?:${new RegExp(pattern, 'v').source})$`, 'v').test(value);
  } catch {
    // HTML ignores a pattern that does not compile.
    return false;
  }
}

function hasBadValue(element: Element): boolean {
  const type = inputTypeOf(element);
  if (isInRange(element) === false) return true;
  if (type === 'number') return missesStep(element);
  const value = type && takesText(element) ? fieldValueOf(element) : '';
  if (value === '') return false;
  const values = type === 'email' && element.hasAttribute('multiple') ? value.split(',') : [value];
  if ((type === 'email' && !values.every(isEmailAddress)) || (type === 'url' && !URL.canParse(value))) return true;
  return values.some((each) => missesPattern(element.getAttribute('pattern'), each));
}

const failsValidation: Test = (element, context) =>
  isValidated(element) && ((isRequired(element) && lacksValue(element, context)) || hasBadValue(element));

const isInvalid: Test = (element, context) =>
  isAny(element, 'form', 'fieldset')
    ? context.memo(isInvalid, element, () => descendants(element).some((each) => failsValidation(each, context)))
    : failsValidation(element, context);

function takesAutofocus(element: Element): boolean {
  if (!element.hasAttribute('autofocus')) return false;
  for (let outer: Element | null = element; outer; outer = outer.parentElement) {
    const isClosedDialog = isHtml(outer, 'dialog') && !outer.hasAttribute('open');
    if (isClosedDialog || outer.hasAttribute('hidden') || outer.hasAttribute('inert')) return false;
  }
  if (isField(element) || isHtml(element, 'button')) return !isDisabled(element) && inputTypeOf(element) !== 'hidden';
  return element.hasAttribute('tabindex') || element.hasAttribute('href') || isEditable(element);
}

/** The element with the focus, and then its ancestors. */
function focusChainOf(element: Element, context: MatchContext): readonly Element[] {
  const root = rootOf(element);
  return context.memo(focusChainOf, root, () => {
    const chain: Element[] = [];
    const given = root.parentNode?.kind === 'document' ? root.parentNode.focused : undefined;
    const focused = given === undefined ? descendants(root).find(takesAutofocus) : given;
    for (let each = focused; each; each = each.parentElement) chain.push(each);
    return chain;
  });
}

const hasFocus: Test = (element, context) => focusChainOf(element, context)[0] === element;

export const FORM_STATES: Readonly<Record<string, Test>> = {
  focus: hasFocus,
  'focus-visible': hasFocus,
  'focus-within': (element, context) => focusChainOf(element, context).includes(element),
  checked: isChecked,
  default: isDefault,
  indeterminate: (element, context) =>
    inputTypeOf(element) === 'radio'
      ? !checkedInGroup(element, context)
      : (element.state?.indeterminate ?? (isHtml(element, 'progress') && !element.hasAttribute('value'))),
  disabled: (element) => canBeDisabled(element) && isDisabled(element),
  enabled: (element) => canBeDisabled(element) && !isDisabled(element),
  required: isRequired,
  optional: (element) => (isField(element) || isHtml(element, 'button')) && !isRequired(element),
  'read-write': isEditable,
  'read-only': (element) => element.namespaceURI === HTML_NAMESPACE && !isEditable(element),
  'placeholder-shown': (element) => element.hasAttribute('placeholder') && takesText(element) && !fieldValueOf(element),
  'in-range': (element) => isInRange(element) === true,
  'out-of-range': (element) => isInRange(element) === false,
  invalid: isInvalid,
  valid: (element, context) =>
    (isValidated(element) || isAny(element, 'form', 'fieldset')) && !isInvalid(element, context),
};
