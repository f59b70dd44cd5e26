import { include } from '../bridge.ts';
import { type DOMStringMap, datasetOf } from './attributes.ts';
import { Element } from './element.ts';
import { type Event, FocusEvent, MouseEvent, PointerEvent } from './event.ts';
import { defineEventHandlers, dispatch, GLOBAL_EVENTS, window } from './event-target.ts';
import { type Reflections, reflect } from './reflect.ts';
import { HTML_NAMESPACE, host, type Interface, idOf, interfaceOf, interfaces, wrap } from './wrappers.ts';

const FOCUSABLE =
  ':is(a[href], button, input:not([type=hidden]), select, textarea, summary, [tabindex], [contenteditable]):not(:disabled)';

function moveFocus(next: Element | null): void {
  const previous = wrap<Element>(host.focused());
  if (previous === next) return;
  const tell = (target: Element | null, type: string, relatedTarget: Element | null): unknown =>
    target && dispatch(target, new FocusEvent(type, { bubbles: /in$|out$/.test(type), composed: true, relatedTarget }));
  host.focus(next && idOf(next));
  for (const type of ['blur', 'focusout']) tell(previous, type, next);
  for (const type of ['focus', 'focusin']) tell(next, type, previous);
}

/** HTML's HTMLOrSVGElement mixin. */
export class HTMLOrSVGElement extends Element {
  get dataset(): DOMStringMap {
    return datasetOf(this);
  }
  focus(): void {
    if (this.isConnected && this.matches(FOCUSABLE)) moveFocus(this);
  }
  blur(): void {
    if (host.focused() === idOf(this)) moveFocus(null);
  }
}
reflect(HTMLOrSVGElement, { strings: 'nonce', flags: 'autofocus', numbers: 'tabIndex=-1' });
defineEventHandlers(HTMLOrSVGElement, GLOBAL_EVENTS);
reflect(Element, { strings: 'slot role ariaLabel ariaHidden ariaExpanded ariaSelected ariaChecked', tokens: 'part' });

/** An element's activation behaviour (DOM §2.9). It dispatches the click, which tells whether that was not cancelled. */
export const ACTIVATE = Symbol('activation behaviour');

export class HTMLElement extends Element {
  get contentEditable(): string {
    return this.getAttribute('contenteditable')?.replace(/^$/, 'true') ?? 'inherit';
  }
  set contentEditable(value: string) {
    this.setAttribute('contenteditable', value);
  }
  get isContentEditable(): boolean {
    return this.closest('[contenteditable]')?.matches(':read-write') ?? false;
  }
  get draggable(): boolean {
    return this.getAttribute('draggable') === 'true';
  }
  set draggable(value: boolean) {
    this.setAttribute('draggable', Boolean(value));
  }

  click(): void {
    if (this.matches(':disabled')) return;
    const event = new PointerEvent('click', { bubbles: true, cancelable: true, composed: true, view: window });
    HTMLElement.prototype.dispatchEvent.call(this, event);
  }

  override dispatchEvent(event: Event): boolean {
    if (!(event instanceof MouseEvent) || event.type !== 'click') return super.dispatchEvent(event);
    const activated = event.bubbles ? this.closest<HTMLElement>('a[href], input, button, label, summary') : null;
    (activated ?? this)[ACTIVATE](() => super.dispatchEvent(event));
    return !event.defaultPrevented;
  }

  [ACTIVATE](click: () => boolean): void {
    if (click() && this.matches('details > summary')) this.parentElement?.toggleAttribute('open');
  }
}
include(HTMLElement, HTMLOrSVGElement);
reflect(HTMLElement, { strings: 'title lang dir accessKey inputMode', flags: 'hidden inert' });

export class HTMLUnknownElement extends HTMLElement {}

/** The interfaces of HTML's and SVG's elements, by their names on the window. */
export const ELEMENT_CLASSES: Record<string, Interface> = { HTMLElement, HTMLUnknownElement };

export function defineElements(namespace: string, name: string, tags: string, members: Interface): void {
  ELEMENT_CLASSES[name] = Object.defineProperty(members, 'name', { value: name });
  for (const tag of tags.split(/\s+/)) interfaces.set(`${namespace} ${tag}`, members);
}

export function defineHtml(
  name: string,
  tags: string,
  reflections: Reflections = {},
  members: Interface = class extends HTMLElement {},
): void {
  defineElements(HTML_NAMESPACE, `HTML${name}Element`, tags, members);
  reflect(members, reflections);
}

export const elementClass = (tagName: string): typeof HTMLElement =>
  interfaceOf(HTML_NAMESPACE, tagName) as typeof HTMLElement;

interfaces.set(HTML_NAMESPACE, HTMLUnknownElement).set('custom', HTMLElement);
defineHtml(
  '',
  `abbr address article aside b bdi bdo big center cite code dd dfn dt em figcaption figure footer header
  hgroup i kbd main mark nav nobr noscript rp rt ruby s samp search section small strike strong sub summary sup tt u var wbr`,
  {},
  HTMLElement,
);
