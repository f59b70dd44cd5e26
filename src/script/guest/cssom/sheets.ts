/** Style sheets (CSSOM 6.1 to 6.3). */
import { include } from '../bridge.ts';
import { Document, Element, elementClass, idOf, ShadowRoot } from '../dom/index.ts';
import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { cached, type ItemList, listOf } from './lists.ts';
import { type CSSRule, RuleList } from './rules.ts';

/** The element that brings a sheet in, with the text or address that it had then. */
interface Link {
  readonly element: Element;
  readonly source: string;
}

const links = new WeakMap<CSSStyleSheet, Link>();
const sheets = new WeakMap<Element, CSSStyleSheet>();
const keys = new Map<CSSStyleSheet, number>();
const keyOf = (sheet: CSSStyleSheet): number => cached(keys, sheet, () => keys.size);

export class CSSStyleSheet {
  #list: RuleList | undefined;
  #isDisabled = false;

  get #rules(): RuleList {
    const link = links.get(this);
    const owner = { sheet: this, rule: null, changed: (): void => this.#send() };
    this.#list ??= new RuleList(link ? host.sheetText(idOf(link.element)) : '', owner);
    return this.#list;
  }

  #send(): void {
    const link = links.get(this);
    const text = this.#isDisabled ? '' : (this.#list?.source ?? null);
    if (!link) host.editConstructedSheet(keyOf(this), text ?? '');
    else if (sheets.get(link.element) === this) host.editSheet(idOf(link.element), link.source, text);
  }

  get type(): string {
    return 'text/css';
  }

  get ownerNode(): Element | null {
    return links.get(this)?.element ?? null;
  }

  get href(): string | null {
    const link = links.get(this);
    return link?.element.localName === 'link' ? link.source : null;
  }

  get title(): string | null {
    return this.ownerNode?.getAttribute('title') ?? null;
  }

  get media(): { mediaText: string } {
    return { mediaText: this.ownerNode?.getAttribute('media') ?? '' };
  }

  get disabled(): boolean {
    return this.#isDisabled;
  }

  set disabled(value: boolean) {
    this.#isDisabled = Boolean(value);
    this.#send();
  }

  get cssRules(): ItemList<CSSRule> {
    return this.#rules.rules;
  }

  get rules(): ItemList<CSSRule> {
    return this.cssRules;
  }

  insertRule(text: string, index?: number): number {
    return this.#rules.insert(text, index);
  }

  deleteRule(index: number): void {
    this.#rules.delete(index);
  }

  addRule(selector: string, declarations: string, index = this.cssRules.length): number {
    this.insertRule(`${selector} { ${declarations} }`, index);
    return -1;
  }

  removeRule(index = 0): void {
    this.deleteRule(index);
  }

  replaceSync(text: string): void {
    if (links.has(this))
      throw new DOMException("Can't call replaceSync on non-constructed CSSStyleSheets.", 'NotAllowedError');
    this.#rules.replace(String(text));
    this.#send();
  }

  async replace(text: string): Promise<this> {
    this.replaceSync(text);
    return this;
  }
}

function sheetOf(element: Element): CSSStyleSheet | null {
  const source = host.sheetSource(idOf(element));
  if (source === null) return null;
  const known = sheets.get(element);
  if (known && links.get(known)?.source === source) return known;
  const sheet = new CSSStyleSheet();
  links.set(sheet, { element, source });
  sheets.set(element, sheet);
  return sheet;
}

class LinkStyle extends Element {
  get sheet(): CSSStyleSheet | null {
    return sheetOf(this);
  }
}

class StyleElement extends LinkStyle {
  get disabled(): boolean {
    return this.sheet?.disabled ?? false;
  }

  set disabled(value: boolean) {
    const { sheet } = this;
    if (sheet) sheet.disabled = value;
  }
}

const adoptedLists = new WeakMap<object, CSSStyleSheet[]>();

/** An array that tells the host of each change. */
function observedList(root: Document): CSSStyleSheet[] {
  return new Proxy<CSSStyleSheet[]>([], {
    set(list, key, value: CSSStyleSheet): boolean {
      if (key !== 'length' && (!(value instanceof CSSStyleSheet) || links.has(value)))
        throw new DOMException("Can't adopt non-constructed stylesheets.", 'NotAllowedError');
      Reflect.set(list, key, value);
      host.adoptSheets(idOf(root), list.filter(Boolean).map(keyOf));
      return true;
    },
  });
}

class DocumentOrShadowRoot extends Document {
  get styleSheets(): ItemList<CSSStyleSheet> {
    return listOf(
      ([...this.querySelectorAll('style, link')] as Element[]).flatMap((element) => sheetOf(element) ?? []),
    );
  }

  get adoptedStyleSheets(): CSSStyleSheet[] {
    return cached(adoptedLists, this, () => observedList(this));
  }

  set adoptedStyleSheets(list: Iterable<CSSStyleSheet>) {
    this.adoptedStyleSheets.splice(0, Number.POSITIVE_INFINITY, ...list);
  }
}

include(elementClass('link'), LinkStyle);
include(elementClass('style'), LinkStyle);
include(elementClass('style'), StyleElement);
include(Document, DocumentOrShadowRoot);
include(ShadowRoot, DocumentOrShadowRoot);
